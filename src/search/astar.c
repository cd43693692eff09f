/* A* from the goal toward the start. */
#include "search/astar.h"

PF_INLINE uint32_t settle(pf_ring *ring, const pf_cell *starts, uint32_t count, bool uniform,
                          bool vector) {
    for (;; ring->bucket++) {
        uint32_t winner = count;
        uint64_t least = PF_UNSEEN;
        for (uint32_t position = 0; position < count; position++) {
            const uint64_t cost = pf_ring_cost(ring, pf_view_index(&ring->view, starts[position]));
            winner = cost < least ? position : winner;
            least = PF_MIN(cost, least);
        }
        if (!ring->open_count || least >> ring->shift < ring->bucket) {
            pf_ring_save(ring);
            return winner;
        }
        pf_ring_find_bucket(ring);
        while (!pf_ring_bucket_empty(ring)) {
            pf_ring_expand(ring, pf_ring_pop(ring), 0, uniform, vector);
        }
    }
}

PF_INLINE uint32_t settle_either(pf_ring *ring, const pf_cell *starts, uint32_t count,
                                 bool vector) {
    return pf_view_is_uniform(&ring->view) ? settle(ring, starts, count, true, vector)
                                           : settle(ring, starts, count, false, vector);
}

PF_TWINS_BY_FLAG(uint32_t, settle_either,
                 (pf_ring *restrict ring, const pf_cell *starts, uint32_t count), ring, starts,
                 count)

uint32_t pf_astar_settle(pf_ring *ring, const pf_cell *starts, uint32_t count) {
    return PF_CHOOSE(ring->view.vector, settle_either)(ring, starts, count);
}

/* A cost that is not final yet is too high, so it never fits. */
static unsigned next_direction(const pf_ring *ring, uint32_t index) {
    const pf_view *view = &ring->view;
    const uint64_t here = pf_ring_cost(ring, index);
#pragma GCC unroll 8
    for (unsigned rank = 0; rank < PF_DIRECTIONS; rank++) {
        const unsigned direction = PF_TIE_ORDER[rank];
        if (view->moves[index] >> direction & 1 &&
            pf_ring_cost(ring, pf_view_neighbour(view, index, direction)) +
                    pf_view_step_cost(view, index, direction) ==
                here) {
            return direction;
        }
    }
    return PF_NO_ROUTE;
}

uint64_t pf_astar_trace(const pf_ring *ring, pf_trail *trail) {
    uint32_t index = pf_view_index(&ring->view, trail->end);
    const uint64_t cost = pf_ring_cost(ring, index);
    while (pf_trail_wanted(trail) && pf_ring_cost(ring, index)) {
        const unsigned direction = next_direction(ring, index);
        if (direction == PF_NO_ROUTE) {
            return PF_UNSEEN;
        }
        pf_trail_run(trail, direction, 1);
        index = pf_view_neighbour(&ring->view, index, direction);
    }
    return cost;
}
