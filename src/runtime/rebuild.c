/* Builds a map's missing tables while it is in use.
 *
 * The work is done on a baseline, which has the view as it was at the start. A table goes into
 * the layer only if the view is still the same, and only into an empty slot, so nothing is ever
 * freed under a query. Labels, landmarks and visibility serve whatever has changed, through their
 * baseline. */
#include <string.h>

#include "base/memory.h"
#include "pfbake/edit.h"
#include "runtime/layer_edit.h"

typedef struct rebuild {
    pf_map *map;
    uint32_t kinds;
    const pf_cancel_token *cancel;
    pf_baseline *baselines[PF_MAX_CLASSES];
    uint64_t revisions[PF_MAX_CLASSES];
    bool installed[PF_MAX_CLASSES];
} rebuild;

/* The lock must be held. Returns the cells that differ; `changed` gets a rectangle round them. */
static int32_t drift(const rebuild *work, uint32_t class_index, pf_rect *changed) {
    const pf_layer *layer = &work->map->layers[class_index];
    *changed = (pf_rect){0};
    return layer->revision == work->revisions[class_index]
               ? 0
               : pf_count_differences(&work->baselines[class_index]->view, &layer->view,
                                      pf_view_bounds(&layer->view), changed);
}

/* Gives the layer the jump table of a baseline, which was built before the edits in `changed`. */
static pf_status catch_up(const pf_map *map, pf_layer *layer, const pf_baseline *baseline,
                          pf_rect changed) {
    enum { BLOCK = 64 };
    const pf_rect blocks = {0, 0, (changed.width - 1) / BLOCK + 1,
                            (changed.height - 1) / BLOCK + 1};
    const uint32_t count = (uint32_t)(blocks.width * blocks.height);
    pf_rect *areas = pf_allocate_zeroed(&map->hooks, count, sizeof *areas);
    if (!areas) {
        return PF_OUT_OF_MEMORY;
    }
    PF_FOR_CELLS (block, blocks) {
        const pf_rect area = {changed.x + block.x * BLOCK, changed.y + block.y * BLOCK, BLOCK,
                              BLOCK};
        pf_count_differences(&baseline->view, &layer->view, pf_rect_clipped(area, changed),
                             &areas[pf_rect_offset(blocks, block)]);
    }
    pf_layer_repair_jumps(
        map, layer, pf_blob_retain(pf_slot_table(&baseline->slots[PF_TABLE_JUMP])), areas, count);
    pf_release(&map->hooks, areas);
    return pf_slot_status(&layer->slots[PF_TABLE_JUMP]);
}

/* Makes the baseline the one that serves, with the edits since it was taken. */
static void install(pf_map *map, pf_layer *layer, pf_baseline *baseline, int32_t differences,
                    pf_rect changed) {
    pf_baseline_reset(&map->hooks, baseline);
    baseline->differences = differences;
    pf_baseline_follow(&map->hooks, baseline, &layer->view, changed, false, &map->label_scratch);
    pf_baseline *replaced = atomic_exchange(&layer->latest, pf_baseline_retain(baseline));
    if (replaced) {
        replaced->next = layer->retired;
        layer->retired = replaced;
    }
}

static bool has_grid_guide(const pf_layer *layer) {
    return pf_layer_table_status(layer, PF_TABLE_LABELS) == PF_OK ||
           pf_layer_landmarks(layer).table;
}

/* Whether a new table makes its baseline the one that serves. Visibility comes after the others,
 * and never puts them out of use. */
static bool brings_baseline(const rebuild *work, uint32_t class_index, uint32_t index) {
    if (index != PF_TABLE_VISIBILITY) {
        return index == PF_TABLE_LABELS || index == PF_TABLE_LANDMARKS;
    }
    return !work->installed[class_index] &&
           (pf_baseline_guides_grid(work->baselines[class_index]) ||
            !has_grid_guide(&work->map->layers[class_index]));
}

static pf_status publish(rebuild *work, uint32_t class_index, uint32_t index,
                         const pf_slot *built) {
    pf_map *map = work->map;
    pf_layer *layer = &map->layers[class_index];
    pf_baseline *baseline = work->baselines[class_index];
    pf_status status = PF_OK;
    pf_rect changed;
    pf_mutex_lock(&map->mutex);
    const int32_t differences = drift(work, class_index, &changed);
    if (!pf_slot_table(&baseline->slots[index])) {
        pf_slot_share(&baseline->slots[index], built);
    }
    if (pf_slot_table(built) && brings_baseline(work, class_index, index)) {
        work->installed[class_index] = true;
        install(map, layer, baseline, differences, changed);
    }
    if (!pf_slot_table(&layer->slots[index]) && !differences) {
        pf_slot_share(&layer->slots[index], built);
    } else if (!pf_slot_table(&layer->slots[index]) && index == PF_TABLE_JUMP) {
        status = catch_up(map, layer, baseline, changed);
    }
    pf_mutex_unlock(&map->mutex);
    return status;
}

