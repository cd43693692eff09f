/* A* from the start toward the goal. */
#include "search/astar_forward.h"

/* In a node's list link, which choosing has no other use for. */
#define CHOSEN UINT32_MAX

void pf_forward_begin(pf_forward *search, pf_cell start, const uint8_t *mask) {
    const pf_rect area = pf_cell_rect(start);
    pf_astar_seed(&search->astar, pf_goal_of(&area, 1));
    search->mask = mask;
    search->stage = PF_MEASURING;
    search->start = search->nearest = search->at = pf_view_index(&search->astar.view, start);
    search->best = search->least_heuristic = PF_UNSEEN;
    search->next_rank = 0;
}

/* Ends once every node whose total is below the least cost has been expanded. */
PF_INLINE uint64_t measure(pf_forward *search, uint64_t budget, bool uniform, bool vector) {
    pf_astar *astar = &search->astar;
    for (; budget; budget--) {
        if (astar->open_count && pf_astar_bucket_empty(astar)) {
            pf_astar_find_bucket(astar);
        }
        if (!astar->open_count ||
            astar->bucket << astar->shift >= PF_MIN(search->best, astar->limit + 1)) {
            search->stage = search->best > astar->limit ? PF_CUT_OFF : PF_CHOOSING;
            break;
        }
        const uint32_t index = pf_astar_pop(astar);
        const pf_cell cell = pf_astar_cell(astar, index);
        const uint64_t heuristic = pf_astar_heuristic(astar, cell, index, vector);
        const uint64_t total = pf_astar_cost(astar, index) + heuristic;
        if (total >= search->best) {
            continue;
        }
        if (heuristic < search->least_heuristic) {
            search->least_heuristic = heuristic;
            search->nearest = index;
        }
        if (heuristic || (search->mask && !search->mask[index])) {
            pf_astar_expand(astar, index, total, uniform, vector);
        } else {
            search->best = total;
        }
    }
    return budget;
}

/* Steps to the neighbour if this is a cheapest way there, the first such, and may lead to the goal.
 * Measuring has found every cheaper way to a node whose total is within the least cost. */
PF_INLINE bool try_step(pf_forward *search, pf_cell cell, unsigned direction, bool vector) {
    pf_astar *astar = &search->astar;
    const uint32_t neighbour = pf_view_neighbour(&astar->view, search->at, direction);
    pf_node *node = &astar->scratch.nodes[neighbour];
    const uint64_t cost =
        pf_astar_cost(astar, search->at) + pf_view_step_cost(&astar->view, search->at, direction);
    const uint64_t before = pf_astar_cost(astar, neighbour);
    if (cost > before || (cost == before && node->list.next == CHOSEN) ||
        cost + pf_astar_heuristic(astar, pf_advance(cell, direction, 1), neighbour, vector) >
            search->best) {
        return false;
    }
    pf_node_mark(&astar->scratch, node, cost, direction);
    pf_astar_prefetch(astar, neighbour, direction);
    node->list.next = CHOSEN;
    search->at = neighbour;
    return true;
}

/* The nodes' arrivals are the stack. */
PF_INLINE void choose(pf_forward *search, uint64_t budget, bool vector) {
    pf_astar *astar = &search->astar;
    for (; budget; budget--) {
        const pf_cell cell = pf_astar_cell(astar, search->at);
        if (pf_rect_contains(astar->focus, cell) && (!search->mask || search->mask[search->at])) {
            search->nearest = search->at;
            search->stage = PF_ARRIVED;
            return;
        }
        pf_lazy_view_need(astar->lazy, cell);
        const unsigned moves = pf_astar_moves(astar, search->at, pf_view_is_uniform(&astar->view));
        unsigned rank = search->next_rank;
        while (rank < PF_DIRECTIONS && !(moves >> PF_TIE_ORDER[rank] & 1 &&
                                         try_step(search, cell, PF_TIE_ORDER[rank], vector))) {
            rank++;
        }
        search->next_rank = 0;
        if (rank == PF_DIRECTIONS) {
            const unsigned arrival = pf_node_arrival(&astar->scratch.nodes[search->at]);
            if (arrival == PF_NO_ARRIVAL) {
                search->stage = PF_CUT_OFF;
                return;
            }
            search->at = pf_view_neighbour(&astar->view, search->at, pf_turn(arrival, 4));
            search->next_rank = pf_tie_rank(arrival) + 1;
        }
    }
}

PF_INLINE pf_stage run(pf_forward *search, uint64_t budget, bool vector) {
    if (search->stage == PF_MEASURING) {
        budget = measure(search, budget, pf_view_is_uniform(&search->astar.view), vector);
    }
    if (search->stage == PF_CHOOSING) {
        choose(search, budget, vector);
    }
    pf_astar_save(&search->astar);
    return search->stage;
}

PF_TWINS_BY_FLAG(pf_stage, run, (pf_forward *restrict search, uint64_t budget), search, budget)

pf_stage pf_forward_run(pf_forward *search, uint64_t budget) {
    return PF_CHOOSE(search->astar.view.vector, run)(search, budget);
}

uint64_t pf_forward_trace(const pf_forward *search, pf_trail *trail) {
    const pf_astar *astar = &search->astar;
    uint8_t *arrivals = (uint8_t *)astar->scratch.heap_keys;
    uint32_t count = 0;
    uint64_t cost = 0;
    for (uint32_t index = search->nearest; index != search->start; count++) {
        arrivals[count] = (uint8_t)pf_node_arrival(&astar->scratch.nodes[index]);
        cost += pf_view_step_cost(&astar->view, index, pf_turn(arrivals[count], 4));
        index = pf_view_neighbour(&astar->view, index, pf_turn(arrivals[count], 4));
    }
    while (count) {
        pf_trail_run(trail, arrivals[--count], 1);
    }
    return cost;
}
