/* The queries that take an order. */
#include "pfbake/order.h"

#include "base/status.h"
#include "runtime/orders/errand.h"

/* `end`, which may be NULL, gets the path's last cell. */
static pf_status find_for_unit(pf_errand *errand, uint32_t unit, pf_path *path, pf_cell *end) {
    const pf_group *group = &errand->group;
    pf_trail trail = pf_group_begin_trail(group, group->query->starts[unit], path, end);
    uint64_t cost = 0;
    const pf_status status = pf_errand_run(errand, unit, &trail, &cost, path);
    return status == PF_OK ? pf_group_finish_trail(group, &trail, cost, path, end) : status;
}

pf_status pf_find_paths_with(pf_searcher *searcher, const pf_map *map, const pf_group_query *query,
                             const pf_order *order, pf_path *paths, pf_status *statuses) {
    pf_errand errand;
    const pf_status status = statuses ? pf_errand_begin(&errand, searcher, map, query, order, paths)
                                      : PF_INVALID_ARGUMENT;
    for (uint32_t unit = 0; status == PF_OK && unit < query->start_count; unit++) {
        statuses[unit] = find_for_unit(&errand, unit, &paths[unit], NULL);
    }
    return status;
}

pf_status pf_find_path_with(pf_searcher *searcher, const pf_map *map, const pf_query *query,
                            const pf_order *order, pf_path *path) {
    pf_status status = pf_query_check(searcher, map, query, path);
    if (status != PF_OK) {
        return status;
    }
    const pf_group_query alone = {.class_index = query->class_index,
                                  .starts = &query->start,
                                  .start_count = 1,
                                  .goals = &query->goal,
                                  .goal_count = 1,
                                  .detail = query->detail,
                                  .source = query->source};
    pf_errand errand;
    status = pf_errand_begin(&errand, searcher, map, &alone, order, path);
    return status == PF_OK ? find_for_unit(&errand, 0, path, NULL) : status;
}

/* Each start has only to beat the best so far, which then becomes the limit. */
static pf_status choose_start(pf_errand *errand, pf_path *path, uint32_t *best) {
    const pf_group_query *query = errand->group.query;
    pf_status status = PF_BLOCKED_START;
    uint64_t least = PF_UNSEEN;
    for (uint32_t unit = 0; unit < query->start_count && least; unit++) {
        pf_trail trail = pf_trail_begin(path, PF_DETAIL_COST, query->starts[unit]);
        uint64_t cost = 0;
        const pf_status own = pf_errand_run(errand, unit, &trail, &cost, path);
        if (!pf_is_answer(own)) {
            return own;
        }
        if (own == PF_OK) {
            *best = unit;
            least = cost;
            errand->terms.limit = cost - 1;
        }
        status = PF_MAX(status, own);
    }
    errand->terms.limit = least;
    return least == PF_UNSEEN ? status : PF_OK;
}

static uint32_t goal_of(const pf_errand *errand, pf_cell end) {
    const pf_group_query *query = errand->group.query;
    const pf_aim *aim = &errand->terms.aim;
    uint32_t goal = 0;
    while (goal + 1 < query->goal_count &&
           !(aim->definition ? pf_aim_check(aim, end, query->goals[goal]) == PF_OK
                             : pf_rect_contains(query->goals[goal], end))) {
        goal++;
    }
    return goal;
}

pf_status pf_find_best_path_with(pf_searcher *searcher, const pf_map *map,
                                 const pf_group_query *query, const pf_order *order, pf_path *path,
                                 pf_pair *winner) {
    pf_errand errand;
    pf_status status = pf_errand_begin(&errand, searcher, map, query, order, path);
    for (uint32_t unit = 0; status == PF_OK && unit < query->start_count; unit++) {
        if (!pf_layer_holds(errand.group.layer, pf_cell_rect(query->starts[unit]))) {
            status = PF_OUT_OF_BOUNDS;
        }
    }
    uint32_t best = 0;
    pf_cell end = {0, 0};
    status =
        status == PF_OK && query->start_count > 1 ? choose_start(&errand, path, &best) : status;
    status = status == PF_OK ? find_for_unit(&errand, best, path, &end) : status;
    if (winner) {
        const bool found = status == PF_OK || status == PF_BUFFER_TOO_SMALL;
        *winner = found ? (pf_pair){best, goal_of(&errand, end)} : (pf_pair){0, 0};
    }
    return status;
}
