/* A* from the goal toward the start. */
#include "search/astar_backward.h"

PF_INLINE uint32_t settle(pf_astar *astar, const pf_cell *starts, uint32_t count, bool uniform,
                          bool vector) {
    for (;; astar->bucket++) {
        uint32_t winner = count;
        uint64_t least = PF_UNSEEN;
        for (uint32_t position = 0; position < count; position++) {
            const uint64_t cost =
                pf_astar_cost(astar, pf_view_index(&astar->view, starts[position]));
            winner = cost < least ? position : winner;
            least = PF_MIN(cost, least);
        }
        const pf_cell at = starts[winner < count ? winner : 0];
        const uint64_t beyond =
            pf_rect_contains(astar->focus, at)
                ? 0
                : pf_astar_heuristic(astar, at, pf_view_index(&astar->view, at), false);
        if (!astar->open_count ||
            (PF_MIN(least, astar->limit) + beyond) >> astar->shift < astar->bucket) {
            pf_astar_save(astar);
            return least <= astar->limit ? winner : count;
        }
        pf_astar_find_bucket(astar);
        while (!pf_astar_bucket_empty(astar)) {
            pf_astar_expand(astar, pf_astar_pop(astar), 0, uniform, vector);
        }
    }
}

PF_INLINE uint32_t settle_either(pf_astar *astar, const pf_cell *starts, uint32_t count,
                                 bool vector) {
    return pf_view_is_uniform(&astar->view) ? settle(astar, starts, count, true, vector)
                                            : settle(astar, starts, count, false, vector);
}

PF_TWINS_BY_FLAG(uint32_t, settle_either,
                 (pf_astar *restrict astar, const pf_cell *starts, uint32_t count), astar, starts,
                 count)

uint32_t pf_backward_settle(pf_astar *astar, const pf_cell *starts, uint32_t count) {
    return PF_CHOOSE(astar->view.vector, settle_either)(astar, starts, count);
}

/* A cost that is not final yet is too high, so it never fits. */
static unsigned next_direction(const pf_astar *astar, uint32_t index) {
    const pf_view *view = &astar->view;
    const uint64_t here = pf_astar_cost(astar, index);
    PF_UNROLL(8)
    for (unsigned rank = 0; rank < PF_DIRECTIONS; rank++) {
        const unsigned direction = PF_TIE_ORDER[rank];
        if (view->moves[index] >> direction & 1 &&
            pf_astar_cost(astar, pf_view_neighbour(view, index, direction)) +
                    pf_view_step_cost(view, index, direction) ==
                here) {
            return direction;
        }
    }
    return PF_NO_ROUTE;
}

uint64_t pf_backward_trace(const pf_astar *astar, pf_trail *trail) {
    uint32_t index = pf_view_index(&astar->view, trail->end);
    const uint64_t cost = pf_astar_cost(astar, index);
    while (pf_trail_wanted(trail) && pf_astar_cost(astar, index)) {
        const unsigned direction = next_direction(astar, index);
        if (direction == PF_NO_ROUTE) {
            return PF_UNSEEN;
        }
        pf_trail_run(trail, direction, 1);
        index = pf_view_neighbour(&astar->view, index, direction);
    }
    return cost;
}
