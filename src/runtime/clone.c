/* Clones a map. Everything large is shared, and an edit copies what it has to write. */
#include "base/memory.h"
#include "pfbake/edit.h"
#include "runtime/map.h"

/* False if out of memory. */
static bool clone_layer(const pf_map *map, const pf_layer *from, pf_layer *layer) {
    const pf_hooks *hooks = &map->hooks;
    *layer = (pf_layer){.view = pf_view_share(&from->view),
                        .components = from->components,
                        .last_component = from->last_component,
                        .epoch = pf_blob_retain(from->epoch),
                        .component_storage = pf_blob_retain(from->component_storage),
                        .slots = pf_slots_create(hooks, from->slots, pf_slot_count(map)),
                        .budget_level = from->budget_level,
                        .first = from->first ? pf_baseline_copy(hooks, from->first) : NULL};
    layer->resting = from->resting ? pf_baseline_copy(hooks, from->resting) : NULL;
    const pf_baseline *latest = pf_layer_baseline(from);
    layer->latest = !latest || latest == from->first ? pf_baseline_retain(layer->first)
                                                     : pf_baseline_copy(hooks, latest);
    const pf_jump_edits *edits = layer->slots && pf_slot_table(&layer->slots[PF_TABLE_JUMP])
                                     ? pf_jump_edits_if_any(from->jump_edits)
                                     : NULL;
    layer->jump_edits = edits ? pf_jump_edits_copy(hooks, &from->view, edits) : NULL;
    return layer->slots && (layer->jump_edits || !edits) && (layer->first || !from->first) &&
           (layer->latest || !latest) && (layer->resting || !from->resting);
}

pf_status pf_map_clone(const pf_map *map, pf_map **clone) {
    if (clone) {
        *clone = NULL;
    }
    if (!map || !clone) {
        return PF_INVALID_ARGUMENT;
    }
    pf_map *made = pf_map_create(&map->hooks, map->definition, map->tables);
    if (!made) {
        return PF_OUT_OF_MEMORY;
    }
    made->copying = PF_COPY_BY_PAGES; /* a game may have many */
    made->terrain = pf_blob_retain(map->terrain);
    for (uint32_t index = 0; index < map->definition->class_count; index++) {
        if (!clone_layer(map, &map->layers[index], &made->layers[index])) {
            pf_map_destroy(made);
            return PF_OUT_OF_MEMORY;
        }
    }
    *clone = made;
    return PF_OK;
}
