/* Edits a map. All that can fail is done first, so an edit happens whole or not at all. */
#include "pfbake/edit.h"

#include "base/memory.h"
#include "grid/patch.h"
#include "runtime/map.h"
#include "tables/jump/jump.h"

static pf_status prepare_map(pf_map *map) {
    const pf_view *view = &map->layers->view;
    if (!map->jump_spare) {
        map->jump_spare =
            pf_allocate(&map->hooks, pf_jump_spare_length(view), sizeof *map->jump_spare);
    }
    if (!map->jump_spare || !pf_run_space_reserve(&map->hooks, &map->runs, view)) {
        return PF_OUT_OF_MEMORY;
    }
    pf_status status = pf_blob_make_private(&map->hooks, &map->terrain);
    map->definition->terrain = map->terrain->data;
    return status;
}

/* Keeps what an unedited layer has, for when its edits are undone. */
static pf_status remember(const pf_map *map, pf_layer *layer) {
    if (!layer->first_slots) {
        layer->first_slots =
            pf_allocate_zeroed(&map->hooks, pf_slot_count(map), sizeof *layer->first_slots);
        if (!layer->first_slots) {
            return PF_OUT_OF_MEMORY;
        }
        layer->first_view = pf_view_share(&layer->view);
    }
    for (uint32_t slot = 0; slot < pf_slot_count(map); slot++) {
        if (!pf_slot_table(&layer->first_slots[slot])) {
            pf_slot_share(&layer->first_slots[slot], &layer->slots[slot]);
        }
    }
    return PF_OK;
}

static pf_status prepare_layer(const pf_map *map, pf_layer *layer) {
    const pf_hooks *hooks = &map->hooks;
    /* Already now: the view may move even if the edit fails, and a paused search points into it. */
    layer->revision++;
    pf_status status = layer->differences ? PF_OK : remember(map, layer);
    const ptrdiff_t offset = layer->components - (uint32_t *)layer->component_storage->data;
    status = status == PF_OK ? pf_blob_make_private(hooks, &layer->component_storage) : status;
    layer->components = (uint32_t *)layer->component_storage->data + offset;
    pf_blob *jump = pf_slot_table(&layer->slots[PF_TABLE_JUMP]);
    if (status == PF_OK && jump) {
        status = pf_blob_make_private(hooks, &jump);
        layer->slots[PF_TABLE_JUMP].table = jump;
    }
    return status == PF_OK ? pf_view_make_private(hooks, &layer->view) : status;
}

static void update_slot(const pf_map *map, uint32_t class_index, uint32_t index) {
    pf_layer *layer = &map->layers[class_index];
    pf_slot *slot = &layer->slots[index];
    pf_recipe recipe;
    const bool applies = pf_slot_recipe(map, class_index, index, &layer->view, &recipe);
    if (index == PF_TABLE_JUMP && applies && pf_slot_table(slot)) {
        return;
    }
    const pf_status first = pf_slot_status(&layer->first_slots[index]);
    pf_slot fresh = {.reason = PF_STALE};
    if (!applies) {
        fresh.reason = PF_NOT_APPLICABLE;
    } else if (first == PF_SWITCHED_OFF || !(map->tables & PF_TABLE_BIT(recipe.kind))) {
        fresh.reason = PF_SWITCHED_OFF;
    }
    pf_slot_share(slot, layer->differences ? &fresh : &layer->first_slots[index]);
}

/* The private view, jump table and components stay when the edits are undone: their bytes are the
 * first ones again, and the next edit finds them ready. */
static void apply(pf_map *map, uint32_t class_index, const pf_patch *patch) {
    pf_layer *layer = &map->layers[class_index];
    layer->differences += pf_patch_apply(patch, &map->definition->classes[class_index],
                                         &layer->first_view, &layer->view);

    pf_components_repair(&map->runs, &layer->view, patch->changed, layer->components);
    const pf_blob *jump = pf_slot_table(&layer->slots[PF_TABLE_JUMP]);
    if (jump) {
        pf_jump_repair(&layer->view, patch->changed, jump->data, map->jump_spare);
    }
    for (uint32_t slot = 0; slot < pf_slot_count(map); slot++) {
        update_slot(map, class_index, slot);
    }
}

static pf_status edit_locked(pf_map *map, const pf_edit *edit) {
    const uint32_t class_count = map->definition->class_count;
    pf_patch *patches = pf_allocate_zeroed(&map->hooks, class_count, sizeof *patches);
    pf_status status = patches ? prepare_map(map) : PF_OUT_OF_MEMORY;
    for (uint32_t index = 0; status == PF_OK && index < class_count; index++) {
        status = pf_patch_plan(&map->hooks, map->definition, index, &map->layers[index].view, edit,
                               &patches[index]);
        if (status == PF_OK && patches[index].changed.width) {
            status = prepare_layer(map, &map->layers[index]);
        }
    }
    if (status == PF_OK) {
        pf_edit_write(edit, pf_view_bounds(&map->layers->view), map->terrain->data);
    }
    for (uint32_t index = 0; patches && index < class_count; index++) {
        if (status == PF_OK && patches[index].changed.width) {
            apply(map, index, &patches[index]);
        }
        pf_view_release(&patches[index].view);
    }
    pf_release(&map->hooks, patches);
    return status;
}

static pf_status edit_map(pf_map *map, pf_edit edit) {
    if (!map) {
        return PF_INVALID_ARGUMENT;
    }
    if (!pf_layer_holds(map->layers, edit.area)) {
        return PF_OUT_OF_BOUNDS;
    }
    /* The new bytes may lie in the map's own terrain, which the edit overwrites. */
    if (edit.terrain &&
        !(edit.terrain = pf_duplicate(&map->hooks, edit.terrain, (size_t)edit.area.width,
                                      (size_t)edit.area.height))) {
        return PF_OUT_OF_MEMORY;
    }
    pf_mutex_lock(&map->mutex);
    pf_status status = edit_locked(map, &edit);
    pf_mutex_unlock(&map->mutex);
    pf_release(&map->hooks, edit.terrain);
    return status;
}

pf_status pf_map_fill_terrain(pf_map *map, pf_rect area, uint8_t terrain) {
    return edit_map(map, (pf_edit){.area = area, .fill = terrain});
}

pf_status pf_map_write_terrain(pf_map *map, pf_rect area, const uint8_t *terrain) {
    return terrain ? edit_map(map, (pf_edit){.area = area, .terrain = terrain})
                   : PF_INVALID_ARGUMENT;
}
