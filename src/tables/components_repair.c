/* Repairs the components after an edit. Most edits join and split nothing, which a look at the
 * cells around them proves. For the rest, the components are found afresh. */
#include "tables/pieces.h"

enum { MARGIN = 10, WINDOW_CELLS = 48 * 48 };

typedef struct neighbourhood {
    pf_rect window, changed, ring;
    uint32_t pieces[WINDOW_CELLS]; /* of the window alone, after the edit */
    uint32_t
        components[WINDOW_CELLS / 2 + 2]; /* by piece: that of its unchanged cells so far, or 0 */
    bool beside[WINDOW_CELLS / 2 + 2];    /* by piece: it has a cell in `ring` */
    uint32_t piece_count;
} neighbourhood;

/* Counts the pieces so far that belong to a component; with `beside`, only those by the edit. */
static uint32_t pieces_of(const neighbourhood *local, uint32_t component, bool beside) {
    uint32_t count = 0;
    for (uint32_t piece = 1; piece <= local->piece_count; piece++) {
        count += local->components[piece] == component && (local->beside[piece] || !beside);
    }
    return count;
}

/* Components are numbered by their first cells, so the numbers hold if nothing is joined or split,
 * and each changed cell comes after an unchanged one of its component, both before and after. */
static bool numbers_hold(neighbourhood *local, const pf_view *view, const uint32_t *components) {
    PF_FOR_CELLS (cell, local->window) {
        const uint32_t piece = local->pieces[pf_rect_offset(local->window, cell)];
        const uint32_t before = components[pf_view_index(view, cell)];
        if (pf_rect_contains(local->changed, cell)) {
            if ((piece && !local->components[piece]) ||
                (before && !pieces_of(local, before, false)) ||
                (piece && before && local->components[piece] != before)) {
                return false;
            }
        } else if (piece) {
            if (local->components[piece] && local->components[piece] != before) {
                return false;
            }
            local->components[piece] = before;
            local->beside[piece] |= pf_rect_contains(local->ring, cell);
        }
    }
    for (uint32_t piece = 1; piece <= local->piece_count; piece++) {
        if (local->beside[piece] && pieces_of(local, local->components[piece], true) > 1) {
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
        .window = window, .changed = changed, .ring = pf_rect_grown(changed, 1, window)};
    uint8_t weights[WINDOW_CELLS];
    pf_copy_window(view->weights, view->width, window, weights);
    const pf_view part = {.width = window.width,
                          .height = window.height,
                          .diagonals = view->diagonals,
                          .weights = weights};
    if (pf_pieces_find_in(space, &part, PF_MAX_SIDE, local.pieces, &local.piece_count) != PF_OK ||
        !numbers_hold(&local, view, components)) {
        return false;
    }
    PF_FOR_CELLS (cell, changed) {
        components[pf_view_index(view, cell)] =
            local.components[local.pieces[pf_rect_offset(window, cell)]];
    }
    return true;
}

void pf_components_repair(pf_run_space *space, const pf_view *view, pf_rect changed,
                          uint32_t *components) {
    uint32_t count = 0;
    if (!patch(space, view, changed, components)) {
        pf_pieces_find_in(space, view, PF_MAX_SIDE, components, &count);
    }
}
