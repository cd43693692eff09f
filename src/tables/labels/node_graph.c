/* Joins each node to those that its walks come to first. Any path is a chain of such walks. */
#include "tables/labels/node_graph.h"

typedef struct joiner {
    const pf_hooks *hooks;
    pf_node_graph *nodes;
    uint32_t node;
    pf_status status;
} joiner;

static void join(void *context, pf_jump_point point) {
    joiner *work = context;
    const pf_edge edge = {pf_node_number(work->nodes->blocks, point.index), (uint32_t)point.cost};
    if (point.cost >= PF_HUB_FAR) {
        work->status = PF_OVER_BUDGET;
    } else if (!pf_graph_add(work->hooks, &work->nodes->graph, work->node, edge)) {
        work->status = PF_OUT_OF_MEMORY;
    }
}

static pf_status join_all(joiner *work, const pf_jump_grid *grid, size_t most_edges,
                          pf_budget *budget) {
    const pf_view *view = &grid->view;
    for (uint32_t index = 0; work->status == PF_OK && index < view->cell_count; index++) {
        if (view->stops[index]) {
            const pf_cell cell = work->nodes->cells[work->node] = pf_view_cell(view, index);
            pf_jump_scan(grid, cell, view->moves[index], false, join, work);
            work->node++;
            if (work->status == PF_OK) {
                work->status = work->nodes->graph.edges_used > most_edges
                                   ? PF_OVER_BUDGET
                                   : pf_budget_status(budget);
            }
        }
    }
    return work->status;
}

static pf_status find_edges(const pf_hooks *hooks, const pf_view *view, size_t most_edges,
                            pf_budget *budget, pf_node_graph *nodes) {
    pf_jump_grid *grid = &nodes->grid;
    grid->view = *view;
    uint8_t *restrict stops = grid->view.stops = pf_allocate_dense(hooks, view->cell_count, 1);
    if (!stops) {
        return PF_OUT_OF_MEMORY;
    }
    for (size_t index = 0, count = view->cell_count; index < count; index++) {
        stops[index] = view->stops[index] ? PF_ALL_DIRECTIONS : 0;
    }
    const pf_status status = pf_jump_build(
        hooks, &(pf_recipe){.view = &grid->view, .cancel = budget->cancel}, &nodes->jumps);
    if (status != PF_OK) {
        return status;
    }
    grid->jumps = nodes->jumps->data;
    return join_all(&(joiner){hooks, nodes, 0, PF_OK}, grid, most_edges, budget);
}

pf_status pf_node_graph_find(const pf_hooks *hooks, const pf_view *view, uint32_t most_nodes,
                             size_t most_edges, pf_budget *budget, pf_node_graph *nodes) {
    *nodes = (pf_node_graph){
        .blocks = pf_allocate(hooks, pf_node_block_count(view), sizeof *nodes->blocks)};
    if (!nodes->blocks) {
        return PF_OUT_OF_MEMORY;
    }
    uint32_t count = 0;
    for (uint32_t block = 0; block < pf_node_block_count(view); block++) {
        nodes->blocks[block] = (pf_node_block){pf_nodes_of_block(view, block), count};
        count += pf_count_bits(nodes->blocks[block].nodes);
    }
    if (count > most_nodes) {
        return PF_OVER_BUDGET;
    }
    nodes->cells = pf_allocate(hooks, count, sizeof *nodes->cells);
    pf_status status =
        nodes->cells ? pf_graph_create(hooks, count, &nodes->graph) : PF_OUT_OF_MEMORY;
    status = status == PF_OK ? find_edges(hooks, view, most_edges, budget, nodes) : status;
    return status == PF_OK ? pf_graph_thin(hooks, &nodes->graph, budget) : status;
}

void pf_node_graph_drop_grid(const pf_hooks *hooks, pf_node_graph *nodes) {
    pf_blob_release(nodes->jumps);
    pf_release(hooks, nodes->grid.view.stops);
    nodes->jumps = NULL;
    nodes->grid = (pf_jump_grid){0};
}

void pf_node_graph_release(const pf_hooks *hooks, pf_node_graph *nodes) {
    pf_node_graph_drop_grid(hooks, nodes);
    pf_graph_release(hooks, &nodes->graph);
    pf_release(hooks, nodes->blocks);
    pf_release(hooks, nodes->cells);
}
