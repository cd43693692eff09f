/* Contracts a graph down to a core, as a contraction hierarchy does. A node that is taken out keeps
 * its edges, which all lead upward, and shortcuts keep the others as far apart as they were. */
#ifndef PF_TABLES_LABELS_CONTRACT_H
#define PF_TABLES_LABELS_CONTRACT_H

#include "tables/labels/graph.h"

typedef struct pf_hierarchy {
    pf_graph upward;   /* the edges of the nodes that were taken out */
    uint8_t *heights;  /* by node; `top` in the core */
    pf_graph core;     /* its nodes are numbered afresh */
    uint32_t *members; /* by number in the core: the node */
    uint32_t *places;  /* by node of the core: its number there */
    uint32_t longest;  /* the most that a chain of upward edges costs */
} pf_hierarchy;

/* Stops at `core_size` nodes, or when all that are left are as high as `top`. Release the hierarchy
 * whether or not this succeeds. */
pf_status pf_contract(const pf_hooks *hooks, const pf_graph *graph, uint32_t core_size, uint8_t top,
                      pf_budget *budget, pf_hierarchy *hierarchy);
void pf_hierarchy_release(const pf_hooks *hooks, pf_hierarchy *hierarchy);

#endif
