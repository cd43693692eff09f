/* Builds a map's missing tables while it is in use.
 *
 * The work is done on a shared copy of the view, which an edit leaves alone. A table goes only into
 * an empty slot, so nothing is ever freed under a query. */
#include "pfbake/edit.h"
#include "runtime/map.h"

typedef struct rebuild {
    pf_map *map;
    uint32_t class_index;
    pf_view view;
    uint64_t revision;
} rebuild;

static pf_status rebuild_slot(const rebuild *work, uint32_t index, uint32_t kinds) {
    pf_map *map = work->map;
    pf_layer *layer = &map->layers[work->class_index];
    pf_slot *slot = &layer->slots[index];
    pf_recipe recipe;
    if (!pf_slot_recipe(map, work->class_index, index, &work->view, &recipe) ||
        !(kinds & PF_TABLE_BIT(recipe.kind))) {
        return PF_OK;
    }
    pf_status status = pf_slot_status(slot);
    if (status == PF_OK || status == PF_SWITCHED_OFF || status == PF_OVER_BUDGET) {
        return PF_OK;
    }
    pf_blob *table = NULL;
    status = pf_table_build(&map->hooks, &recipe, &table);
    pf_mutex_lock(&map->mutex);
    if (layer->revision != work->revision) {
        status = PF_STALE;
    } else if (status == PF_OVER_BUDGET) {
        slot->reason = status;
        status = PF_OK;
    } else if (status == PF_OK && !pf_slot_table(slot)) {
        atomic_store_explicit(&slot->table, table, memory_order_release);
        table = NULL;
    }
    pf_mutex_unlock(&map->mutex);
    pf_blob_release(table);
    return status;
}

static pf_status rebuild_layer(pf_map *map, uint32_t class_index, uint32_t kinds,
                               uint64_t revision) {
    pf_mutex_lock(&map->mutex);
    rebuild work = {map, class_index, pf_view_share(&map->layers[class_index].view), revision};
    pf_status status = map->layers[class_index].revision == revision ? PF_OK : PF_STALE;
    pf_mutex_unlock(&map->mutex);
    for (uint32_t slot = 0; status == PF_OK && slot < pf_slot_count(map); slot++) {
        status = rebuild_slot(&work, slot, kinds);
    }
    pf_view_release(&work.view);
    return status;
}

pf_status pf_map_rebuild(pf_map *map, uint32_t tables) {
    /* What is quick to build and helps the most comes first, for every class. */
    static const uint32_t stages[] = {PF_TABLE_BIT(PF_TABLE_JUMP), PF_TABLE_BIT(PF_TABLE_FLOW),
                                      ~PF_TABLE_BIT(PF_TABLE_ZONES), PF_ALL_TABLES};
    if (!map) {
        return PF_INVALID_ARGUMENT;
    }
    const uint32_t class_count = map->definition->class_count;
    uint64_t revisions[PF_MAX_CLASSES];
    pf_mutex_lock(&map->mutex);
    for (uint32_t index = 0; index < class_count; index++) {
        revisions[index] = map->layers[index].revision;
    }
    pf_mutex_unlock(&map->mutex);
    for (size_t stage = 0; stage < PF_COUNT(stages); stage++) {
        for (uint32_t index = 0; index < class_count; index++) {
            if (rebuild_layer(map, index, pf_tables_with_needs(tables) & stages[stage],
                              revisions[index]) == PF_OUT_OF_MEMORY) {
                return PF_OUT_OF_MEMORY;
            }
        }
    }
    pf_status status = PF_OK;
    pf_mutex_lock(&map->mutex);
    for (uint32_t index = 0; index < class_count; index++) {
        status = revisions[index] == map->layers[index].revision ? status : PF_STALE;
    }
    pf_mutex_unlock(&map->mutex);
    return status;
}
