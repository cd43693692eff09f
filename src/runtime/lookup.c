/* The questions about a map that need no search. */
#include "base/text.h"
#include "grid/definition.h"
#include "pfbake/edit.h"
#include "runtime/map.h"
#include "tables/zones/zones.h"

const pf_map_definition *pf_map_describe(const pf_map *map) {
    return map ? map->definition : NULL;
}

pf_status pf_map_find_class(const pf_map *map, const char *name, uint32_t *class_index) {
    return pf_definition_find_class(pf_map_describe(map), name, class_index);
}

pf_status pf_map_find_goal(const pf_map *map, const char *name, pf_rect *area) {
    if (!map || !name || !area) {
        return PF_INVALID_ARGUMENT;
    }
    for (uint32_t index = 0; index < map->definition->goal_count; index++) {
        if (pf_name_compare(map->definition->goals[index].name, name) == 0) {
            *area = map->definition->goals[index].area;
            return PF_OK;
        }
    }
    return PF_UNKNOWN_NAME;
}

pf_status pf_map_find_terrain(const pf_map *map, const char *name, uint8_t *terrain) {
    if (!map || !name || !terrain) {
        return PF_INVALID_ARGUMENT;
    }
    for (uint32_t index = 0; index < map->definition->terrain_name_count; index++) {
        if (pf_name_compare(map->definition->terrain_names[index], name) == 0) {
            *terrain = (uint8_t)index;
            return PF_OK;
        }
    }
    return PF_UNKNOWN_NAME;
}

pf_status pf_map_table_status(const pf_map *map, uint32_t class_index, pf_table table) {
    const pf_layer *layer = pf_map_layer(map, class_index);
    if (!layer || !pf_table_name(table)) {
        return PF_INVALID_ARGUMENT;
    }
    if (table != PF_TABLE_FLOW) {
        return pf_layer_table_status(layer, table);
    }
    for (uint32_t slot = PF_TABLE_KINDS; slot < pf_slot_count(map); slot++) {
        pf_status status = pf_slot_status(&layer->slots[slot]);
        if (status != PF_OK && status != PF_NOT_APPLICABLE) {
            return status;
        }
    }
    return PF_OK;
}

const pf_baseline *pf_layer_twin(const pf_layer *layer, uint32_t slot) {
    const pf_baseline *const kept[] = {pf_layer_baseline(layer), layer->first};
    for (size_t index = 0; index < PF_COUNT(kept); index++) {
        if (kept[index] && !kept[index]->differences && pf_slot_table(&kept[index]->slots[slot])) {
            return kept[index];
        }
    }
    return NULL;
}

/* Labels read a jump table that has no edits. After a rebuild, only its baseline has that. */
static bool has_own_labels(const pf_layer *layer) {
    return pf_labels_of(&layer->view, layer->slots).table && !pf_layer_jumps(layer).edits;
}

/* The baseline whose labels serve the layer, or NULL. */
static const pf_baseline *labelled_baseline(const pf_layer *layer) {
    const pf_baseline *baseline = pf_layer_baseline(layer);
    return baseline && pf_layer_jumps(layer).entries && !baseline->openings.overflow.width &&
                   pf_labels_of(&baseline->view, baseline->slots).table
               ? baseline
               : NULL;
}

static bool has_labels(const pf_layer *layer) {
    return has_own_labels(layer) || labelled_baseline(layer);
}

bool pf_layer_labels(const pf_layer *layer, pf_label_query *query) {
    const bool own = has_own_labels(layer);
    const pf_baseline *baseline = own ? NULL : labelled_baseline(layer);
    const bool edited = baseline && baseline->differences;
    query->baked = baseline ? pf_labels_of(&baseline->view, baseline->slots)
                            : pf_labels_of(&layer->view, layer->slots);
    query->changes = edited ? (pf_changes){&baseline->view, &layer->view, baseline->tiles->data}
                            : (pf_changes){.live = &layer->view};
    query->openings = edited ? &baseline->openings : NULL;
    query->live_jumps = pf_layer_jumps(layer);
    query->scanner = NULL;
    query->ready = false;
    query->starts = query->effort = 0;
    return own || baseline;
}

pf_landmarks pf_layer_landmarks(const pf_layer *layer) {
    pf_blob *fresh = pf_slot_table(&layer->slots[PF_TABLE_LANDMARKS]);
    const pf_baseline *baseline = pf_layer_baseline(layer);
    return fresh || !baseline ? (pf_landmarks){fresh, 0} : baseline->landmarks;
}

