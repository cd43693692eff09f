/* A graph in which every two nodes are as far apart one way as the other, and the budget for the
 * work on it. */
#ifndef PF_TABLES_LABELS_GRAPH_H
#define PF_TABLES_LABELS_GRAPH_H

#include "base/memory.h"
#include "tables/common/recipe.h"

/* Costs stay below this, so that a few can be added in 32 bits. */
#define PF_HUB_FAR (UINT32_C(1) << 29)

typedef struct pf_edge {
    uint32_t node, cost;
} pf_edge;

typedef struct pf_edge_span {
    uint32_t start, count;
} pf_edge_span;

typedef struct pf_graph {
    uint32_t count;
    pf_edge_span *spans; /* by node */
    pf_edge *edges;
    size_t edges_used, edge_capacity;
} pf_graph;

/* Budgets count steps and never time, so that every machine builds the same table. */
typedef struct pf_budget {
    int64_t work_left; /* entries and edges to read */
    const struct pf_cancel_token *cancel;
} pf_budget;

/* PF_OK, PF_OVER_BUDGET or PF_CANCELLED. */
static inline pf_status pf_budget_status(const pf_budget *budget) {
    return pf_is_cancelled(budget->cancel) ? PF_CANCELLED
           : budget->work_left < 0         ? PF_OVER_BUDGET
                                           : PF_OK;
}

static inline pf_edge *pf_graph_edges(const pf_graph *graph, uint32_t node) {
    return graph->edges + graph->spans[node].start;
}

/* With no edges. Release it whether or not this succeeds. */
pf_status pf_graph_create(const pf_hooks *hooks, uint32_t count, pf_graph *graph);
void pf_graph_release(const pf_hooks *hooks, pf_graph *graph);

/* Adds to a node's list, which moves whenever it has filled a power of two. False if out of memory.
 */
bool pf_graph_add(const pf_hooks *hooks, pf_graph *graph, uint32_t node, pf_edge edge);

/* Drops each edge that two others replace. The lists must have been made one after another, and
 * cannot be added to after this. */
pf_status pf_graph_thin(const pf_hooks *hooks, pf_graph *graph, pf_budget *budget);

#endif
