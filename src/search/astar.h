/* A* from the goal toward the start. Once no open node can tie with the start, every cell of every
 * cheapest path has its true cost, and the tie-break is applied on a walk from the start. */
#ifndef PF_SEARCH_ASTAR_H
#define PF_SEARCH_ASTAR_H

#include "grid/view.h"
#include "search/scratch.h"
#include "search/trail.h"

typedef struct pf_astar {
    pf_scratch *scratch;
    const pf_view *view;
    pf_rect focus; /* holds every cell that will be asked about */
    uint32_t straight_estimate, diagonal_estimate;
    unsigned shift;           /* from a node's estimated total to its bucket */
    uint64_t bucket, horizon; /* the next to take; where the later list is next looked at */
    uint32_t open_count;
} pf_astar;

pf_astar pf_astar_begin(pf_scratch *scratch, const pf_view *view, pf_rect focus);

/* Adds the open cells of an area to the goal. All seeding comes before any settling. */
void pf_astar_seed(pf_astar *search, pf_rect area);

/* Searches on until the cheapest of `cells` is known, and returns its position, the first among
 * equals; `count` if none can be reached. It may be called again for other cells. */
uint32_t pf_astar_settle(pf_astar *search, const pf_cell *cells, uint32_t count);

/* Extends the trail, which ends on a settled cell, to the goal. Returns the cost. */
uint64_t pf_astar_trace(const pf_astar *search, pf_trail *trail);

#endif
