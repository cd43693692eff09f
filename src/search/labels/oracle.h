/* The distance oracle: the cost from any cell to one goal, on the map that the labels were made
 * for.
 *
 * It merges the labels of the jump points that the goal sees into a score for each hub. A node's
 * cost is then the best of its own label against those scores, or else a direct walk from the goal,
 * which may pass the node without stopping there. Costs are in the table's unit. */
#ifndef PF_SEARCH_LABELS_ORACLE_H
#define PF_SEARCH_LABELS_ORACLE_H

#include "base/priority_queue.h"
#include "grid/goal.h"
#include "search/labels/endpoint_scan.h"
#include "search/labels/kernels.h"
#include "tables/jump/ending.h"

/* Labels, with what they were built from. */
typedef struct pf_labelled_grid {
    const pf_view *view;
    const int16_t *jumps;
    const pf_blob *table;
} pf_labelled_grid;

typedef struct pf_oracle {
    pf_jump_grid grid;
    pf_labels labels;
    bool on_core;
    pf_label_scratch *scratch;
    int32_t *scores;
    int32_t level;
    uint32_t range; /* more than any cost */

    pf_goal_set goal;
    pf_rect bounds;       /* round the goal */
    uint32_t diameter;    /* of those, before weights */
    uint32_t most_weight; /* of a step out of the goal */
    pf_endpoint *origins; /* the cells that paths from the goal leave it by */
    uint32_t origin_count;
    pf_queue upward; /* on a core: the nodes that have a score to pass on */
} pf_oracle;

/* Whether the goal's rim is short enough for an oracle. */
bool pf_oracle_accepts(pf_goal_set goal);

/* Makes it ready for a goal, which it borrows. This ends every other oracle on the scratch. */
void pf_oracle_create(pf_oracle *oracle, pf_label_scratch *scratch, const pf_labelled_grid *baked,
                      pf_goal_set goal);

/* The two halves of pf_oracle_create, for a caller that scans a goal of one cell itself. */
void pf_oracle_begin(pf_oracle *oracle, pf_label_scratch *scratch, const pf_labelled_grid *baked,
                     pf_goal_set goal);
void pf_oracle_climb(pf_oracle *oracle);

/* Only the weight of a walk needs its first step to be legal, so even ground is spared the look. */
PF_INLINE unsigned pf_all_moves(const pf_view *view, pf_cell cell) {
    return pf_view_is_even(view) ? PF_ALL_DIRECTIONS : view->moves[pf_view_index(view, cell)];
}

PF_INLINE pf_endpoint pf_endpoint_at(const pf_view *view, pf_cell cell) {
    return (pf_endpoint){cell, pf_lanes_of(view->four_way, pf_all_moves(view, cell)), {{0}}};
}

/* Finds the nodes and records of what an end sees, and sends for them all before any is read. */
PF_INLINE void pf_oracle_look_up(const pf_oracle *oracle, pf_successor *seen,
                                 const pf_successor *end) {
    const pf_labels labels = oracle->labels;
    for (; seen < end; seen++) {
        const uint32_t node = pf_node_number(labels.blocks, seen->index);
        const uint32_t record =
            labels.records[pf_labels_slot(labels.arrival_shift, node, seen->arrival)];
        seen->node = node;
        seen->record = record;
        pf_prefetch_lines(labels.words + record, 2);
    }
}

PF_INLINE uint32_t pf_successor_cost(const pf_view *view, pf_cell from, const pf_successor *seen,
                                     bool uniform) {
    const pf_cell to = pf_unpack_cell(seen->place);
    return uniform ? pf_view_span(view, from, to)
                   : (uint32_t)pf_view_walk_cost(view, from, to, seen->weight);
}

/* On a core: gives a node a score, which pf_oracle_climb passes on. */
void pf_oracle_offer(pf_oracle *oracle, uint32_t node, int32_t score);

/* Merges the labels of what an origin sees. */
PF_INLINE void pf_oracle_merge(pf_oracle *oracle, pf_cell origin, const pf_successor *seen,
                               const pf_successor *end, bool uniform) {
    const bool whole = oracle->labels.header->layout == PF_LABELS_BY_NODE;
    const pf_view view = oracle->grid.view;
    const int32_t level = oracle->level;
    for (; seen < end; seen++) {
        const pf_label_word *record = oracle->labels.words + seen->record;
        const int32_t score = level - (int32_t)pf_successor_cost(&view, origin, seen, uniform);
        if (oracle->on_core) {
            pf_oracle_offer(oracle, seen->node, score);
        } else if (uniform || !whole || oracle->scores[seen->node] < score) {
            pf_merge_entries(record + 1, record->head.label_count, score, oracle->scores);
        }
    }
}

PF_INLINE uint32_t pf_origin_direct(const pf_jump_grid *grid, const pf_endpoint *origin,
                                    pf_cell cell, uint32_t cost, bool uniform) {
    if (!pf_may_reach(&origin->reach, origin->cell, cell)) {
        return cost;
    }
    const pf_walk walk = pf_walk_between(pf_grid_four_way(grid, uniform), origin->cell, cell);
    return pf_jump_direct(grid, origin->cell, walk, &origin->reach, uniform)
               ? PF_MIN(cost, (uint32_t)pf_jump_walk_cost(grid, origin->cell, cell, uniform))
               : cost;
}

/* pf_oracle_direct for any goal. */
uint32_t pf_oracle_direct_from_rim(const pf_oracle *oracle, pf_cell cell, uint32_t cost);

/* The least of `cost` and those of the direct walks from the goal to a cell. */
PF_INLINE uint32_t pf_oracle_direct(const pf_oracle *oracle, pf_cell cell, uint32_t cost,
                                    bool uniform) {
    const pf_jump_grid *grid = &oracle->grid;
    if (!oracle->diameter && oracle->origin_count == 1) {
        return pf_origin_direct(grid, oracle->origins, cell, cost, uniform);
    }
    return pf_oracle_direct_from_rim(oracle, cell, cost);
}

/* On a core: the best score of the routes that climb from a node. */
int32_t pf_oracle_rate_on_core(const pf_oracle *oracle, uint32_t node);

/* The best direct walk from a cell into the goal. */
PF_INLINE void pf_goal_ending(pf_goal_set goal, const pf_jump_grid *grid, pf_cell from,
                              const pf_reach *reach, pf_ending *best) {
    for (uint32_t area = 0; area < goal.count; area++) {
        pf_ending_find(grid, from, goal.areas[area], reach, best);
    }
}

#endif
