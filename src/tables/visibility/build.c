/* Ranks the corners, grows their trees, and chooses the size of a block. */
#include "tables/visibility/build.h"

#include "tables/labels/hubs.h"
#include "tables/visibility/pack.h"

/* For each cell of pf_labels_allowance. Blocks are made larger to keep within USUAL_BYTES. */
enum { WORK = 8000, EDGES = 16, RANKING_ENTRIES = 16, USUAL_BYTES = 32 };

enum { LEAST_BLOCK_BITS = 3, BLOCKS_PER_CORNER = 4, SAMPLED_CORNERS = 256 };
enum { CROWDED_BLOCK = 12288 }; /* leads */
enum { BYTES_PER_LEAD = 8 };    /* about, with its share of a signpost */

typedef struct builder {
    const pf_hooks *hooks;
    const pf_view *view;
    uint64_t most_bytes;
    pf_budget budget;
    pf_corner_graph corners;
    pf_trees trees;
    pf_lead_list list;
} builder;

static pf_status grow_trees(builder *work, uint32_t allowance) {
    pf_hubs hubs;
    pf_status status = pf_hubs_create(work->hooks, &work->corners.graph, &work->budget,
                                      (int64_t)allowance * RANKING_ENTRIES, &hubs);
    status = status == PF_OK ? pf_hubs_choose_all(&hubs) : status;
    pf_graph_release(work->hooks, &hubs.labels);
    if (status == PF_OK) {
        status = pf_trees_grow(work->hooks, &work->corners, hubs.by_rank,
                               (size_t)(work->most_bytes / sizeof(pf_branch)), &work->budget,
                               &work->trees);
    }
    pf_hubs_release(&hubs);
    return status;
}

/* Small blocks have few leads each, and so quick queries. From a sample of the corners, this takes
 * the smallest that keep the table to its usual size, or past which little is saved.
 * On open ground the size halves with each step until one block is left, so it also stops where
 * blocks get crowded. */
static pf_status choose_blocks(builder *work) {
    pf_lead_list *list = &work->list;
    const uint32_t corner_count = work->corners.graph.count;
    const uint64_t usual = (uint64_t)pf_labels_allowance(work->view, 0) * USUAL_BYTES;
    list->block_bits = LEAST_BLOCK_BITS;
    while (pf_block_count(work->view, list->block_bits) > corner_count * BLOCKS_PER_CORNER + 1) {
        list->block_bits++;
    }
    list->stride = corner_count / SAMPLED_CORNERS | 1;
    for (uint64_t before = UINT64_MAX; list->block_bits < PF_MOST_BLOCK_BITS; list->block_bits++) {
        const pf_status status =
            pf_leads_find(work->hooks, &work->corners, &work->trees, &work->budget, list);
        if (status != PF_OK && (status != PF_OVER_BUDGET || work->budget.work_left < 0)) {
            return status;
        }
        const uint64_t leads = (uint64_t)list->count * list->stride;
        const uint64_t size = work->trees.branch_count * sizeof(pf_branch) + leads * BYTES_PER_LEAD;
        const bool crowded = leads / pf_block_count(work->view, list->block_bits) > CROWDED_BLOCK;
        if (size <= usual ||
            ((crowded || size > before - before / 4) && size < work->most_bytes / 8 * 7)) {
            break;
        }
        before = status == PF_OK ? size : UINT64_MAX;
    }
    list->stride = 1;
    return PF_OK;
}

static pf_status find_leads(builder *work) {
    const pf_position far = pf_position_of((pf_cell){work->view->width, work->view->height});
    const uint64_t longest = work->trees.longest + pf_measure(work->corners.ruler, far);
    work->list.bound_shift = pf_highest_bit64(longest) + 1 - PF_BOUND_BITS;
    work->list.most = (size_t)(work->most_bytes / sizeof(pf_lead));
    const pf_status status = choose_blocks(work);
    return status == PF_OK ? pf_leads_find(work->hooks, &work->corners, &work->trees, &work->budget,
                                           &work->list)
                           : status;
}

pf_status pf_visibility_build(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table) {
    *table = NULL;
    const uint32_t allowance = pf_labels_allowance(recipe->view, recipe->budget_level);
    builder work = {.hooks = hooks,
                    .view = recipe->view,
                    .most_bytes = pf_visibility_most_bytes(recipe->view, recipe->budget_level),
                    .budget = {(int64_t)allowance * WORK, recipe->cancel}};
    const uint64_t most_edges = PF_MIN((uint64_t)allowance * EDGES, UINT32_C(1) << 28);
    pf_status status =
        pf_corner_graph_find(hooks, work.view, (size_t)most_edges, &work.budget, &work.corners);
    status = status == PF_OK ? grow_trees(&work, allowance) : status;
    status = status == PF_OK ? find_leads(&work) : status;
    status = status == PF_OK ? pf_visibility_pack(hooks, recipe, &work.trees, &work.list, table)
                             : status;
    pf_release(hooks, work.list.leads);
    pf_trees_release(hooks, &work.trees);
    pf_corner_graph_release(hooks, &work.corners);
    return status;
}