pf_status pf_layer_table_status(const pf_layer *layer, pf_table kind) {
    if (kind == PF_TABLE_LABELS) {
        const pf_status jump = pf_slot_status(&layer->slots[PF_TABLE_JUMP]);
        if (jump != PF_OK || has_labels(layer)) {
            return jump;
        }
    } else if (kind == PF_TABLE_LANDMARKS) {
        if (pf_layer_landmarks(layer).table) {
            return PF_OK;
        }
        if (has_labels(layer)) {
            return PF_NOT_APPLICABLE;
        }
    } else if (kind == PF_TABLE_VISIBILITY) {
        const pf_baseline *baseline = pf_layer_baseline(layer);
        if (baseline && pf_slot_table(&baseline->slots[kind]) &&
            pf_view_has_one_weight(&layer->view)) {
            return PF_OK;
        }
    }
    return pf_slot_status(&layer->slots[kind]);
}

const pf_slot *pf_map_hot_slot(const pf_map *map, uint32_t class_index, pf_rect area) {
    uint32_t bit = pf_goal_filter_bit(area);
    if (!(map->goal_filter[bit / 64] >> bit % 64 & 1)) {
        return NULL;
    }
    for (uint32_t slot = PF_TABLE_KINDS; slot < pf_slot_count(map); slot++) {
        const pf_goal *goal = pf_slot_goal(map, slot);
        if (pf_same_rect(goal->area, area) && pf_goal_serves(goal, class_index)) {
            return &map->layers[class_index].slots[slot];
        }
    }
    return NULL;
}

uint32_t pf_map_edited_cells(const pf_map *map, uint32_t class_index) {
    const pf_layer *layer = pf_map_layer(map, class_index);
    const pf_baseline *baseline = layer ? pf_layer_baseline(layer) : NULL;
    return baseline ? (uint32_t)baseline->differences : 0;
}

PF_INLINE pf_status reaches(const pf_layer *layer, pf_cell start, pf_goal_set goal) {
    const uint32_t own = pf_layer_component(layer, start);
    if (!own) {
        return PF_BLOCKED_START;
    }
    bool any_open = false;
    PF_FOR_GOAL_AREAS (area, goal) {
        PF_FOR_CELLS (cell, *area) {
            const uint32_t component =
                pf_goal_keeps(goal, &layer->view, cell) ? pf_layer_component(layer, cell) : 0;
            if (component == own) {
                return PF_OK;
            }
            any_open |= component != 0;
        }
    }
    return any_open ? PF_UNREACHABLE : PF_BLOCKED_GOAL;
}

pf_status pf_layer_reaches(const pf_layer *layer, pf_cell start, pf_rect goal) {
    return reaches(layer, start, pf_goal_of(&goal, 1));
}

pf_status pf_layer_reaches_set(const pf_layer *layer, pf_cell start, pf_goal_set goal) {
    return reaches(layer, start, goal);
}

pf_status pf_map_check_trip(const pf_map *map, uint32_t class_index, pf_cell start, pf_rect goal) {
    const pf_layer *layer = pf_map_layer(map, class_index);
    if (!layer) {
        return PF_INVALID_ARGUMENT;
    }
    if (!pf_layer_holds(layer, pf_cell_rect(start)) || !pf_layer_holds(layer, goal)) {
        return PF_OUT_OF_BOUNDS;
    }
    return pf_layer_reaches(layer, start, goal);
}

pf_status pf_map_reachable(const pf_map *map, uint32_t class_index, pf_cell start, pf_cell goal) {
    return pf_map_check_trip(map, class_index, start, pf_cell_rect(goal));
}

pf_status pf_map_zone_bound(const pf_map *map, uint32_t class_index, pf_cell start, pf_cell goal,
                            pf_zone_bound *bound) {
    if (!bound) {
        return PF_INVALID_ARGUMENT;
    }
    *bound = (pf_zone_bound){0};
    pf_status status = pf_map_reachable(map, class_index, start, goal);
    if (status != PF_OK) {
        return status;
    }
    const pf_view *view = &map->layers[class_index].view;
    const pf_blob *table = pf_slot_table(&map->layers[class_index].slots[PF_TABLE_ZONES]);
    if (!table) {
        return PF_UNAVAILABLE;
    }
    pf_zones zones = pf_zones_in(view, table);
    uint32_t from = zones.zones[pf_view_index(view, start)];
    uint32_t to = zones.zones[pf_view_index(view, goal)];
    const uint32_t diagonal = view->kings ? view->class_cost : view->diagonal_cost;
    bound->cost = (uint64_t)pf_octile(start, goal, view->class_cost, diagonal) * view->least_weight;
    if (from != PF_NO_ZONE && to != PF_NO_ZONE) {
        uint32_t pair = from * zones.header->zone_count + to;
        bound->cost = PF_MAX(bound->cost, zones.costs[pair]);
        bound->hops = zones.hops[pair];
    }
    return PF_OK;
}
