/* Applies an edit of the terrain to a view. */
#include "grid/patch.h"

#include <string.h>

#include "base/memory.h"

void pf_edit_write(const pf_edit *edit, pf_rect window, uint8_t *terrain) {
    const pf_rect area = edit->area;
    for (int32_t y = 0; y < area.height; y++) {
        uint8_t *row = terrain + pf_rect_offset(window, (pf_cell){area.x, area.y + y});
        if (edit->terrain) {
            memcpy(row, edit->terrain + y * area.width, (size_t)area.width);
        } else {
            memset(row, edit->fill, (size_t)area.width);
        }
    }
}

pf_status pf_patch_plan(const pf_hooks *hooks, const pf_map_definition *definition,
                        uint32_t class_index, const pf_view *view, const pf_edit *edit,
                        pf_patch *patch) {
    /* A large unit sees the edit from above and from the left, and covers more below and right. */
    const pf_rect area = edit->area;
    const pf_rect window = pf_rect_grown(area, (int32_t)definition->classes[class_index].size - 1,
                                         pf_view_bounds(view));
    *patch = (pf_patch){.window = window};
    uint8_t *terrain = pf_allocate(hooks, (size_t)window.width, (size_t)window.height);
    if (!terrain) {
        return PF_OUT_OF_MEMORY;
    }
    pf_copy_window(definition->terrain, view->width, window, terrain);
    pf_edit_write(edit, window, terrain);
    const pf_map_definition part = {.width = window.width,
                                    .height = window.height,
                                    .terrain = terrain,
                                    .classes = definition->classes};
    pf_status status = pf_view_create(hooks, &part, class_index, false, &patch->view);
    pf_release(hooks, terrain);
    const pf_rect seen = {window.x, window.y, area.x + area.width - window.x,
                          area.y + area.height - window.y};
    PF_FOR_CELLS (cell, seen) {
        if (status == PF_OK && patch->view.weights[pf_rect_offset(window, cell)] !=
                                   view->weights[pf_view_index(view, cell)]) {
            patch->changed = pf_rect_with(patch->changed, cell);
        }
    }
    return status;
}

pf_status pf_view_make_private(const pf_hooks *hooks, pf_view *view) {
    if (pf_blob_make_private(hooks, &view->storage) != PF_OK) {
        return PF_OUT_OF_MEMORY;
    }
    view->weights = view->storage->data;
    view->moves = view->weights + view->cell_count;
    return PF_OK;
}

static bool has_other_weight(const pf_class *rules, uint32_t weight) {
    bool found = false;
    for (int terrain = 0; terrain < PF_MAX_TERRAINS; terrain++) {
        found |= rules->weights[terrain] && rules->weights[terrain] != weight;
    }
    return found;
}

int32_t pf_patch_apply(const pf_patch *patch, const pf_class *rules, const pf_view *first,
                       pf_view *view) {
    int32_t more = 0;
    PF_FOR_CELLS (cell, patch->changed) {
        const uint32_t index = pf_view_index(view, cell);
        more -= view->weights[index] != first->weights[index];
        view->weights[index] = patch->view.weights[pf_rect_offset(patch->window, cell)];
        more += view->weights[index] != first->weights[index];
    }
    const pf_rect around = pf_rect_grown(patch->changed, 1, pf_view_bounds(view));
    PF_FOR_CELLS (cell, around) {
        view->moves[pf_view_index(view, cell)] = pf_view_find_moves(view, cell);
    }
    if (has_other_weight(rules, view->least_weight)) {
        pf_view_find_weight_range(view);
    }
    return more;
}
