/* Flow fields that a game holds. */
#include "pfbake/flow.h"

#include "base/memory.h"
#include "runtime/map.h"
#include "search/follow.h"
#include "tables/flow.h"

struct pf_flow {
    pf_hooks hooks;
    pf_view view; /* for the cost of each step */
    pf_blob *field;
};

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
    const pf_recipe recipe = {PF_TABLE_FLOW, &layer->view, goal};
    const pf_slot *slot = pf_map_hot_slot(map, class_index, goal);
    pf_blob *field = slot ? pf_blob_retain(pf_slot_table(slot)) : NULL;
    if (!field && !pf_view_open_cells(&layer->view, goal)) {
        return PF_BLOCKED_GOAL;
    }
    if (field || pf_flow_build(&map->hooks, &recipe, &field) == PF_OK) {
        *flow = pf_allocate(&map->hooks, 1, sizeof **flow);
    }
    if (!*flow) {
        pf_blob_release(field);
        return PF_OUT_OF_MEMORY;
    }
    **flow = (pf_flow){map->hooks, pf_view_share(&layer->view), field};
    return PF_OK;
}

void pf_flow_release(pf_flow *flow) {
    if (flow) {
        pf_blob_release(flow->field);
        pf_view_release(&flow->view);
        pf_release(&flow->hooks, flow);
    }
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
    return cost == PF_UNSEEN ? PF_UNREACHABLE : pf_trail_finish(&trail, cost, path);
}
