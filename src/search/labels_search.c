/* A query in three steps:
 *  1. Merge the labels of the jump points that the goal sees, into the cost from each hub.
 *  2. Of the jump points that the start sees, take the first that is on a cheapest route.
 *  3. At each jump point, take the first exit with an entry that adds up to what remains.
 * A jump point that the goal sees without stopping there is in none of the goal's labels, so steps
 * 2 and 3 also try the direct walk from the goal. */
#include "search/labels_search.h"

#include <string.h>

#include "search/endpoint_scan.h"
#include "search/labels_kernels.h"

typedef struct query {
    pf_view view;
    const int16_t *jumps;
    pf_labels labels;
    int32_t *scores; /* by hub: `level` less its cost to the goal */
    int32_t level;
    pf_endpoint ends[PF_ENDS];
    uint32_t best; /* the cost of the path; until one is found, the labels' range */
} query;

PF_INLINE uint32_t octile(const query *state, pf_cell a, pf_cell b) {
    return pf_octile(a, b, state->view.straight_cost, state->view.diagonal_cost);
}

/* Whether the goal's diagonal-first walk gets to `cell` before it stops at a jump point. */
PF_INLINE bool goal_sees(const query *state, pf_cell cell) {
    const pf_endpoint *goal = &state->ends[PF_GOAL_END];
    int32_t dx = cell.x - goal->cell.x;
    int32_t dy = cell.y - goal->cell.y;
    int32_t steps = PF_MIN(abs(dx), abs(dy));
    unsigned heading = pf_heading(dx, dy);
    return steps <= goal->reach[heading] &&
           pf_jump_leads_to(&state->view, state->jumps, pf_advance(goal->cell, heading, steps),
                            cell);
}

/* Looks up every record, and sends for them all before any is read. */
PF_INLINE void find_records(const query *state, const pf_endpoint *end) {
    const pf_labels labels = state->labels;
    for (pf_successor *seen = end->successors; seen < end->successors + end->count; seen++) {
        seen->record =
            labels.records[pf_corner_number(labels.blocks, seen->index)][seen->arrival / 2];
        __builtin_prefetch(labels.words + seen->record);
        __builtin_prefetch(labels.words + seen->record + PF_LINE_WORDS);
    }
}

PF_INLINE uint32_t cost_of(const query *state, const pf_endpoint *end, const pf_successor *seen) {
    return octile(state, end->cell, pf_successor_cell(seen));
}

PF_INLINE void merge_goal(const query *state) {
    const pf_endpoint *goal = &state->ends[PF_GOAL_END];
    for (const pf_successor *seen = goal->successors; seen < goal->successors + goal->count;
         seen++) {
        const pf_label_word *record = state->labels.words + seen->record;
        pf_merge_entries(record + 1, record->head.label_count,
                         state->level - (int32_t)cost_of(state, goal, seen), state->scores);
    }
}

/* Sets `best`. Returns the first jump point of the path, or NULL. */
PF_INLINE const pf_successor *choose_first(query *state, bool vector) {
    const pf_endpoint *start = &state->ends[PF_START_END];
    const pf_successor *end = start->successors + start->count;
    uint32_t best = state->best;
    for (pf_successor *seen = start->successors; seen < end; seen++) {
        const pf_label_word *record = state->labels.words + seen->record;
        const pf_cell cell = pf_successor_cell(seen);
        int32_t nearest =
            PF_CHOOSE(vector, pf_best_entry)(record + 1, record->head.label_count, state->scores);
        uint32_t onward = goal_sees(state, cell)
                              ? octile(state, cell, state->ends[PF_GOAL_END].cell)
                              : (uint32_t)(state->level - nearest);
        seen->total = cost_of(state, start, seen) + onward;
        best = PF_MIN(best, seen->total);
    }
    const pf_successor *first = NULL;
    uint32_t first_rank = UINT32_MAX;
    for (const pf_successor *seen = start->successors; best < state->best && seen < end; seen++) {
        uint32_t rank =
            seen->total == best ? pf_walk_rank(start->cell, pf_successor_cell(seen)) : UINT32_MAX;
        first = rank < first_rank ? seen : first;
        first_rank = PF_MIN(rank, first_rank);
    }
    state->best = best;
    return first;
}

