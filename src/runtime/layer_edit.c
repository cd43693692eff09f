/* Carries an edit through a class's view, components, jump table and baselines. */
#include "runtime/layer_edit.h"

#include <string.h>

#include "tables/jump/repair.h"

/* Gives a baseline that the view equals whatever tables the layer has gained. */
static void top_up(const pf_map *map, const pf_layer *layer, pf_baseline *baseline) {
    for (uint32_t slot = 0; !baseline->differences && slot < pf_slot_count(map); slot++) {
        if (!pf_slot_table(&baseline->slots[slot]) && pf_slot_table(&layer->slots[slot]) &&
            (slot != PF_TABLE_JUMP || !pf_layer_jumps(layer).edits)) {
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
        status = pf_blob_make_private(hooks, PF_COPY_WHOLE, &kept[index]->tiles);
    }
    return status;
}

/* Swaps the components for a block of their own, `copied` or not filled in. False if out of memory.
 */
static bool renew_components(const pf_hooks *hooks, pf_layer *layer, bool copied) {
    pf_blob *own = pf_blob_create(hooks, layer->view.cell_count * sizeof *layer->components);
    if (own) {
        layer->components = copied ? memcpy(own->data, layer->components, own->size) : own->data;
        pf_blob_release(layer->component_storage);
        layer->component_storage = own;
    }
    return own;
}

/* A whole copy leaves the rest of the zones table out. */
static bool own_components(const pf_map *map, pf_layer *layer) {
    const pf_hooks *hooks = &map->hooks;
    const pf_blob *storage = layer->component_storage;
    const bool by_pages =
        storage->mapped &&
        pf_copies_by_pages(map->copying, layer->view.cell_count * sizeof *layer->components);
    if (!by_pages) {
        return (pf_blob_is_private(storage) && !storage->mapped) ||
               renew_components(hooks, layer, true);
    }
    const ptrdiff_t offset = layer->components - (uint32_t *)layer->component_storage->data;
    const pf_status status =
        pf_blob_make_private(hooks, PF_COPY_BY_PAGES, &layer->component_storage);
    layer->components = (uint32_t *)layer->component_storage->data + offset;
    return status == PF_OK;
}

pf_status pf_layer_prepare(const pf_map *map, pf_layer *layer) {
    const pf_hooks *hooks = &map->hooks;
    /* Already now: the view may move even if the edit fails, and a paused search points into it. */
    layer->revision++;
    if (!layer->jump_edits) {
        layer->jump_edits = pf_jump_edits_create(hooks, &layer->view);
    }
    if (layer->jump_edits) {
        layer->jump_edits->frugal = map->copying == PF_COPY_BY_PAGES;
    }
    const bool ready = layer->jump_edits &&
                       pf_blob_make_private(hooks, PF_COPY_WHOLE, &layer->epoch) == PF_OK &&
                       prepare_baselines(map, layer) == PF_OK && own_components(map, layer);
    return ready ? pf_view_make_private(hooks, map->copying, &layer->view) : PF_OUT_OF_MEMORY;
}

/* A slot gets its table back from a baseline that the view equals again. */
static void update_slot(const pf_map *map, uint32_t class_index, uint32_t index) {
    pf_layer *layer = &map->layers[class_index];
    pf_slot *slot = &layer->slots[index];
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

void pf_layer_repair_jumps(const pf_map *map, pf_layer *layer, pf_blob *table,
                           const pf_rect *changed, uint32_t count) {
    pf_slot *slot = &layer->slots[PF_TABLE_JUMP];
    pf_live_jumps live = {table, layer->jump_edits};
    pf_jump_repair(&map->hooks, &layer->view, changed, count, &live);
    slot->reason = live.table ? PF_STALE : PF_OUT_OF_MEMORY;
    atomic_store_explicit(&slot->table, live.table, memory_order_release);
}

/* Drops the jump edits for the table of a baseline that the view equals. False if there is none. */
static bool take_twins_jumps(pf_layer *layer) {
    const pf_baseline *twin = pf_layer_twin(layer, PF_TABLE_JUMP);
    if (twin) {
        pf_jump_edits_clear(layer->jump_edits);
        pf_slot_share(&layer->slots[PF_TABLE_JUMP], &twin->slots[PF_TABLE_JUMP]);
    }
    return twin;
}

/* Returns whether some of the cells differed from the latest baseline before. */
static bool apply(pf_layer *layer, const pf_patch *patch, pf_components_repair *components) {
    pf_baseline *const kept[] = {layer->first, other_baseline(layer)};
    const size_t count = kept[1] ? 2 : 1;
    bool again = false;
    for (size_t index = 0; index < count; index++) {
        const int32_t before =
            pf_count_differences(&kept[index]->view, &layer->view, patch->changed, &(pf_rect){0});
        kept[index]->differences -= before;
        again |= before && kept[index] == layer->latest;
    }
    pf_components_patch(components, patch);
    pf_patch_apply(patch, &layer->view);
    for (size_t index = 0; index < count; index++) {
        kept[index]->differences +=
            pf_count_differences(&kept[index]->view, &layer->view, patch->changed, &(pf_rect){0});
    }
    return again;
}

static void finish_components(const pf_map *map, pf_layer *layer,
                              const pf_components_repair *repair) {
    layer->last_component = repair->last_number;
    if (repair->work_left < 0) {
        /* Writing all of a file's pages would copy each by a fault. */
        (void)(layer->component_storage->mapped && renew_components(&map->hooks, layer, false));
        layer->last_component =
            pf_components_find_in(map->repair_space.room, &layer->view, layer->components);
    }
}

/* The private view and components stay when the edits are undone, and the next edit finds them
 * ready. */
void pf_layer_follow(pf_map *map, uint32_t class_index, const pf_terrain_edit *edits,
                     uint32_t count, uint8_t *room, pf_rect *changed) {
    pf_layer *layer = &map->layers[class_index];
    pf_components_repair components = {map->repair_space, &layer->view, layer->components,
                                       layer->last_component,
                                       pf_components_repair_allowance(&layer->view)};
    take_twins_jumps(layer);
    pf_rect retry = {0}; /* an edit that may have ended an overflow of openings */
    for (uint32_t index = 0; index < count; index++) {
        const pf_patch patch =
            pf_patch_plan(map->definition, class_index, &layer->view, edits[index].area, room);
        changed[index] = patch.changed;
        if (patch.changed.width) {
            const bool again = apply(layer, &patch, &components);
            choose_baseline(map, layer);
            pf_baseline_follow(&map->hooks, layer->latest, &layer->view, patch.changed,
                               again && count == 1, &map->label_scratch);
            retry = again && count > 1 ? patch.changed : retry;
        }
    }
    if (retry.width && pf_layer_baseline(layer)->openings.overflow.width) {
        pf_baseline_follow(&map->hooks, layer->latest, &layer->view, retry, true,
                           &map->label_scratch);
    }
    finish_components(map, layer, &components);
    pf_blob *jumps = take_twins_jumps(layer) ? NULL : pf_slot_table(&layer->slots[PF_TABLE_JUMP]);
    if (jumps) {
        pf_layer_repair_jumps(map, layer, jumps, changed, count);
    }
    for (uint32_t slot = 0; slot < pf_slot_count(map); slot++) {
        if (slot != PF_TABLE_JUMP || !pf_slot_table(&layer->slots[slot])) {
            update_slot(map, class_index, slot);
        }
    }
}
