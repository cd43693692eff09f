/* Checks a group query, and sets up what answers it. */
#include "runtime/groups/request.h"

#include "base/memory.h"

/* About how many guided searches, or routes of theirs, take as long as one A*. */
enum { GUIDED_SEARCHES_PER_ASTAR = 24, ROUTES_PER_ASTAR = 4000 };

pf_query pf_group_single(const pf_group *work, pf_cell start, uint32_t goal) {
    const pf_group_query *query = work->query;
    return (pf_query){query->class_index, start,         query->goals[goal],
                      query->detail,      query->source, {0}};
}

pf_status pf_group_check(pf_group *work, pf_path *path) {
    const pf_group_query *query = work->query;
    if (!query || !query->starts || !query->start_count || !query->goals || !query->goal_count ||
        !PF_ALL_ZERO(query->reserved)) {
        return PF_INVALID_ARGUMENT;
    }
    pf_status status = PF_OK;
    for (uint32_t goal = 0; status == PF_OK && goal < query->goal_count; goal++) {
        const pf_query one = pf_group_single(work, (pf_cell){0, 0}, goal);
        status = pf_query_check(work->searcher, work->map, &one, path);
    }
    work->layer = pf_map_layer(work->map, query->class_index);
    work->goal = pf_goal_of(query->goals, query->goal_count);
    return status;
}

pf_status pf_group_reaches(const pf_group *work, pf_cell start) {
    return pf_layer_holds(work->layer, pf_cell_rect(start))
               ? pf_layer_reaches_set(work->layer, start, work->goal)
               : PF_OUT_OF_BOUNDS;
}

pf_status pf_group_check_unit(const pf_group *work, pf_cell start, pf_path *path) {
    if (!pf_trail_valid(path, work->query->detail)) {
        return PF_INVALID_ARGUMENT;
    }
    pf_path_clear(path);
    pf_status status = pf_group_reaches(work, start);
    if (status != PF_OK) {
        path->source = PF_SOURCE_COMPONENTS;
    }
    return status;
}

bool pf_group_begin_labels(pf_group *work) {
    const pf_source source = work->query->source;
    work->labels.scratch = &work->searcher->scratch;
    work->labels.goal = work->goal;
    return (source == PF_SOURCE_AUTO || source == PF_SOURCE_LABELS) &&
           pf_oracle_accepts(work->goal) && pf_layer_labels(work->layer, &work->labels);
}

bool pf_group_labels_pay(const pf_group *work, uint32_t left) {
    return work->query->source == PF_SOURCE_LABELS || work->labels.effort < ROUTES_PER_ASTAR ||
           left < GUIDED_SEARCHES_PER_ASTAR;
}

void pf_group_aim_astar(const pf_group *work, const pf_cell *starts, uint32_t count, int32_t margin,
                        pf_astar *astar) {
    const pf_layer *layer = work->layer;
    const pf_landmarks landmarks = pf_layer_landmarks(layer);
    for (const pf_cell *start = starts; start < starts + count; start++) {
        if (pf_group_reaches(work, *start) != PF_OK) {
            continue;
        }
        const pf_rect around =
            pf_rect_grown(pf_cell_rect(*start), margin, pf_view_bounds(&layer->view));
        astar->focus = pf_rect_union(astar->focus, around);
        PF_FOR_CELLS (cell, around) {
            if (landmarks.table &&
                pf_layer_component(layer, cell) == pf_layer_component(layer, *start)) {
                pf_astar_use_landmarks(astar, landmarks, cell);
            }
        }
    }
    if (astar->focus.width) {
        pf_astar_seed(astar, work->goal);
    }
}

pf_trail pf_group_begin_trail(const pf_group *work, pf_cell start, const pf_path *path,
                              const pf_cell *end) {
    const pf_detail detail = work->query->detail;
    return pf_trail_begin(path, end && detail == PF_DETAIL_COST ? PF_DETAIL_WAYPOINTS : detail,
                          start);
}

pf_status pf_group_finish_trail(const pf_group *work, pf_trail *trail, uint64_t cost, pf_path *path,
                                pf_cell *end) {
    trail->detail = work->query->detail;
    if (end) {
        *end = trail->end;
    }
    return pf_trail_finish(trail, pf_view_report(&work->layer->view, cost), path);
}
