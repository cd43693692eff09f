/* Numbers the nodes of a view, which are the cells that have stops, in the order of their cells. */
#ifndef PF_TABLES_LABELS_NODES_H
#define PF_TABLES_LABELS_NODES_H

#include <string.h>

#include "grid/view.h"

enum { PF_BLOCK_CELLS = 32 };

typedef struct pf_node_block {
    uint32_t nodes;  /* a bit for each cell of the block */
    uint32_t before; /* nodes in the earlier blocks */
} pf_node_block;

static inline uint32_t pf_node_block_count(const pf_view *view) {
    return (view->cell_count + PF_BLOCK_CELLS - 1) / PF_BLOCK_CELLS;
}

/* Takes the cells eight at a time, in the bytes of one number. */
PF_INLINE uint32_t pf_nodes_of_block(const pf_view *view, uint32_t block) {
    const uint64_t each = UINT64_C(0x0101010101010101);
    const uint32_t first = block * PF_BLOCK_CELLS;
    uint64_t groups[PF_BLOCK_CELLS / 8] = {0};
    if (view->cell_count - first >= sizeof groups) {
        memcpy(groups, view->stops + first, sizeof groups);
    } else {
        memcpy(groups, view->stops + first, view->cell_count - first);
    }
    uint32_t nodes = 0;
    for (unsigned group = 0; group < PF_COUNT(groups); group++) {
        const uint64_t stops = groups[group];
        const uint64_t any = (((stops & each * 0x7F) + each * 0x7F) | stops) >> 7 & each;
        nodes |= (uint32_t)(any * UINT64_C(0x0102040810204080) >> 56) << 8 * group;
    }
    return nodes;
}

PF_INLINE bool pf_is_node(const pf_node_block *blocks, uint32_t index) {
    return blocks[index / PF_BLOCK_CELLS].nodes >> index % PF_BLOCK_CELLS & 1;
}

/* The number of the node on this cell, or else of the next one. */
PF_INLINE uint32_t pf_node_number(const pf_node_block *blocks, uint32_t index) {
    pf_node_block block = blocks[index / PF_BLOCK_CELLS];
    return block.before + pf_count_bits(block.nodes & ((1U << index % PF_BLOCK_CELLS) - 1));
}

#endif
