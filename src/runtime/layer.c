/* Gives one class of a map its view, its components and whichever tables the cache has for it. */
#include "base/memory.h"
#include "base/text.h"
#include "cache/store.h"
#include "grid/definition.h"
#include "runtime/map.h"
#include "tables/common/components.h"
#include "tables/zones/zones.h"

typedef struct loader {
    pf_map *map;
    uint32_t class_index;
    pf_cache *cache;

    pf_hash view_hash;
} loader;

static pf_status load_table(const loader *from, pf_recipe *recipe, const char *goal_name,
                            pf_blob **table) {
    const pf_map *map = from->map;
    const char *class_name = map->definition->classes[from->class_index].name;
    /* Another class that sees the same grid may have skipped the table under an earlier key. */
    pf_status status = PF_NOT_BAKED;
    pf_hash key;
    for (uint32_t turn = 0;
         status != PF_OK && pf_table_usable_key(recipe, &from->view_hash, turn, &key); turn++) {
        const pf_status found =
            pf_store_load(from->cache, &map->hooks, &key, pf_table_size_limit(recipe), table);
        if (found == PF_OK || status == PF_NOT_BAKED) {
            status = found;
            if (pf_table_has_budget(recipe->kind) && recipe->budget_level) {
                map->layers[from->class_index].budget_level = recipe->budget_level;
            }
        }
    }
    if (status == PF_OK) {
        status = pf_blob_keep_if_ok(pf_table_validate(&map->hooks, recipe, *table), table);
    } else if (status == PF_NOT_BAKED && pf_store_has_older(from->cache, map->definition,
                                                            class_name, recipe->kind, goal_name)) {
        status = PF_STALE;
    }
    if (PF_TABLE_BIT(recipe->kind) & PF_OPTIONAL_TABLES) {
        if (pf_tables_named(map->tables) & PF_TABLE_BIT(recipe->kind)) {
            status = status == PF_SWITCHED_OFF ? PF_NOT_BAKED : status;
        } else if (status == PF_NOT_BAKED || status == PF_SWITCHED_OFF ||
                   pf_cache_status(from->cache) != PF_OK) {
            return PF_SWITCHED_OFF; /* nobody has asked for it, so there is nothing to tell */
        }
    }
    if (status != PF_OK && from->cache) {
        bool meant =
            status == PF_SWITCHED_OFF || status == PF_OVER_BUDGET || status == PF_NOT_APPLICABLE;
        pf_log(&map->hooks, meant ? PF_LOG_INFO : PF_LOG_WARNING,
               "class %s is without its %s table%s%s: %s", class_name, pf_table_name(recipe->kind),
               goal_name ? " for " : "", goal_name ? goal_name : "", pf_status_text(status));
    }
    return status;
}

bool pf_slot_recipe(const pf_map *map, uint32_t class_index, uint32_t slot, const pf_view *view,
                    pf_recipe *recipe) {
    const pf_goal *goal = pf_slot_goal(map, slot);
    *recipe = (pf_recipe){.kind = goal ? PF_TABLE_FLOW : (pf_table)slot,
                          .view = view,
                          .goal = goal ? goal->area : (pf_rect){0},
                          .budget_level = map->layers[class_index].budget_level};
    return slot != PF_TABLE_TERRAIN && slot != PF_TABLE_FLOW &&
           (!goal || pf_goal_serves(goal, class_index)) && pf_table_applies(recipe) == PF_OK;
}

static pf_status fill_slot(const loader *from, uint32_t slot, pf_blob **table) {
    const pf_goal *goal = pf_slot_goal(from->map, slot);
    pf_recipe recipe;
    const pf_layer *layer = &from->map->layers[from->class_index];
    if (!pf_slot_recipe(from->map, from->class_index, slot, &layer->view, &recipe) ||
        (slot == PF_TABLE_LANDMARKS && pf_labels_of(&layer->view, layer->slots).table)) {
        const bool unasked =
            !goal && PF_TABLE_BIT(slot) & PF_OPTIONAL_TABLES & ~pf_tables_named(from->map->tables);
        return unasked ? PF_SWITCHED_OFF : PF_NOT_APPLICABLE;
    }
    if (!(from->map->tables & PF_TABLE_BIT(recipe.kind))) {
        return PF_SWITCHED_OFF;
    }
    return load_table(from, &recipe, goal ? goal->name : NULL, table);
}

static pf_status find_components(const pf_hooks *hooks, pf_layer *layer) {
    pf_blob *zones = pf_slot_table(&layer->slots[PF_TABLE_ZONES]);
    if (zones) {
        layer->component_storage = pf_blob_retain(zones);
        layer->components = pf_zones_in(&layer->view, zones).components;
        layer->last_component = pf_zones_in(&layer->view, zones).header->component_count;
        return PF_OK;
    }
    layer->component_storage =
        pf_blob_create(hooks, layer->view.cell_count * sizeof *layer->components);
    if (!layer->component_storage) {
        return PF_OUT_OF_MEMORY;
    }
    layer->components = layer->component_storage->data;
    return pf_components_find(hooks, &layer->view, layer->components, &layer->last_component);
}

pf_status pf_layer_attach(pf_map *map, uint32_t class_index, pf_cache *cache,
                          const pf_map_options *options) {
    pf_layer *layer = &map->layers[class_index];
    layer->slots = pf_allocate_zeroed(&map->hooks, pf_slot_count(map), sizeof *layer->slots);
    layer->epoch = pf_blob_create(&map->hooks, 0);
    if (!layer->slots || !layer->epoch ||
        pf_view_create(&map->hooks, map->definition, class_index, !options->plain_code,
                       &layer->view) != PF_OK) {
        return PF_OUT_OF_MEMORY;
    }
    loader from = {map, class_index, cache, pf_view_hash(&layer->view)};
    for (uint32_t slot = 0; slot < pf_slot_count(map); slot++) {
        pf_blob *table = NULL;
        const pf_status status = fill_slot(&from, slot, &table);
        /* Never PF_OK, so that it holds whenever the table is gone. */
        atomic_init(&layer->slots[slot].reason, status == PF_OK ? PF_STALE : status);
        atomic_init(&layer->slots[slot].table, table);
    }
    return find_components(&map->hooks, layer);
}

void pf_layer_release(const pf_map *map, pf_layer *layer) {
    pf_slots_release(&map->hooks, layer->slots, pf_slot_count(map));
    pf_baseline_release(&map->hooks, layer->first);
    pf_baseline_release(&map->hooks, layer->latest);
    pf_baseline_release(&map->hooks, layer->resting);
    pf_baseline_release_list(&map->hooks, &layer->retired);
    pf_jump_edits_destroy(&map->hooks, layer->jump_edits);
    pf_blob_release(layer->epoch);
    pf_blob_release(layer->component_storage);
    pf_view_release(&layer->view);
}
