/* Works out pieces of a view with an overlay on it. */
#include "grid/overlaid.h"

#include <string.h>

static pf_rect footprint(const pf_overlaid *of, uint32_t start) {
    return pf_overlaid_covered(of, pf_cell_rect(of->starts[start]));
}

static bool is_exempt(const pf_overlaid *of, pf_cell cell) {
    for (uint32_t start = 0; start < of->start_count; start++) {
        if (pf_rect_contains(footprint(of, start), cell)) {
            return true;
        }
    }
    return false;
}

/* For an area within one tile. */
static pf_rect marks_in_rows(const pf_overlaid *of, pf_rect piece, unsigned rows, pf_rect found) {
    for (; rows && !pf_rect_holds(found, piece); rows &= rows - 1) {
        pf_cell cell = {piece.x, (piece.y & -PF_TILE_SIDE) + (int32_t)pf_lowest_bit(rows)};
        const uint16_t *marks = pf_overlay_row(of->overlay, cell.y);
        for (; cell.x < piece.x + piece.width; cell.x++) {
            if (marks[cell.x] && !pf_rect_contains(found, cell) &&
                (marks[cell.x] != PF_BLOCK_MARK || !is_exempt(of, cell))) {
                found = pf_rect_with(found, cell);
            }
        }
    }
    return found;
}

pf_rect pf_overlaid_marks(const pf_overlaid *of, pf_rect area, pf_rect found) {
    const pf_overlay *overlay = of->overlay;
    const int32_t right = area.x + area.width;
    const int32_t bottom = area.y + area.height;
    for (int32_t y = area.y; y < bottom; y = pf_next_tile(y)) {
        const uint16_t *tiles = overlay->rows + (y >> PF_TILE_BITS) * overlay->across;
        for (int32_t x = area.x; x < right; x = pf_next_tile(x)) {
            const unsigned rows = tiles[x >> PF_TILE_BITS] & pf_tile_rows(y, bottom);
            if (rows) {
                const pf_rect piece = {x, y, PF_MIN(pf_next_tile(x), right) - x,
                                       PF_MIN(pf_next_tile(y), bottom) - y};
                found = marks_in_rows(of, piece, rows, found);
            }
        }
    }
    return found;
}

bool pf_overlaid_is_open(const pf_overlaid *of, pf_cell position) {
    const pf_rect covered = pf_overlaid_covered(of, pf_cell_rect(position));
    if (!of->base->weights[pf_view_index(of->base, position)]) {
        return false;
    }
    PF_FOR_CELLS (cell, covered) {
        if (pf_overlay_row(of->overlay, cell.y)[cell.x] & PF_BLOCK_MARK && !is_exempt(of, cell)) {
            return false;
        }
    }
    return true;
}

static pf_rect frame_of(const pf_overlaid *of, pf_rect area) {
    return pf_overlaid_covered(of, pf_rect_grown(area, 1, of->overlay->bounds));
}

size_t pf_window_size(const pf_overlaid *of, pf_rect area) {
    const pf_rect frame = frame_of(of, area);
    return PF_VIEW_PLANES * (size_t)(frame.width * frame.height);
}

/* The weights of single cells. A block counts if its bit is in `heeded`. */
static void weigh(const pf_overlaid *of, pf_rect area, uint16_t heeded, pf_window *window) {
    const uint8_t *by_terrain = of->rules->weights;
    for (int32_t y = area.y; y < area.y + area.height; y++) {
        const uint8_t *terrain = of->definition->terrain + y * of->base->width + area.x;
        const uint16_t *restrict marks = pf_overlay_row(of->overlay, y) + area.x;
        uint8_t *restrict weights =
            window->view.weights + pf_window_index(window, (pf_cell){area.x, y});
        for (int32_t x = 0; x < area.width; x++) {
            weights[x] = by_terrain[terrain[x]];
        }
        for (int32_t x = 0; x < area.width; x++) {
            const uint16_t sum = (uint16_t)(weights[x] + (marks[x] & UINT8_MAX));
            const bool open = (weights[x] != 0) & !(marks[x] & heeded);
            weights[x] = (uint8_t)(open ? PF_MIN(sum, UINT8_MAX) : 0);
        }
    }
}

/* The least weight stays what it was, as a lower bound, and the most is an upper one. */
static pf_view borrow_view(const pf_overlaid *of) {
    pf_view view = *of->base;
    view.most_weight = PF_MIN(view.most_weight + of->overlay->most_added, UINT8_MAX);
    view.storage = NULL;
    return view;
}

void pf_window_draw(const pf_overlaid *of, pf_rect area, uint8_t *room, pf_window *window) {
    const pf_rect frame = frame_of(of, area);
    *window = (pf_window){frame, borrow_view(of)};
    pf_view_lay_out(&window->view, frame.width, frame.height, room);
    weigh(of, frame, PF_BLOCK_MARK, window);
    for (uint32_t start = 0; start < of->start_count; start++) {
        if (pf_rects_overlap(footprint(of, start), frame)) {
            weigh(of, pf_rect_clipped(footprint(of, start), frame), 0, window);
        }
    }
    pf_view_widen(&window->view, pf_overlaid_size(of));
    pf_view_derive(&window->view,
                   (pf_rect){area.x - frame.x, area.y - frame.y, area.width, area.height});
}

static void copy_rows(pf_rect area, const uint8_t *from, pf_rect frame, uint8_t *into,
                      int32_t width) {
    from += pf_rect_offset(frame, (pf_cell){area.x, area.y});
    into += area.y * width + area.x;
    for (int32_t y = 0; y < area.height; y++) {
        memcpy(into + y * width, from + y * frame.width, (size_t)area.width);
    }
}

static void draw_tile(const pf_lazy_view *lazy, pf_cell cell) {
    const pf_overlaid *of = &lazy->of;
    const pf_rect bounds = of->overlay->bounds;
    const pf_rect tile = pf_tile_round(cell, bounds);
    uint8_t room[PF_TILE_WINDOW_SIZE];
    pf_window window = {bounds, *of->base};
    if (pf_overlaid_marks(of, frame_of(of, tile), (pf_rect){0}).width) {
        pf_window_draw(of, tile, room, &window);
    }
    const pf_view *view = &lazy->view;
    copy_rows(pf_rect_grown(tile, 1, bounds), window.view.weights, window.frame, view->weights,
              view->width);
    copy_rows(tile, window.view.moves, window.frame, view->moves, view->width);
    lazy->drawn[(cell.y >> PF_TILE_BITS) * of->overlay->across + (cell.x >> PF_TILE_BITS)] = 1;
}

void pf_lazy_view_begin(const pf_overlaid *of, uint8_t *planes, uint8_t *drawn,
                        pf_lazy_view *lazy) {
    *lazy = (pf_lazy_view){borrow_view(of), *of, drawn, draw_tile};
    pf_view_lay_out(&lazy->view, of->base->width, of->base->height, planes);
    lazy->view.stops = NULL;
    memset(drawn, 0, pf_tile_count(of->base));
}
