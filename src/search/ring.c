/* Sets A*'s ring up, and turns it. */
#include "search/ring.h"

void pf_ring_begin(pf_ring *ring, pf_scratch *scratch, const pf_view *view, pf_rect focus) {
    pf_scratch_begin(scratch);
    const uint32_t diagonal =
        view->diagonals == PF_DIAGONALS_NONE ? 2 * view->straight_cost : view->diagonal_cost;
    *ring = (pf_ring){
        .scratch = *scratch,
        .home = scratch,
        .view = *view,
        .reciprocal = (UINT64_C(1) << PF_RECIPROCAL_BITS) / (uint32_t)view->width + 1,
        .focus = focus,
        .least_steps = {view->straight_cost * view->least_weight, diagonal * view->least_weight},
        .bucket = PF_UNSEEN};
    for (uint32_t head = pf_ring_head(ring, 0); head <= pf_ring_head(ring, PF_LATER); head++) {
        pf_list_insert(scratch->nodes, head, head, head);
    }
    /* A step raises a node's total by at most twice its cost, and that should stay on the ring. */
    while (2 * view->diagonal_cost * view->most_weight >> ring->shift >= PF_RING - 1) {
        ring->shift++;
    }
}

void pf_ring_use_zones(pf_ring *ring, const pf_blob *table, pf_cell seed) {
    const pf_zones zones = pf_zones_in(&ring->view, table);
    const uint32_t index = pf_view_index(&ring->view, seed);
    const uint16_t target =
        zones.zones[pf_view_index(&ring->view, (pf_cell){ring->focus.x, ring->focus.y})];
    if (target == PF_NO_ZONE || zones.zones[index] == PF_NO_ZONE) {
        return;
    }
    /* Where it is no better than the straight line, it only gets nodes expanded twice. */
    const uint64_t *costs = zones.costs + target * zones.header->zone_count;
    if (costs[zones.zones[index]] > pf_ring_estimate(ring, seed, index, false)) {
        ring->zones = zones.zones;
        ring->zone_costs = costs;
    }
}

void pf_ring_use_landmarks(pf_ring *ring, const pf_blob *table, pf_cell target) {
    const pf_landmark_row *row = &pf_landmark_rows(table)[pf_view_index(&ring->view, target)];
    if (!ring->landmarks) {
        ring->landmarks = pf_landmark_rows(table);
        ring->landmark_shift = ((const pf_landmarks_header *)table->data)->shift;
        ring->low = ring->high = *row;
    }
    for (int landmark = 0; landmark < PF_LANDMARKS; landmark++) {
        ring->low.distances[landmark] =
            PF_MIN(ring->low.distances[landmark], row->distances[landmark]);
        ring->high.distances[landmark] =
            PF_MAX(ring->high.distances[landmark], row->distances[landmark]);
    }
}

static uint64_t bucket_of(const pf_ring *ring, uint32_t index) {
    return (pf_ring_cost(ring, index) +
            pf_ring_estimate(ring, pf_ring_cell(ring, index), index, false)) >>
           ring->shift;
}

void pf_ring_seed(pf_ring *ring, pf_rect area) {
    PF_FOR_CELLS (cell, area) {
        const uint32_t index = pf_view_index(&ring->view, cell);
        if (ring->view.weights[index] && pf_ring_cost(ring, index)) {
            pf_node_mark(&ring->scratch, &ring->scratch.nodes[index], 0, PF_NO_ARRIVAL);
            pf_list_append(ring->scratch.nodes, pf_ring_head(ring, PF_LATER), index);
            ring->open_count++;
            const uint64_t bucket = bucket_of(ring, index);
            ring->bucket = PF_MIN(ring->bucket, bucket);
        }
    }
    pf_ring_save(ring);
}

/* Moves the later nodes that now fit onto the ring, and returns the least bucket of the others. */
static uint64_t bring_forward(pf_ring *ring) {
    pf_node *nodes = ring->scratch.nodes;
    const uint32_t later = pf_ring_head(ring, PF_LATER);
    uint64_t least = UINT64_MAX;
    ring->horizon = ring->bucket + PF_RING;
    for (uint32_t index = nodes[later].list.next, next = 0; index != later; index = next) {
        next = nodes[index].list.next;
        const uint64_t bucket = bucket_of(ring, index);
        if (bucket < ring->horizon) {
            pf_list_remove(nodes, index);
            pf_list_append(nodes, pf_ring_head(ring, bucket % PF_RING), index);
        } else {
            least = PF_MIN(least, bucket);
        }
    }
    return least;
}

void pf_ring_find_bucket(pf_ring *ring) {
    /* If a whole turn of the ring has no node, it leaps to the first of the later ones. */
    for (uint64_t leap = 0;; ring->bucket++) {
        if (ring->bucket >= ring->horizon) {
            ring->bucket = PF_MAX(ring->bucket, leap);
            leap = bring_forward(ring);
        }
        if (!pf_ring_bucket_empty(ring)) {
            return;
        }
    }
}
