/* A* over the visibility graph, whose lines are found by scanning as it goes. */
#ifndef PF_SEARCH_PLANE_SEARCH_H
#define PF_SEARCH_PLANE_SEARCH_H

#include "search/plane/lookup.h"

typedef struct pf_plane_trip {
    pf_workspace *space;
    const pf_view *view;
    pf_position start, goal; /* two different points in open cells */
} pf_plane_trip;

/* Makes the route round the walls and the first `obstacle_count` of the workspace's obstacles, and
 * returns its measure, or PF_NO_MEASURE if there is none.
 *
 * `guide` may be NULL. Otherwise its fixed end is the start, and it gives the heuristic. The route
 * is then the path only if all the shortest paths keep to ground that is open in its view. */
uint64_t pf_plane_search(const pf_plane_trip *trip, uint32_t obstacle_count, pf_lookup *guide);

#endif
