/* JPS+ that keeps the tie-break.
 *
 * The beginning of the path is the path to wherever it has got. So each node needs one parent: of
 * the equally cheap ones, that whose route comes first. Among equal totals the nodes farther from
 * the goal are expanded first, so a node has met all those parents before its own turn. */
#include "search/jps.h"

#include "search/heap.h"
#include "tables/jump/scan.h"

enum { GAP_BITS = 14 }; /* hold the sum of two coordinate differences */

typedef struct search {
    pf_scratch scratch;
    pf_view view;
    const int16_t *jumps;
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
    const pf_view *view = &state->view;
    pf_cell fork = pf_view_cell(view, first);
    return pf_walk_rank(fork,
                        after_first == UINT32_MAX ? first_end : pf_view_cell(view, after_first)) <
           pf_walk_rank(fork,
                        after_second == UINT32_MAX ? second_end : pf_view_cell(view, after_second));
}

static inline uint64_t key_of(const search *state, pf_cell cell, uint64_t cost) {
    pf_cell nearest = pf_rect_clamp(state->goal, cell);
    uint64_t total =
        cost + pf_octile(cell, nearest, state->view.straight_cost, state->view.diagonal_cost);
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

/* Offers the walk from the current node, at `cell`, through `elbow` and straight into the goal. */
static void try_ending(search *state, pf_cell cell, pf_cell elbow) {
    pf_cell end = pf_rect_clamp(state->goal, elbow);
    if (!pf_jump_leads_to(&state->view, state->jumps, elbow, end)) {
        return;
    }
    uint64_t cost = state->current_cost +
                    pf_octile(cell, end, state->view.straight_cost, state->view.diagonal_cost);
    if (cost < state->best ||
        (cost == state->best && comes_first(state, state->current, end, state->last, state->end))) {
        state->best = cost;
        state->last = state->current;
        state->end = end;
    }
}

/* The steps after which a coordinate that moves by `step` is first within a span. */
static int32_t steps_to_enter(int32_t at, int32_t step, int32_t start, int32_t length) {
    return step > 0 ? start - at : at - (start + length - 1);
}

/* The table knows nothing of the goal, so each walk that lines up with it is tried here. */
static inline void look_for_goal(search *state, pf_cell cell, unsigned directions,
                                 const int32_t reach[PF_DIRECTIONS]) {
    const pf_rect goal = state->goal;
    const pf_cell nearest = pf_rect_clamp(goal, cell);
    if ((nearest.x == cell.x || nearest.y == cell.y) &&
        directions >> pf_heading(nearest.x - cell.x, nearest.y - cell.y) & 1) {
        try_ending(state, cell, cell);
    }
    for (unsigned left = directions & PF_DIAGONAL_DIRECTIONS; left; left &= left - 1) {
        unsigned direction = (unsigned)__builtin_ctz(left);
        int32_t enter_x = steps_to_enter(cell.x, PF_STEP_X[direction], goal.x, goal.width);
        int32_t enter_y = steps_to_enter(cell.y, PF_STEP_Y[direction], goal.y, goal.height);
        int32_t first = PF_MAX(PF_MIN(enter_x, enter_y), 1);
        int32_t last = PF_MIN(enter_x + goal.width, enter_y + goal.height) - 1;
        last = PF_MIN(last, reach[direction]);
        for (int32_t steps = first; steps <= last; steps++) {
            try_ending(state, cell, pf_advance(cell, direction, steps));
        }
    }
}

/* Turns the chain of parents round, then follows it from the start. */
static void trace(search *state, uint32_t start, pf_trail *trail) {
    pf_node *nodes = state->scratch.nodes;
    uint32_t following = UINT32_MAX;
    for (uint32_t node = state->last; node != start;) {
        uint32_t parent = nodes[node].tree.parent;
        nodes[node].tree.parent = following;
        following = node;
        node = parent;
    }
    for (; following != UINT32_MAX; following = nodes[following].tree.parent) {
        pf_trail_walk(trail, pf_view_cell(&state->view, following));
    }
    pf_trail_walk(trail, state->end);
}

uint64_t pf_jps_search(pf_scratch *scratch, const pf_view *view, const int16_t *jumps, pf_rect goal,
                       pf_trail *trail) {
    if (pf_rect_contains(goal, trail->end)) {
        return 0;
    }
    pf_scratch_begin(scratch);
    search state = {
        .scratch = *scratch, .view = *view, .jumps = jumps, .goal = goal, .best = PF_UNSEEN};
    const uint32_t start = pf_view_index(view, trail->end);
    pf_node_mark(&state.scratch, &scratch->nodes[start], 0, PF_NO_ARRIVAL);
    pf_heap_raise(scratch, state.open_count++, key_of(&state, trail->end, 0), start);
    while (state.open_count && scratch->heap_keys[0] >> GAP_BITS <= state.best) {
        state.current = scratch->heap_nodes[0];
        pf_heap_pop(&state.scratch, --state.open_count);
        state.current_cost = cost_of(&state, state.current);
        pf_cell cell = pf_view_cell(view, state.current);
        unsigned directions = PF_ONWARD_MOVES[pf_node_arrival(&scratch->nodes[state.current])]
                                             [view->moves[state.current]];
        int32_t reach[PF_DIRECTIONS] = {0};
        pf_jump_scan(&state.view, jumps, cell, directions, relax, &state, reach);
        look_for_goal(&state, cell, directions, reach);
    }
    scratch->top_mark = state.scratch.top_mark;
    if (state.best == PF_UNSEEN) {
        return PF_UNSEEN;
    }
    if (pf_trail_wanted(trail)) {
        trace(&state, start, trail);
    }
    return state.best * view->least_weight;
}
