/* Checks a query, and tells which sources can serve it and why others cannot. */
#include "runtime/searcher.h"
#include "search/trail.h"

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
    if (!pf_layer_holds(layer, pf_cell_rect(query->start)) || !pf_layer_holds(layer, query->goal)) {
        return PF_OUT_OF_BOUNDS;
    }
    if (query->source != PF_SOURCE_AUTO && query->source != PF_SOURCE_ASTAR) {
        const pf_slot *slot = pf_query_slot(map, query, query->source);
        path->reason = slot ? pf_slot_status(slot) : PF_NOT_APPLICABLE;
    }
    return path->reason == PF_OK ? PF_OK : PF_UNAVAILABLE;
}

pf_status pf_query_check_route(const pf_searcher *searcher, const pf_map *map,
                               const pf_query *query, pf_path *path) {
    pf_status status = pf_query_check(searcher, map, query, path);
    if (status == PF_OK) {
        status = pf_layer_reaches(&map->layers[query->class_index], query->start, query->goal);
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

const pf_slot *pf_query_slot(const pf_map *map, const pf_query *query, pf_source source) {
    const pf_slot *slots = map->layers[query->class_index].slots;
    switch (source) {
    case PF_SOURCE_FLOW:
        return pf_map_hot_slot(map, query->class_index, query->goal);
    case PF_SOURCE_LABELS:
        if (query->goal.width != 1 || query->goal.height != 1) {
            return NULL;
        }
        return &slots[pf_slot_table(&slots[PF_TABLE_JUMP]) ? PF_TABLE_LABELS : PF_TABLE_JUMP];
    case PF_SOURCE_JPS:
        return &slots[PF_TABLE_JUMP];
    default:
        return &slots[PF_TABLE_LANDMARKS];
    }
}

pf_source pf_query_source(const pf_map *map, const pf_query *query, pf_status *reason) {
    *reason = PF_OK;
    if (query->source != PF_SOURCE_AUTO) {
        return query->source;
    }
    /* The last reason is kept: that of the table just above what answers. */
    for (size_t rank = 0; rank < PF_COUNT(SOURCES); rank++) {
        const pf_slot *slot = pf_query_slot(map, query, SOURCES[rank]);
        const pf_status status = slot ? pf_slot_status(slot) : PF_NOT_APPLICABLE;
        if (status == PF_OK) {
            return SOURCES[rank];
        }
        *reason = status == PF_NOT_APPLICABLE ? *reason : status;
    }
    return PF_SOURCE_ASTAR;
}
