/* Works out a node's cost by its hubs, the heuristic of a guided search, and quick bounds on it. */
#ifndef PF_SEARCH_LABELS_RATING_H
#define PF_SEARCH_LABELS_RATING_H

#include "search/labels/heuristic.h"
#include "search/labels/hubs.h"

/* The cost from a node by way of the hubs of one of its records. It is below the range. */
PF_INLINE uint32_t pf_oracle_by_hubs(const pf_oracle *oracle, uint32_t node, uint32_t record,
                                     bool vector) {
    const pf_label_word *words = oracle->labels.words + record;
    const int32_t score =
        oracle->on_core
            ? pf_oracle_rate_on_core(oracle, node)
            : PF_CHOOSE(vector, pf_best_entry)(words + 1, words->head.label_count, oracle->scores);
    return PF_MIN((uint32_t)(oracle->level - score), oracle->range - 1);
}

PF_INLINE bool pf_is_rated(const pf_oracle *oracle, uint32_t node) {
    return oracle->scratch->ratings[node] > oracle->level - (int32_t)oracle->range;
}

/* Sends for the label of a node that may be rated soon. */
PF_INLINE void pf_prefetch_whole(const pf_oracle *oracle, uint32_t node) {
    pf_prefetch_lines(oracle->labels.words + oracle->labels.wholes[node], 3);
}

PF_INLINE uint32_t pf_rate_node(const pf_oracle *oracle, uint32_t node, pf_cell cell, bool uniform,
                                bool vector) {
    int32_t *rating = &oracle->scratch->ratings[node];
    const bool on_core = !uniform && oracle->on_core; /* whose ratings leave direct walks out */
    if (on_core || !pf_is_rated(oracle, node)) {
        const uint32_t cost = pf_oracle_direct(
            oracle, cell, pf_oracle_by_hubs(oracle, node, oracle->labels.wholes[node], vector),
            uniform);
        if (on_core) {
            return cost;
        }
        *rating = oracle->level - (int32_t)cost;
    }
    return (uint32_t)(oracle->level - *rating);
}

/* The best of the direct walks into the goal and into the shortcuts, or `best` if that is less. */
PF_INLINE uint32_t pf_rate_endings(const pf_heuristic *heuristic, const pf_endpoint *end,
                                   uint32_t best) {
    const pf_oracle *oracle = heuristic->oracle;
    pf_ending ending = pf_ending_within(0, best);
    pf_goal_ending(oracle->goal, &oracle->grid, end->cell, &end->reach, &ending);
    best = (uint32_t)ending.cost;
    for (const pf_shortcut *shortcut = heuristic->shortcuts;
         shortcut < heuristic->shortcuts + heuristic->shortcut_count; shortcut++) {
        if (shortcut->cost < best) {
            ending = pf_ending_within(0, best - shortcut->cost);
            pf_ending_find(&oracle->grid, end->cell, shortcut->area, &end->reach, &ending);
            best = shortcut->cost + (uint32_t)ending.cost;
        }
    }
    return best;
}

/* For a cell that was no node: the best of all that it saw. */
PF_INLINE uint32_t pf_rate_cell(pf_heuristic *heuristic, pf_cell cell, bool uniform, bool vector) {
    const pf_oracle *oracle = heuristic->oracle;
    const pf_view *view = &oracle->grid.view;
    pf_endpoint end = pf_endpoint_at(view, cell);
    pf_successor *const first = oracle->scratch->successors;
    pf_successor *last = first;
    pf_scan_endpoints(&oracle->grid, (pf_endpoint *[]){&end}, &last, 1, uniform);
    for (pf_successor *seen = first; seen < last; seen++) {
        seen->node = pf_node_number(oracle->labels.blocks, seen->index);
        pf_prefetch_whole(oracle, seen->node);
    }
    uint32_t best = oracle->range - 1;
    for (const pf_successor *seen = first; seen < last; seen++) {
        const pf_cell next = pf_unpack_cell(seen->place);
        const uint32_t through = pf_successor_cost(view, cell, seen, uniform) +
                                 pf_rate_node(oracle, seen->node, next, uniform, vector);
        best = PF_MIN(best, through);
    }
    best = pf_rate_endings(heuristic, &end, best);
    const uint32_t anchor = heuristic->anchor_count++ % PF_MOST_ANCHORS;
    heuristic->anchor_x[anchor] = cell.x;
    heuristic->anchor_y[anchor] = cell.y;
    heuristic->anchor_cost[anchor] = (int32_t)best;
    return best;
}

/* A lower bound on pf_rate_cell: the cost on an empty map. */
PF_INLINE uint32_t pf_bound_by_span(const pf_heuristic *heuristic, pf_cell cell) {
    const pf_view *view = &heuristic->oracle->grid.view;
    const pf_cell nearest = pf_rect_clamp(heuristic->oracle->bounds, cell);
    uint32_t bound = (uint32_t)pf_view_walk_cost(view, cell, nearest, view->least_weight);
    for (const pf_shortcut *shortcut = heuristic->shortcuts;
         shortcut < heuristic->shortcuts + heuristic->shortcut_count; shortcut++) {
        const pf_cell entry = pf_rect_clamp(shortcut->area, cell);
        const uint32_t walk = (uint32_t)pf_view_walk_cost(view, cell, entry, view->least_weight);
        bound = PF_MIN(bound, walk + shortcut->cost);
    }
    return bound;
}

/* A quick lower bound on pf_rate_cell that is above `known`, or else `known`. */
PF_INLINE uint32_t pf_bound_by_anchors(const pf_heuristic *heuristic, pf_cell cell, uint32_t known,
                                       bool uniform) {
    const pf_jump_grid *grid = &heuristic->oracle->grid;
    const pf_view *view = &grid->view;
    const uint32_t weight =
        uniform || pf_view_is_even(view) ? 1 : view->weights[pf_view_index(view, cell)];
    int32_t bounds[PF_MOST_ANCHORS];
    int32_t best = 0;
    for (int anchor = 0; anchor < PF_MOST_ANCHORS; anchor++) {
        const pf_cell at = {heuristic->anchor_x[anchor], heuristic->anchor_y[anchor]};
        bounds[anchor] =
            heuristic->anchor_cost[anchor] - (int32_t)(pf_view_span(view, cell, at) * weight);
        best = PF_MAX(best, bounds[anchor]);
    }
    if ((uint32_t)best <= known) {
        return known;
    }
    int anchor = 0;
    while (bounds[anchor] != best) {
        anchor++;
    }
    /* A direct walk from a cell that is no node has that cell's weight. */
    const pf_cell at = {heuristic->anchor_x[anchor], heuristic->anchor_y[anchor]};
    const pf_walk walk = pf_walk_between(pf_grid_four_way(grid, uniform), cell, at);
    const bool holds = uniform || pf_view_is_even(view)
                           ? pf_jump_walk_open(view, grid->jumps, cell, walk)
                           : pf_jump_direct(grid, cell, walk, NULL, false);
    return holds ? (uint32_t)best : known;
}

#endif
