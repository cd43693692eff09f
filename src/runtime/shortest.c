/* The public face of the shortest path in the plane. */
#include "pfbake/shortest.h"

#include "base/memory.h"
#include "runtime/map.h"
#include "search/plane/query.h"

struct pf_shortest_searcher {
    pf_hooks hooks;
    pf_workspace space;
};

pf_shape pf_circle(pf_position centre, int32_t radius) {
    return (pf_shape){PF_SHAPE_CIRCLE, centre, radius, radius, {0}};
}

pf_shape pf_box(pf_position centre, int32_t half_width, int32_t half_height) {
    return (pf_shape){PF_SHAPE_BOX, centre, half_width, half_height, {0}};
}

pf_shortest_query pf_shortest_query_between(uint32_t class_index, pf_position start,
                                            pf_position goal) {
    return (pf_shortest_query){.class_index = class_index, .start = start, .goal = goal};
}

pf_shortest_path pf_shortest_path_in(pf_position *points, uint32_t capacity) {
    return (pf_shortest_path){.points = points, .capacity = capacity};
}

pf_status pf_shortest_searcher_create(const pf_map *map, pf_shortest_searcher **searcher) {
    if (searcher) {
        *searcher = NULL;
    }
    if (!map || !searcher) {
        return PF_INVALID_ARGUMENT;
    }
    pf_shortest_searcher *made = pf_allocate(&map->hooks, 1, sizeof *made);
    if (!made) {
        return PF_OUT_OF_MEMORY;
    }
    made->hooks = map->hooks;
    if (pf_workspace_create(&map->hooks, map->layers->view.cell_count, &made->space) != PF_OK) {
        pf_shortest_searcher_destroy(made);
        return PF_OUT_OF_MEMORY;
    }
    *searcher = made;
    return PF_OK;
}

void pf_shortest_searcher_destroy(pf_shortest_searcher *searcher) {
    if (searcher) {
        pf_workspace_release(&searcher->hooks, &searcher->space);
        pf_release(&searcher->hooks, searcher);
    }
}

static bool is_well_formed(const pf_shortest_query *query) {
    return (query->source == PF_SOURCE_AUTO || query->source == PF_SOURCE_ASTAR ||
            query->source == PF_SOURCE_VISIBILITY) &&
           PF_ALL_ZERO(query->reserved) && query->shape_count <= PF_MAX_SHAPES &&
           (query->shapes || !query->shape_count) && pf_shapes_are_valid(query);
}

/* Fresh, or from before edits. */
static pf_plane_table table_of(const pf_layer *layer) {
    const pf_blob *fresh = pf_slot_table(&layer->slots[PF_TABLE_VISIBILITY]);
    const pf_baseline *baseline = fresh ? NULL : pf_layer_baseline(layer);
    if (!baseline) {
        return (pf_plane_table){.blob = fresh};
    }
    return (pf_plane_table){pf_slot_table(&baseline->slots[PF_TABLE_VISIBILITY]),
                            {&baseline->view, &layer->view, baseline->tiles->data},
                            &baseline->gaps};
}

pf_status pf_find_shortest_path(pf_shortest_searcher *searcher, const pf_map *map,
                                const pf_shortest_query *query, pf_shortest_path *path) {
    if (path) {
        *path = pf_shortest_path_in(path->points, path->capacity);
    }
    const pf_layer *layer = query ? pf_map_layer(map, query->class_index) : NULL;
    if (!searcher || !layer || !path || (!path->points && path->capacity) ||
        !is_well_formed(query)) {
        return PF_INVALID_ARGUMENT;
    }
    if (layer->view.cell_count > searcher->space.cells) {
        return PF_SEARCHER_TOO_SMALL;
    }
    if (!pf_view_holds(&layer->view, query->start) || !pf_view_holds(&layer->view, query->goal)) {
        return PF_OUT_OF_BOUNDS;
    }
    if (!pf_view_has_one_weight(&layer->view)) {
        return PF_NOT_APPLICABLE;
    }
    pf_plane plane = {.view = &layer->view, .components = layer->components};
    if (query->source != PF_SOURCE_ASTAR) {
        plane.table = table_of(layer);
        path->reason = plane.table.blob ? PF_OK : layer->slots[PF_TABLE_VISIBILITY].reason;
    }
    if (query->source == PF_SOURCE_VISIBILITY && !plane.table.blob) {
        return PF_UNAVAILABLE;
    }
    const pf_status status = pf_plane_find(&searcher->space, &plane, query, path);
    path->reason = query->source == PF_SOURCE_AUTO ? path->reason : PF_OK;
    return status;
}
