/* Where a live view differs from an earlier one, in tiles, so that a path can be checked fast. */
#ifndef PF_GRID_CHANGES_H
#define PF_GRID_CHANGES_H

#include "grid/view.h"

enum { PF_TILE_BITS = 4, PF_TILE_SIDE = 1 << PF_TILE_BITS };

typedef struct pf_changes {
    const pf_view *before, *live;
    uint8_t *tiles; /* row by row: whether a weight differs in the tile or next to it */
} pf_changes;

static inline int32_t pf_tiles_along(int32_t cells) {
    return (cells + PF_TILE_SIDE - 1) / PF_TILE_SIDE;
}

static inline size_t pf_tile_count(const pf_view *view) {
    return (size_t)pf_tiles_along(view->width) * (size_t)pf_tiles_along(view->height);
}

/* The tile that holds a cell, as far as it is within the bounds. */
static inline pf_rect pf_tile_round(pf_cell cell, pf_rect bounds) {
    return pf_rect_clipped(
        (pf_rect){cell.x & -PF_TILE_SIDE, cell.y & -PF_TILE_SIDE, PF_TILE_SIDE, PF_TILE_SIDE},
        bounds);
}

/* Brings the tiles up to date after the weights in an area have changed. */
void pf_changes_update(const pf_changes *changes, pf_rect area);

/* Whether the walk between two cells, which was open, still is and costs no more. */
bool pf_changes_spare(const pf_changes *changes, pf_cell from, pf_cell to);

/* Whether a step from this cell has become legal, or cheaper. */
bool pf_changes_improve(const pf_changes *changes, uint32_t index);

/* Counts the cells of an area whose weights differ, and stretches `bounds` round them. */
int32_t pf_count_differences(const pf_view *a, const pf_view *b, pf_rect area, pf_rect *bounds);

#endif
