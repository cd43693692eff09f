/* Hands the label of each corner on to the blocks of cells that the corner sees. */
#ifndef PF_TABLES_VISIBILITY_LEADS_H
#define PF_TABLES_VISIBILITY_LEADS_H

#include "tables/visibility/trees.h"

/* A lead, with its block and the key that its signpost would have if it were the only one. */
typedef struct pf_loose_lead {
    uint32_t block, key;
    pf_lead lead;
} pf_loose_lead;

typedef struct pf_lead_list {
    unsigned block_bits, bound_shift; /* as in the table's header */
    uint32_t stride;                  /* 1, or more to take a sample of the corners */
    size_t most;
    pf_loose_lead *leads; /* in no useful order; for pf_release */
    size_t count, capacity;
} pf_lead_list;

/* Fills a list whose first four fields are set, in place of any leads that it has. */
pf_status pf_leads_find(const pf_hooks *hooks, const pf_corner_graph *graph, const pf_trees *trees,
                        pf_budget *budget, pf_lead_list *list);

#endif
