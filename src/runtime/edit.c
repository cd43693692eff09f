/* Edits a map. All that can fail is done first, so an edit happens whole or not at all. */
#include "pfbake/edit.h"

#include "base/memory.h"
#include "grid/patch.h"
#include "runtime/map.h"
#include "tables/jump/jump.h"

static pf_status prepare_map(pf_map *map) {
    const pf_view *view = &map->layers->view;
    map->revision++;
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

/* Gives a baseline that the view equals whatever tables the layer has gained. */
static void top_up(const pf_map *map, const pf_layer *layer, pf_baseline *baseline) {
    for (uint32_t slot = 0; !baseline->differences && slot < pf_slot_count(map); slot++) {
        if (!pf_slot_table(&baseline->slots[slot]) && pf_slot_table(&layer->slots[slot])) {
            pf_slot_share(&baseline->slots[slot], &layer->slots[slot]);
        }
    }
}

/* That of the last rebuild, or NULL. */
static pf_baseline *other_baseline(const pf_layer *layer) {
    pf_baseline *latest = layer->latest;
    return latest != layer->first ? latest : layer->resting;
}

static pf_status prepare_baselines(const pf_map *map, pf_layer *layer) {
    const pf_hooks *hooks = &map->hooks;
    pf_baseline_release_list(hooks, &layer->retired);
    if (!layer->first) {
        layer->first = pf_baseline_create(hooks, &layer->view, layer->slots, pf_slot_count(map));
        if (!layer->first) {
            return PF_OUT_OF_MEMORY;
        }
    }
    if (!layer->latest) {
        layer->latest = pf_baseline_retain(layer->first);
    }
    pf_baseline *latest = layer->latest;
    if (latest != layer->first) {
        pf_baseline_release(hooks, layer->resting);
        layer->resting = NULL;
    }
    pf_baseline *const kept[] = {layer->first, other_baseline(layer)};
    pf_status status = PF_OK;
    for (size_t index = 0; status == PF_OK && index < PF_COUNT(kept) && kept[index]; index++) {
        top_up(map, layer, kept[index]);
        status = pf_blob_make_private(hooks, &kept[index]->tiles);
    }
    return status;
}

static pf_status prepare_layer(const pf_map *map, pf_layer *layer) {
    const pf_hooks *hooks = &map->hooks;
    /* Already now: the view may move even if the edit fails, and a paused search points into it. */
    layer->revision++;
    pf_status status = prepare_baselines(map, layer);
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

/* A slot gets its table back from a baseline that the view equals again. */
static void update_slot(const pf_map *map, uint32_t class_index, uint32_t index) {
    pf_layer *layer = &map->layers[class_index];
    pf_slot *slot = &layer->slots[index];
    if (index == PF_TABLE_JUMP && pf_slot_table(slot)) {
        return;
    }
    const pf_baseline *latest = layer->latest;
    const pf_slot *first = &layer->first->slots[index];
    pf_slot empty = {.reason = PF_STALE};
    pf_recipe recipe;
    const bool applies = pf_slot_recipe(map, class_index, index, &layer->view, &recipe);
    const bool off =
        pf_slot_status(first) == PF_SWITCHED_OFF || !(map->tables & PF_TABLE_BIT(recipe.kind));
    /* An optional kind must be seen to be off even while it does not apply, or a rebuild would add
     * it. */
    if (off && (applies || PF_OPTIONAL_TABLES & PF_TABLE_BIT(recipe.kind))) {
        empty.reason = PF_SWITCHED_OFF;
    } else if (!applies) {
        empty.reason = PF_NOT_APPLICABLE;
    }
    if (!latest->differences && pf_slot_table(&latest->slots[index])) {
        pf_slot_share(slot, &latest->slots[index]);
    } else {
        pf_slot_share(slot, layer->first->differences ? &empty : first);
    }
}

/* The baseline that serves is the one that the view was last equal to. */
static void choose_baseline(const pf_map *map, pf_layer *layer) {
    pf_baseline *first = layer->first;
    pf_baseline *other = other_baseline(layer);
    if (layer->resting && !other->differences) {
        pf_baseline_release(&map->hooks, first);
        layer->latest = other;
        layer->resting = NULL;
    } else if (other && !layer->resting && !first->differences &&
               (pf_baseline_guides(first) || !pf_baseline_guides(other))) {
        layer->resting = other;
        layer->latest = pf_baseline_retain(first);
    }
}

/* The private view, jump table and components stay when the edits are undone: their bytes are the
 * first ones again, and the next edit finds them ready. */
static void apply(pf_map *map, uint32_t class_index, const pf_patch *patch) {
    pf_layer *layer = &map->layers[class_index];
    const pf_baseline *latest = layer->latest;
    const bool again =
        pf_count_differences(&latest->view, &layer->view, patch->changed, &(pf_rect){0});
    pf_baseline *const kept[] = {layer->first, other_baseline(layer)};
    for (size_t index = 0; index < PF_COUNT(kept) && kept[index]; index++) {
        kept[index]->differences += pf_patch_drift(patch, &layer->view, &kept[index]->view);
    }
    pf_patch_apply(patch, &layer->view);
    pf_components_repair(&map->runs, &layer->view, patch->changed, layer->components);
    const pf_blob *jump = pf_slot_table(&layer->slots[PF_TABLE_JUMP]);
    if (jump) {
        pf_jump_repair(&layer->view, patch->changed, jump->data, map->jump_spare);
    }
    choose_baseline(map, layer);
    pf_baseline_follow(&map->hooks, layer->latest, &layer->view, patch->changed, again,
                       &map->label_scratch);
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
