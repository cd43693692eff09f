/* The circles and boxes of a query, as convex polygons with whole coordinates.
 *
 * A circle becomes sixteen of its tangents. Each polygon stands one unit clear of its shape, so
 * shapes that touch each other or a wall overlap, and no line can slip along the seam. */
#ifndef PF_SEARCH_PLANE_OBSTACLES_H
#define PF_SEARCH_PLANE_OBSTACLES_H

#include "grid/plane/fan.h"

/* The first two obstacles are in nobody's way. Each is a ring of points round an end that lies in
 * the margin of a shape, by which the path can get clear; otherwise it has no vertices. */
enum { PF_RINGS = 2, PF_MOST_OBSTACLES = PF_RINGS + PF_MAX_SHAPES, PF_MOST_VERTICES = 16 };

/* An end of the path that lies between a shape and its polygon. */
typedef struct pf_margin_end {
    bool present;
    pf_position at;
    pf_vector outward[2]; /* a line from it must gain ground along one of these */
    bool may_graze;       /* or else lose none along the first */
} pf_margin_end;

typedef struct pf_obstacle {
    pf_extent extent;
    uint32_t vertex_count;
    bool by_end; /* it is a ring or has an end in its margin, so a path may bend either way there */
    pf_position vertices[PF_MOST_VERTICES]; /* clockwise */
    pf_margin_end ends[2];
} pf_obstacle;

bool pf_shape_is_valid(const pf_shape *shape);

/* Whether the query's radius is valid, and each shape both without it and with it. */
bool pf_shapes_are_valid(const pf_shortest_query *query);

/* Makes the rings, and an obstacle of each valid shape that counts, by the rules of
 * pf_shortest_query. False if the goal is inside one. */
bool pf_obstacles_make(const pf_shortest_query *query, pf_obstacle *obstacles, uint32_t *count);

/* For a second try where there was no path: lets an end in a margin leave along a wall, by turning
 * its ring onto the axes, and along a circle's tangent. False if there is no such end. */
bool pf_obstacles_ease(pf_obstacle *obstacles, uint32_t count);

/* Whether two that are no rings block the same lines. */
PF_INLINE bool pf_same_obstacle(const pf_obstacle *a, const pf_obstacle *b) {
    bool same = pf_same_position(a->extent.least, b->extent.least) &&
                pf_same_position(a->extent.most, b->extent.most) &&
                a->vertex_count == b->vertex_count;
    for (int end = 0; same && end < 2; end++) {
        same = pf_same_position(a->ends[end].outward[0], b->ends[end].outward[0]) &&
               pf_same_position(a->ends[end].outward[1], b->ends[end].outward[1]);
    }
    return same;
}

/* A line may touch the polygon, and cross it from an end in its margin. */
bool pf_obstacle_blocks(const pf_obstacle *obstacle, pf_position from, pf_position to);

/* False only if no part of it is in the fan. */
bool pf_obstacle_is_in_fan(const pf_obstacle *obstacle, pf_position origin, const pf_fan *fan);

/* Whether a line in this direction through a vertex has all of the polygon to one side. */
bool pf_obstacle_is_grazed(const pf_obstacle *obstacle, uint32_t vertex, pf_vector direction);

/* Where a path can go on from a vertex that it grazes, having come along `arrival`. */
pf_fan pf_fan_past_vertex(const pf_obstacle *obstacle, uint32_t vertex, pf_vector arrival);

#endif
