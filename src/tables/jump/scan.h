/* Reads the JPS+ table: the jump points that follow a cell, and whether a walk is clear. */
#ifndef PF_TABLES_JUMP_SCAN_H
#define PF_TABLES_JUMP_SCAN_H

#include "tables/jump/jump.h"

/* A jump point, reached by a diagonal run and then a straight one. The diagonal may be empty. */
typedef struct pf_jump_point {
    pf_cell cell;
    uint32_t index;
    unsigned arrival; /* the straight direction */
    uint32_t cost;    /* of the walk to it, before weights */
} pf_jump_point;

typedef void pf_jump_visitor(void *context, pf_jump_point point);

PF_INLINE void pf_jump_scan_straight(const pf_view *view, const int16_t *jumps, pf_jump_point from,
                                     unsigned direction, pf_jump_visitor *visit, void *context) {
    int32_t steps = pf_jumps_at(jumps, from.index)[direction];
    if (steps > 0) {
        visit(context,
              (pf_jump_point){pf_advance(from.cell, direction, steps),
                              from.index + (uint32_t)(view->offsets[direction] * steps), direction,
                              from.cost + (uint32_t)steps * view->straight_cost});
    }
}

/* Returns how many steps along the diagonal are open. */
PF_INLINE int32_t pf_jump_scan_diagonal(const pf_view *view, const int16_t *jumps,
                                        pf_jump_point from, unsigned direction,
                                        pf_jump_visitor *visit, void *context) {
    for (int32_t travelled = 0;;) {
        int32_t steps = pf_jumps_at(jumps, from.index)[direction];
        if (steps <= 0) {
            return travelled - steps;
        }
        travelled += steps;
        from.cell = pf_advance(from.cell, direction, steps);
        from.index += (uint32_t)(view->offsets[direction] * steps);
        from.cost += (uint32_t)steps * view->diagonal_cost;
        pf_jump_scan_straight(view, jumps, from, pf_turn(direction, -1), visit, context);
        pf_jump_scan_straight(view, jumps, from, pf_turn(direction, 1), visit, context);
    }
}

/* Visits the first jump point of every diagonal-first walk that leaves `cell` in one of
 * `directions`. For each diagonal among them, `reach[direction]` gets its open steps. */
PF_INLINE void pf_jump_scan(const pf_view *view, const int16_t *jumps, pf_cell cell,
                            unsigned directions, pf_jump_visitor *visit, void *context,
                            int32_t reach[PF_DIRECTIONS]) {
    pf_jump_point from = {.cell = cell, .index = pf_view_index(view, cell)};
    for (unsigned left = directions & ~(unsigned)PF_DIAGONAL_DIRECTIONS; left; left &= left - 1) {
        pf_jump_scan_straight(view, jumps, from, (unsigned)__builtin_ctz(left), visit, context);
    }
    for (unsigned left = directions & PF_DIAGONAL_DIRECTIONS; left; left &= left - 1) {
        unsigned direction = (unsigned)__builtin_ctz(left);
        reach[direction] = pf_jump_scan_diagonal(view, jumps, from, direction, visit, context);
    }
}

/* Whether the straight run from `from` gets to `to` before it passes a jump point or meets a wall.
 */
static inline bool pf_jump_leads_to(const pf_view *view, const int16_t *jumps, pf_cell from,
                                    pf_cell to) {
    int32_t dx = to.x - from.x;
    int32_t dy = to.y - from.y;
    return abs(pf_jumps_at(jumps, pf_view_index(view, from))[pf_heading(dx, dy)]) >= abs(dx + dy);
}

/* Whether the diagonal-first walk between two cells is open all the way. */
PF_INLINE bool pf_jump_walk_clear(const pf_view *view, const int16_t *jumps, pf_cell from,
                                  pf_cell to) {
    while (!pf_same_cell(from, to)) {
        int32_t dx = to.x - from.x;
        int32_t dy = to.y - from.y;
        unsigned heading = pf_heading(dx, dy);
        int32_t wanted = pf_is_diagonal(heading) ? PF_MIN(abs(dx), abs(dy)) : abs(dx + dy);
        const int16_t *entry = pf_jumps_at(jumps, pf_view_index(view, from)) + heading;
        const ptrdiff_t stride = (ptrdiff_t)view->offsets[heading] * PF_DIRECTIONS;
        for (int32_t left = wanted; abs(*entry) < left; entry += *entry * stride) {
            if (*entry <= 0) {
                return false;
            }
            left -= *entry;
        }
        from = pf_advance(from, heading, wanted);
    }
    return true;
}

#endif
