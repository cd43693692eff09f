/* Lazy Theta*. A neighbour is opened in the hope that it sees the parent of the node that found it.
 * The line is traced only when its turn comes; if that fails or is expensive, it takes a neighbour.
 */
#include "search/theta.h"

#include "grid/sight.h"
#include "search/heap.h"

#define CLOSED UINT32_MAX /* as a heap position */

/* Work is counted in the steps of the lines that are traced, so every peer gives up alike. */
enum { MOST_WORK = 16 << 20, WORK_PER_NODE = 64 };

typedef struct search {
    pf_scratch *scratch;
    const pf_view *view;
    pf_rect goal;
    uint32_t open_count;
    uint32_t work;
} search;

static uint64_t effort_of(const search *state, uint32_t index) {
    return pf_node_cost(state->scratch, &state->scratch->nodes[index]);
}

static bool is_closed(const search *state, uint32_t index) {
    return effort_of(state, index) < PF_UNSEEN &&
           state->scratch->nodes[index].tree.heap_position == CLOSED;
}

static void open_node(search *state, pf_cell cell, uint32_t parent, uint64_t effort) {
    const uint32_t index = pf_view_index(state->view, cell);
    pf_node *node = &state->scratch->nodes[index];
    const uint64_t before = effort_of(state, index);
    if (effort < before) {
        const uint64_t heuristic =
            (uint64_t)pf_line_length(cell, pf_rect_clamp(state->goal, cell)) *
            state->view->least_weight;
        pf_node_mark(state->scratch, node, effort, 0);
        node->tree.parent = parent;
        pf_heap_raise(state->scratch,
                      before < PF_UNSEEN ? node->tree.heap_position : state->open_count++,
                      effort + heuristic, index);
    }
}

/* Gives the node its true effort and parent. */
static void close_node(search *state, uint32_t index, pf_cell cell) {
    const pf_view *view = state->view;
    pf_node *node = &state->scratch->nodes[index];
    const pf_cell origin = pf_view_cell(view, node->tree.parent);
    const uint64_t line = pf_line_effort(view, origin, cell);
    state->work += WORK_PER_NODE + (uint32_t)(abs(cell.x - origin.x) + abs(cell.y - origin.y));
    uint64_t best = line == PF_NO_SIGHT ? line : effort_of(state, node->tree.parent) + line;
    const bool as_hoped = best <= effort_of(state, index);
    for (unsigned left = as_hoped ? 0 : view->moves[index]; left; left &= left - 1) {
        const unsigned direction = pf_lowest_bit(left);
        const uint32_t neighbour = pf_view_neighbour(view, index, direction);
        if (is_closed(state, neighbour)) {
            const uint64_t effort = effort_of(state, neighbour) +
                                    pf_line_effort(view, pf_advance(cell, direction, 1), cell);
            node->tree.parent = effort < best ? neighbour : node->tree.parent;
            best = PF_MIN(effort, best);
        }
    }
    pf_node_mark(state->scratch, node, best, 0);
    node->tree.heap_position = CLOSED;
}

static void expand(search *state, uint32_t index, pf_cell cell) {
    const pf_view *view = state->view;
    const uint32_t parent = state->scratch->nodes[index].tree.parent;
    const pf_cell origin = pf_view_cell(view, parent);
    const uint32_t length = pf_line_length(origin, cell);
    for (unsigned left = view->moves[index]; left; left &= left - 1) {
        const unsigned direction = pf_lowest_bit(left);
        const uint32_t neighbour = pf_view_neighbour(view, index, direction);
        if (!is_closed(state, neighbour)) {
            const pf_cell next = pf_advance(cell, direction, 1);
            const uint32_t longer = pf_line_length(origin, next);
            const uint64_t added = (uint64_t)(longer - PF_MIN(length, longer)) *
                                   PF_MAX(view->weights[index], view->weights[neighbour]);
            open_node(state, next, parent, effort_of(state, index) + added);
        }
    }
}

static bool in_line(pf_cell a, pf_cell b, pf_cell c) {
    return (b.x - a.x) * (c.y - b.y) == (b.y - a.y) * (c.x - b.x) &&
           (b.x - a.x) * (c.x - b.x) + (b.y - a.y) * (c.y - b.y) > 0;
}

/* The heap is done with, so it holds the chain of parents. Returns the effort of the lines written.
 */
static uint64_t trace(const search *state, uint32_t end, pf_trail *trail) {
    const pf_view *view = state->view;
    uint32_t *chain = state->scratch->heap_nodes;
    uint32_t count = 0;
    for (uint32_t index = end; index != pf_view_index(view, trail->end);
         index = state->scratch->nodes[index].tree.parent) {
        chain[count++] = index;
    }
    uint64_t effort = 0;
    while (count--) {
        const pf_cell cell = pf_view_cell(view, chain[count]);
        if (!count || !in_line(trail->end, cell, pf_view_cell(view, chain[count - 1]))) {
            effort += pf_line_effort(view, trail->end, cell);
            pf_trail_put(trail, trail->end);
            trail->end = cell;
        }
    }
    return effort;
}

uint64_t pf_theta_search(pf_scratch *scratch, const pf_view *view, pf_rect goal, pf_trail *trail) {
    pf_scratch_begin(scratch);
    search state = {scratch, view, goal, 0, 0};
    open_node(&state, trail->end, pf_view_index(view, trail->end), 0);
    while (state.open_count && state.work < MOST_WORK) {
        const uint32_t index = scratch->heap_nodes[0];
        const pf_cell cell = pf_view_cell(view, index);
        pf_heap_pop(scratch, --state.open_count);
        close_node(&state, index, cell);
        if (pf_rect_contains(goal, cell)) {
            return pf_effort_cost(view, trace(&state, index, trail));
        }
        expand(&state, index, cell);
    }
    return PF_UNSEEN;
}
