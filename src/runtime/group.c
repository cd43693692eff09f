/* Queries with many starts or goals: by labels, by other tables pair by pair, or by one A*. */
#include "pfbake/group.h"

#include "base/memory.h"
#include "runtime/searcher.h"
#include "search/astar_backward.h"

/* About how many queries of each source take as long as one A*. */
enum { JPS_QUERIES_PER_ASTAR = 8, LABELS_QUERIES_PER_ASTAR = 128, GUIDED_SEARCHES_PER_ASTAR = 24 };
enum { COMPARED_WAYPOINTS = 32 };

typedef struct group {
    pf_searcher *searcher;
    const pf_map *map;
    const pf_layer *layer;
    const pf_group_query *query;
    pf_label_query labels;
    pf_status refusal; /* why a forced source could not tell the cost of some pair */
} group;

static pf_query single(const group *work, pf_cell start, uint32_t goal) {
    const pf_group_query *query = work->query;
    return (pf_query){query->class_index, start,         query->goals[goal],
                      query->detail,      query->source, {0}};
}

static pf_status check(group *work, pf_path *path) {
    const pf_group_query *query = work->query;
    if (!query || !query->starts || !query->start_count || !query->goals || !query->goal_count ||
        !PF_ALL_ZERO(query->reserved)) {
        return PF_INVALID_ARGUMENT;
    }
    pf_status status = PF_OK;
    for (uint32_t goal = 0; status == PF_OK && goal < query->goal_count; goal++) {
        const pf_query one = single(work, (pf_cell){0, 0}, goal);
        status = pf_query_check(work->searcher, work->map, &one, path);
    }
    work->layer = pf_map_layer(work->map, query->class_index);
    return status;
}

/* As pf_layer_reaches, for all the goals. The statuses are in the order that they are checked in.
 */
static pf_status reaches(const group *work, pf_cell start) {
    if (!pf_layer_holds(work->layer, pf_cell_rect(start))) {
        return PF_OUT_OF_BOUNDS;
    }
    pf_status furthest = PF_BLOCKED_START;
    for (uint32_t goal = 0; goal < work->query->goal_count; goal++) {
        const pf_status status = pf_layer_reaches(work->layer, start, work->query->goals[goal]);
        if (status == PF_OK) {
            return PF_OK;
        }
        furthest = PF_MAX(furthest, status);
    }
    return furthest;
}

/* Whether labels serve all the goals at once. A single hot goal is better served by its field. */
static bool begin_labels(group *work) {
    const pf_group_query *query = work->query;
    const pf_query one = single(work, query->starts[0], 0);
    const pf_source source = pf_query_source(work->map, &one, &(pf_status){PF_OK});
    work->labels.scratch = &work->searcher->scratch;
    work->labels.goal = (pf_goal_set){query->goals, query->goal_count};
    return (source == PF_SOURCE_LABELS ||
            (query->source == PF_SOURCE_AUTO && query->goal_count > 1)) &&
           pf_oracle_accepts(work->labels.goal) && pf_layer_labels(work->layer, &work->labels);
}

/* Where edits make start after start take a search, one A* does better for those that are left. */
static bool labels_pay(const group *work, uint32_t left) {
    return work->query->source == PF_SOURCE_LABELS ||
           work->labels.searches < GUIDED_SEARCHES_PER_ASTAR || left < GUIDED_SEARCHES_PER_ASTAR;
}

/* With an `end` to report, the trail is followed even where the cells are not wanted. */
static pf_trail begin_trail(const group *work, pf_cell start, const pf_path *path,
                            const pf_cell *end) {
    const pf_detail detail = work->query->detail;
    return pf_trail_begin(path, end && detail == PF_DETAIL_COST ? PF_DETAIL_WAYPOINTS : detail,
                          start);
}

static pf_status finish_trail(const group *work, pf_trail *trail, uint64_t cost, pf_path *path,
                              pf_cell *end) {
    trail->detail = work->query->detail;
    if (end) {
        *end = trail->end;
    }
    return pf_trail_finish(trail, pf_view_report(&work->layer->view, cost), path);
}

/* PF_UNAVAILABLE if the labels cannot tell. `end`, which may be NULL, gets the path's last cell. */
static pf_status by_labels(group *work, pf_cell start, pf_path *path, pf_cell *end) {
    pf_trail trail = begin_trail(work, start, path, end);
    const uint64_t cost = pf_label_query_run(&work->labels, &trail);
    if (cost == PF_UNSEEN) {
        return PF_UNAVAILABLE;
    }
    const pf_query one = single(work, start, 0);
    pf_query_source(work->map, &one, &path->reason);
    path->source = PF_SOURCE_LABELS;
    return finish_trail(work, &trail, cost, path, end);
}

