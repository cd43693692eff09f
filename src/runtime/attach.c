/* Makes and destroys maps. */
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "cache/store.h"
#include "grid/definition.h"
#include "runtime/map.h"

pf_map_options pf_map_defaults(void) {
    return (pf_map_options){.tables = PF_ALL_TABLES};
}

/* Finds the position in `whole` of each class that the options name. */
static pf_status choose_classes(const pf_map_definition *whole, const pf_map_options *options,
                                uint32_t chosen[PF_MAX_CLASSES]) {
    if (!options->class_name_count || options->class_name_count > whole->class_count) {
        return PF_INVALID_ARGUMENT;
    }
    uint64_t taken = 0;
    for (uint32_t index = 0; index < options->class_name_count; index++) {
        pf_status status =
            pf_definition_find_class(whole, options->class_names[index], &chosen[index]);
        if (status == PF_UNKNOWN_NAME) {
            pf_log(&options->hooks, PF_LOG_WARNING, "cannot attach the map: it has no class %s",
                   options->class_names[index]);
        }
        if (status != PF_OK || taken >> chosen[index] & 1) {
            return status == PF_OK ? PF_INVALID_ARGUMENT : status;
        }
        taken |= UINT64_C(1) << chosen[index];
    }
    return PF_OK;
}

/* Renumbers a goal's classes. One that is left with none keeps its name and area, and gets the bit
 * after the last class, as 0 would mean all of them. */
static uint64_t renumber(uint64_t classes, const uint32_t *chosen, uint32_t count) {
    uint64_t kept = 0;
    for (uint32_t index = 0; index < count; index++) {
        kept |= (classes >> chosen[index] & 1) << index;
    }
    return kept || !classes ? kept : UINT64_C(1) << count % PF_MAX_CLASSES;
}

/* Cuts the map's copy of `whole` down to the classes that the options name. */
static pf_status keep_classes(pf_map_definition *copy, const pf_map_definition *whole,
                              const pf_map_options *options) {
    uint32_t chosen[PF_MAX_CLASSES];
    pf_status status = choose_classes(whole, options, chosen);
    if (status != PF_OK) {
        return status;
    }
    pf_class *classes = (pf_class *)copy->classes;
    const char *names[PF_MAX_CLASSES];
    for (uint32_t index = 0; index < copy->class_count; index++) {
        names[index] = classes[index].name;
    }
    copy->class_count = options->class_name_count;
    for (uint32_t index = 0; index < copy->class_count; index++) {
        classes[index] = whole->classes[chosen[index]];
        classes[index].name = names[chosen[index]];
    }
    pf_goal *goals = (pf_goal *)copy->goals;
    for (uint32_t index = 0; index < copy->goal_count; index++) {
        goals[index].classes = renumber(goals[index].classes, chosen, copy->class_count);
    }
    return PF_OK;
}

pf_map *pf_map_create(const pf_hooks *hooks, const pf_map_definition *definition, uint32_t tables) {
    pf_map *map = pf_allocate_zeroed(hooks, 1, sizeof *map);
    if (!map) {
        return NULL;
    }
    map->hooks = *hooks;
    map->tables = pf_tables_with_needs(tables);
    pf_mutex_init(&map->mutex);
    for (uint32_t index = 0; index < definition->goal_count; index++) {
        uint32_t bit = pf_goal_filter_bit(definition->goals[index].area);
        map->goal_filter[bit / 64] |= UINT64_C(1) << bit % 64;
    }
    map->definition = pf_definition_copy(hooks, definition, false);
    map->layers = map->definition
                      ? pf_allocate_zeroed(hooks, definition->class_count, sizeof *map->layers)
                      : NULL;
    if (!map->layers) {
        pf_map_destroy(map);
        return NULL;
    }
    return map;
}

/* A large terrain and grid would take long to copy for an edit, and much memory for each clone.
 * Only those that the cache was baked for get files, so that the folder does not grow without end.
 */