static bool is_wanted(const rebuild *work, const pf_baseline *baseline, uint32_t index,
                      pf_table kind) {
    const pf_status status = pf_slot_status(&baseline->slots[index]);
    return work->kinds & PF_TABLE_BIT(kind) && status != PF_OK && status != PF_SWITCHED_OFF &&
           status != PF_OVER_BUDGET &&
           (kind != PF_TABLE_LANDMARKS || !pf_labels_of(&baseline->view, baseline->slots).table) &&
           (kind != PF_TABLE_LABELS || pf_slot_table(&baseline->slots[PF_TABLE_JUMP]));
}

static pf_status rebuild_slot(rebuild *work, uint32_t class_index, uint32_t index, uint32_t stage) {
    pf_baseline *baseline = work->baselines[class_index];
    pf_recipe recipe;
    if (!pf_slot_recipe(work->map, class_index, index, &baseline->view, &recipe) ||
        !(stage & PF_TABLE_BIT(recipe.kind)) || !is_wanted(work, baseline, index, recipe.kind)) {
        return PF_OK;
    }
    recipe.cancel = work->cancel;
    pf_blob *table = NULL;
    pf_status status = pf_is_cancelled(work->cancel)
                           ? PF_CANCELLED
                           : pf_table_build(&work->map->hooks, &recipe, &table);
    if (status == PF_OK || status == PF_OVER_BUDGET) {
        status = publish(work, class_index, index, &(pf_slot){table, table ? PF_STALE : status});
    }
    pf_blob_release(table);
    return status;
}

/* Tells a new baseline what is there already, and what it should not build. The lock must be held.
 */
static void fill_slots(const rebuild *work, uint32_t class_index) {
    const pf_layer *layer = &work->map->layers[class_index];
    pf_baseline *baseline = work->baselines[class_index];
    pf_slot *slots = baseline->slots;
    for (uint32_t slot = 0; slot < baseline->slot_count; slot++) {
        if (layer->revision == work->revisions[class_index] ||
            pf_slot_status(&layer->slots[slot]) == PF_SWITCHED_OFF) {
            pf_slot_share(&slots[slot], &layer->slots[slot]);
        }
    }
    const bool labels_wanted = is_wanted(work, baseline, PF_TABLE_LABELS, PF_TABLE_LABELS);
    /* A jump table that has been repaired is not the one that a build gives. */
    if (layer->first && pf_slot_table(&slots[PF_TABLE_JUMP])) {
        const pf_baseline *twin = pf_layer_twin(layer, PF_TABLE_JUMP);
        pf_slot_share(&slots[PF_TABLE_JUMP],
                      twin ? &twin->slots[PF_TABLE_JUMP] : &(pf_slot){.reason = PF_STALE});
    }
    if (!labels_wanted && pf_layer_table_status(layer, PF_TABLE_LABELS) == PF_OK) {
        slots[PF_TABLE_LANDMARKS].reason = PF_SWITCHED_OFF;
    }
}

/* Switches visibility on for good if it is asked for by name. To serve through further edits, it
 * needs the same baseline as the grid's tables. The lock must be held. */
static void plan_visibility(rebuild *work, uint32_t class_index) {
    const pf_layer *layer = &work->map->layers[class_index];
    pf_slot *slot = &layer->slots[PF_TABLE_VISIBILITY];
    if (slot->reason == PF_SWITCHED_OFF && pf_tables_named(work->kinds) & work->map->tables) {
        slot->reason = PF_NOT_BAKED;
        if (layer->first) {
            layer->first->slots[PF_TABLE_VISIBILITY].reason = PF_NOT_BAKED;
        }
    }
    const pf_baseline *latest = layer->latest;
    if (work->kinds & PF_TABLE_BIT(PF_TABLE_VISIBILITY) && slot->reason != PF_SWITCHED_OFF &&
        latest && latest->differences && has_grid_guide(layer)) {
        work->kinds |=
            pf_tables_with_needs(PF_TABLE_BIT(PF_TABLE_LABELS) | PF_TABLE_BIT(PF_TABLE_LANDMARKS));
    }
}

/* Sharing the view would make the next edit copy it. The first edit does that anyway, but after it
 * the weights are copied here, a strip for each turn at the lock. Strips from different moments are
 * a grid too, which edits have since drifted from. The view's storage is NULL if out of memory. */
