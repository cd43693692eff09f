/* Checks a query, and tells which sources can serve it and why others cannot. */
#include "base/memory.h"
#include "runtime/searcher.h"
#include "search/trail.h"

/* Fastest first. A* is last and is always at hand. */
static const pf_source SOURCES[] = {PF_SOURCE_FLOW, PF_SOURCE_LABELS, PF_SOURCE_JPS,
                                    PF_SOURCE_ASTAR};

const char *pf_source_name(pf_source source) {
    static const char *const names[] = {"auto", "components", "astar",     "jps",
                                        "flow", "labels",     "visibility"};
    return (size_t)source < PF_COUNT(names) ? names[source] : NULL;
}

/* PF_OK if the tables that a source needs for this query are there. For A*, which needs none, it is
 * the status of the landmarks. */
static pf_status source_status(const pf_map *map, const pf_query *query, pf_source source) {
    const pf_layer *layer = &map->layers[query->class_index];
    if (source == PF_SOURCE_FLOW) {
        const pf_slot *slot = pf_map_hot_slot(map, query->class_index, query->goal);
        return slot ? pf_slot_status(slot) : PF_NOT_APPLICABLE;
    }
    if (source == PF_SOURCE_VISIBILITY) {
        return PF_NOT_APPLICABLE;
    }
    if (source == PF_SOURCE_LABELS) {
        return pf_oracle_accepts(pf_goal_of(&query->goal, 1))
                   ? pf_layer_table_status(layer, PF_TABLE_LABELS)
                   : PF_NOT_APPLICABLE;
    }
    return pf_layer_table_status(layer,
                                 source == PF_SOURCE_JPS ? PF_TABLE_JUMP : PF_TABLE_LANDMARKS);
}

pf_source pf_layer_search_source(const pf_layer *layer) {
    return pf_slot_table(&layer->slots[PF_TABLE_JUMP]) && !pf_layer_landmarks(layer).table
               ? PF_SOURCE_JPS
               : PF_SOURCE_ASTAR;
}

pf_status pf_query_check(const pf_searcher *searcher, const pf_map *map, const pf_query *query,
                         pf_path *path) {
    if (path) {
        pf_path_clear(path);
    }
    const pf_layer *layer = query ? pf_map_layer(map, query->class_index) : NULL;
    if (!searcher || !layer || !pf_trail_valid(path, query->detail) ||
        !pf_source_name(query->source) || query->source == PF_SOURCE_COMPONENTS ||
        !PF_ALL_ZERO(query->reserved)) {
        return PF_INVALID_ARGUMENT;
    }
    if (layer->view.cell_count > searcher->scratch.capacity) {
        return PF_SEARCHER_TOO_SMALL;
    }
    if (!pf_layer_holds(layer, pf_cell_rect(query->start)) || !pf_layer_holds(layer, query->goal)) {
        return PF_OUT_OF_BOUNDS;
    }
    if (query->source != PF_SOURCE_AUTO && query->source != PF_SOURCE_ASTAR) {
        path->reason = source_status(map, query, query->source);
    }
    return path->reason == PF_OK ? PF_OK : PF_UNAVAILABLE;
}

/* What a search reads first can be on its way while the components are looked up. */
PF_INLINE void send_for_ends(const pf_layer *layer, const pf_query *query) {
    const pf_blob *jumps = pf_slot_table(&layer->slots[PF_TABLE_JUMP]);
    const uint32_t goal = pf_view_index(&layer->view, (pf_cell){query->goal.x, query->goal.y});
    PF_PREFETCH(layer->components + goal);
    if (jumps) {
        PF_PREFETCH(pf_jumps_at(jumps->data, pf_view_index(&layer->view, query->start)));
        PF_PREFETCH(pf_jumps_at(jumps->data, goal));
    }
}

pf_status pf_query_check_route(const pf_searcher *searcher, const pf_map *map,
                               const pf_query *query, pf_path *path) {
    pf_status status = pf_query_check(searcher, map, query, path);
    if (status == PF_OK) {
        const pf_layer *layer = &map->layers[query->class_index];
        send_for_ends(layer, query);
        status = pf_layer_reaches(layer, query->start, query->goal);
        path->source = PF_SOURCE_COMPONENTS;
    }
    return status;
}

pf_status pf_query_check_for_astar(const pf_searcher *searcher, const pf_map *map,
                                   const pf_query *query, pf_path *path) {
    if (query && query->source != PF_SOURCE_AUTO && query->source != PF_SOURCE_ASTAR) {
        return PF_INVALID_ARGUMENT;
    }
    return pf_query_check_route(searcher, map, query, path);
}

pf_source pf_query_source(const pf_map *map, const pf_query *query, pf_status *reason) {
    *reason = PF_OK;
    if (query->source != PF_SOURCE_AUTO) {
        return query->source;
    }
    /* The last reason is kept: that of the table just above what answers. */
    for (size_t rank = 0; rank < PF_COUNT(SOURCES); rank++) {
        const pf_status status = source_status(map, query, SOURCES[rank]);
        if (status == PF_OK) {
            return SOURCES[rank] == PF_SOURCE_JPS
                       ? pf_layer_search_source(&map->layers[query->class_index])
                       : SOURCES[rank];
        }
        *reason = status == PF_NOT_APPLICABLE ? *reason : status;
    }
    return PF_SOURCE_ASTAR;
}
