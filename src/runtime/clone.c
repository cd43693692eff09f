/* Clones a map. Everything large is shared, and an edit copies what it has to write. */
#include "base/memory.h"
#include "pfbake/edit.h"
#include "runtime/map.h"

/* False if out of memory. */
static bool share_slots(const pf_map *map, const pf_slot *slots, pf_slot **shared) {
    *shared = slots ? pf_allocate_zeroed(&map->hooks, pf_slot_count(map), sizeof **shared) : NULL;
    for (uint32_t slot = 0; *shared && slot < pf_slot_count(map); slot++) {
        pf_slot_share(&(*shared)[slot], &slots[slot]);
    }
    return *shared || !slots;
}

static bool clone_layer(const pf_map *map, const pf_layer *from, pf_layer *layer) {
    *layer = (pf_layer){.view = pf_view_share(&from->view),
                        .components = from->components,
                        .component_storage = pf_blob_retain(from->component_storage),
                        .first_view = pf_view_share(&from->first_view),
                        .differences = from->differences};
    return share_slots(map, from->slots, &layer->slots) &&
           share_slots(map, from->first_slots, &layer->first_slots);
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