/* The first exit that is on a cheapest route; the count of exits if there is none. */
PF_INLINE uint32_t choose_exit(const query *state, const pf_label_word *record, pf_cell cell,
                               uint32_t remaining, bool vector) {
    const pf_label_head head = record->head;
    const pf_label_word *exits = record + 1 + head.entry_count;
    const pf_cell goal = state->ends[PF_GOAL_END].cell;
    if (head.exit_count <= 1) {
        return 0;
    }
    __builtin_prefetch(state->labels.words + exits[0].exit.record);
    __builtin_prefetch(state->labels.words + exits[1].exit.record);
    uint32_t chosen = PF_CHOOSE(vector, pf_first_exit)(
        record + 1, head.entry_count, state->scores, (int32_t)((uint32_t)state->level - remaining));
    chosen = PF_MIN(chosen, head.exit_count);
    /* A walk out to an exit and then straight for the goal wastes at most twice the first part. */
    if (remaining - octile(state, cell, goal) <=
        2U * head.longest_exit * state->view.diagonal_cost) {
        for (uint32_t earlier = 0; earlier < chosen; earlier++) {
            pf_cell next = {exits[earlier].exit.x, exits[earlier].exit.y};
            if (goal_sees(state, next) &&
                octile(state, cell, next) + octile(state, next, goal) == remaining) {
                return earlier;
            }
        }
    }
    return chosen;
}

PF_INLINE bool walk(const query *state, const pf_successor *first, pf_trail *trail, bool vector) {
    const pf_cell goal = state->ends[PF_GOAL_END].cell;
    const pf_label_word *record = state->labels.words + first->record;
    pf_cell cell = pf_successor_cell(first);
    uint32_t remaining = state->best - octile(state, trail->end, cell);
    /* A true path meets no corner twice, which bounds the walk in a forged table too. */
    for (uint32_t left = state->labels.header->corner_count; left; left--) {
        pf_trail_walk(trail, cell);
        if (remaining == octile(state, cell, goal) &&
            pf_jump_walk_clear(&state->view, state->jumps, cell, goal)) {
            return true;
        }
        const uint32_t chosen = choose_exit(state, record, cell, remaining, vector);
        if (chosen == record->head.exit_count) {
            break;
        }
        const pf_label_exit exit = record[1 + record->head.entry_count + chosen].exit;
        record = state->labels.words + exit.record;
        __builtin_prefetch(record + PF_LINE_WORDS);
        __builtin_prefetch(record + 2 * PF_LINE_WORDS);
        remaining -= octile(state, cell, (pf_cell){exit.x, exit.y});
        cell = (pf_cell){exit.x, exit.y};
    }
    return false;
}

PF_INLINE bool find(query *state, pf_trail *trail, bool vector) {
    pf_scan_endpoints(&state->view, state->jumps, state->ends);
    find_records(state, &state->ends[PF_GOAL_END]);
    find_records(state, &state->ends[PF_START_END]);
    merge_goal(state);
    const pf_successor *first = choose_first(state, vector);
    return first && (!pf_trail_wanted(trail) || walk(state, first, trail, vector));
}

PF_TWINS_BY_FLAG(bool, find, (query * state, pf_trail *trail), state, trail)

/* Raises the level so far that what earlier queries left in `scores` reads as out of range. */
static int32_t raise_level(pf_scratch *scratch, uint32_t hub_count, int32_t range) {
    scratch->hubs_used = PF_MAX(scratch->hubs_used, hub_count);
    if (scratch->level > INT32_MAX - range) {
        memset(scratch->scores, 0, scratch->hubs_used * sizeof *scratch->scores);
        scratch->level = 0;
    }
    return scratch->level += range;
}

uint64_t pf_labels_search(pf_scratch *scratch, const pf_view *view, const int16_t *jumps,
                          const pf_blob *table, pf_cell goal, pf_trail *trail) {
    uint64_t cost = pf_octile(trail->end, goal, view->straight_cost, view->diagonal_cost);
    if (!pf_jump_walk_clear(view, jumps, trail->end, goal)) {
        const pf_labels labels = pf_labels_in(view, table);
        const int32_t range = (int32_t)pf_labels_range(view, labels.header->longest);
        query state = {
            .view = *view,
            .jumps = jumps,
            .labels = labels,
            .scores = scratch->scores,
            .level = raise_level(scratch, labels.header->corner_count, range),
            .ends = {[PF_START_END] = {.cell = trail->end, .successors = scratch->successors},
                     [PF_GOAL_END] = {.cell = goal,
                                      .successors = scratch->successors + pf_most_walks(view)}},
            .best = (uint32_t)range};
        if (!PF_CHOOSE(view->vector, find)(&state, trail)) {
            return PF_UNSEEN;
        }
        cost = state.best;
    }
    pf_trail_walk(trail, goal);
    return cost * view->least_weight;
}
