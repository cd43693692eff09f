/* The graph of a uniform view's convex corners. Any cheapest path between two corners can be made
 * of its edges, each of which costs what it would on an empty map. */
#ifndef PF_TABLES_LABELS_CORNERS_H
#define PF_TABLES_LABELS_CORNERS_H

#include <string.h>

#include "grid/view.h"

enum { PF_BLOCK_CELLS = 32 };

/* Numbers the corners, in the order of their cells, with little memory. */
typedef struct pf_corner_block {
    uint32_t corners; /* a bit for each cell of the block */
    uint32_t before;  /* corners in the earlier blocks */
} pf_corner_block;

typedef struct pf_corner_edge {
    uint32_t corner, cost; /* before weights */
} pf_corner_edge;

typedef struct pf_corners {
    uint32_t count;
    pf_corner_block *blocks;
    pf_cell *cells;
    uint32_t *edge_starts; /* count + 1 of them */
    pf_corner_edge *edges;
} pf_corners;

static inline uint32_t pf_corner_block_count(const pf_view *view) {
    return (view->cell_count + PF_BLOCK_CELLS - 1) / PF_BLOCK_CELLS;
}

/* A diagonal move is illegal though both moves beside it are legal. */
PF_INLINE bool pf_is_corner(uint8_t moves) {
    return (uint8_t)(moves << 1) & (uint8_t)(moves >> 1 | moves << 7) & ~moves &
           PF_DIAGONAL_DIRECTIONS;
}

/* pf_is_corner for each cell of a block, eight at a time in the bytes of one number. */
PF_INLINE uint32_t pf_corners_of_block(const pf_view *view, uint32_t block) {
    const uint64_t each = UINT64_C(0x0101010101010101);
    const uint32_t first = block * PF_BLOCK_CELLS;
    uint64_t groups[PF_BLOCK_CELLS / 8] = {0};
    if (view->cell_count - first >= sizeof groups) {
        memcpy(groups, view->moves + first, sizeof groups);
    } else {
        memcpy(groups, view->moves + first, view->cell_count - first);
    }
    uint32_t corners = 0;
    for (unsigned group = 0; group < PF_COUNT(groups); group++) {
        const uint64_t moves = groups[group];
        const uint64_t after = (moves >> 1 & each * 0x7F) | (moves & each) << 7;
        const uint64_t gaps = moves << 1 & after & ~moves & each * PF_DIAGONAL_DIRECTIONS;
        const uint64_t any = ((gaps >> 1) + each * 0x7F) >> 7 & each;
        corners |= (uint32_t)(any * UINT64_C(0x0102040810204080) >> 56) << 8 * group;
    }
    return corners;
}

/* The number of the corner on this cell, or else of the next one. */
PF_INLINE uint32_t pf_corner_number(const pf_corner_block *blocks, uint32_t index) {
    pf_corner_block block = blocks[index / PF_BLOCK_CELLS];
    return block.before +
           (uint32_t)__builtin_popcount(block.corners & ((1U << index % PF_BLOCK_CELLS) - 1));
}

/* PF_OVER_BUDGET past the given counts. Release it whether or not this succeeds. */
pf_status pf_corners_find(const pf_hooks *hooks, const pf_view *view, uint32_t most_corners,
                          uint32_t most_edges, pf_corners *graph);
void pf_corners_release(const pf_hooks *hooks, pf_corners *graph);

#endif