/* `traces` is how many paths the one A* would have to write out, which is work too. */
static bool tables_are_faster(const group *work, bool labels_failed, uint32_t traces) {
    const pf_group_query *query = work->query;
    if (query->source != PF_SOURCE_AUTO || (query->start_count == 1 && query->goal_count == 1)) {
        return query->source != PF_SOURCE_ASTAR;
    }
    uint64_t effort = 0;
    for (uint32_t goal = 0; goal < query->goal_count; goal++) {
        const pf_query one = single(work, query->starts[0], goal);
        const pf_source source = pf_query_source(work->map, &one, &(pf_status){PF_OK});
        if (source == PF_SOURCE_ASTAR || labels_failed) {
            return false;
        }
        effort += source == PF_SOURCE_JPS ? LABELS_QUERIES_PER_ASTAR / JPS_QUERIES_PER_ASTAR : 1;
    }
    return effort * query->start_count <= LABELS_QUERIES_PER_ASTAR + 2 * (uint64_t)traces;
}

/* Of two equally cheap goals, whether the path to the first comes before the other. */
static bool comes_first(const group *work, pf_cell start, const uint32_t goals[2]) {
    for (uint32_t left = work->layer->view.cell_count; left; left--) {
        pf_cell cells[2][COMPARED_WAYPOINTS];
        uint32_t shared = COMPARED_WAYPOINTS;
        for (int side = 0; side < 2; side++) {
            pf_query query = single(work, start, goals[side]);
            pf_path path = pf_path_in(cells[side], COMPARED_WAYPOINTS);
            query.detail = PF_DETAIL_WAYPOINTS;
            pf_find_path(work->searcher, work->map, &query, &path);
            shared = PF_MIN(shared, path.count);
        }
        uint32_t next = 1;
        while (next < shared && pf_same_cell(cells[0][next], cells[1][next])) {
            next++;
        }
        if (shared < 2) {
            return false;
        }
        /* They agree up to `start`. Compare the steps from there, or go on to the nearer turn. */
        start = cells[0][next - 1];
        if (next < shared) {
            const pf_cell a = cells[0][next];
            const pf_cell b = cells[1][next];
            const unsigned first = pf_tie_rank(pf_heading(a.x - start.x, a.y - start.y));
            const unsigned second = pf_tie_rank(pf_heading(b.x - start.x, b.y - start.y));
            if (first != second) {
                return first < second;
            }
            start = pf_squared_distance(start, a) < pf_squared_distance(start, b) ? a : b;
        }
    }
    return false;
}

/* The goal that the path from `start` leads to, if its cost is below `least`, which it then lowers.
 */
static bool find_goal(group *work, pf_cell start, uint64_t *least, uint32_t *winner) {
    bool found = false;
    for (uint32_t goal = 0; goal < work->query->goal_count; goal++) {
        pf_query query = single(work, start, goal);
        query.detail = PF_DETAIL_COST;
        pf_path path = {0};
        const pf_status status = pf_find_path(work->searcher, work->map, &query, &path);
        const uint64_t cost = path.cost;
        work->refusal = status == PF_UNAVAILABLE ? path.reason : work->refusal;
        if (status == PF_OK &&
            (cost < *least ||
             (found && cost == *least && comes_first(work, start, (uint32_t[]){goal, *winner})))) {
            *least = cost;
            *winner = goal;
            found = true;
        }
    }
    return found;
}

/* The path of the pair that find_goal chose, unless that had to pass over some. */
static pf_status find_for_pair(group *work, pf_cell start, uint32_t goal, pf_path *path) {
    if (work->refusal != PF_OK) {
        path->reason = work->refusal;
        work->refusal = PF_OK;
        return PF_UNAVAILABLE;
    }
    const pf_query query = single(work, start, goal);
    return pf_find_path(work->searcher, work->map, &query, path);
}

static void begin_astar(const group *work, pf_astar *astar) {
    const pf_group_query *query = work->query;
    const pf_landmarks landmarks = pf_layer_landmarks(work->layer);
    pf_astar_begin(astar, &work->searcher->scratch, &work->layer->view, (pf_rect){0});
    for (const pf_cell *start = query->starts; start < query->starts + query->start_count;
         start++) {
        if (reaches(work, *start) == PF_OK) {
            astar->focus = pf_rect_with(astar->focus, *start);
            if (landmarks.table) {
                pf_astar_use_landmarks(astar, landmarks, *start);
            }
        }
    }
    for (uint32_t goal = 0; astar->focus.width && goal < query->goal_count; goal++) {
        pf_astar_seed(astar, query->goals[goal]);
    }
}

