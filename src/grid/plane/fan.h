/* Corners, and the directions in which a shortest path can leave a point.
 *
 * A corner is a grid point with one blocked cell round it. A shortest path bends only at corners,
 * grazes each one's wall, and turns toward it. */
#ifndef PF_GRID_PLANE_FAN_H
#define PF_GRID_PLANE_FAN_H

#include "grid/plane/vector.h"

/* A quadrant's number has these bits. It includes both its axes. Sets have a bit for each. */
enum { PF_WESTWARD = 1, PF_NORTHWARD = 2, PF_QUADRANTS = 4 };
enum { PF_SOUTH_EAST_QUADRANT = 1, PF_FALLING_PAIR = 9, PF_RISING_PAIR = 6, PF_ALL_QUADRANTS = 15 };

/* The directions in some quadrants that are clockwise of each bound, by less than half a turn. */
typedef struct pf_fan {
    unsigned quadrants;
    unsigned bound_count;
    pf_vector bounds[2];
} pf_fan;

PF_INLINE unsigned pf_quadrants_of(pf_vector vector) {
    return ((vector.x >= 0 ? 5U : 0) | (vector.x <= 0 ? 10U : 0)) &
           ((vector.y >= 0 ? 3U : 0) | (vector.y <= 0 ? 12U : 0));
}

PF_INLINE pf_vector pf_quadrant_diagonal(unsigned quadrant) {
    return (pf_vector){quadrant & PF_WESTWARD ? -1 : 1, quadrant & PF_NORTHWARD ? -1 : 1};
}

PF_INLINE bool pf_fan_holds(const pf_fan *fan, pf_vector direction) {
    bool holds = fan->quadrants & pf_quadrants_of(direction);
    for (unsigned index = 0; index < fan->bound_count; index++) {
        holds &= pf_cross(fan->bounds[index], direction) > 0;
    }
    return holds;
}

/* The quadrants round a cell's top left corner whose cells are blocked or outside the map. */
PF_INLINE unsigned pf_walls_round(const pf_view *view, pf_cell cell) {
    unsigned walls = 0;
    if (cell.x > 0 && cell.y > 0 && cell.x < view->width && cell.y < view->height) {
        const uint8_t *below = view->weights + pf_view_index(view, cell);
        const uint8_t *above = below - view->width;
        return (below[0] ? 0 : 1U) | (below[-1] ? 0 : 2U) | (above[0] ? 0 : 4U) |
               (above[-1] ? 0 : 8U);
    }
    for (unsigned quadrant = 0; quadrant < PF_QUADRANTS; quadrant++) {
        const pf_cell near = {cell.x - (quadrant & PF_WESTWARD ? 1 : 0),
                              cell.y - (quadrant & PF_NORTHWARD ? 1 : 0)};
        const bool open = pf_rect_contains(pf_view_bounds(view), near) &&
                          view->weights[pf_view_index(view, near)];
        walls |= (unsigned)!open << quadrant;
    }
    return walls;
}

PF_INLINE bool pf_is_corner(unsigned walls) {
    return walls && !(walls & (walls - 1));
}

/* Whether two blocked cells meet corner to corner at a point of the map. */
PF_INLINE bool pf_is_pinched(const pf_view *view, pf_position point) {
    const unsigned walls = pf_is_grid_point(point) ? pf_walls_round(view, pf_cell_at(point)) : 0;
    return walls == PF_FALLING_PAIR || walls == PF_RISING_PAIR;
}

/* The quadrants of the lines that graze a corner. */
PF_INLINE unsigned pf_grazing_quadrants(unsigned walls) {
    return walls & PF_FALLING_PAIR ? PF_RISING_PAIR : PF_FALLING_PAIR;
}

/* An end on a pinched point leaves through its own cell. */
PF_INLINE pf_fan pf_fan_of_end(const pf_view *view, pf_position end) {
    return (pf_fan){.quadrants =
                        pf_is_pinched(view, end) ? PF_SOUTH_EAST_QUADRANT : PF_ALL_QUADRANTS};
}

/* A bound that lets through `direction` and all that is clockwise of it, or else anticlockwise.
 *
 * It also lets through 1/512 of a radian the other way. By the ruler, a bend within one facet costs
 * nothing, so this keeps every path that ties for the shortest, whichever way it was reached. */
pf_vector pf_bound_from(pf_vector direction, bool clockwise);

/* Where a path can go on from a corner that it grazes, having come along `arrival`. */
pf_fan pf_fan_past_corner(unsigned walls, pf_vector arrival);

#endif
