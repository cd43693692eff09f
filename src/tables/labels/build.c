/* Builds the fastest layout of labels that fits the budget. */
#include "tables/labels/build.h"

#include "tables/labels/contract.h"
#include "tables/labels/pack.h"

/* Steps of work for each cell of pf_labels_allowance: to label the whole graph, and failing that,
 * to contract it and then to label its core. */
enum { WHOLE_WORK = 3000, CONTRACTION_WORK = 1500, CORE_WORK = 3000 };
enum { HUB_ENTRIES_PER_CELL = 8, EDGES_PER_CELL = 16 };

/* Cells of the allowance for each node: of a graph that is worth labelling whole, and of a core. */
enum { CELLS_PER_NODE = 5, CELLS_PER_CORE_NODE = 32 };

/* With a weight of its own for most cells, labels cost more than they gain over landmarks, unless
 * there are at most this many nodes. */
enum { FEW_NODES = 8192 };

typedef struct builder {
    const pf_hooks *hooks;
    const pf_recipe *recipe;
    pf_view view; /* with the table's costs */
    uint32_t allowance;
    pf_budget budget;
    pf_node_graph nodes;
} builder;

static void renew_budget(builder *work, int64_t steps_per_cell) {
    work->budget = (pf_budget){work->allowance * steps_per_cell, work->recipe->cancel};
}

/* Release the hubs whether or not this succeeds. */
static pf_status label_graph(builder *work, const pf_graph *graph, pf_hubs *hubs) {
    const int64_t room = PF_MIN((int64_t)work->allowance * HUB_ENTRIES_PER_CELL,
                                pf_labels_most_words(&work->view, work->recipe->budget_level));
    const pf_status status = pf_hubs_create(work->hooks, graph, &work->budget, room, hubs);
    return status == PF_OK ? pf_hubs_choose_all(hubs) : status;
}

/* Records by arrival are shorter to read. On the edge of a weight every arrival would need one. */
static pf_labels_layout layout_for(const pf_view *view) {
    if (!pf_view_is_even(view)) {
        return PF_LABELS_BY_NODE;
    }
    return view->four_way || view->diagonals == PF_DIAGONALS_NO_CUT ? PF_LABELS_BY_SIDE
                                                                    : PF_LABELS_BY_ARRIVAL;
}

static pf_status pack_whole(builder *work, const pf_blob *jumps, pf_hubs *hubs, pf_blob **table) {
    pf_label_writer writer;
    pf_status status = pf_label_writer_create(work->hooks, work->recipe, &work->nodes,
                                              layout_for(&work->view), &writer);
    if (status == PF_OK) {
        status = pf_labels_pack(&(pf_jump_grid){work->view, jumps->data, NULL}, hubs, &writer);
    }
    status = status == PF_OK ? pf_label_writer_finish(&writer, table) : status;
    pf_label_writer_release(&writer);
    return status;
}

static pf_status build_whole(builder *work, pf_blob **table) {
    if (work->nodes.graph.count > work->allowance / CELLS_PER_NODE) {
        return PF_OVER_BUDGET;
    }
    pf_hubs hubs;
    pf_blob *jumps = NULL;
    pf_status status = label_graph(work, &work->nodes.graph, &hubs);
    status = status == PF_OK ? pf_jump_build(work->hooks, work->recipe, &jumps) : status;
    status = status == PF_OK ? pack_whole(work, jumps, &hubs, table) : status;
    pf_blob_release(jumps);
    pf_hubs_release(&hubs);
    return status;
}

static pf_status put_upward(pf_label_writer *writer, const pf_hierarchy *hierarchy, uint32_t node) {
    const uint32_t count = hierarchy->upward.spans[node].count;
    const pf_status status = pf_label_writer_begin(writer, node, count);
    if (status != PF_OK) {
        return status;
    }
    writer->words[writer->slots[node]].head =
        (pf_label_head){.entry_count = (uint16_t)count, .height = hierarchy->heights[node]};
    const pf_edge *edges = pf_graph_edges(&hierarchy->upward, node);
    for (uint32_t index = 0; index < count; index++) {
        pf_label_writer_put(writer, edges[index].node, edges[index].cost, 0);
    }
    return PF_OK;
}