static pf_status trace(const group *work, pf_astar *astar, pf_cell start, pf_path *path,
                       pf_cell *end) {
    pf_trail trail = begin_trail(work, start, path, end);
    const uint64_t cost = pf_backward_trace(astar, &trail);
    const pf_query one = single(work, start, 0);
    path->source = PF_SOURCE_ASTAR;
    pf_query_source(work->map, &one, &path->reason);
    return finish_trail(work, &trail, cost, path, end);
}

/* PF_OK if the unit needs a path. */
static pf_status check_unit(const group *work, pf_cell start, pf_path *path) {
    if (!pf_trail_valid(path, work->query->detail)) {
        return PF_INVALID_ARGUMENT;
    }
    pf_path_clear(path);
    pf_status status = reaches(work, start);
    if (status != PF_OK) {
        path->source = PF_SOURCE_COMPONENTS;
    }
    return status;
}

static pf_status find_for_unit(group *work, pf_astar *astar, pf_cell start, pf_path *path) {
    const pf_status status = check_unit(work, start, path);
    if (status != PF_OK) {
        return status;
    }
    if (astar) {
        return pf_backward_settle(astar, &start, 1) ? PF_UNREACHABLE
                                                    : trace(work, astar, start, path, NULL);
    }
    uint32_t goal = 0;
    if (work->query->goal_count > 1) {
        find_goal(work, start, &(uint64_t){UINT64_MAX}, &goal);
    }
    return find_for_pair(work, start, goal, path);
}

pf_status pf_find_paths(pf_searcher *searcher, const pf_map *map, const pf_group_query *query,
                        pf_path *paths, pf_status *statuses) {
    group work = {.searcher = searcher, .map = map, .query = query};
    pf_status status = statuses ? check(&work, paths) : PF_INVALID_ARGUMENT;
    if (status != PF_OK) {
        return status;
    }
    const bool labelled = begin_labels(&work);
    uint32_t unit = 0;
    for (; labelled && unit < query->start_count && labels_pay(&work, query->start_count - unit);
         unit++) {
        status = check_unit(&work, query->starts[unit], &paths[unit]);
        statuses[unit] =
            status == PF_OK ? by_labels(&work, query->starts[unit], &paths[unit], NULL) : status;
        if (statuses[unit] == PF_UNAVAILABLE) {
            break;
        }
    }
    pf_astar astar;
    const bool by_tables = tables_are_faster(&work, labelled, query->start_count);
    if (!by_tables && unit < query->start_count) {
        begin_astar(&work, &astar);
    }
    for (; unit < query->start_count; unit++) {
        statuses[unit] =
            find_for_unit(&work, by_tables ? NULL : &astar, query->starts[unit], &paths[unit]);
    }
    return PF_OK;
}

static pf_status best_by_tables(group *work, pf_path *path, pf_pair *winner) {
    uint64_t least = UINT64_MAX;
    for (uint32_t start = 0; start < work->query->start_count; start++) {
        winner->start = find_goal(work, work->query->starts[start], &least, &winner->goal)
                            ? start
                            : winner->start;
    }
    return find_for_pair(work, work->query->starts[winner->start], winner->goal, path);
}

static uint32_t goal_holding(const pf_group_query *query, pf_cell end) {
    uint32_t goal = 0;
    while (goal + 1 < query->goal_count && !pf_rect_contains(query->goals[goal], end)) {
        goal++;
    }
    return goal;
}

/* PF_UNAVAILABLE if the labels cannot tell, or do not pay. */
static pf_status best_by_labels(group *work, pf_path *path, pf_pair *winner) {
    const pf_group_query *query = work->query;
    uint64_t least = PF_UNSEEN;
    uint32_t best = 0;
    for (uint32_t start = 0; query->start_count > 1 && start < query->start_count; start++) {
        if (reaches(work, query->starts[start]) != PF_OK) {
            continue;
        }
        pf_trail trail = pf_trail_begin(path, PF_DETAIL_COST, query->starts[start]);
        const uint64_t cost = labels_pay(work, query->start_count - start)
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

static pf_status best_by_astar(group *work, pf_path *path, pf_pair *winner) {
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
    group work = {.searcher = searcher, .map = map, .query = query};
    pf_pair unwanted;
    winner = winner ? winner : &unwanted;
    *winner = (pf_pair){0};
    pf_status status = check(&work, path);
    if (status != PF_OK) {
        return status;
    }
    status = PF_BLOCKED_START;
    for (uint32_t start = 0; start < query->start_count; start++) {
        const pf_status own = reaches(&work, query->starts[start]);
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
    return (tables_are_faster(&work, labelled, 0) ? best_by_tables : best_by_astar)(&work, path,
                                                                                    winner);
}
