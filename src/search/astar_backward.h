/* A* from the goal toward the start. Once no open node can tie with the start, every cell of every
 * cheapest path has its true cost, and the tie-break is applied on a walk from the start.
 *
 * The search is seeded with the goal, and its focus holds every start that will be asked about
 * together with others. One that is asked about alone may be anywhere, unless zones are in use. */
#ifndef PF_SEARCH_ASTAR_BACKWARD_H
#define PF_SEARCH_ASTAR_BACKWARD_H

#include "search/astar.h"
#include "search/trail.h"

/* Searches on until the cheapest of `starts` is known, and returns its position, the first among
 * equals; `count` if none can be reached within the limit. It may be called again for other starts.
 */
uint32_t pf_backward_settle(pf_astar *astar, const pf_cell *starts, uint32_t count);

/* Extends the trail, which ends on a settled start, to the goal. Returns the cost, or PF_UNSEEN if
 * a forged zone bound has misled the search. */
uint64_t pf_backward_trace(const pf_astar *astar, pf_trail *trail);

#endif