static pf_view take_view(rebuild *work, uint32_t class_index) {
    enum { STRIP = 1 << 18 };
    pf_map *map = work->map;
    const pf_layer *layer = &map->layers[class_index];
    pf_mutex_lock(&map->mutex);
    const bool shares = !layer->first;
    pf_view view = shares ? pf_view_share(&layer->view) : layer->view;
    work->revisions[class_index] = layer->revision;
    pf_mutex_unlock(&map->mutex);
    if (shares ||
        !(view.storage = pf_blob_create(&map->hooks, PF_VIEW_PLANES * (size_t)view.cell_count))) {
        return view;
    }
    pf_view_lay_out(&view, view.width, view.height, view.storage->data);
    for (uint32_t done = 0; done < view.cell_count; done += STRIP) {
        pf_mutex_lock(&map->mutex);
        memcpy(view.weights + done, layer->view.weights + done,
               PF_MIN(view.cell_count - done, STRIP));
        pf_mutex_unlock(&map->mutex);
    }
    pf_view_derive(&view, pf_view_bounds(&view));
    pf_view_find_weight_range(&view);
    return view;
}

static pf_status take_baseline(rebuild *work, uint32_t class_index) {
    pf_map *map = work->map;
    pf_view view = take_view(work, class_index);
    work->baselines[class_index] =
        view.storage ? pf_baseline_create(&map->hooks, &view, NULL, pf_slot_count(map)) : NULL;
    pf_view_release(&view);
    if (!work->baselines[class_index]) {
        return PF_OUT_OF_MEMORY;
    }
    pf_mutex_lock(&map->mutex);
    plan_visibility(work, class_index);
    fill_slots(work, class_index);
    pf_mutex_unlock(&map->mutex);
    return PF_OK;
}

/* A baseline that no new table has brought in is still what later edits are counted from, and
 * brings its tables back when they are undone. With nothing to guide searches, it never replaces
 * one that does guide. The lock must be held. */
static void install_if_left(const rebuild *work, uint32_t class_index) {
    pf_layer *layer = &work->map->layers[class_index];
    pf_baseline *baseline = work->baselines[class_index];
    const pf_baseline *latest = layer->latest;
    const bool for_labels = work->kinds & PF_TABLE_BIT(PF_TABLE_LABELS);
    if (latest && latest->differences && !work->installed[class_index] &&
        (pf_baseline_guides(baseline)
             ? for_labels && pf_baseline_guides_grid(baseline)
             : (for_labels || !pf_baseline_guides(latest)) && !has_grid_guide(layer))) {
        pf_rect changed;
        const int32_t differences = drift(work, class_index, &changed);
        install(work->map, layer, baseline, differences, changed);
    }
}

pf_status pf_map_rebuild_cancellable(pf_map *map, uint32_t tables, const pf_cancel_token *token) {
    /* What is quick to build and helps the most comes first, for every class. */
    static const uint32_t stages[] = {
        PF_TABLE_BIT(PF_TABLE_JUMP), PF_TABLE_BIT(PF_TABLE_FLOW),
        PF_TABLE_BIT(PF_TABLE_LABELS) | PF_TABLE_BIT(PF_TABLE_LANDMARKS),
        PF_TABLE_BIT(PF_TABLE_VISIBILITY), PF_TABLE_BIT(PF_TABLE_ZONES)};
    if (!map) {
        return PF_INVALID_ARGUMENT;
    }
    const uint32_t class_count = map->definition->class_count;
    rebuild work = {.map = map, .kinds = pf_tables_with_needs(tables), .cancel = token};
    pf_status status = PF_OK;
    for (uint32_t index = 0; status == PF_OK && index < class_count; index++) {
        status = take_baseline(&work, index);
    }
    for (size_t stage = 0; stage < PF_COUNT(stages); stage++) {
        for (uint32_t index = 0; index < class_count; index++) {
            for (uint32_t slot = 0; status == PF_OK && slot < pf_slot_count(map); slot++) {
                status = rebuild_slot(&work, index, slot, stages[stage]);
            }
        }
    }
    pf_mutex_lock(&map->mutex);
    for (uint32_t index = 0; status == PF_OK && index < class_count; index++) {
        install_if_left(&work, index);
    }
    for (uint32_t index = 0; index < class_count; index++) {
        if (status == PF_OK && work.revisions[index] != map->layers[index].revision) {
            status = PF_STALE;
        }
        pf_baseline_release(&map->hooks, work.baselines[index]);
    }
    pf_mutex_unlock(&map->mutex);
    return status;
}

pf_status pf_map_rebuild(pf_map *map, uint32_t tables) {
    return pf_map_rebuild_cancellable(map, tables, NULL);
}

pf_status pf_cancel_token_create(const pf_map *map, pf_cancel_token **token) {
    if (token) {
        *token = NULL;
    }
    if (!map || !token) {
        return PF_INVALID_ARGUMENT;
    }
    *token = pf_allocate(&map->hooks, 1, sizeof **token);
    if (!*token) {
        return PF_OUT_OF_MEMORY;
    }
    atomic_init(&(*token)->cancelled, false);
    (*token)->hooks = map->hooks;
    return PF_OK;
}

void pf_cancel(pf_cancel_token *token) {
    if (token) {
        atomic_store_explicit(&token->cancelled, true, memory_order_relaxed);
    }
}

void pf_cancel_token_destroy(pf_cancel_token *token) {
    if (token) {
        pf_release(&token->hooks, token);
    }
}
