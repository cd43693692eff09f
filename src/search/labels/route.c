/* With the oracle ready for the goal:
 *  1. Of the jump points that the start sees, take the first that is on a cheapest route.
 *  2. At each jump point, take the first exit with an entry that adds up to what remains. On a core
 *     there are no exits, so its successors are rated in turn.
 * Each step also tries the direct walk into the goal. */
#include "search/labels/route.h"

#include "search/labels/hubs.h"
#include "search/labels/rating.h"

typedef struct walker {
    pf_oracle *oracle;
    const pf_changes *changes;
    pf_trail *trail;
    pf_endpoint start;
    pf_successor *seen, *seen_end;
    uint32_t cost; /* of the whole path */
} walker;

/* Where the path goes next. */
typedef struct choice {
    pf_cell cell;
    uint32_t record; /* on a core, the arrival */
    bool ends;
} choice;

/* In a forged table the walk need not be direct, but its first step stays on the map. */
PF_INLINE uint32_t hop_cost(const pf_oracle *oracle, pf_cell from, pf_cell to, bool uniform) {
    return uniform ? pf_view_span(&oracle->grid.view, from, to)
                   : (uint32_t)pf_jump_walk_cost(&oracle->grid, from, to, false);
}

PF_INLINE bool go_to(const walker *state, pf_cell cell, bool uniform) {
    if (state->changes && !pf_changes_spare(state->changes, state->trail->end, cell)) {
        return false;
    }
    pf_trail_walk(state->trail, pf_grid_four_way(&state->oracle->grid, uniform), cell);
    return true;
}

/* Sets the cost. False if there is no route. */
PF_INLINE bool choose_first(walker *state, choice *first, bool uniform, bool vector) {
    const pf_oracle *oracle = state->oracle;
    const pf_cell start = state->start.cell;
    uint32_t best = oracle->range - 1;
    for (pf_successor *seen = state->seen, *end = state->seen_end; seen < end; seen++) {
        const uint32_t by_hubs = pf_oracle_by_hubs(oracle, seen->node, seen->record, vector);
        seen->total = pf_successor_cost(&oracle->grid.view, start, seen, uniform) +
                      pf_oracle_direct(oracle, pf_unpack_cell(seen->place), by_hubs, uniform);
        best = PF_MIN(best, seen->total);
    }
    pf_ending ending = pf_ending_within(0, best);
    pf_goal_ending(oracle->goal, &oracle->grid, start, &state->start.reach, &ending);
    *first = (choice){ending.end, 0, true};
    state->cost = (uint32_t)ending.cost;
    uint32_t first_rank = ending.rank;
    for (const pf_successor *seen = state->seen; seen < state->seen_end; seen++) {
        if (seen->total == state->cost) {
            const pf_cell cell = pf_unpack_cell(seen->place);
            const uint32_t rank =
                pf_walk_rank(pf_grid_four_way(&oracle->grid, uniform), start, cell);
            *first = rank < first_rank ? (choice){cell, seen->record, false} : *first;
            first_rank = PF_MIN(rank, first_rank);
        }
    }
    return first_rank != UINT32_MAX;
}

/* The first exit that is on a cheapest route; the count of exits if there is none. */
PF_INLINE uint32_t choose_exit(const pf_oracle *oracle, const pf_label_word *record, pf_cell cell,
                               uint32_t remaining, uint32_t span, bool uniform, bool vector) {
    const pf_label_head head = record->head;
    const pf_label_word *exits = record + 1 + head.entry_count;
    const pf_view *view = &oracle->grid.view;
    PF_PREFETCH(oracle->labels.words + exits[0].exit.record);
    PF_PREFETCH(oracle->labels.words + exits[1].exit.record);
    uint32_t chosen =
        PF_CHOOSE(vector, pf_first_exit)(record + 1, head.entry_count, oracle->scores,
                                         (int32_t)((uint32_t)oracle->level - remaining));
    chosen = PF_MIN(chosen, head.exit_count);
    /* An exit that the goal's walks pass without stopping may be in none of the goal's labels. */
    const uint64_t out = (uint64_t)head.longest_exit * view->corner_cost;
    if (remaining > (uniform ? 2 * out + span
                             : out * view->most_weight + (out + span) * oracle->most_weight) ||
        !out) {
        return chosen;
    }
    for (uint32_t earlier = 0; earlier < chosen; earlier++) {
        const pf_cell next = {exits[earlier].exit.x, exits[earlier].exit.y};
        const uint32_t onward = pf_oracle_direct(oracle, next, UINT32_MAX, uniform);
        if (onward != UINT32_MAX && hop_cost(oracle, cell, next, uniform) + onward == remaining) {
            return earlier;
        }
    }
    return chosen;
}

