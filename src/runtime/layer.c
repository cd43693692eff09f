/* Gives one class of a map its view, its components and whichever tables the cache has for it. */
#include "base/memory.h"
#include "base/text.h"
#include "cache/store.h"
#include "grid/definition.h"
#include "runtime/map.h"
#include "tables/pieces.h"
#include "tables/zones.h"

typedef struct loader {
    pf_map *map;
    uint32_t class_index;
    pf_cache *cache;
    uint32_t kinds;
    pf_hash view_hash;
} loader;

static pf_status load_table(const loader *from, const pf_recipe *recipe, const char *goal_name,
                            pf_blob **table) {
    const pf_map *map = from->map;
    const char *class_name = map->definition->classes[from->class_index].name;
    pf_hash key = pf_table_key(recipe, &from->view_hash);
    pf_status status =
        pf_store_load(from->cache, &map->hooks, &key, pf_table_size_limit(recipe), table);
    if (status == PF_OK) {
        status = pf_blob_keep_if_ok(pf_table_validate(&map->hooks, recipe, *table), table);
    } else if (status == PF_NOT_BAKED && pf_store_has_older(from->cache, map->definition,
                                                            class_name, recipe->kind, goal_name)) {
        status = PF_STALE;
    }
    if (status != PF_OK && from->cache) {
        bool meant = status == PF_SWITCHED_OFF || status == PF_OVER_BUDGET;
        pf_log(&map->hooks, meant ? PF_LOG_INFO : PF_LOG_WARNING,
               "class %s is without its %s table%s%s: %s", class_name, pf_table_name(recipe->kind),
               goal_name ? " for " : "", goal_name ? goal_name : "", pf_status_text(status));
    }
    return status;
}

static pf_status fill_slot(const loader *from, uint32_t slot, pf_blob **table) {
    const pf_goal *goal = pf_slot_goal(from->map, slot);
    if (slot == PF_TABLE_TERRAIN || slot == PF_TABLE_FLOW ||
        (goal && !pf_goal_serves(goal, from->class_index))) {
        return PF_NOT_APPLICABLE;
    }
    pf_recipe recipe = {.kind = goal ? PF_TABLE_FLOW : (pf_table)slot,
                        .view = &from->map->layers[from->class_index].view,
                        .goal = goal ? goal->area : (pf_rect){0}};
    if (pf_table_applies(&recipe) != PF_OK) {
        return PF_NOT_APPLICABLE;
    }
    if (!(from->kinds & PF_TABLE_BIT(recipe.kind))) {
        return PF_SWITCHED_OFF;
    }
    return load_table(from, &recipe, goal ? goal->name : NULL, table);
}

static pf_status find_components(const pf_hooks *hooks, pf_layer *layer) {
    pf_blob *zones = pf_slot_table(&layer->slots[PF_TABLE_ZONES]);
    if (zones) {
        layer->component_storage = pf_blob_retain(zones);
        layer->components = pf_zones_in(&layer->view, zones).components;
        return PF_OK;
    }
    layer->component_storage =
        pf_blob_create(hooks, layer->view.cell_count * sizeof *layer->components);
    if (!layer->component_storage) {
        return PF_OUT_OF_MEMORY;
    }
    layer->components = layer->component_storage->data;
    uint32_t count = 0;
    return pf_components_find(hooks, &layer->view, layer->components, &count);
}

pf_status pf_layer_attach(pf_map *map, uint32_t class_index, pf_cache *cache,
                          const pf_map_options *options) {
    pf_layer *layer = &map->layers[class_index];
    layer->slots = pf_allocate_zeroed(&map->hooks, pf_slot_count(map), sizeof *layer->slots);
    if (!layer->slots || pf_view_create(&map->hooks, map->definition, class_index,
                                        !options->plain_code, &layer->view) != PF_OK) {
        return PF_OUT_OF_MEMORY;
    }
    loader from = {map, class_index, cache, options->tables, pf_view_hash(&layer->view)};
    for (uint32_t slot = 0; slot < pf_slot_count(map); slot++) {
        pf_blob *table = NULL;
        layer->slots[slot].reason = fill_slot(&from, slot, &table);
        atomic_init(&layer->slots[slot].table, table);
    }
    return find_components(&map->hooks, layer);
}

void pf_layer_release(const pf_map *map, pf_layer *layer) {
    for (uint32_t slot = 0; layer->slots && slot < pf_slot_count(map); slot++) {
        pf_blob_release(pf_slot_table(&layer->slots[slot]));
    }
    pf_release(&map->hooks, layer->slots);
    pf_blob_release(layer->component_storage);
    pf_view_release(&layer->view);
    *layer = (pf_layer){0};
}
