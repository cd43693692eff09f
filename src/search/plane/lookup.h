/* Measures the shortest path between two points from the visibility table.
 *
 * The blocks of the two have leads to some of the same hubs. Their bounds rule most of those out.
 * For the rest, the way through each lead is measured, and sight is tested only for one that would
 * be the best so far. */
#ifndef PF_SEARCH_PLANE_LOOKUP_H
#define PF_SEARCH_PLANE_LOOKUP_H

#include "search/plane/workspace.h"
#include "tables/visibility/visibility.h"

enum { PF_REMEMBERED_SIGHTS = 64 };

/* One end of a lookup. */
typedef struct pf_lookout {
    pf_position at;
    unsigned quadrants;  /* that it can be left through */
    uint32_t first, end; /* its block's leads */
    uint32_t sights[PF_REMEMBERED_SIGHTS];
    uint32_t branch; /* through which it reaches the best hub */
} pf_lookout;

/* Many points can be measured against one fixed point. */
enum { PF_FIXED_END, PF_FREE_END };

typedef struct pf_lookup {
    pf_workspace *space;
    const pf_view *view; /* the table's */
    pf_visibility table;
    pf_lookout ends[2];

    /* Of the last measurement. */
    uint64_t best;
    uint32_t meeting_count;
    bool direct; /* the ends see each other */
    bool tied;   /* more than one hub or lead gives the best */
} pf_lookup;

/* Points must belong to cells of the map. Only the lookup that was begun last can be used. */
void pf_lookup_begin(pf_lookup *lookup, pf_workspace *space, const pf_view *view,
                     const pf_blob *table, pf_position fixed);

/* PF_NO_MEASURE if there is no path. */
uint64_t pf_lookup_measure(pf_lookup *lookup, pf_position point);

/* Whether a path from an end can go straight to the branch's corner and on past it. */
bool pf_lookup_sees(pf_lookup *lookup, unsigned end, const pf_branch *branch);

PF_INLINE uint64_t pf_lookup_through(const pf_lookup *lookup, unsigned end,
                                     const pf_branch *branch) {
    return pf_branch_measure(branch) +
           pf_distance(&lookup->space->ruler, lookup->ends[end].at, pf_branch_position(branch));
}

/* Whether a lead is one of the end's, and to the same hub as the lead `first`. */
PF_INLINE bool pf_lookup_same_hub(const pf_lookup *lookup, unsigned end, uint32_t first,
                                  uint32_t lead) {
    return lead < lookup->ends[end].end &&
           pf_key_hub(lookup->table.keys[lead]) == pf_key_hub(lookup->table.keys[first]);
}

#endif
