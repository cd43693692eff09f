/* The visibility table: hub labels over the corners, and for each block of cells the part of them
 * that its points can use. docs/tables.md has the layout and the reasons.
 *
 * A header is followed by the arrays of pf_visibility, in their order. */
#ifndef PF_TABLES_VISIBILITY_VISIBILITY_H
#define PF_TABLES_VISIBILITY_VISIBILITY_H

#include "grid/plane/ruler.h"
#include "tables/labels/labels.h"

enum { PF_BOUND_BITS = 32 - PF_HUB_BITS, PF_MOST_BOUND_SHIFT = 48 };

/* A block is cut into 4 x 4 parts, of a cell at least. */
enum { PF_PART_BITS = 2, PF_PARTS = 16, PF_MOST_BLOCK_BITS = 13 };

typedef struct pf_visibility_header {
    uint32_t corner_count, branch_count, signpost_count, lead_count;
    uint16_t block_bits;  /* a block is 2^this cells a side */
    uint16_t bound_shift; /* a bound counts 2^this of a measure */
    uint32_t padding;
} pf_visibility_header;

/* A corner in the tree of the shortest paths from one hub. */
typedef struct pf_branch {
    uint64_t way; /* the corner's number; above it, the measure to the hub over PF_CELL_LENGTH */
    uint16_t x, y;
    uint32_t parent; /* an earlier branch, or its own number at the hub; and maybe PF_TIED_BRANCH */
} pf_branch;

/* The next branch is the same corner again, with another parent that is just as near. */
#define PF_TIED_BRANCH (UINT32_C(1) << 31)

typedef struct pf_hub_place {
    uint16_t x, y;
} pf_hub_place;

/* A hub that the points of a block may get to. Its leads end where those of the next begin. */
typedef struct pf_signpost {
    uint32_t
        key; /* a bound below the measure from the block to the hub; above it, the hub's rank */
    uint32_t first_lead;
} pf_signpost;

/* A branch through whose corner some parts of the block may get there. */
typedef struct pf_lead {
    uint16_t parts; /* a bit for each */
    uint16_t branch_low, branch_high;
} pf_lead;

typedef struct pf_visibility {
    pf_visibility_header *header;
    pf_branch *branches;
    pf_signpost *signposts; /* by rising hub within a block; one more ends the last */
    uint32_t *blocks;       /* the first signpost of each, row by row; one more ends the last */
    pf_hub_place *hubs;     /* by rank */
    pf_lead *leads;
} pf_visibility;

PF_INLINE uint32_t pf_blocks_along(int32_t cells, unsigned block_bits) {
    return ((uint32_t)(cells - 1) >> block_bits) + 1;
}

PF_INLINE uint32_t pf_block_count(const pf_view *view, unsigned block_bits) {
    return pf_blocks_along(view->width, block_bits) * pf_blocks_along(view->height, block_bits);
}

PF_INLINE uint32_t pf_block_of(const pf_view *view, unsigned block_bits, pf_cell cell) {
    return ((uint32_t)cell.y >> block_bits) * pf_blocks_along(view->width, block_bits) +
           ((uint32_t)cell.x >> block_bits);
}

/* The number of a cell's part in its block, row by row. */
PF_INLINE unsigned pf_part_of(unsigned block_bits, pf_cell cell) {
    const unsigned shift = block_bits - PF_PART_BITS, mask = (1U << PF_PART_BITS) - 1;
    return ((unsigned)cell.y >> shift & mask) << PF_PART_BITS | ((unsigned)cell.x >> shift & mask);
}

static inline uint64_t pf_visibility_size(const pf_view *view, pf_visibility_header header) {
    return sizeof header + (uint64_t)header.branch_count * sizeof(pf_branch) +
           ((uint64_t)header.signpost_count + 1) * sizeof(pf_signpost) +
           ((uint64_t)pf_block_count(view, header.block_bits) + 1) * sizeof(uint32_t) +
           (uint64_t)header.corner_count * sizeof(pf_hub_place) +
           (uint64_t)header.lead_count * sizeof(pf_lead);
}

/* The budget of size, which is that of the grid's labels. */
static inline uint64_t pf_visibility_most_bytes(const pf_view *view, uint32_t budget_level) {
    return (uint64_t)pf_labels_most_words(view, budget_level) * sizeof(pf_label_word);
}

PF_INLINE pf_visibility pf_visibility_in(const pf_view *view, const pf_blob *table) {
    pf_visibility parts = {.header = table->data};
    parts.branches = (pf_branch *)(parts.header + 1);
    parts.signposts = (pf_signpost *)(parts.branches + parts.header->branch_count);
    parts.blocks = (uint32_t *)(parts.signposts + parts.header->signpost_count + 1);
    parts.hubs =
        (pf_hub_place *)(parts.blocks + pf_block_count(view, parts.header->block_bits) + 1);
    parts.leads = (pf_lead *)(parts.hubs + parts.header->corner_count);
    return parts;
}

PF_INLINE uint32_t pf_branch_corner(const pf_branch *branch) {
    return (uint32_t)branch->way & (PF_MAX_HUBS - 1);
}

PF_INLINE uint64_t pf_branch_measure(const pf_branch *branch) {
    return branch->way >> PF_HUB_BITS << PF_CELL_BITS;
}

PF_INLINE pf_position pf_branch_position(const pf_branch *branch) {
    return pf_position_of((pf_cell){branch->x, branch->y});
}

PF_INLINE uint32_t pf_branch_parent(const pf_branch *branch) {
    return branch->parent & ~PF_TIED_BRANCH;
}

PF_INLINE uint32_t pf_lead_branch(const pf_lead *lead) {
    return (uint32_t)lead->branch_high << 16 | lead->branch_low;
}

PF_INLINE uint32_t pf_key_hub(uint32_t key) {
    return key >> PF_BOUND_BITS;
}

PF_INLINE uint32_t pf_key_bound(uint32_t key) {
    return key & ((1U << PF_BOUND_BITS) - 1);
}

pf_status pf_visibility_validate(const pf_hooks *hooks, const pf_recipe *recipe,
                                 const pf_blob *table);

#endif
