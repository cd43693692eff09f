/* Repairs the components after an edit. Most edits join and split nothing, which a look at the
 * cells around them proves. For the rest, the components are found afresh. */
#include "tables/common/components.h"

enum { MARGIN = 10, WINDOW_CELLS = 48 * 48 };

typedef struct neighbourhood {
    pf_rect window, changed, border;
    uint32_t regions[WINDOW_CELLS]; /* of the window alone, after the edit */
    uint32_t
        components[WINDOW_CELLS / 2 + 2]; /* by region: that of its unchanged cells so far, or 0 */
    bool beside[WINDOW_CELLS / 2 + 2];    /* by region: it has a cell in `border` */
    uint32_t region_count;
} neighbourhood;

/* Counts the regions so far that belong to a component; with `beside`, only those by the edit. */
static uint32_t regions_of(const neighbourhood *local, uint32_t component, bool beside) {
    uint32_t count = 0;
    for (uint32_t region = 1; region <= local->region_count; region++) {
        count += local->components[region] == component && (local->beside[region] || !beside);
    }
    return count;
}

/* Components are numbered by their first cells, so the numbers hold if nothing is joined or split,
 * and each changed cell comes after an unchanged one of its component, both before and after. */
static bool numbers_hold(neighbourhood *local, const pf_view *view, const uint32_t *components) {
    PF_FOR_CELLS (cell, local->window) {
        const uint32_t region = local->regions[pf_rect_offset(local->window, cell)];
        const uint32_t before = components[pf_view_index(view, cell)];
        if (pf_rect_contains(local->changed, cell)) {
            if ((region && !local->components[region]) ||
                (before && !regions_of(local, before, false)) ||
                (region && before && local->components[region] != before)) {
                return false;
            }
        } else if (region) {
            if (local->components[region] && local->components[region] != before) {
                return false;
            }
            local->components[region] = before;
            local->beside[region] |= pf_rect_contains(local->border, cell);
        }
    }
    for (uint32_t region = 1; region <= local->region_count; region++) {
        if (local->beside[region] && regions_of(local, local->components[region], true) > 1) {
            return false;
        }
    }
    return true;
}

static bool patch(pf_run_space *space, const pf_view *view, pf_rect changed, uint32_t *components) {
    const pf_rect window = pf_rect_grown(changed, MARGIN, pf_view_bounds(view));
    if (window.width * window.height > WINDOW_CELLS) {
        return false;
    }
    neighbourhood local = {
        .window = window, .changed = changed, .border = pf_rect_grown(changed, 1, window)};
    uint8_t weights[WINDOW_CELLS];
    pf_copy_window(view->weights, view->width, window, weights);
    const pf_view part = {.width = window.width,
                          .height = window.height,
                          .diagonals = view->diagonals,
                          .weights = weights};
    if (pf_regions_find_in(space, &part, PF_MAX_SIDE, local.regions, &local.region_count) !=
            PF_OK ||
        !numbers_hold(&local, view, components)) {
        return false;
    }
    PF_FOR_CELLS (cell, changed) {
        components[pf_view_index(view, cell)] =
            local.components[local.regions[pf_rect_offset(window, cell)]];
    }
    return true;
}

void pf_components_repair(pf_run_space *space, const pf_view *view, pf_rect changed,
                          uint32_t *components) {
    uint32_t count = 0;
    if (!patch(space, view, changed, components)) {
        pf_regions_find_in(space, view, PF_MAX_SIDE, components, &count);
    }
}
