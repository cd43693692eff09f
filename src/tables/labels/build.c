/* Builds the labels table, within budgets that depend on the map alone and never on time. */
#include "tables/jump/jump.h"
#include "tables/labels/pack.h"

/* For each cell of pf_labels_allowance. */
enum { WORK_PER_CELL = 1500, HUB_ENTRIES_PER_CELL = 8, EDGES_PER_CELL = 4 };

static pf_status label_corners(const pf_hooks *hooks, const pf_recipe *recipe,
                               const pf_corners *graph, pf_blob **table) {
    const int64_t allowance = pf_labels_allowance(recipe->view);
    const int64_t room =
        PF_MIN(allowance * HUB_ENTRIES_PER_CELL, pf_labels_most_words(recipe->view));
    pf_hubs hubs;
    pf_blob *jumps = NULL;
    pf_status status = pf_hubs_create(hooks, graph, allowance * WORK_PER_CELL, room, &hubs);
    if (status == PF_OK) {
        status = pf_hubs_choose_all(&hubs);
    }
    if (status == PF_OK) {
        status = pf_labels_range(recipe->view, hubs.longest) < PF_HUB_FAR * UINT64_C(2)
                     ? pf_jump_build(hooks, recipe, &jumps)
                     : PF_OVER_BUDGET;
    }
    if (status == PF_OK) {
        status = pf_labels_pack(recipe->view, jumps->data, &hubs, table);
    }
    pf_blob_release(jumps);
    pf_hubs_release(&hubs);
    return status;
}

pf_status pf_labels_build(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table) {
    *table = NULL;
    pf_corners graph;
    pf_status status = pf_corners_find(hooks, recipe->view, PF_MAX_HUBS,
                                       pf_labels_allowance(recipe->view) * EDGES_PER_CELL, &graph);
    if (status == PF_OK) {
        status = label_corners(hooks, recipe, &graph, table);
    }
    pf_corners_release(hooks, &graph);
    return status;
}