PF_INLINE bool leads_on(const pf_oracle *oracle, pf_cell from, const pf_successor *next,
                        uint32_t remaining, bool uniform) {
    const pf_cell cell = pf_unpack_cell(next->place);
    const uint32_t wanted = remaining - hop_cost(oracle, from, cell, uniform);
    const uint32_t cost = (uint32_t)(oracle->level - pf_oracle_rate_on_core(oracle, next->node));
    return pf_oracle_direct(oracle, cell, cost, uniform) == wanted;
}

/* Takes the first successor that is on a cheapest route, if its rank is below `limit`. With no such
 * limit, the last one that is left needs no rating. */
PF_INLINE bool choose_successor(const pf_oracle *oracle, choice *at, uint32_t remaining,
                                uint32_t limit, bool uniform) {
    const pf_view *view = &oracle->grid.view;
    const bool four_way = pf_grid_four_way(&oracle->grid, uniform);
    const uint32_t index = pf_view_index(view, at->cell);
    const unsigned moves = uniform ? PF_ONWARD_MOVES[at->record][view->moves[index]]
                                   : pf_onward_moves(view, index, at->record);
    pf_endpoint end = {at->cell, pf_lanes_of(four_way, moves), {{0}}};
    pf_successor *first = oracle->scratch->successors;
    pf_successor *last = first;
    pf_scan_endpoints(&oracle->grid, (pf_endpoint *[]){&end}, &last, 1, uniform);
    for (pf_successor *seen = first; seen < last; seen++) {
        PF_PREFETCH(pf_jumps_at(oracle->grid.jumps, seen->index));
        PF_PREFETCH(view->moves + seen->index);
        seen->node = pf_node_number(oracle->labels.blocks, seen->index);
        seen->rank = pf_walk_rank(four_way, end.cell, pf_unpack_cell(seen->place));
        PF_PREFETCH(oracle->labels.words + oracle->labels.records[seen->node]);
    }
    while (first < last) {
        pf_successor *next = first;
        for (pf_successor *seen = first + 1; seen < last; seen++) {
            next = seen->rank < next->rank ? seen : next;
        }
        if (next->rank >= limit) {
            break;
        }
        if ((first + 1 == last && limit == UINT32_MAX) ||
            leads_on(oracle, end.cell, next, remaining, uniform)) {
            *at = (choice){pf_unpack_cell(next->place), next->arrival, false};
            return true;
        }
        *next = *first++;
    }
    return false;
}

/* Moves `at` on by one walk. False in a forged table. */
PF_INLINE bool choose_next(const pf_oracle *oracle, choice *at, uint32_t remaining, bool uniform,
                           bool vector) {
    const pf_jump_grid *grid = &oracle->grid;
    const bool four_way = pf_grid_four_way(grid, uniform);
    const pf_cell cell = at->cell;
    const pf_cell nearest = pf_rect_clamp(oracle->bounds, cell);
    const uint32_t span = pf_view_span(&grid->view, cell, nearest) + oracle->diameter;
    pf_ending ending = pf_ending_within(remaining, remaining);
    if (!oracle->diameter && (uniform || pf_view_is_even(&grid->view))) {
        if (remaining == span && pf_jump_walk_open(&grid->view, grid->jumps, cell,
                                                   pf_walk_between(four_way, cell, nearest))) {
            *at = (choice){nearest, 0, true};
            return true;
        }
    } else if (remaining <= (uint64_t)span * oracle->most_weight) {
        pf_goal_ending(oracle->goal, grid, cell, NULL, &ending);
    }
    if (oracle->on_core) {
        if (choose_successor(oracle, at, remaining, ending.rank, uniform)) {
            return true;
        }
    } else {
        const pf_label_word *record = oracle->labels.words + at->record;
        const uint32_t chosen =
            record->head.exit_count == 1 && !pf_ending_found(&ending)
                ? 0
                : choose_exit(oracle, record, cell, remaining, span, uniform, vector);
        if (chosen < record->head.exit_count) {
            const pf_label_exit exit = record[1 + record->head.entry_count + chosen].exit;
            *at = (choice){{exit.x, exit.y}, exit.record, false};
            pf_prefetch_lines(oracle->labels.words + exit.record + PF_LINE_WORDS, 2);
            if (!pf_ending_found(&ending) || pf_walk_rank(four_way, cell, at->cell) < ending.rank) {
                return true;
            }
        }
    }
    *at = (choice){ending.end, 0, true};
    return pf_ending_found(&ending);
}