static pf_status pack_core(const builder *work, const pf_hierarchy *hierarchy, const pf_hubs *hubs,
                           pf_blob **table) {
    pf_label_writer writer;
    pf_status status =
        pf_label_writer_create(work->hooks, work->recipe, &work->nodes, PF_LABELS_ON_CORE, &writer);
    /* The short records lie together, apart from the long ones. */
    for (int in_core = 0; in_core < 2; in_core++) {
        for (uint32_t place = 0; status == PF_OK && place < writer.header.node_count; place++) {
            const uint32_t node = writer.order[place];
            if ((hierarchy->heights[node] == PF_MAX_HEIGHT) == in_core) {
                status =
                    in_core ? pf_label_writer_put_label(&writer, node, hubs,
                                                        hierarchy->places[node], hierarchy->members)
                            : put_upward(&writer, hierarchy, node);
            }
        }
    }
    writer.header.longest = hierarchy->longest + hubs->longest;
    if (status == PF_OK) {
        status = hierarchy->longest < PF_HUB_FAR ? pf_label_writer_finish(&writer, table)
                                                 : PF_OVER_BUDGET;
    }
    pf_label_writer_release(&writer);
    return status;
}

static pf_status build_on_core(builder *work, pf_blob **table) {
    const uint32_t core_size =
        PF_MIN(work->allowance / CELLS_PER_CORE_NODE, work->nodes.graph.count / 4);
    renew_budget(work, CONTRACTION_WORK);
    pf_hierarchy hierarchy;
    pf_hubs hubs = {0};
    pf_status status = pf_contract(work->hooks, &work->nodes.graph, core_size, PF_MAX_HEIGHT,
                                   &work->budget, &hierarchy);
    renew_budget(work, CORE_WORK);
    status = status == PF_OK ? label_graph(work, &hierarchy.core, &hubs) : status;
    status = status == PF_OK ? pack_core(work, &hierarchy, &hubs, table) : status;
    pf_hubs_release(&hubs);
    pf_hierarchy_release(work->hooks, &hierarchy);
    return status;
}

static uint32_t most_nodes(const pf_recipe *recipe) {
    if (pf_view_is_even(recipe->view) || recipe->budget_level) {
        return PF_MAX_HUBS;
    }
    const uint32_t open = pf_view_open_cells(recipe->view, pf_view_bounds(recipe->view));
    return PF_MIN(PF_MAX(open * 3 / 5, FEW_NODES), PF_MAX_HUBS);
}

static pf_status build(const pf_hooks *hooks, const pf_recipe *recipe, bool may_be_whole,
                       pf_blob **table) {
    *table = NULL;
    builder work = {.hooks = hooks,
                    .recipe = recipe,
                    .view = pf_labels_view(recipe->view),
                    .allowance = pf_labels_allowance(recipe->view, recipe->budget_level)};
    renew_budget(&work, WHOLE_WORK);
    const uint64_t most_edges =
        PF_MIN((uint64_t)work.allowance * EDGES_PER_CELL, UINT32_C(1) << 28);
    pf_status status = pf_node_graph_find(hooks, &work.view, most_nodes(recipe), (size_t)most_edges,
                                          &work.budget, &work.nodes);
    pf_node_graph_drop_grid(hooks, &work.nodes);
    if (status == PF_OK) {
        status = may_be_whole ? build_whole(&work, table) : PF_OVER_BUDGET;
        status = status == PF_OVER_BUDGET ? build_on_core(&work, table) : status;
    }
    pf_node_graph_release(hooks, &work.nodes);
    return status;
}

pf_status pf_labels_build(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table) {
    return build(hooks, recipe, true, table);
}

pf_status pf_labels_build_on_core(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table) {
    return build(hooks, recipe, false, table);
}
