/* The graph of a view's nodes, in which they are as far apart as on the map. */
#ifndef PF_TABLES_LABELS_NODE_GRAPH_H
#define PF_TABLES_LABELS_NODE_GRAPH_H

#include "tables/jump/scan.h"
#include "tables/labels/graph.h"
#include "tables/labels/nodes.h"

typedef struct pf_node_graph {
    pf_graph graph;
    pf_node_block *blocks;
    pf_cell *cells; /* by node */
    /* The map with a jump table in which a node stops walks whichever way they arrive. */
    pf_jump_grid grid;
    pf_blob *jumps;
} pf_node_graph;

/* PF_OVER_BUDGET past the given counts.
 * Release the graph whether or not this succeeds. */
pf_status pf_node_graph_find(const pf_hooks *hooks, const pf_view *view, uint32_t most_nodes,
                             size_t most_edges, pf_budget *budget, pf_node_graph *nodes);

/* Frees its grid, which is large, and keeps the graph. */
void pf_node_graph_drop_grid(const pf_hooks *hooks, pf_node_graph *nodes);
void pf_node_graph_release(const pf_hooks *hooks, pf_node_graph *nodes);

#endif
