/* What a pf_overlay holds: a mark for each cell, and for each tile the rows that have any. */
#ifndef PF_GRID_OVERLAY_H
#define PF_GRID_OVERLAY_H

#include "grid/changes.h"
#include "pfbake/overlay.h"

/* A mark is what is added to the weight, and this bit for a block. */
enum { PF_BLOCK_MARK = 0x100 };

_Static_assert(PF_TILE_SIDE == 16, "a tile's rows are the bits of a uint16_t");

struct pf_overlay {
    pf_hooks hooks;
    pf_rect bounds;
    int32_t across;  /* tiles */
    uint16_t *marks; /* in rows of whole tiles */
    uint16_t *rows;
    uint32_t first_tile, end_tile; /* no other has marks */
    uint8_t most_added;
    bool blocks;
};

/* An empty one, in one block for pf_release. NULL if out of memory. */
pf_overlay *pf_overlay_allocate(const pf_hooks *hooks, int32_t width, int32_t height);

/* They must have one size. */
void pf_overlay_copy(pf_overlay *into, const pf_overlay *from);

static inline uint16_t *pf_overlay_row(const pf_overlay *overlay, int32_t y) {
    return overlay->marks + y * overlay->across * PF_TILE_SIDE;
}

/* The bits of the rows from `y` on, up to `end` or to the end of their tile. */
static inline unsigned pf_tile_rows(int32_t y, int32_t end) {
    return ((1U << PF_MIN(end - y, PF_TILE_SIDE)) - 1) << (y & (PF_TILE_SIDE - 1)) & UINT16_MAX;
}

static inline int32_t pf_next_tile(int32_t coordinate) {
    return (coordinate | (PF_TILE_SIDE - 1)) + 1;
}

#endif
