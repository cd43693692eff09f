/* Grows and thins a graph. */
#include "tables/labels/graph.h"

enum { FIRST_ROOM = 4 };

pf_status pf_graph_create(const pf_hooks *hooks, uint32_t count, pf_graph *graph) {
    *graph = (pf_graph){.count = count};
    graph->spans = pf_allocate_zeroed(hooks, count, sizeof *graph->spans);
    return graph->spans &&
                   PF_RESERVE(hooks, graph->edges, graph->edge_capacity, (size_t)count * FIRST_ROOM)
               ? PF_OK
               : PF_OUT_OF_MEMORY;
}

void pf_graph_release(const pf_hooks *hooks, pf_graph *graph) {
    pf_release(hooks, graph->spans);
    pf_release(hooks, graph->edges);
    *graph = (pf_graph){0};
}

bool pf_graph_add(const pf_hooks *hooks, pf_graph *graph, uint32_t node, pf_edge edge) {
    pf_edge_span *span = &graph->spans[node];
    if (!span->count || (span->count >= FIRST_ROOM && !(span->count & (span->count - 1)))) {
        const size_t room = PF_MAX(2 * (size_t)span->count, FIRST_ROOM);
        const bool last = span->start + span->count == graph->edges_used;
        const size_t start = last ? span->start : graph->edges_used;
        if (start + room > UINT32_MAX ||
            !PF_RESERVE(hooks, graph->edges, graph->edge_capacity, start + room)) {
            return false;
        }
        memmove(graph->edges + start, graph->edges + span->start, span->count * sizeof edge);
        span->start = (uint32_t)start;
        graph->edges_used = start + room;
    }
    graph->edges[span->start + span->count++] = edge;
    return true;
}

/* `costs` is 0 for every node, before and after. */
static void thin_node(pf_graph *graph, uint32_t node, uint32_t *costs, pf_budget *budget) {
    pf_edge *edges = pf_graph_edges(graph, node);
    const uint32_t count = graph->spans[node].count;
    for (uint32_t index = 0; index < count; index++) {
        costs[edges[index].node] = edges[index].cost;
    }
    for (uint32_t index = 0; index < count; index++) {
        const pf_edge *second = pf_graph_edges(graph, edges[index].node);
        const pf_edge *end = second + graph->spans[edges[index].node].count;
        budget->work_left -= end - second;
        for (; second < end; second++) {
            const uint32_t own = costs[second->node];
            costs[second->node] = edges[index].cost + second->cost <= own ? 0 : own;
        }
    }
    uint32_t kept = 0;
    for (uint32_t index = 0; index < count; index++) {
        const pf_edge edge = edges[index];
        edges[kept] = edge;
        kept += costs[edge.node] != 0;
        costs[edge.node] = 0;
    }
    graph->spans[node].count = kept;
}

pf_status pf_graph_thin(const pf_hooks *hooks, pf_graph *graph, pf_budget *budget) {
    uint32_t *costs = pf_allocate_zeroed(hooks, graph->count, sizeof *costs);
    pf_status status = costs ? PF_OK : PF_OUT_OF_MEMORY;
    for (uint32_t node = 0; status == PF_OK && node < graph->count; node++) {
        thin_node(graph, node, costs, budget);
        status = pf_budget_status(budget);
    }
    pf_release(hooks, costs);
    /* Searches read the lists over and over, so close the gaps between them. */
    uint32_t used = 0;
    for (pf_edge_span *span = graph->spans; span < graph->spans + graph->count; span++) {
        memmove(graph->edges + used, graph->edges + span->start, span->count * sizeof(pf_edge));
        span->start = used;
        used += span->count;
    }
    return status;
}
