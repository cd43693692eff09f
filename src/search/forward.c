/* A* from the start toward the goal. */
#include "search/forward.h"

/* In a node's list link, which choosing has no other use for. */
#define CHOSEN UINT32_MAX

void pf_forward_begin(pf_forward *search, pf_cell start) {
    pf_ring_seed(&search->ring, pf_cell_rect(start));
    search->stage = PF_MEASURING;
    search->start = search->nearest = search->at = pf_view_index(&search->ring.view, start);
    search->best = search->least_estimate = PF_UNSEEN;
    search->next_rank = 0;
}

/* Ends once every node whose total is below the least cost has been expanded. */
PF_INLINE uint64_t measure(pf_forward *search, uint64_t budget, bool uniform, bool vector) {
    pf_ring *ring = &search->ring;
    for (; budget; budget--) {
        if (ring->open_count && pf_ring_bucket_empty(ring)) {
            pf_ring_find_bucket(ring);
        }
        if (!ring->open_count || ring->bucket << ring->shift >= search->best) {
            search->stage = search->best == PF_UNSEEN ? PF_CUT_OFF : PF_CHOOSING;
            break;
        }
        const uint32_t index = pf_ring_pop(ring);
        const pf_cell cell = pf_ring_cell(ring, index);
        const uint64_t estimate = pf_ring_estimate(ring, cell, index, vector);
        const uint64_t total = pf_ring_cost(ring, index) + estimate;
        if (total >= search->best) {
            continue;
        }
        if (estimate < search->least_estimate) {
            search->least_estimate = estimate;
            search->nearest = index;
        }
        if (estimate) {
            pf_ring_expand(ring, index, total, uniform, vector);
        } else {
            search->best = total;
        }
    }
    return budget;
}

/* Steps to the neighbour if this is a cheapest way there, the first such, and may lead to the goal.
 * Measuring has found every cheaper way to a node whose total is within the least cost. */
PF_INLINE bool try_step(pf_forward *search, pf_cell cell, unsigned direction, bool vector) {
    pf_ring *ring = &search->ring;
    const uint32_t neighbour = pf_view_neighbour(&ring->view, search->at, direction);
    pf_node *node = &ring->scratch.nodes[neighbour];
    const uint64_t cost =
        pf_ring_cost(ring, search->at) + pf_view_step_cost(&ring->view, search->at, direction);
    const uint64_t before = pf_ring_cost(ring, neighbour);
    if (cost > before || (cost == before && node->list.next == CHOSEN) ||
        cost + pf_ring_estimate(ring, pf_advance(cell, direction, 1), neighbour, vector) >
            search->best) {
        return false;
    }
    pf_node_mark(&ring->scratch, node, cost, direction);
    pf_ring_prefetch(ring, neighbour, direction);
    node->list.next = CHOSEN;
    search->at = neighbour;
    return true;
}

/* The nodes' arrivals are the stack. */
PF_INLINE void choose(pf_forward *search, uint64_t budget, bool vector) {
    pf_ring *ring = &search->ring;
    for (; budget; budget--) {
        const pf_cell cell = pf_ring_cell(ring, search->at);
        if (pf_rect_contains(ring->focus, cell)) {
            search->nearest = search->at;
            search->stage = PF_ARRIVED;
            return;
        }
        const unsigned moves = pf_ring_moves(ring, search->at, pf_view_is_uniform(&ring->view));
        unsigned rank = search->next_rank;
        while (rank < PF_DIRECTIONS && !(moves >> PF_TIE_ORDER[rank] & 1 &&
                                         try_step(search, cell, PF_TIE_ORDER[rank], vector))) {
            rank++;
        }
        search->next_rank = 0;
        if (rank == PF_DIRECTIONS) {
            const unsigned arrival = pf_node_arrival(&ring->scratch.nodes[search->at]);
            if (arrival == PF_NO_ARRIVAL) {
                search->stage = PF_CUT_OFF;
                return;
            }
            search->at = pf_view_neighbour(&ring->view, search->at, pf_turn(arrival, 4));
            search->next_rank = pf_tie_rank(arrival) + 1;
        }
    }
}

PF_INLINE pf_stage run(pf_forward *search, uint64_t budget, bool vector) {
    if (search->stage == PF_MEASURING) {
        budget = measure(search, budget, pf_view_is_uniform(&search->ring.view), vector);
    }
    if (search->stage == PF_CHOOSING) {
        choose(search, budget, vector);
    }
    pf_ring_save(&search->ring);
    return search->stage;
}

PF_TWINS_BY_FLAG(pf_stage, run, (pf_forward *restrict search, uint64_t budget), search, budget)

pf_stage pf_forward_run(pf_forward *search, uint64_t budget) {
    return PF_CHOOSE(search->ring.view.vector, run)(search, budget);
}

uint64_t pf_forward_trace(const pf_forward *search, pf_trail *trail) {
    const pf_ring *ring = &search->ring;
    uint32_t *arrivals = ring->scratch.heap_nodes;
    uint32_t count = 0;
    uint64_t cost = 0;
    for (uint32_t index = search->nearest; index != search->start; count++) {
        arrivals[count] = pf_node_arrival(&ring->scratch.nodes[index]);
        cost += pf_view_step_cost(&ring->view, index, pf_turn(arrivals[count], 4));
        index = pf_view_neighbour(&ring->view, index, pf_turn(arrivals[count], 4));
    }
    while (count) {
        pf_trail_run(trail, arrivals[--count], 1);
    }
    return cost;
}
