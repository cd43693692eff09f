/* Directions, cells and rectangles, and the order that breaks ties between paths. */
#ifndef PF_GRID_GEOMETRY_H
#define PF_GRID_GEOMETRY_H

#include <stdlib.h>

#include "base/compiler.h"
#include "pfbake/base.h"

enum { PF_DIRECTIONS = 8, PF_ALL_DIRECTIONS = 0xFF, PF_DIAGONAL_DIRECTIONS = 0xAA };

static const int32_t PF_STEP_X[PF_DIRECTIONS] = {0, 1, 1, 1, 0, -1, -1, -1};
static const int32_t PF_STEP_Y[PF_DIRECTIONS] = {-1, -1, 0, 1, 1, 1, 0, -1};

/* Among equally cheap steps, the path takes the first of these. */
static const uint8_t PF_TIE_ORDER[PF_DIRECTIONS] = {PF_NORTH_EAST, PF_SOUTH_EAST, PF_SOUTH_WEST,
                                                    PF_NORTH_WEST, PF_NORTH,      PF_EAST,
                                                    PF_SOUTH,      PF_WEST};

/* Runs the next statement for each cell of a rectangle that has cells, row by row. */
#define PF_FOR_CELLS(cell, rect)                                                                   \
    for (pf_cell(cell) = {(rect).x, (rect).y}; (cell).y < (rect).y + (rect).height;                \
         (cell) = pf_rect_next(rect, cell))

static inline pf_cell pf_rect_next(pf_rect rect, pf_cell cell) {
    return cell.x + 1 < rect.x + rect.width ? (pf_cell){cell.x + 1, cell.y}
                                            : (pf_cell){rect.x, cell.y + 1};
}

static inline bool pf_is_diagonal(unsigned direction) {
    return direction & 1;
}

/* A direction's position in PF_TIE_ORDER. */
static inline unsigned pf_tie_rank(unsigned direction) {
    return direction / 2 + (pf_is_diagonal(direction) ? 0 : 4);
}

/* Clockwise, by eighths of a turn. */
static inline unsigned pf_turn(unsigned direction, int eighths) {
    return (direction + (unsigned)eighths) % PF_DIRECTIONS;
}

static inline int32_t pf_sign(int32_t value) {
    return (value > 0) - (value < 0);
}

/* The first step of the diagonal-first walk over this displacement; PF_NORTH if there is none. */
static inline unsigned pf_heading(int32_t dx, int32_t dy) {
    static const uint8_t headings[3][3] = {{PF_NORTH_WEST, PF_NORTH, PF_NORTH_EAST},
                                           {PF_WEST, PF_NORTH, PF_EAST},
                                           {PF_SOUTH_WEST, PF_SOUTH, PF_SOUTH_EAST}};
    return headings[pf_sign(dy) + 1][pf_sign(dx) + 1];
}

static inline pf_cell pf_advance(pf_cell cell, unsigned direction, int32_t steps) {
    return (pf_cell){cell.x + PF_STEP_X[direction] * steps, cell.y + PF_STEP_Y[direction] * steps};
}

static inline bool pf_same_cell(pf_cell a, pf_cell b) {
    return a.x == b.x && a.y == b.y;
}

static inline pf_rect pf_cell_rect(pf_cell cell) {
    return (pf_rect){cell.x, cell.y, 1, 1};
}

static inline bool pf_same_rect(pf_rect a, pf_rect b) {
    return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

static inline bool pf_rect_contains(pf_rect rect, pf_cell cell) {
    return (uint32_t)cell.x - (uint32_t)rect.x < (uint32_t)rect.width &&
           (uint32_t)cell.y - (uint32_t)rect.y < (uint32_t)rect.height;
}

/* Whether `rect` has cells, and all of them are in a map of this size. Any values may be passed. */
static inline bool pf_rect_inside(pf_rect rect, int32_t width, int32_t height) {
    return rect.x >= 0 && rect.y >= 0 && rect.width > 0 && rect.height > 0 &&
           rect.width <= width - rect.x && rect.height <= height - rect.y;
}

/* A cell's position among those of `rect`, row by row. */
static inline int32_t pf_rect_offset(pf_rect rect, pf_cell cell) {
    return (cell.y - rect.y) * rect.width + cell.x - rect.x;
}

/* With a margin all round, as far as `bounds` allow. */
pf_rect pf_rect_grown(pf_rect rect, int32_t margin, pf_rect bounds);

/* Stretched to hold `cell`. A width of 0 stands for no cells. */
pf_rect pf_rect_with(pf_rect rect, pf_cell cell);

/* The least rectangle round both, of which the first may have no cells. */
pf_rect pf_rect_union(pf_rect rect, pf_rect other);

/* What two rectangles share; its width is 0 if that is nothing. The first may have any values. */
pf_rect pf_rect_clipped(pf_rect rect, pf_rect bounds);

/* The cells that a unit of this size covers from the positions in `rect`, as far as bounds allow.
 */
static inline pf_rect pf_rect_covered(pf_rect rect, int32_t size, pf_rect bounds) {
    return (pf_rect){rect.x, rect.y,
                     PF_MIN(rect.width + size - 1, bounds.x + bounds.width - rect.x),
                     PF_MIN(rect.height + size - 1, bounds.y + bounds.height - rect.y)};
}

/* The positions from which a unit of this size covers a cell of `rect`. */
static inline pf_rect pf_rect_covering(pf_rect rect, int32_t size) {
    const int32_t left = PF_MIN(size - 1, rect.x);
    const int32_t above = PF_MIN(size - 1, rect.y);
    return (pf_rect){rect.x - left, rect.y - above, rect.width + left, rect.height + above};
}

static inline bool pf_rect_holds(pf_rect rect, pf_rect part) {
    return part.x >= rect.x && part.y >= rect.y && part.x + part.width <= rect.x + rect.width &&
           part.y + part.height <= rect.y + rect.height;
}

static inline bool pf_rects_overlap(pf_rect a, pf_rect b) {
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

/* The cell of `rect` that is nearest to `cell`. */
static inline pf_cell pf_rect_clamp(pf_rect rect, pf_cell cell) {
    int32_t x = PF_MIN(cell.x, rect.x + rect.width - 1);
    int32_t y = PF_MIN(cell.y, rect.y + rect.height - 1);
    return (pf_cell){PF_MAX(x, rect.x), PF_MAX(y, rect.y)};
}

static inline uint32_t pf_squared_distance(pf_cell a, pf_cell b) {
    return (uint32_t)((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* The cost between two cells on an empty map. It is below 2^30, by PF_MAX_SIDE and
 * PF_MAX_STEP_COST. */
static inline uint32_t pf_octile(pf_cell a, pf_cell b, uint32_t straight, uint32_t diagonal) {
    uint32_t dx = (uint32_t)abs(a.x - b.x);
    uint32_t dy = (uint32_t)abs(a.y - b.y);
    return PF_MAX(dx, dy) * straight + PF_MIN(dx, dy) * (diagonal - straight);
}

#endif
