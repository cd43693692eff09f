/* Sets A* up, and advances its bucket queue. */
#include "search/astar.h"

void pf_astar_begin(pf_astar *astar, pf_scratch *scratch, const pf_view *view, pf_rect focus) {
    pf_scratch_begin(scratch);
    *astar =
        (pf_astar){.scratch = *scratch,
                   .home = scratch,
                   .view = *view,
                   .reciprocal = (UINT64_C(1) << PF_RECIPROCAL_BITS) / (uint32_t)view->width + 1,
                   .focus = focus,
                   .least_steps = {view->straight_cost * view->least_weight,
                                   pf_view_corner_cost(view, view->least_weight)},
                   .bucket = PF_UNSEEN,
                   .limit = PF_NO_LIMIT};
    for (uint32_t head = pf_astar_head(astar, 0); head <= pf_astar_head(astar, PF_LATER); head++) {
        pf_list_insert(scratch->nodes, head, head, head);
    }
    /* A step raises a node's total by at most twice its cost, and that should stay in the queue. */
    while (2 * view->diagonal_cost * view->most_weight >> astar->shift >= PF_BUCKETS - 1) {
        astar->shift++;
    }
}

void pf_astar_use_zones(pf_astar *astar, const pf_blob *table, pf_cell seed) {
    const pf_zones zones = pf_zones_in(&astar->view, table);
    const uint32_t index = pf_view_index(&astar->view, seed);
    const uint16_t target =
        zones.zones[pf_view_index(&astar->view, (pf_cell){astar->focus.x, astar->focus.y})];
    if (target == PF_NO_ZONE || zones.zones[index] == PF_NO_ZONE) {
        return;
    }
    /* Where it is no better than the straight line, it only gets nodes expanded twice. */
    const uint64_t *costs = zones.costs + target * zones.header->zone_count;
    astar->zone_scale = astar->view.straight_cost / astar->view.class_cost;
    if (costs[zones.zones[index]] * astar->zone_scale >
        pf_astar_heuristic(astar, seed, index, false)) {
        astar->zones = zones.zones;
        astar->zone_costs = costs;
    }
}

void pf_astar_use_landmarks(pf_astar *astar, pf_landmarks landmarks, pf_cell target) {
    const pf_blob *table = landmarks.table;
    const pf_landmark_row *row = &pf_landmark_rows(table)[pf_view_index(&astar->view, target)];
    if (!astar->landmarks) {
        astar->landmarks = pf_landmark_rows(table);
        astar->landmark_shift = ((const pf_landmarks_header *)table->data)->shift;
        astar->low = astar->high = *row;
        for (uint32_t left = landmarks.dropped; left; left &= left - 1) {
            astar->low.distances[pf_lowest_bit(left)] = 0;
            astar->high.distances[pf_lowest_bit(left)] = UINT16_MAX;
        }
    }
    for (int landmark = 0; landmark < PF_LANDMARKS; landmark++) {
        astar->low.distances[landmark] =
            PF_MIN(astar->low.distances[landmark], row->distances[landmark]);
        astar->high.distances[landmark] =
            PF_MAX(astar->high.distances[landmark], row->distances[landmark]);
    }
}

static uint64_t bucket_of(const pf_astar *astar, uint32_t index) {
    return (pf_astar_cost(astar, index) +
            pf_astar_heuristic(astar, pf_astar_cell(astar, index), index, false)) >>
           astar->shift;
}

static void seed_cell(pf_astar *astar, pf_cell cell) {
    const uint32_t index = pf_view_index(&astar->view, cell);
    pf_lazy_view_need(astar->lazy, cell);
    if (astar->view.weights[index] && pf_astar_cost(astar, index)) {
        pf_node_mark(&astar->scratch, &astar->scratch.nodes[index], 0, PF_NO_ARRIVAL);
        pf_list_append(astar->scratch.nodes, pf_astar_head(astar, PF_LATER), index);
        astar->open_count++;
        const uint64_t bucket = bucket_of(astar, index);
        astar->bucket = PF_MIN(astar->bucket, bucket);
    }
}

void pf_astar_seed(pf_astar *astar, pf_goal_set cells) {
    PF_FOR_GOAL_AREAS (area, cells) {
        PF_FOR_CELLS (cell, *area) {
            if (pf_goal_keeps(cells, &astar->view, cell)) {
                seed_cell(astar, cell);
            }
        }
    }
    pf_astar_save(astar);
}

/* Moves the later nodes that now fit into the queue, and returns the least bucket of the others. */
static uint64_t bring_forward(pf_astar *astar) {
    pf_node *nodes = astar->scratch.nodes;
    const uint32_t later = pf_astar_head(astar, PF_LATER);
    uint64_t least = UINT64_MAX;
    astar->horizon = astar->bucket + PF_BUCKETS;
    for (uint32_t index = nodes[later].list.next, next = 0; index != later; index = next) {
        next = nodes[index].list.next;
        const uint64_t bucket = bucket_of(astar, index);
        if (bucket < astar->horizon) {
            pf_list_remove(nodes, index);
            pf_list_append(nodes, pf_astar_head(astar, bucket % PF_BUCKETS), index);
        } else {
            least = PF_MIN(least, bucket);
        }
    }
    return least;
}

void pf_astar_find_bucket(pf_astar *astar) {
    /* If a whole turn of the queue has no node, it leaps to the first of the later ones. */
    for (uint64_t leap = 0;; astar->bucket++) {
        if (astar->bucket >= astar->horizon) {
            astar->bucket = PF_MAX(astar->bucket, leap);
            leap = bring_forward(astar);
        }
        if (!pf_astar_bucket_empty(astar)) {
            return;
        }
    }
}
