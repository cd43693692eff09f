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
    pf_view_lay_out(view, view->width, view->height, view->storage->data);
    return PF_OK;
}

int32_t pf_patch_drift(const pf_patch *patch, const pf_view *view, const pf_view *other) {
    int32_t more = 0;
    PF_FOR_CELLS (cell, patch->changed) {
        const uint32_t index = pf_view_index(view, cell);
        more -= view->weights[index] != other->weights[index];
        more += patch->view.weights[pf_rect_offset(patch->window, cell)] != other->weights[index];
    }
    return more;
}

void pf_patch_apply(const pf_patch *patch, pf_view *view) {
    uint32_t least = view->least_weight;
    uint32_t most = view->most_weight;
    bool lost_least = false;
    bool lost_most = false;
    PF_FOR_CELLS (cell, patch->changed) {
        uint8_t *weight = &view->weights[pf_view_index(view, cell)];
        lost_least |= *weight == view->least_weight;
        lost_most |= *weight == view->most_weight;
        *weight = patch->view.weights[pf_rect_offset(patch->window, cell)];
        least = *weight ? PF_MIN(least, *weight) : least;
        most = PF_MAX(most, *weight);
    }
    /* The range can only have shrunk if no cell is left at one of its ends. A map with no open cell
     * counts as having weight 1, which is why a wider range is checked too. */
    lost_least |= most != view->most_weight;
    view->least_weight = least;
    view->most_weight = most;
    if ((lost_least && !memchr(view->weights, (int)least, view->cell_count)) ||
        (lost_most && !memchr(view->weights, (int)most, view->cell_count))) {
        pf_view_find_weight_range(view);
    }
    pf_view_derive(view, pf_rect_grown(patch->changed, 1, pf_view_bounds(view)));
}
