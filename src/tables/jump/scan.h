/* Reads the JPS+ table: the jump points that follow a cell, and whether a walk is open. */
#ifndef PF_TABLES_JUMP_SCAN_H
#define PF_TABLES_JUMP_SCAN_H

#include "tables/jump/edits.h"

/* A view with its table. */
typedef struct pf_jump_grid {
    pf_view view;
    const int16_t *jumps;
    const pf_jump_edits *edits; /* may be NULL */
} pf_jump_grid;

PF_INLINE const int16_t *pf_grid_entries(const pf_jump_grid *grid, uint32_t index, pf_cell cell) {
    return pf_edited_jumps_at(grid->jumps, grid->edits, index, cell);
}

/* The entry of an odd lane. */
PF_INLINE int32_t pf_grid_sweep(const pf_jump_grid *grid, uint32_t index, pf_cell cell,
                                unsigned lane, unsigned step) {
    return pf_paused_entry(grid->edits, pf_grid_entries(grid, index, cell)[lane], cell, step);
}

/* The first stop of a walk. */
typedef struct pf_jump_point {
    pf_cell cell;
    uint32_t index;
    unsigned arrival;
    uint64_t cost;
} pf_jump_point;

typedef void pf_jump_visitor(void *context, pf_jump_point point);

/* How far a sweep gets, as twice its steps, less 1 if it ends on a stop. A walk may end on that
 * stop, but may not branch there. By lane / 2. */
typedef struct pf_reach {
    int32_t halves[PF_DIRECTIONS / 2];
} pf_reach;

/* False if the sweeps fall short of a cell, and so of all beyond it. That is the usual case. */
PF_INLINE bool pf_may_reach(const pf_reach *reach, pf_cell from, pf_cell to) {
    const int32_t dx = to.x - from.x;
    const int32_t dy = to.y - from.y;
    const unsigned quadrant = dx > 0 ? dy > 0 : 2U + (dy < 0);
    return 2 * PF_MIN(abs(dx), abs(dy)) - 1 <= reach->halves[quadrant];
}

/* The searches take `uniform` as a constant where they can, which makes most tests vanish. */
PF_INLINE bool pf_grid_four_way(const pf_jump_grid *grid, bool uniform) {
    return !uniform && grid->view.four_way;
}

/* Of the walks that leave a cell by this legal step. */
PF_INLINE uint32_t pf_jump_weight(const pf_view *view, uint32_t index, unsigned step,
                                  bool uniform) {
    return uniform || pf_view_is_even(view) ? view->least_weight
                                            : pf_view_step_weight(view, index, step);
}

PF_INLINE pf_jump_point pf_jump_move(const pf_view *view, pf_jump_point from, unsigned direction,
                                     int32_t steps, uint32_t step_cost) {
    return (pf_jump_point){pf_advance(from.cell, direction, steps),
                           from.index + (uint32_t)(view->offsets[direction] * steps), direction,
                           from.cost + (uint64_t)(uint32_t)steps * step_cost};
}

PF_INLINE void pf_jump_scan_run(const pf_jump_grid *grid, pf_jump_point from, unsigned direction,
                                uint32_t weight, pf_jump_visitor *visit, void *context) {
    const int32_t steps = pf_grid_entries(grid, from.index, from.cell)[direction];
    if (steps > 0) {
        visit(context,
              pf_jump_move(&grid->view, from, direction, steps, grid->view.straight_cost * weight));
    }
}

/* Returns its reach. */
PF_INLINE int32_t pf_jump_scan_sweep(const pf_jump_grid *grid, pf_jump_point from, unsigned lane,
                                     uint32_t weight, bool uniform, pf_jump_visitor *visit,
                                     void *context) {
    const pf_view *view = &grid->view;
    const bool four_way = pf_grid_four_way(grid, uniform);
    const unsigned step = pf_lane_step(four_way, lane);
    const uint32_t step_cost =
        four_way ? view->straight_cost * weight : pf_view_corner_cost(view, weight);
    for (int32_t travelled = 0;;) {
        const int32_t steps = pf_grid_sweep(grid, from.index, from.cell, lane, step);
        if (steps <= 0) {
            return 2 * (travelled - steps);
        }
        travelled += steps;
        from = pf_jump_move(view, from, step, steps, step_cost);
        if (!uniform && view->stops[from.index] >> step & 1) {
            if (!four_way) { /* or else the run in this direction finds it */
                visit(context, from);
            }
            return 2 * travelled - 1;
        }
        pf_jump_scan_run(grid, from, pf_lane_branch(four_way, lane, 0), weight, visit, context);
        if (!four_way) {
            pf_jump_scan_run(grid, from, pf_lane_branch(false, lane, 1), weight, visit, context);
        }
    }
}

/* Visits the first stop of every walk that leaves `cell` by one of the legal `directions`, and
 * returns the reach of the sweeps among them. */
