/* A* from the goal toward the start. Once no open node can tie with the start, every cell of every
 * cheapest path has its true cost, and the tie-break is applied on a walk from the start.
 *
 * The ring is seeded with the goal, and its focus holds every start that will be asked about. */
#ifndef PF_SEARCH_ASTAR_H
#define PF_SEARCH_ASTAR_H

#include "search/ring.h"
#include "search/trail.h"

/* Searches on until the cheapest of `starts` is known, and returns its position, the first among
 * equals; `count` if none can be reached. It may be called again for other starts. */
uint32_t pf_astar_settle(pf_ring *ring, const pf_cell *starts, uint32_t count);

/* Extends the trail, which ends on a settled start, to the goal. Returns the cost, or PF_UNSEEN if
 * a forged zone bound has misled the search. */
uint64_t pf_astar_trace(const pf_ring *ring, pf_trail *trail);

#endif
