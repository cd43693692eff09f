/* JPS+ that keeps the tie-break.
 *
 * The beginning of the path is the path to wherever it has got. So each node needs one parent: of
 * the equally cheap ones, that whose route comes first. Among equal totals the nodes farther from
 * the goal are expanded first, so a node has met all those parents before its own turn. */
#include "search/jps.h"

#include "search/heap.h"
#include "tables/jump/ending.h"

enum { GAP_BITS = 14 }; /* hold the sum of two coordinate differences */

typedef struct search {
    pf_scratch scratch;
    pf_jump_grid grid;
    pf_rect goal;
    uint32_t open_count;
    uint32_t current; /* the node being expanded, and its cost */
    uint64_t current_cost;
    uint64_t best; /* the best way into the goal so far: from `last` to `end` */
    uint32_t last;
    pf_cell end;
} search;

static uint64_t cost_of(const search *state, uint32_t node) {
    return pf_node_cost(&state->scratch, &state->scratch.nodes[node]);
}

/* Whether the route to `first` and on to `first_end` comes before the other one. They part at the
 * last node that they share. */
static bool comes_first(const search *state, uint32_t first, pf_cell first_end, uint32_t second,
                        pf_cell second_end) {
    const pf_node *nodes = state->scratch.nodes;
    uint32_t after_first = UINT32_MAX;
    uint32_t after_second = UINT32_MAX;
    while (first != second) {
        if (nodes[first].mark >= nodes[second].mark) {
            after_first = first;
            first = nodes[first].tree.parent;
        } else {
            after_second = second;
            second = nodes[second].tree.parent;
        }
    }
    const pf_view *view = &state->grid.view;
    pf_cell fork = pf_view_cell(view, first);
    return pf_walk_rank(view->four_way, fork,
                        after_first == UINT32_MAX ? first_end : pf_view_cell(view, after_first)) <
           pf_walk_rank(view->four_way, fork,
                        after_second == UINT32_MAX ? second_end : pf_view_cell(view, after_second));
}

static inline uint64_t key_of(const search *state, pf_cell cell, uint64_t cost) {
    pf_cell nearest = pf_rect_clamp(state->goal, cell);
    const pf_view *view = &state->grid.view;
    uint64_t total = cost + pf_view_walk_cost(view, cell, nearest, view->least_weight);
    uint32_t gap = (uint32_t)(abs(cell.x - nearest.x) + abs(cell.y - nearest.y));
    return total << GAP_BITS | ((1U << GAP_BITS) - 1 - gap);
}

PF_INLINE void relax(void *context, pf_jump_point point) {
    search *state = context;
    pf_node *node = &state->scratch.nodes[point.index];
    const uint64_t cost = state->current_cost + point.cost;
    const uint64_t before = pf_node_cost(&state->scratch, node);
    if (cost > before || (cost == before && !comes_first(state, state->current, point.cell,
                                                         node->tree.parent, point.cell))) {
        return;
    }
    pf_node_mark(&state->scratch, node, cost, point.arrival);
    node->tree.parent = state->current;
    if (cost < before) {
        uint32_t position = before < PF_UNSEEN ? node->tree.heap_position : state->open_count++;
        pf_heap_raise(&state->scratch, position, key_of(state, point.cell, cost), point.index);
    }
}

PF_INLINE void expand(search *state, bool uniform) {
    const pf_view *view = &state->grid.view;
    const pf_cell cell = pf_view_cell(view, state->current);
    const unsigned arrival = pf_node_arrival(&state->scratch.nodes[state->current]);
    const unsigned directions = uniform ? PF_ONWARD_MOVES[arrival][view->moves[state->current]]
                                        : pf_onward_moves(view, state->current, arrival);
    const pf_reach reach = pf_jump_scan(&state->grid, cell, directions, uniform, relax, state);
    pf_ending ending = pf_ending_within(0, state->best - state->current_cost);
    pf_ending_find(&state->grid, cell, state->goal, &reach, &ending);
    const uint64_t cost = state->current_cost + ending.cost;
    if (pf_ending_found(&ending) &&
        (cost < state->best ||
         comes_first(state, state->current, ending.end, state->last, state->end))) {
        state->best = cost;
        state->last = state->current;
        state->end = ending.end;
    }
}

/* Turns the chain of parents round, then follows it from the start. */
static void trace(search *state, uint32_t start, pf_trail *trail) {
    pf_node *nodes = state->scratch.nodes;
    const pf_view *view = &state->grid.view;
    uint32_t following = UINT32_MAX;
    for (uint32_t node = state->last; node != start;) {
        uint32_t parent = nodes[node].tree.parent;
        nodes[node].tree.parent = following;
        following = node;
        node = parent;
    }
    for (; following != UINT32_MAX; following = nodes[following].tree.parent) {
        pf_trail_walk(trail, view->four_way, pf_view_cell(view, following));
    }
    pf_trail_walk(trail, view->four_way, state->end);
}

uint64_t pf_jps_search(pf_scratch *scratch, const pf_view *view, pf_jumps jumps, pf_rect goal,
                       uint64_t limit, pf_trail *trail) {
    if (pf_rect_contains(goal, trail->end)) {
        return 0;
    }
    pf_scratch_begin(scratch);
    search state = {.scratch = *scratch,
                    .grid = {*view, jumps.entries, jumps.edits},
                    .goal = goal,
                    .best = PF_UNSEEN};
    const uint32_t start = pf_view_index(view, trail->end);
    pf_node_mark(&state.scratch, &scratch->nodes[start], 0, PF_NO_ARRIVAL);
    pf_heap_raise(scratch, state.open_count++, key_of(&state, trail->end, 0), start);
    while (state.open_count && scratch->heap_keys[0] >> GAP_BITS <= PF_MIN(state.best, limit)) {
        state.current = scratch->heap_nodes[0];
        pf_heap_pop(&state.scratch, --state.open_count);
        state.current_cost = cost_of(&state, state.current);
        if (pf_view_is_uniform(view)) {
            expand(&state, true);
        } else {
            expand(&state, false);
        }
    }
    scratch->top_mark = state.scratch.top_mark;
    if (state.best > limit) {
        return state.open_count ? limit + 1 : state.best;
    }
    if (pf_trail_wanted(trail)) {
        trace(&state, start, trail);
    }
    return state.best;
}
