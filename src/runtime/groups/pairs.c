/* Finds the cheapest goal of a start by a query for each. */
#include "runtime/groups/pairs.h"

#include "runtime/path.h"

/* About how many queries of each source take as long as one A*. */
enum { JPS_QUERIES_PER_ASTAR = 8, LABELS_QUERIES_PER_ASTAR = 128 };
enum { COMPARED_WAYPOINTS = 32 };

bool pf_pairs_pay(const pf_group *work, bool labels_failed, uint32_t traces) {
    const pf_group_query *query = work->query;
    if (query->source != PF_SOURCE_AUTO || (query->start_count == 1 && query->goal_count == 1)) {
        return query->source != PF_SOURCE_ASTAR;
    }
    uint64_t effort = 0;
    for (uint32_t goal = 0; goal < query->goal_count; goal++) {
        const pf_query one = pf_group_single(work, query->starts[0], goal);
        const pf_source source = pf_query_source(work->map, &one, &(pf_status){PF_OK});
        if (source == PF_SOURCE_ASTAR || labels_failed) {
            return false;
        }
        effort += source == PF_SOURCE_JPS ? LABELS_QUERIES_PER_ASTAR / JPS_QUERIES_PER_ASTAR : 1;
    }
    return effort * query->start_count <= LABELS_QUERIES_PER_ASTAR + 2 * (uint64_t)traces;
}

/* Of two equally cheap goals, whether the path to the first comes before the other. */
static bool comes_first(const pf_group *work, pf_cell start, const uint32_t goals[2]) {
    for (uint32_t left = work->layer->view.cell_count; left; left--) {
        pf_cell cells[2][COMPARED_WAYPOINTS];
        uint32_t shared = COMPARED_WAYPOINTS;
        for (int side = 0; side < 2; side++) {
            pf_query query = pf_group_single(work, start, goals[side]);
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
static bool find_goal(pf_group *work, pf_cell start, uint64_t *least, uint32_t *winner) {
    bool found = false;
    for (uint32_t goal = 0; goal < work->query->goal_count; goal++) {
        const pf_query query = pf_group_single(work, start, goal);
        pf_path path = {0};
        if (pf_query_check_route(work->searcher, work->map, &query, &path) != PF_OK) {
            continue;
        }
        pf_trail trail = pf_trail_begin(&path, PF_DETAIL_COST, start);
        const uint64_t cost =
            pf_query_search(&work->searcher->scratch, work->map, &query, *least, &trail, &path);
        work->refusal = cost == PF_UNSEEN ? path.reason : work->refusal;
        if (cost != PF_UNSEEN &&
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
static pf_status find_for_pair(pf_group *work, pf_cell start, uint32_t goal, pf_path *path) {
    if (work->refusal != PF_OK) {
        path->reason = work->refusal;
        work->refusal = PF_OK;
        return PF_UNAVAILABLE;
    }
    const pf_query query = pf_group_single(work, start, goal);
    return pf_find_path(work->searcher, work->map, &query, path);
}

pf_status pf_pairs_find(pf_group *work, pf_cell start, pf_path *path) {
    uint32_t goal = 0;
    if (work->query->goal_count > 1) {
        find_goal(work, start, &(uint64_t){PF_NO_LIMIT}, &goal);
    }
    return find_for_pair(work, start, goal, path);
}

pf_status pf_pairs_find_best(pf_group *work, pf_path *path, pf_pair *winner) {
    uint64_t least = PF_NO_LIMIT;
    for (uint32_t start = 0; start < work->query->start_count; start++) {
        winner->start = find_goal(work, work->query->starts[start], &least, &winner->goal)
                            ? start
                            : winner->start;
    }
    return find_for_pair(work, work->query->starts[winner->start], winner->goal, path);
}
