/* JPS+: A* over the jump points, from the start to a cell or an area. */
#ifndef PF_SEARCH_JPS_H
#define PF_SEARCH_JPS_H

#include "grid/view.h"
#include "search/scratch.h"
#include "search/trail.h"

/* Extends the trail to the goal and returns the cost, or PF_UNSEEN if there is no route. Past
 * `limit` it gives up, and returns some higher cost. */
uint64_t pf_jps_search(pf_scratch *scratch, const pf_view *view, pf_jumps jumps, pf_rect goal,
                       uint64_t limit, pf_trail *trail);

#endif
