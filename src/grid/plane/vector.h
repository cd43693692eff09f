/* Exact arithmetic on points of the plane, and on the vectors between them. Coordinates stay below
 * 2^26, so a cross product fits 64 bits with room to spare. */
#ifndef PF_GRID_PLANE_VECTOR_H
#define PF_GRID_PLANE_VECTOR_H

#include "grid/view.h"
#include "pfbake/shortest.h"

enum { PF_CELL_BITS = 10, PF_CELL_FRACTION = PF_CELL_LENGTH - 1 };
_Static_assert(1 << PF_CELL_BITS == PF_CELL_LENGTH, "a cell is a power of two long");

typedef pf_position pf_vector;

PF_INLINE pf_vector pf_toward(pf_position from, pf_position to) {
    return (pf_vector){to.x - from.x, to.y - from.y};
}

PF_INLINE pf_vector pf_reversed(pf_vector vector) {
    return (pf_vector){-vector.x, -vector.y};
}

/* Above 0 if `b` points clockwise of `a`, as seen with y growing downward. */
PF_INLINE int64_t pf_cross(pf_vector a, pf_vector b) {
    return (int64_t)a.x * b.y - (int64_t)a.y * b.x;
}

PF_INLINE int64_t pf_dot(pf_vector a, pf_vector b) {
    return (int64_t)a.x * b.x + (int64_t)a.y * b.y;
}

PF_INLINE bool pf_same_position(pf_position a, pf_position b) {
    return a.x == b.x && a.y == b.y;
}

/* The cell that a point of the map belongs to. */
PF_INLINE pf_cell pf_cell_at(pf_position point) {
    return (pf_cell){point.x >> PF_CELL_BITS, point.y >> PF_CELL_BITS};
}

/* The cell's top left corner. */
PF_INLINE pf_position pf_position_of(pf_cell cell) {
    return (pf_position){cell.x * PF_CELL_LENGTH, cell.y * PF_CELL_LENGTH};
}

PF_INLINE bool pf_is_grid_point(pf_position point) {
    return !((point.x | point.y) & PF_CELL_FRACTION);
}

/* Whether the point belongs to a cell of the map. Any values may be passed. */
PF_INLINE bool pf_view_holds(const pf_view *view, pf_position point) {
    return (uint32_t)point.x >> PF_CELL_BITS < (uint32_t)view->width &&
           (uint32_t)point.y >> PF_CELL_BITS < (uint32_t)view->height;
}

/* A rectangle with its edges. It may be a line or a point. */
typedef struct pf_extent {
    pf_position least, most;
} pf_extent;

PF_INLINE pf_extent pf_extent_of(pf_position a, pf_position b) {
    return (pf_extent){{PF_MIN(a.x, b.x), PF_MIN(a.y, b.y)}, {PF_MAX(a.x, b.x), PF_MAX(a.y, b.y)}};
}

PF_INLINE pf_extent pf_extent_of_cells(pf_rect cells) {
    return (pf_extent){pf_position_of((pf_cell){cells.x, cells.y}),
                       pf_position_of((pf_cell){cells.x + cells.width, cells.y + cells.height})};
}

/* The corner of an extent that lies furthest to the clockwise side of any line in a direction. */
PF_INLINE pf_position pf_extent_corner_clockwise_of(pf_extent extent, pf_vector direction) {
    return (pf_position){direction.y < 0 ? extent.most.x : extent.least.x,
                         direction.x > 0 ? extent.most.y : extent.least.y};
}

/* How far apart two extents are along each axis; 0 where they overlap. */
PF_INLINE pf_vector pf_separation(pf_extent a, pf_extent b) {
    const int32_t x = PF_MAX(a.least.x - b.most.x, b.least.x - a.most.x);
    const int32_t y = PF_MAX(a.least.y - b.most.y, b.least.y - a.most.y);
    return (pf_vector){PF_MAX(x, 0), PF_MAX(y, 0)};
}

#endif
