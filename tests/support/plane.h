/* Shortest paths in the plane, the slow and obvious way: every pair of points against every cell,
 * and Dijkstra in floating point. It shares no code with the library. */
#ifndef PF_TESTS_PLANE_H
#define PF_TESTS_PLANE_H

#include "support/scene.h"

#define NO_LENGTH 1e30

/* Convex, and clockwise. A path may touch it. */
typedef struct polygon {
    int count;
    pf_position vertices[16];
} polygon;

/* Whether the line keeps out of walls and of seams, and passes no pinched point between its ends.
 */
bool plane_sees(const scene *map, pf_position from, pf_position to);

/* Whether an end of a path may be left toward a point. */
bool plane_may_leave(const scene *map, pf_position end, pf_position toward);

/* In cells, or NO_LENGTH. The ends must be in open cells. */
double plane_length(const scene *map, pf_position start, pf_position goal, const polygon *polygons,
                    int polygon_count);

double cells_between(pf_position a, pf_position b);

#endif
