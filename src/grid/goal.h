/* A goal: a set of cells, of which the blocked ones do not count. */
#ifndef PF_GRID_GOAL_H
#define PF_GRID_GOAL_H

#include "grid/view.h"

/* The cells of a goal that has no simple shape. */
typedef struct pf_goal_mask {
    pf_rect bounds;
    const uint8_t *cells; /* by the view's index: 1 in the goal. Set only up to 1 past the bounds */
    uint64_t rim;         /* how many of its cells have a neighbour outside it */
} pf_goal_mask;

typedef struct pf_goal_set {
    const pf_rect *areas;     /* which together are the goal */
    uint32_t count;           /* 0 if there is a mask, and it would take too many */
    const pf_goal_mask *mask; /* may be NULL */
} pf_goal_set;

/* The moves out of a set from one of its cells, but for those to a cell that a straight step from
 * the set reaches for less. `inside` has the moves that stay in it. */
static inline unsigned pf_moves_out_of_set(const pf_view *view, uint32_t index, unsigned inside) {
    unsigned beaten = inside;
    for (unsigned left = inside & ~(unsigned)PF_DIAGONAL_DIRECTIONS; left; left &= left - 1) {
        const unsigned side = pf_lowest_bit(left);
        if (view->weights[pf_view_neighbour(view, index, side)] <= view->weights[index]) {
            beaten |= 1U << pf_turn(side, 1) | 1U << pf_turn(side, -1);
        }
    }
    return view->moves[index] & ~beaten;
}

static inline pf_goal_set pf_goal_of(const pf_rect *areas, uint32_t count) {
    return (pf_goal_set){areas, count, NULL};
}

PF_INLINE bool pf_goal_is_cell(pf_goal_set goal) {
    return goal.count == 1 && goal.areas->width == 1 && goal.areas->height == 1;
}

/* Runs the next statement for each of some areas that hold the goal. */
#define PF_FOR_GOAL_AREAS(area, goal)                                                              \
    for (const pf_rect *(area) = (goal).mask ? &(goal).mask->bounds : (goal).areas,                \
                       *const area##_end = (area) + ((goal).mask ? 1 : (goal).count);              \
         (area) < area##_end; (area)++)

/* Whether a cell of one of those areas is in the goal. */
static inline bool pf_goal_keeps(pf_goal_set goal, const pf_view *view, pf_cell cell) {
    return !goal.mask || goal.mask->cells[pf_view_index(view, cell)];
}

static inline bool pf_goal_holds(pf_goal_set goal, const pf_view *view, pf_cell cell) {
    PF_FOR_GOAL_AREAS (area, goal) {
        if (pf_rect_contains(*area, cell)) {
            return pf_goal_keeps(goal, view, cell);
        }
    }
    return false;
}

static inline pf_rect pf_goal_bounds(pf_goal_set goal) {
    pf_rect bounds = {0};
    PF_FOR_GOAL_AREAS (area, goal) {
        bounds = pf_rect_union(bounds, *area);
    }
    return bounds;
}

#endif
