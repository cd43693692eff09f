/* Answers a path query from the fastest source at hand. */
#include "runtime/live.h"
#include "runtime/searcher.h"

#include "search/follow.h"
#include "search/jps.h"
#include "search/labels_search.h"

/* Fastest first. A* is last and is always at hand. */
static const pf_source SOURCES[] = {PF_SOURCE_FLOW, PF_SOURCE_LABELS, PF_SOURCE_JPS,
                                    PF_SOURCE_ASTAR};

const char *pf_source_name(pf_source source) {
    static const char *const names[] = {"auto", "components", "astar", "jps", "flow", "labels"};
    return (size_t)source < PF_COUNT(names) ? names[source] : NULL;
}

pf_status pf_query_check(const pf_searcher *searcher, const pf_map *map, const pf_query *query,
                         pf_path *path) {
    if (path) {
        pf_path_clear(path);
    }
    const pf_layer *layer = query ? pf_map_layer(map, query->class_index) : NULL;
    if (!searcher || !layer || !pf_trail_valid(path, query->detail) ||
        !pf_source_name(query->source) || query->source == PF_SOURCE_COMPONENTS) {
        return PF_INVALID_ARGUMENT;
    }
    if (layer->view.cell_count > searcher->scratch.capacity) {
        return PF_SEARCHER_TOO_SMALL;
    }
    return pf_layer_holds(layer, pf_cell_rect(query->start)) && pf_layer_holds(layer, query->goal)
               ? PF_OK
               : PF_OUT_OF_BOUNDS;
}

/* PF_OK if the source can serve the query, with its table if it has one; or else why not. */
static pf_status find_table(const pf_map *map, const pf_query *query, pf_source source,
                            const pf_blob **table) {
    const pf_slot *slots = map->layers[query->class_index].slots;
    const pf_slot *slot = NULL;
    switch (source) {
    case PF_SOURCE_FLOW:
        slot = pf_map_hot_slot(map, query->class_index, query->goal);
        break;
    case PF_SOURCE_JPS:
        slot = &slots[PF_TABLE_JUMP];
        break;
    case PF_SOURCE_LABELS:
        if (query->goal.width == 1 && query->goal.height == 1) {
            slot = &slots[pf_slot_table(&slots[PF_TABLE_JUMP]) ? PF_TABLE_LABELS : PF_TABLE_JUMP];
        }
        break;
    default:
        return PF_OK;
    }
    if (!slot) {
        return PF_NOT_APPLICABLE;
    }
    *table = pf_slot_table(slot);
    return *table ? PF_OK : slot->reason;
}

/* PF_UNREACHABLE here means that a forged table has misled the search. */
static pf_status answer(pf_searcher *searcher, const pf_layer *layer, const pf_query *query,
                        const pf_blob *table, pf_path *path) {
    pf_trail trail = pf_trail_begin(path, query->detail, query->start);
    uint64_t cost = PF_UNSEEN;
    switch (path->source) {
    case PF_SOURCE_FLOW:
        cost = pf_follow_field(&layer->view, table->data, &trail);
        break;
    case PF_SOURCE_JPS:
        cost = pf_jps_search(&searcher->scratch, &layer->view, table->data, query->goal, &trail);
        break;
    case PF_SOURCE_LABELS:
        cost = pf_labels_search(&searcher->scratch, &layer->view,
                                pf_slot_table(&layer->slots[PF_TABLE_JUMP])->data, table,
                                (pf_cell){query->goal.x, query->goal.y}, &trail);
        break;
    default:
        cost = pf_live_search(&searcher->scratch, layer, query->goal, &trail);
    }
    return cost == PF_UNSEEN ? PF_UNREACHABLE : pf_trail_finish(&trail, cost, path);
}

pf_status pf_find_path(pf_searcher *searcher, const pf_map *map, const pf_query *query,
                       pf_path *path) {
    pf_status status = pf_query_check(searcher, map, query, path);
    if (status != PF_OK) {
        return status;
    }
    const pf_layer *layer = &map->layers[query->class_index];
    const pf_blob *table = NULL;
    const bool forced = query->source != PF_SOURCE_AUTO;
    path->source = query->source;
    if (forced && (path->reason = find_table(map, query, query->source, &table)) != PF_OK) {
        return PF_UNAVAILABLE;
    }
    status = pf_layer_reaches(layer, query->start, query->goal);
    if (status != PF_OK) {
        path->source = PF_SOURCE_COMPONENTS;
        return status;
    }
    if (forced) {
        return answer(searcher, layer, query, table, path);
    }
    status = PF_UNREACHABLE;
    for (size_t rank = 0; status == PF_UNREACHABLE && rank < PF_COUNT(SOURCES); rank++) {
        pf_status reason = find_table(map, query, SOURCES[rank], &table);
        if (reason == PF_OK) {
            path->source = SOURCES[rank];
            status = answer(searcher, layer, query, table, path);
            reason = status == PF_UNREACHABLE ? PF_DAMAGED : PF_OK;
        }
        /* The last reason is kept: that of the source just above the one that answers. */
        path->reason = reason == PF_OK || reason == PF_NOT_APPLICABLE ? path->reason : reason;
    }
    const pf_status landmarks = pf_slot_status(&layer->slots[PF_TABLE_LANDMARKS]);
    if (landmarks != PF_OK && landmarks != PF_NOT_APPLICABLE && path->source == PF_SOURCE_ASTAR) {
        path->reason = landmarks;
    }
    return status;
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
