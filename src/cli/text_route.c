/* Shows a route in the terminal. */
#include "cli/text_route.h"

#include <stdio.h>

#include "runtime/map.h"

/* The nearest whole number to span * step / steps. */
static int32_t part_of(int32_t span, int32_t step, int32_t steps) {
    return (2 * span * step + pf_sign(span) * steps) / (2 * steps);
}

void pf_print_text_route(const pf_map *map, const pf_overlay *avoided, const pf_path *path) {
    const pf_view *view = &map->layers->view;
    char cells[PF_TEXT_ROUTE_MAX_SIDE * PF_TEXT_ROUTE_MAX_SIDE];
    for (uint32_t index = 0; index < view->cell_count; index++) {
        const pf_cell cell = pf_view_cell(view, index);
        const bool dear =
            view->weights[index] > view->least_weight || pf_overlay_adds(avoided, cell);
        cells[index] = (char)(!view->weights[index]              ? '#'
                              : pf_overlay_blocks(avoided, cell) ? 'x'
                              : dear                             ? ':'
                                                                 : '.');
    }
    for (uint32_t index = 1; index < path->count; index++) {
        const pf_cell from = path->cells[index - 1];
        const pf_cell span = {path->cells[index].x - from.x, path->cells[index].y - from.y};
        const int32_t steps = PF_MAX(abs(span.x), abs(span.y));
        for (int32_t step = 0; step < steps; step++) {
            cells[pf_view_index(view, (pf_cell){from.x + part_of(span.x, step, steps),
                                                from.y + part_of(span.y, step, steps)})] = '*';
        }
    }
    if (path->count) {
        cells[pf_view_index(view, path->cells[path->count - 1])] = 'G';
        cells[pf_view_index(view, path->cells[0])] = 'S';
    }
    for (int32_t y = 0; y < view->height; y++) {
        printf("%.*s\n", view->width, cells + y * view->width);
    }
}
