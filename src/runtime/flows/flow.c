/* Flow fields that a game holds. */
#include "runtime/flows/flow.h"

#include <string.h>

#include "base/memory.h"
#include "search/follow.h"
#include "tables/flow/flow.h"

pf_blob *pf_flow_ready(const pf_map *map, uint32_t class_index, pf_rect goal) {
    const pf_slot *slot = pf_map_hot_slot(map, class_index, goal);
    return slot ? pf_slot_table(slot) : NULL;
}

/* The weights, for a field to keep. Sharing the live view would make the next edit copy it, which
 * only the first edit does anyway. The storage is NULL if out of memory. */
static pf_view keep_weights(const pf_map *map, const pf_layer *layer, const pf_flow *like,
                            bool hot) {
    const pf_baseline *twin = pf_layer_baseline(layer);
    twin = twin && twin->differences ? layer->first : twin;
    if (like || (twin && !twin->differences)) {
        return pf_view_share(like ? &like->view : &twin->view);
    }
    if (!layer->first || hot) {
        return pf_view_share(&layer->view);
    }
    pf_view view = layer->view;
    view.moves = view.stops = NULL;
    view.storage = pf_blob_create(&map->hooks, view.cell_count);
    view.weights = view.storage ? memcpy(view.storage->data, view.weights, view.cell_count) : NULL;
    return view;
}

pf_status pf_flow_make(const pf_map *map, uint32_t class_index, pf_rect goal, const pf_flow *like,
                       pf_flood *flood, pf_flow **flow) {
    const pf_layer *layer = &map->layers[class_index];
    pf_blob *field = pf_blob_retain(pf_flow_ready(map, class_index, goal));
    if (!field && !pf_view_open_cells(&layer->view, goal)) {
        return PF_BLOCKED_GOAL;
    }
    pf_view view = keep_weights(map, layer, like, field);
    const pf_recipe recipe = {.kind = PF_TABLE_FLOW, .view = &layer->view, .goal = goal};
    if (view.storage &&
        (field || pf_flow_build_with(&map->hooks, &recipe, flood, &field) == PF_OK)) {
        *flow = pf_allocate(&map->hooks, 1, sizeof **flow);
    }
    if (!*flow) {
        pf_blob_release(field);
        pf_view_release(&view);
        return PF_OUT_OF_MEMORY;
    }
    **flow = (pf_flow){map->hooks, 1, view, pf_blob_retain(layer->epoch), field};
    return PF_OK;
}

pf_status pf_flow_acquire(const pf_map *map, uint32_t class_index, pf_rect goal, pf_flow **flow) {
    const pf_layer *layer = pf_map_layer(map, class_index);
    if (flow) {
        *flow = NULL;
    }
    if (!layer || !flow) {
        return PF_INVALID_ARGUMENT;
    }
    if (!pf_layer_holds(layer, goal)) {
        return PF_OUT_OF_BOUNDS;
    }
    pf_flood flood = {0};
    pf_status status = pf_flow_make(map, class_index, goal, NULL, &flood, flow);
    pf_flood_release(&flood);
    return status;
}

void pf_flow_release(pf_flow *flow) {
    if (flow && atomic_fetch_sub_explicit(&flow->references, 1, memory_order_acq_rel) == 1) {
        pf_blob_release(flow->field);
        pf_blob_release(flow->epoch);
        pf_view_release(&flow->view);
        pf_release(&flow->hooks, flow);
    }
}

bool pf_flow_is_current(const pf_flow *flow, const pf_map *map, uint32_t class_index) {
    const pf_layer *layer = pf_map_layer(map, class_index);
    return flow && layer && flow->epoch == layer->epoch;
}

pf_direction pf_flow_direction(const pf_flow *flow, pf_cell cell) {
    if (!flow || !pf_rect_contains(pf_view_bounds(&flow->view), cell)) {
        return PF_NO_ROUTE;
    }
    return (pf_direction)((const uint8_t *)flow->field->data)[pf_view_index(&flow->view, cell)];
}

pf_status pf_flow_path(const pf_flow *flow, pf_cell start, pf_detail detail, pf_path *path) {
    if (!flow || !pf_trail_valid(path, detail)) {
        return PF_INVALID_ARGUMENT;
    }
    pf_path_clear(path);
    if (!pf_rect_contains(pf_view_bounds(&flow->view), start)) {
        return PF_OUT_OF_BOUNDS;
    }
    path->source = PF_SOURCE_FLOW;
    if (!flow->view.weights[pf_view_index(&flow->view, start)]) {
        return PF_BLOCKED_START;
    }
    pf_trail trail = pf_trail_begin(path, detail, start);
    uint64_t cost = pf_follow_field(&flow->view, flow->field->data, &trail);
    return cost == PF_UNSEEN ? PF_UNREACHABLE
                             : pf_trail_finish(&trail, pf_view_report(&flow->view, cost), path);
}
