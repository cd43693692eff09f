/* Works out what new terrain does to a view, and does it. */
#include "grid/patch.h"

#include <string.h>

/* A large unit sees the area from above and from the left, and covers more below and right. */
static pf_rect window_for(const pf_map_definition *definition, uint32_t class_index, pf_rect area) {
    return pf_rect_grown(area, (int32_t)definition->classes[class_index].size - 1,
                         (pf_rect){0, 0, definition->width, definition->height});
}

size_t pf_patch_room(const pf_map_definition *definition, uint32_t class_index, pf_rect area) {
    const pf_rect window = window_for(definition, class_index, area);
    return (size_t)window.width * (size_t)window.height;
}

static void compare_row(const pf_view *view, pf_rect row, pf_patch *patch) {
    const uint8_t *before = view->weights + row.y * view->width + row.x;
    const uint8_t *after = patch->weights + pf_rect_offset(patch->window, (pf_cell){row.x, row.y});
    if (!memcmp(before, after, (size_t)row.width)) {
        return;
    }
    int32_t first = row.width;
    int32_t last = 0;
    for (int32_t x = 0; x < row.width; x++) {
        if (before[x] != after[x]) {
            first = PF_MIN(first, x);
            last = x;
            patch->lost_least |= before[x] == view->least_weight;
            patch->lost_most |= before[x] == view->most_weight;
            patch->least = after[x] ? PF_MIN(patch->least, after[x]) : patch->least;
            patch->most = PF_MAX(patch->most, after[x]);
        }
    }
    patch->changed =
        pf_rect_union(patch->changed, (pf_rect){row.x + first, row.y, last - first + 1, 1});
}

pf_patch pf_patch_plan(const pf_map_definition *definition, uint32_t class_index,
                       const pf_view *view, pf_rect area, uint8_t *room) {
    const pf_class *rules = &definition->classes[class_index];
    const pf_rect window = window_for(definition, class_index, area);
    for (int32_t y = 0; y < window.height; y++) {
        pf_look_up_weights(definition->terrain + (window.y + y) * view->width + window.x,
                           rules->weights, (size_t)window.width, view->vector,
                           room + y * window.width);
    }
    pf_view_widen(&(pf_view){.width = window.width, .height = window.height, .weights = room},
                  (int32_t)rules->size);
    pf_patch patch = {
        .window = window, .weights = room, .least = view->least_weight, .most = view->most_weight};
    const pf_rect seen = pf_rect_covering(area, (int32_t)rules->size);
    for (int32_t y = seen.y; y < seen.y + seen.height; y++) {
        compare_row(view, (pf_rect){seen.x, y, seen.width, 1}, &patch);
    }
    return patch;
}

pf_status pf_view_make_private(const pf_hooks *hooks, pf_copying how, pf_view *view) {
    if (pf_blob_make_private(hooks, how, &view->storage) != PF_OK) {
        return PF_OUT_OF_MEMORY;
    }
    pf_view_lay_out(view, view->width, view->height, view->storage->data);
    return PF_OK;
}

/* Like ground is usually near, so it looks from the row of the edit on. */
static bool has_weight(const pf_view *view, uint32_t weight, int32_t y) {
    const size_t first = (size_t)y * (size_t)view->width;
    return memchr(view->weights + first, (int)weight, view->cell_count - first) ||
           memchr(view->weights, (int)weight, first);
}

void pf_patch_apply(const pf_patch *patch, pf_view *view) {
    const pf_rect changed = patch->changed;
    for (int32_t y = changed.y; y < changed.y + changed.height; y++) {
        memcpy(view->weights + y * view->width + changed.x, pf_patch_row(patch, y),
               (size_t)changed.width);
    }
    /* The range can only have shrunk if no cell is left at one of its ends. A map with no open cell
     * counts as having weight 1, which is why a wider range is checked too. */
    const bool doubts_least = patch->lost_least || patch->most != view->most_weight;
    view->least_weight = patch->least;
    view->most_weight = patch->most;
    if ((doubts_least && !has_weight(view, patch->least, changed.y)) ||
        (patch->lost_most && !has_weight(view, patch->most, changed.y))) {
        pf_view_find_weight_range(view);
    }
    pf_view_derive(view, pf_rect_grown(changed, 1, pf_view_bounds(view)));
}
