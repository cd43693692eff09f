/* Finds the direct walks into a goal. */
#include "tables/jump/ending.h"

static void try_walk(const pf_jump_grid *grid, pf_cell from, pf_cell end, const pf_reach *reach,
                     pf_ending *best) {
    const bool four_way = grid->view.four_way;
    const uint64_t cost = pf_jump_walk_cost(grid, from, end, false);
    if (cost < best->least || cost > best->cost ||
        !pf_jump_direct(grid, from, pf_walk_between(four_way, from, end), reach, false)) {
        return;
    }
    pf_ending_offer(best, cost, pf_walk_rank(four_way, from, end), end);
}

/* The steps of a sweep after which it is in the area, or one of its branches heads for it. */
static pf_steps elbows(bool four_way, pf_cell from, pf_rect goal, unsigned lane) {
    const pf_steps x = pf_steps_within(from.x, PF_STEP_X[lane], goal.x, goal.width);
    const pf_steps y = pf_steps_within(from.y, PF_STEP_Y[lane], goal.y, goal.height);
    if (!four_way) {
        return (pf_steps){PF_MIN(x.first, y.first),
                          PF_MIN(PF_MIN(x.last, y.last), PF_MAX(x.first, y.first))};
    }
    const bool east_first = lane == PF_SOUTH_EAST;
    return (east_first ? y : x).first > 0 ? (east_first ? x : y) : (pf_steps){0, 0};
}

void pf_ending_search(const pf_jump_grid *grid, pf_cell from, pf_rect goal, const pf_reach *reach,
                      pf_ending *best) {
    const bool four_way = grid->view.four_way;
    const pf_cell nearest = pf_rect_clamp(goal, from);
    if (goal.width == 1 && goal.height == 1) {
        try_walk(grid, from, nearest, reach, best);
        return;
    }
    if (nearest.x == from.x || nearest.y == from.y) {
        try_walk(grid, from, nearest, NULL, best);
    }
    pf_reach measured = {{0}};
    for (unsigned lane = 1; lane < PF_DIRECTIONS; lane += 2) {
        const pf_steps steps = elbows(four_way, from, goal, lane);
        if (steps.last < 1) {
            continue;
        }
        measured.halves[lane / 2] =
            reach ? reach->halves[lane / 2] : pf_jump_reach(grid, from, lane, steps.last, false);
        const int32_t last = PF_MIN(steps.last, (measured.halves[lane / 2] + 1) / 2);
        for (int32_t step = PF_MAX(steps.first, 1); step <= last; step++) {
            const pf_cell elbow = pf_advance(from, pf_lane_step(four_way, lane), step);
            try_walk(grid, from, pf_rect_clamp(goal, elbow), &measured, best);
        }
    }
}
