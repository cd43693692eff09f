/* Reads orders, and makes the overlays and ranges that they are made of. */
#include "runtime/orders/terms.h"

#include "base/memory.h"

pf_order pf_order_defaults(void) {
    return (pf_order){.max_cost = PF_ANY_COST};
}

pf_status pf_overlay_create(const pf_map *map, pf_overlay **overlay) {
    if (overlay) {
        *overlay = NULL;
    }
    if (!map || !overlay) {
        return PF_INVALID_ARGUMENT;
    }
    *overlay = pf_overlay_allocate(&map->hooks, map->definition->width, map->definition->height);
    return *overlay ? PF_OK : PF_OUT_OF_MEMORY;
}

pf_status pf_map_in_range(const pf_map *map, uint32_t class_index, pf_cell position, pf_rect target,
                          const pf_target_range *range) {
    const pf_layer *layer = pf_map_layer(map, class_index);
    pf_aim aim;
    if (!layer || !range || !pf_aim_from(map->definition, class_index, range, &aim)) {
        return PF_INVALID_ARGUMENT;
    }
    return pf_layer_holds(layer, pf_cell_rect(position)) && pf_layer_holds(layer, target)
               ? pf_aim_check(&aim, position, target)
               : PF_OUT_OF_BOUNDS;
}

pf_status pf_terms_read(const pf_map *map, uint32_t class_index, const pf_order *order,
                        pf_terms *terms) {
    const pf_view *view = &map->layers[class_index].view;
    const pf_order none = pf_order_defaults();
    order = order ? order : &none;
    if (!PF_ALL_ZERO(order->reserved) ||
        (order->avoid && !pf_same_rect(order->avoid->bounds, pf_view_bounds(view)))) {
        return PF_INVALID_ARGUMENT;
    }
    *terms = (pf_terms){
        .overlaid = {.overlay = order->avoid && order->avoid->end_tile ? order->avoid : NULL,
                     .base = view,
                     .definition = map->definition,
                     .rules = &map->definition->classes[class_index]},
        .limit = pf_view_limit(view, order->max_cost, PF_NO_LIMIT),
        .no_route = order->max_cost == PF_ANY_COST ? PF_UNREACHABLE : PF_TOO_FAR};
    return !order->within || pf_aim_from(map->definition, class_index, order->within, &terms->aim)
               ? PF_OK
               : PF_INVALID_ARGUMENT;
}

pf_goal_set pf_terms_goal(const pf_terms *terms, pf_goal_set asked, const pf_cell *start,
                          pf_scratch *scratch) {
    const pf_view *view = terms->overlaid.base;
    pf_places *places = &scratch->orders->places;
    if (!terms->aim.definition) {
        return asked;
    }
    /* A unit that is in range already needs no other place. */
    PF_FOR_GOAL_AREAS (target, asked) {
        if (start && pf_rect_contains(pf_view_bounds(view), *start) &&
            pf_aim_check(&terms->aim, *start, *target) == PF_OK) {
            places->areas[0] = pf_cell_rect(*start);
            return pf_goal_of(places->areas, 1);
        }
    }
    return pf_aim_places(&terms->aim, view, asked, pf_scratch_mask(scratch), places);
}

pf_status pf_terms_check_goal(const pf_terms *terms, pf_goal_set goal, pf_status status) {
    const pf_overlaid *overlaid = &terms->overlaid;
    if (!overlaid->overlay || (status != PF_OK && status != PF_UNREACHABLE)) {
        return status;
    }
    PF_FOR_GOAL_AREAS (area, goal) {
        PF_FOR_CELLS (cell, *area) {
            if (pf_goal_keeps(goal, overlaid->base, cell) && pf_overlaid_is_open(overlaid, cell)) {
                return status;
            }
        }
    }
    return PF_BLOCKED_GOAL;
}

void pf_terms_begin_astar(const pf_terms *terms, pf_scratch *scratch, pf_rect focus,
                          pf_lazy_view *lazy, pf_astar *astar) {
    const pf_overlaid *overlaid = &terms->overlaid;
    if (overlaid->overlay) {
        pf_lazy_view_begin(overlaid, pf_scratch_planes(scratch), scratch->orders->drawn, lazy);
    }
    pf_astar_begin(astar, scratch, overlaid->overlay ? &lazy->view : overlaid->base, focus);
    astar->lazy = overlaid->overlay ? lazy : NULL;
    astar->limit = terms->limit;
}
