/* Lazy Theta*: A* in which a node's parent may be any cell that it can see. */
#ifndef PF_SEARCH_THETA_H
#define PF_SEARCH_THETA_H

#include "grid/view.h"
#include "search/scratch.h"
#include "search/trail.h"

/* Extends a trail of waypoints to the goal and returns the cost. PF_UNSEEN if there is no route, or
 * if it takes more than a fixed amount of work. */
uint64_t pf_theta_search(pf_scratch *scratch, const pf_view *view, pf_rect goal, pf_trail *trail);

#endif