static bool move_to_file(const pf_map *map, pf_cache *cache, pf_layer *layer) {
    enum { LEAST_CELLS = 1 << 19 };
    pf_view *view = &layer->view;
    const pf_blob *jumps = pf_slot_table(&layer->slots[PF_TABLE_JUMP]);
    pf_blob *file =
        view->cell_count >= LEAST_CELLS && jumps && jumps->mapped
            ? pf_store_file_of(cache, &map->hooks, view->storage->data, view->storage->size)
            : NULL;
    if (file) {
        pf_blob_release(view->storage);
        view->storage = file;
        pf_view_lay_out(view, view->width, view->height, file->data);
    }
    return file;
}

static pf_status fill_map(pf_map *map, pf_cache *cache, const pf_map_definition *whole,
                          const pf_map_options *options) {
    const size_t size = (size_t)whole->width * (size_t)whole->height;
    bool in_files = false;
    map->definition->terrain = whole->terrain;
    pf_status status = options->class_names ? keep_classes(map->definition, whole, options) : PF_OK;
    for (uint32_t index = 0; status == PF_OK && index < map->definition->class_count; index++) {
        status = pf_layer_attach(map, index, cache, options);
        in_files |= status == PF_OK && move_to_file(map, cache, &map->layers[index]);
    }
    if (status != PF_OK) {
        return status;
    }
    map->terrain = in_files ? pf_store_file_of(cache, &map->hooks, whole->terrain, size) : NULL;
    if (!map->terrain && (map->terrain = pf_blob_create(&map->hooks, size))) {
        memcpy(map->terrain->data, whole->terrain, size);
    }
    map->definition->terrain = map->terrain ? map->terrain->data : NULL;
    return map->terrain ? PF_OK : PF_OUT_OF_MEMORY;
}

pf_status pf_map_attach(pf_cache *cache, const pf_map_definition *definition,
                        const pf_map_options *options, pf_map **map) {
    const pf_map_options chosen = options ? *options : pf_map_defaults();
    if (map) {
        *map = NULL;
    }
    if (!map || !definition || !pf_hooks_valid(&chosen.hooks) || !PF_ALL_ZERO(chosen.reserved)) {
        return PF_INVALID_ARGUMENT;
    }
    const char *fault = pf_definition_fault(definition);
    if (fault) {
        pf_log(&chosen.hooks, PF_LOG_WARNING, "cannot attach the map: %s", fault);
        return PF_INVALID_ARGUMENT;
    }
    pf_map *made = pf_map_create(&chosen.hooks, definition, chosen.tables);
    if (!made) {
        return PF_OUT_OF_MEMORY;
    }

    pf_status status = fill_map(made, cache, definition, &chosen);
    if (status == PF_OK) {
        *map = made;
    } else {
        pf_map_destroy(made);
    }
    return status;
}

pf_status pf_map_attach_named(pf_cache *cache, const char *name, const pf_map_options *options,
                              pf_map **map) {
    const pf_hooks *hooks = options ? &options->hooks : NULL;
    if (map) {
        *map = NULL;
    }
    if (!map || !name || !pf_hooks_valid(hooks)) {
        return PF_INVALID_ARGUMENT;
    }
    pf_map_definition *stored = NULL;
    pf_status status = cache ? pf_store_read_map(cache, hooks, name, &stored) : PF_NO_CACHE;
    if (status == PF_OK) {
        status = pf_map_attach(cache, stored, options, map);
        pf_release(hooks, stored);
    }
    return status;
}

void pf_map_destroy(pf_map *map) {
    if (!map) {
        return;
    }
    for (uint32_t index = 0; map->layers && index < map->definition->class_count; index++) {
        pf_layer_release(map, &map->layers[index]);
    }
    pf_mutex_destroy(&map->mutex);
    pf_repair_space_release(&map->hooks, &map->repair_space);
    pf_label_scratch_release(&map->hooks, &map->label_scratch);
    pf_blob_release(map->terrain);
    pf_release(&map->hooks, map->layers);
    pf_release(&map->hooks, map->definition);
    pf_release(&map->hooks, map);
}
