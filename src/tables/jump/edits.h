/* What edits have changed in a jump table, which itself stays as it was and may be shared.
 *
 * A tile is copied when one of its entries is first written. And where a long run gains a jump
 * point, the sweeps that cross it are not rewritten, which on open ground would be most of the
 * table. Instead its row or column becomes a pause, at which every sweep stops to look along its
 * branches. A sweep that stops too often finds the same jump points. */
#ifndef PF_TABLES_JUMP_EDITS_H
#define PF_TABLES_JUMP_EDITS_H

#include "grid/changes.h"
#include "tables/jump/jump.h"

enum { PF_TILE_ENTRIES = PF_TILE_SIDE * PF_TILE_SIDE * PF_DIRECTIONS };

typedef struct pf_jump_edits {
    int16_t **tiles; /* NULL for one that is as in the table */
    int32_t across;
    /* By axis, by 1 + the step along it, and by coordinate: the steps to the next pause. */
    int16_t *gaps[2][3];
    bool *pauses[2]; /* by axis and coordinate */
    int32_t sides[2];
    bool paused;
    bool frugal; /* it takes no large pages */
    uint32_t copy_count;
    uint32_t *copied;                     /* the tile of each copy */
    struct pf_tile_chunk *chunks, *chunk; /* all, and the one being filled */
    uint32_t chunk_used;
} pf_jump_edits;

/* A table as a search reads it. */
typedef struct pf_jumps {
    const int16_t *entries;
    const pf_jump_edits *edits; /* may be NULL */
} pf_jumps;

/* With no changes. NULL if out of memory. */
pf_jump_edits *pf_jump_edits_create(const pf_hooks *hooks, const pf_view *view);
pf_jump_edits *pf_jump_edits_copy(const pf_hooks *hooks, const pf_view *view,
                                  const pf_jump_edits *from);

/* Both accept NULL. Clearing keeps the memory. */
void pf_jump_edits_clear(pf_jump_edits *edits);
void pf_jump_edits_destroy(const pf_hooks *hooks, pf_jump_edits *edits);

/* Sets aside and touches the memory for the tiles of some edits. False if out of memory. */
bool pf_jump_edits_reserve(const pf_hooks *hooks, pf_jump_edits *edits);

/* Copies the tile of a cell out of the table. False if out of memory. */
bool pf_jump_edits_copy_tile(const pf_hooks *hooks, pf_jump_edits *edits, const int16_t *jumps,
                             pf_cell cell);

/* Axis 0 makes a column a pause, and axis 1 a row. */
void pf_jump_edits_pause(pf_jump_edits *edits, int axis, int32_t coordinate);

/* The edits, or NULL if the table alone is right. Accepts NULL. */
static inline const pf_jump_edits *pf_jump_edits_if_any(const pf_jump_edits *edits) {
    return edits && (edits->copy_count || edits->paused) ? edits : NULL;
}

PF_INLINE uint32_t pf_jump_edits_tile(const pf_jump_edits *edits, pf_cell cell) {
    return (uint32_t)((cell.y >> PF_TILE_BITS) * edits->across + (cell.x >> PF_TILE_BITS));
}

PF_INLINE size_t pf_offset_in_tile(pf_cell cell) {
    return (size_t)((cell.y & (PF_TILE_SIDE - 1)) << PF_TILE_BITS | (cell.x & (PF_TILE_SIDE - 1))) *
           PF_DIRECTIONS;
}

/* A cell's entries. `edits` may be NULL. */
PF_INLINE const int16_t *pf_edited_jumps_at(const int16_t *jumps, const pf_jump_edits *edits,
                                            uint32_t index, pf_cell cell) {
    const int16_t *tile = edits ? edits->tiles[pf_jump_edits_tile(edits, cell)] : NULL;
    return tile ? tile + pf_offset_in_tile(cell) : pf_jumps_at(jumps, index);
}

/* A sweep's entry, cut short at the next pause. `edits` may be NULL. */
PF_INLINE int32_t pf_paused_entry(const pf_jump_edits *edits, int32_t entry, pf_cell cell,
                                  unsigned step) {
    if (!edits || !edits->paused) {
        return entry;
    }
    const int32_t gap = PF_MIN(edits->gaps[0][1 + PF_STEP_X[step]][cell.x],
                               edits->gaps[1][1 + PF_STEP_Y[step]][cell.y]);
    return gap <= abs(entry) ? gap : entry;
}

#endif
