/* Answers a path query from the fastest source at hand. */
#include "runtime/path.h"

#include "pfbake/edit.h"
#include "runtime/live.h"
#include "runtime/searcher.h"
#include "search/follow.h"
#include "search/jps.h"

static uint64_t search(pf_scratch *scratch, const pf_map *map, const pf_query *query,
                       pf_source source, uint64_t limit, pf_trail *trail) {
    const pf_layer *layer = &map->layers[query->class_index];
    const pf_view *view = &layer->view;
    if (source == PF_SOURCE_ASTAR) {
        return pf_live_search(scratch, layer, query->goal, trail);
    }
    if (source == PF_SOURCE_FLOW) {
        const pf_slot *slot = pf_map_hot_slot(map, query->class_index, query->goal);
        return pf_follow_field(view, pf_slot_table(slot)->data, trail);
    }
    if (source == PF_SOURCE_JPS) {
        return pf_jps_search(scratch, view, pf_layer_jumps(layer), query->goal, limit, trail);
    }
    pf_label_query labels;
    labels.scratch = scratch;
    labels.goal = pf_goal_of(&query->goal, 1);
    return pf_layer_labels(layer, &labels) ? pf_label_query_run(&labels, trail) : PF_UNSEEN;
}

uint64_t pf_query_search(pf_scratch *scratch, const pf_map *map, const pf_query *query,
                         uint64_t limit, pf_trail *trail, pf_path *path) {
    const pf_trail unwritten = *trail;
    path->source = pf_query_source(map, query, &path->reason);
    for (;; *trail = unwritten) {
        const uint64_t cost = search(scratch, map, query, path->source, limit, trail);
        if (cost != PF_UNSEEN) {
            return cost;
        }
        /* The components promised a route. Unless edits have outrun the labels, they or the
         * source's table are forged. */
        const bool outrun =
            path->source == PF_SOURCE_LABELS && pf_map_edited_cells(map, query->class_index);
        path->reason = outrun ? PF_STALE : PF_DAMAGED;
        if (path->source == PF_SOURCE_ASTAR || query->source != PF_SOURCE_AUTO) {
            return PF_UNSEEN;
        }
        path->source =
            outrun ? pf_layer_search_source(&map->layers[query->class_index]) : PF_SOURCE_ASTAR;
    }
}

pf_status pf_find_path(pf_searcher *searcher, const pf_map *map, const pf_query *query,
                       pf_path *path) {
    const pf_status status = pf_query_check_route(searcher, map, query, path);
    if (status != PF_OK) {
        return status;
    }
    pf_trail trail = pf_trail_begin(path, query->detail, query->start);
    const uint64_t cost =
        pf_query_search(&searcher->scratch, map, query, PF_NO_LIMIT, &trail, path);
    if (cost == PF_UNSEEN) {
        return path->source == PF_SOURCE_ASTAR ? PF_UNREACHABLE : PF_UNAVAILABLE;
    }
    return pf_trail_finish(&trail, pf_view_report(&map->layers[query->class_index].view, cost),
                           path);
}

pf_status pf_find_cost(pf_searcher *searcher, const pf_map *map, const pf_query *query,
                       uint64_t *cost) {
    if (!query || !cost) {
        return PF_INVALID_ARGUMENT;
    }
    pf_query alone = *query;
    alone.detail = PF_DETAIL_COST;
    pf_path path = {0};
    pf_status status = pf_find_path(searcher, map, &alone, &path);
    *cost = path.cost;
    return status;
}
