/* A class's view with an overlay on it. Only the parts that a query looks at are worked out. */
#ifndef PF_GRID_OVERLAID_H
#define PF_GRID_OVERLAID_H

#include "grid/overlay.h"

typedef struct pf_overlaid {
    const pf_overlay *overlay;
    const pf_view *base;
    const pf_map_definition *definition;
    const pf_class *rules;
    const pf_cell *starts; /* no block applies to what a unit covers from one of these */
    uint32_t start_count;
} pf_overlaid;

static inline int32_t pf_overlaid_size(const pf_overlaid *of) {
    return (int32_t)of->rules->size;
}

/* The cells that the unit covers from the positions in an area. */
static inline pf_rect pf_overlaid_covered(const pf_overlaid *of, pf_rect positions) {
    return pf_rect_covered(positions, pf_overlaid_size(of), of->overlay->bounds);
}

/* Stretches `found`, which may have no cells, round the cells of an area whose marks apply. */
pf_rect pf_overlaid_marks(const pf_overlaid *of, pf_rect area, pf_rect found);

bool pf_overlaid_is_open(const pf_overlaid *of, pf_cell position);

/* A piece of the overlaid view, as a view of its own. */
typedef struct pf_window {
    pf_rect frame; /* its place on the map */
    pf_view view;
} pf_window;

/* The bytes that a window on an area needs. */
size_t pf_window_size(const pf_overlaid *of, pf_rect area);

enum { PF_MOST_FRAME_SIDE = PF_TILE_SIDE + PF_MAX_UNIT_SIZE + 1 };
enum { PF_TILE_WINDOW_SIZE = PF_VIEW_PLANES * PF_MOST_FRAME_SIDE * PF_MOST_FRAME_SIDE };

/* Its moves and stops are right in the area, and its weights one cell further too. */
void pf_window_draw(const pf_overlaid *of, pf_rect area, uint8_t *room, pf_window *window);

static inline uint32_t pf_window_index(const pf_window *window, pf_cell cell) {
    return (uint32_t)pf_rect_offset(window->frame, cell);
}

/* The whole overlaid view, which is filled in a tile at a time. It has no stops, as A* reads none.
 */
typedef struct pf_lazy_view {
    pf_view view;
    pf_overlaid of;
    uint8_t *drawn; /* by tile */
    /* A pointer, so that a game with no overlays links none of this. */
    void (*draw)(const struct pf_lazy_view *lazy, pf_cell cell);
} pf_lazy_view;

/* `planes` has PF_VIEW_PLANES bytes for each cell, and `drawn` one for each tile. */
void pf_lazy_view_begin(const pf_overlaid *of, uint8_t *planes, uint8_t *drawn, pf_lazy_view *lazy);

/* Makes right the cell's moves, and the weights of it and its neighbours. Accepts NULL. */
PF_INLINE void pf_lazy_view_need(const pf_lazy_view *lazy, pf_cell cell) {
    if (lazy && PF_UNLIKELY(!lazy->drawn[(cell.y >> PF_TILE_BITS) * lazy->of.overlay->across +
                                         (cell.x >> PF_TILE_BITS)])) {
        lazy->draw(lazy, cell);
    }
}

#endif
