/* Edits that only block cells or raise weights leave a path the path, as long as they spare it.
 * Openings do too, unless one of them could match its cost. Otherwise the old costs guide a search.
 */
#include "search/labels/query.h"

#include "search/labels/route.h"

static void make_ready(pf_label_query *query) {
    if (!query->ready) {
        pf_oracle_create(&query->oracle, &query->scratch->labels, &query->baked, query->goal);
        query->ready = true;
    }
}

static uint64_t old_path(pf_label_query *query, pf_trail *trail) {
    const pf_changes *changes = query->changes.tiles ? &query->changes : NULL;
    const pf_trail unwritten = *trail;
    const uint64_t cost = query->ready
                              ? pf_labels_route(&query->oracle, &query->baked, changes, trail)
                              : pf_labels_search(&query->oracle, &query->scratch->labels,
                                                 &query->baked, query->goal, changes, trail);
    query->ready = query->oracle.scores;
    if (cost == PF_UNSEEN) {
        *trail = unwritten;
    }
    return cost;
}

typedef struct bounds {
    uint32_t onward[PF_MOST_OPENINGS];  /* from each opening to the goal */
    uint64_t through[PF_MOST_OPENINGS]; /* from the start through it, with weights */
    uint64_t least;                     /* of those */
} bounds;

static void measure_openings(pf_label_query *query, pf_cell start, bounds *by) {
    const pf_rect from = pf_cell_rect(start);
    uint32_t leading[PF_MOST_OPENINGS];
    pf_oracle_create(&query->oracle, &query->scratch->labels, &query->baked, pf_goal_of(&from, 1));
    pf_openings_measure(query->openings, &query->oracle, leading);
    query->ready = false;
    make_ready(query);
    pf_openings_measure(query->openings, &query->oracle, by->onward);
    by->least = PF_UNSEEN;
    for (uint32_t index = 0; index < query->openings->count; index++) {
        by->through[index] =
            ((uint64_t)leading[index] + by->onward[index]) * pf_labels_unit(query->baked.view);
        by->least = PF_MIN(by->least, by->through[index]);
    }
}

/* Searches with the openings that a path of cost `budget` can use; none if `by` is NULL. */
static uint64_t search_within(pf_label_query *query, const bounds *by, uint64_t budget,
                              pf_trail *trail, uint64_t *least) {
    pf_oracle *oracle = &query->oracle;
    pf_shortcut shortcuts[PF_MOST_OPENINGS];
    pf_guide guide = {{.oracle = oracle, .shortcuts = shortcuts},
                      pf_labels_unit(query->baked.view),
                      PF_UNSEEN,
                      query->scanner,
                      query->starts > 1 && !query->scanner ? &query->lessons : NULL,
                      &query->effort};
    make_ready(query);
    for (uint32_t index = 0; by && index < query->openings->count; index++) {
        const pf_opening *opening = &query->openings->items[index];
        if (by->through[index] > budget) {
            guide.limit = PF_MIN(guide.limit, by->through[index]);
            continue;
        }
        shortcuts[guide.heuristic.shortcut_count++] =
            (pf_shortcut){opening->area, by->onward[index]};
        pf_merge_entries(opening->label->data, opening->label_size,
                         oracle->level - (int32_t)by->onward[index], oracle->scores);
        query->ready = false;
    }
    return pf_guided_search(query->scratch, &guide, query->changes.live, query->live_jumps, trail,
                            least);
}

static uint64_t past_openings(pf_label_query *query, pf_trail *trail) {
    bounds by;
    measure_openings(query, trail->end, &by);
    pf_trail unwritten = *trail;
    unwritten.detail = PF_DETAIL_COST;
    const uint64_t old = pf_labels_route(&query->oracle, &query->baked, NULL, &unwritten);
    uint64_t cost = old < by.least && !query->scanner ? old_path(query, trail) : PF_UNSEEN;
    /* Ratings on a core were made without the openings. */
    query->ready = !query->oracle.on_core;
    uint64_t least = old == PF_UNSEEN ? by.least : old;
    const uint64_t margin =
        (uint64_t)query->baked.view->corner_cost * query->baked.view->least_weight * 4;
    for (uint64_t slack = margin; cost == PF_UNSEEN && least != PF_UNSEEN; slack *= 8) {
        cost = search_within(query, &by, least + slack, trail, &least);
        query->ready = false;
    }
    return cost;
}

uint64_t pf_label_query_run(pf_label_query *query, pf_trail *trail) {
    if (++query->starts == 2) {
        query->lessons = pf_lessons_begin(query->scratch);
    }
    if (query->openings && query->openings->count) {
        return past_openings(query, trail);
    }
    const uint64_t cost = query->scanner ? PF_UNSEEN : old_path(query, trail);
    const bool searches = cost == PF_UNSEEN && (query->changes.tiles || query->scanner) &&
                          pf_labels_in(query->baked.view, query->baked.table).wholes;
    return searches ? search_within(query, NULL, 0, trail, &(uint64_t){0}) : cost;
}