PF_INLINE pf_reach pf_jump_scan(const pf_jump_grid *grid, pf_cell cell, unsigned directions,
                                bool uniform, pf_jump_visitor *visit, void *context) {
    const pf_view *view = &grid->view;
    const bool four_way = pf_grid_four_way(grid, uniform);
    const pf_jump_point from = {.cell = cell, .index = pf_view_index(view, cell)};
    const unsigned lanes = pf_lanes_of(four_way, directions);
    pf_reach reach = {{0}};
    for (unsigned left = lanes & ~(unsigned)PF_DIAGONAL_DIRECTIONS; left; left &= left - 1) {
        const unsigned lane = pf_lowest_bit(left);
        pf_jump_scan_run(grid, from, lane, pf_jump_weight(view, from.index, lane, uniform), visit,
                         context);
    }
    for (unsigned left = lanes & PF_DIAGONAL_DIRECTIONS; left; left &= left - 1) {
        const unsigned lane = pf_lowest_bit(left);
        const uint32_t weight =
            pf_jump_weight(view, from.index, pf_lane_step(four_way, lane), uniform);
        reach.halves[lane / 2] =
            pf_jump_scan_sweep(grid, from, lane, weight, uniform, visit, context);
    }
    return reach;
}

/* The reach of one sweep, or any reach above 2 * `enough`. */
PF_INLINE int32_t pf_jump_reach(const pf_jump_grid *grid, pf_cell from, unsigned lane,
                                int32_t enough, bool uniform) {
    const unsigned step = pf_lane_step(pf_grid_four_way(grid, uniform), lane);
    uint32_t index = pf_view_index(&grid->view, from);
    int32_t travelled = 0;
    while (travelled < enough) {
        const int32_t steps =
            pf_grid_sweep(grid, index, pf_advance(from, step, travelled), lane, step);
        if (steps <= 0) {
            return 2 * (travelled - steps);
        }
        travelled += steps;
        index += (uint32_t)(grid->view.offsets[step] * steps);
        if (!uniform && grid->view.stops[index] >> step & 1) {
            return 2 * travelled - 1;
        }
    }
    return 2 * travelled;
}

/* Whether a walk is direct: it is open, and passes no stop before its end. `reach` is that of the
 * sweeps from `from`, or NULL to measure it. */
PF_INLINE bool pf_jump_direct(const pf_jump_grid *grid, pf_cell from, pf_walk walk,
                              const pf_reach *reach, bool uniform) {
    const uint32_t index = pf_view_index(&grid->view, from);
    if (walk.sweep_steps &&
        2 * walk.sweep_steps - !walk.run_steps >
            (reach ? reach->halves[walk.lane / 2]
                   : pf_jump_reach(grid, from, walk.lane, walk.sweep_steps, uniform))) {
        return false;
    }
    const uint32_t elbow = index + (uint32_t)(grid->view.offsets[walk.sweep] * walk.sweep_steps);
    return abs(pf_grid_entries(grid, elbow,
                               pf_advance(from, walk.sweep, walk.sweep_steps))[walk.run]) >=
           walk.run_steps;
}

PF_INLINE bool pf_jump_line_open(const pf_view *view, const int16_t *jumps, uint32_t index,
                                 unsigned direction, int32_t steps) {
    const int16_t *entry = pf_jumps_at(jumps, index) + direction;
    const ptrdiff_t stride = (ptrdiff_t)view->offsets[direction] * PF_DIRECTIONS;
    for (; abs(*entry) < steps; entry += *entry * stride) {
        if (*entry <= 0) {
            return false;
        }
        steps -= *entry;
    }
    return true;
}

/* Whether a walk is open all the way, whatever stops it passes, in a table with no edits. On even
 * ground it is then the path.
 */
PF_INLINE bool pf_jump_walk_open(const pf_view *view, const int16_t *jumps, pf_cell from,
                                 pf_walk walk) {
    const uint32_t index = pf_view_index(view, from);
    return pf_jump_line_open(view, jumps, index, walk.sweep, walk.sweep_steps) &&
           pf_jump_line_open(view, jumps,
                             index + (uint32_t)(view->offsets[walk.sweep] * walk.sweep_steps),
                             walk.run, walk.run_steps);
}

/* What the walk between two cells costs if it is direct. */
PF_INLINE uint64_t pf_jump_walk_cost(const pf_jump_grid *grid, pf_cell from, pf_cell to,
                                     bool uniform) {
    const pf_view *view = &grid->view;
    const unsigned step =
        pf_lane_step(pf_grid_four_way(grid, uniform), pf_heading(to.x - from.x, to.y - from.y));
    if (uniform) {
        return (uint64_t)pf_view_span(view, from, to) * view->least_weight;
    }
    return pf_same_cell(from, to)
               ? 0
               : pf_view_walk_cost(view, from, to,
                                   pf_jump_weight(view, pf_view_index(view, from), step, false));
}

#endif
