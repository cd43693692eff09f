/* Queries with many starts or goals: by labels, by other tables pair by pair, or by one A*. */
#include "pfbake/group.h"

#include "runtime/groups/pairs.h"
#include "search/astar_backward.h"

/* A single hot goal is better served by its field. */
static bool begin_labels(pf_group *work) {
    const pf_query one = pf_group_single(work, work->query->starts[0], 0);
    return (work->query->goal_count > 1 ||
            pf_query_source(work->map, &one, &(pf_status){PF_OK}) != PF_SOURCE_FLOW) &&
           pf_group_begin_labels(work);
}

/* PF_UNAVAILABLE if the labels cannot tell. `end`, which may be NULL, gets the path's last cell. */
static pf_status by_labels(pf_group *work, pf_cell start, pf_path *path, pf_cell *end) {
    pf_trail trail = pf_group_begin_trail(work, start, path, end);
    const uint64_t cost = pf_label_query_run(&work->labels, &trail);
    if (cost == PF_UNSEEN) {
        return PF_UNAVAILABLE;
    }
    const pf_query one = pf_group_single(work, start, 0);
    pf_query_source(work->map, &one, &path->reason);
    path->source = PF_SOURCE_LABELS;
    return pf_group_finish_trail(work, &trail, cost, path, end);
}

static void begin_astar(const pf_group *work, pf_astar *astar) {
    pf_astar_begin(astar, &work->searcher->scratch, &work->layer->view, (pf_rect){0});
    pf_group_aim_astar(work, work->query->starts, work->query->start_count, 0, astar);
}

static pf_status trace(const pf_group *work, pf_astar *astar, pf_cell start, pf_path *path,
                       pf_cell *end) {
    pf_trail trail = pf_group_begin_trail(work, start, path, end);
    const uint64_t cost = pf_backward_trace(astar, &trail);
    const pf_query one = pf_group_single(work, start, 0);
    path->source = PF_SOURCE_ASTAR;
    pf_query_source(work->map, &one, &path->reason);
    return pf_group_finish_trail(work, &trail, cost, path, end);
}

static pf_status find_for_unit(pf_group *work, pf_astar *astar, pf_cell start, pf_path *path) {
    const pf_status status = pf_group_check_unit(work, start, path);
    if (status != PF_OK) {
        return status;
    }
    if (astar) {
        return pf_backward_settle(astar, &start, 1) ? PF_UNREACHABLE
                                                    : trace(work, astar, start, path, NULL);
    }
    return pf_pairs_find(work, start, path);
}

pf_status pf_find_paths(pf_searcher *searcher, const pf_map *map, const pf_group_query *query,
                        pf_path *paths, pf_status *statuses) {
    pf_group work = {.searcher = searcher, .map = map, .query = query};
    pf_status status = statuses ? pf_group_check(&work, paths) : PF_INVALID_ARGUMENT;
    if (status != PF_OK) {
        return status;
    }
    const bool labelled = begin_labels(&work);
    uint32_t unit = 0;
    for (; labelled && unit < query->start_count &&
           pf_group_labels_pay(&work, query->start_count - unit);
         unit++) {
        status = pf_group_check_unit(&work, query->starts[unit], &paths[unit]);
        statuses[unit] =
            status == PF_OK ? by_labels(&work, query->starts[unit], &paths[unit], NULL) : status;
        if (statuses[unit] == PF_UNAVAILABLE) {
            break;
        }
    }
    pf_astar astar;
    const bool by_tables = pf_pairs_pay(&work, labelled, query->start_count);
    if (!by_tables && unit < query->start_count) {
        begin_astar(&work, &astar);
    }
    for (; unit < query->start_count; unit++) {
        statuses[unit] =
            find_for_unit(&work, by_tables ? NULL : &astar, query->starts[unit], &paths[unit]);
    }
    return PF_OK;
}

static uint32_t goal_holding(const pf_group_query *query, pf_cell end) {
    uint32_t goal = 0;
    while (goal + 1 < query->goal_count && !pf_rect_contains(query->goals[goal], end)) {
        goal++;
    }
    return goal;
}

/* PF_UNAVAILABLE if the labels cannot tell, or do not pay. */
static pf_status best_by_labels(pf_group *work, pf_path *path, pf_pair *winner) {
    const pf_group_query *query = work->query;
    uint64_t least = PF_UNSEEN;
    uint32_t best = 0;
    for (uint32_t start = 0; query->start_count > 1 && start < query->start_count; start++) {
        if (pf_group_reaches(work, query->starts[start]) != PF_OK) {
            continue;
        }
        pf_trail trail = pf_trail_begin(path, PF_DETAIL_COST, query->starts[start]);
        const uint64_t cost = pf_group_labels_pay(work, query->start_count - start)
                                  ? pf_label_query_run(&work->labels, &trail)
                                  : PF_UNSEEN;
        if (cost == PF_UNSEEN) {
            return PF_UNAVAILABLE;
        }
        best = cost < least ? start : best;
        least = PF_MIN(cost, least);
    }
    pf_cell end;
    const pf_status status = by_labels(work, query->starts[best], path, &end);
    if (status != PF_UNAVAILABLE) {
        *winner = (pf_pair){best, goal_holding(query, end)};
    }
    return status;
}

static pf_status best_by_astar(pf_group *work, pf_path *path, pf_pair *winner) {
    const pf_group_query *query = work->query;
    pf_astar astar;
    begin_astar(work, &astar);
    const uint32_t start = pf_backward_settle(&astar, query->starts, query->start_count);
    if (start == query->start_count) {
        return PF_UNREACHABLE;
    }
    pf_cell end;
    const pf_status status = trace(work, &astar, query->starts[start], path, &end);
    *winner = (pf_pair){start, goal_holding(query, end)};
    return status;
}

pf_status pf_find_best_path(pf_searcher *searcher, const pf_map *map, const pf_group_query *query,
                            pf_path *path, pf_pair *winner) {
    pf_group work = {.searcher = searcher, .map = map, .query = query};
    pf_pair unwanted;
    winner = winner ? winner : &unwanted;
    *winner = (pf_pair){0};
    pf_status status = pf_group_check(&work, path);
    if (status != PF_OK) {
        return status;
    }
    status = PF_BLOCKED_START;
    for (uint32_t start = 0; start < query->start_count; start++) {
        const pf_status own = pf_group_reaches(&work, query->starts[start]);
        if (own == PF_OUT_OF_BOUNDS) {
            return own;
        }
        status = status == PF_OK || own == PF_OK ? PF_OK : PF_MAX(status, own);
    }
    if (status != PF_OK) {
        path->source = PF_SOURCE_COMPONENTS;
        return status;
    }
    const bool labelled = begin_labels(&work);
    status = labelled ? best_by_labels(&work, path, winner) : PF_UNAVAILABLE;
    if (status != PF_UNAVAILABLE) {
        return status;
    }
    return (pf_pairs_pay(&work, labelled, 0) ? pf_pairs_find_best : best_by_astar)(&work, path,
                                                                                   winner);
}
