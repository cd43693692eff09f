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
    const uint16_t *zones;      /* by cell; NULL unless the zone bound is in use */
    const uint64_t *zone_costs; /* from the focus's zone */
} pf_astar;

pf_astar pf_astar_begin(pf_scratch *scratch, const pf_view *view, pf_rect focus);

/* Sharpens the estimate with the zone bound, if that pays for a search from around `goal`. The
 * focus must be one cell, and nothing seeded yet. */
void pf_astar_use_zones(pf_astar *search, const pf_blob *table, pf_cell goal);

/* Adds the open cells of an area to the goal. All seeding comes before any settling. */
void pf_astar_seed(pf_astar *search, pf_rect area);

/* Searches on until the cheapest of `cells` is known, and returns its position, the first among
 * equals; `count` if none can be reached. It may be called again for other cells. */
uint32_t pf_astar_settle(pf_astar *search, const pf_cell *cells, uint32_t count);

/* Extends the trail, which ends on a settled cell, to the goal. Returns the cost, or PF_UNSEEN if a
 * forged table has misled the search. */
uint64_t pf_astar_trace(const pf_astar *search, pf_trail *trail);

#endif