PF_INLINE bool walk(walker *state, bool uniform, bool vector) {
    const pf_oracle *oracle = state->oracle;
    choice at;
    if (!choose_first(state, &at, uniform, vector)) {
        return false;
    }
    if (!pf_trail_wanted(state->trail) && !state->changes) {
        return true;
    }
    if (oracle->on_core) {
        const pf_walk first =
            pf_walk_between(oracle->grid.view.four_way, state->start.cell, at.cell);
        at.record = first.run_steps ? first.run : first.sweep;
    }
    uint32_t remaining = state->cost;
    /* A true path meets no node twice, which bounds the walk in a forged table too. */
    for (uint32_t left = oracle->labels.header->node_count + 1; left; left--) {
        remaining -= hop_cost(oracle, state->trail->end, at.cell, uniform);
        if (!go_to(state, at.cell, uniform)) {
            return false;
        }
        if (at.ends) {
            return true;
        }
        if (!choose_next(oracle, &at, remaining, uniform, vector)) {
            return false;
        }
    }
    return false;
}

/* With `both`, the oracle is only begun, and its one origin is scanned beside the start. */
PF_INLINE bool find_as(walker *state, bool both, bool uniform, bool vector) {
    pf_oracle *oracle = state->oracle;
    pf_successor *const from_goal = state->seen + pf_most_walks(&oracle->grid.view);
    pf_endpoint *const ends[] = {&state->start, oracle->origins};
    pf_successor *next[] = {state->seen, from_goal};
    pf_scan_endpoints(&oracle->grid, ends, next, both ? 2 : 1, uniform);
    state->seen_end = next[0];
    pf_oracle_look_up(oracle, from_goal, next[1]);
    pf_oracle_look_up(oracle, state->seen, next[0]);
    if (both) {
        pf_oracle_merge(oracle, oracle->origins->cell, from_goal, next[1], uniform);
    }
    if (oracle->on_core && both) {
        pf_oracle_climb(oracle);
    }
    return walk(state, uniform, vector);
}

PF_INLINE bool find(walker *state, bool both, bool vector) {
    return vector && pf_view_is_uniform(&state->oracle->grid.view)
               ? find_as(state, both, true, true)
               : find_as(state, both, false, vector);
}

PF_TWINS_BY_FLAG(bool, find, (walker *restrict state, bool both), state, both)

static uint64_t route(pf_oracle *oracle, const pf_labelled_grid *baked, const pf_changes *changes,
                      pf_trail *trail, bool both) {
    walker state = {.oracle = oracle,
                    .changes = changes,
                    .trail = trail,
                    .start = pf_endpoint_at(baked->view, trail->end),
                    .seen = oracle->scratch->successors};
    return PF_CHOOSE(baked->view->vector, find)(&state, both)
               ? (uint64_t)state.cost * pf_labels_unit(baked->view)
               : PF_UNSEEN;
}

uint64_t pf_labels_route(pf_oracle *oracle, const pf_labelled_grid *baked,
                         const pf_changes *changes, pf_trail *trail) {
    return route(oracle, baked, changes, trail, false);
}

uint64_t pf_labels_search(pf_oracle *oracle, pf_label_scratch *scratch,
                          const pf_labelled_grid *baked, pf_goal_set goal,
                          const pf_changes *changes, pf_trail *trail) {
    if (!pf_goal_is_cell(goal)) {
        pf_oracle_create(oracle, scratch, baked, goal);
        return route(oracle, baked, changes, trail, false);
    }
    const pf_view *view = baked->view;
    const pf_cell start = trail->end;
    const pf_cell end = {goal.areas->x, goal.areas->y};
    if (pf_view_is_even(view) &&
        pf_jump_walk_open(view, baked->jumps, start, pf_walk_between(view->four_way, start, end))) {
        oracle->scores = NULL;
        if (changes && !pf_changes_spare(changes, start, end)) {
            return PF_UNSEEN;
        }
        pf_trail_walk(trail, view->four_way, end);
        return (uint64_t)pf_view_span(view, start, end) * view->least_weight;
    }
    pf_oracle_begin(oracle, scratch, baked, goal);
    return route(oracle, baked, changes, trail, true);
}
