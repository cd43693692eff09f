/* Which moves can continue a diagonal-first path, on a view with equal weights and no corner
 * cutting. Any other move is matched or beaten by a path that does not come through this cell. */
#ifndef PF_GRID_CANONICAL_H
#define PF_GRID_CANONICAL_H

#include "grid/geometry.h"

/* In place of the direction of arrival, where a search begins: every legal move continues it. */
enum { PF_NO_ARRIVAL = PF_DIRECTIONS, PF_ARRIVAL_BITS = 4, PF_ARRIVAL_MASK = 15 };

/* By direction of arrival, then by the cell's legal moves. */
extern const uint8_t PF_ONWARD_MOVES[PF_NO_ARRIVAL + 1][256];

/* Whether a straight run has just passed the end of a wall, so that a path may turn here. */
static inline bool pf_is_jump_point(unsigned arrival, uint8_t moves) {
    return PF_ONWARD_MOVES[arrival][moves] & ~(1U << arrival);
}

/* Orders the diagonal-first walks from one cell as the tie-break does, given that neither is the
 * beginning of the other: the lower rank goes first. */
static inline uint32_t pf_walk_rank(pf_cell from, pf_cell to) {
    int32_t dx = to.x - from.x;
    int32_t dy = to.y - from.y;
    int32_t diagonal_steps = PF_MIN(abs(dx), abs(dy));
    unsigned last = abs(dx) > abs(dy) ? pf_heading(dx, 0) : pf_heading(0, dy);
    uint32_t rank = pf_tie_rank(pf_heading(dx, dy)) * PF_MAX_SIDE;
    return (rank + (uint32_t)(PF_MAX_SIDE - 1 - diagonal_steps)) * PF_DIRECTIONS +
           pf_tie_rank(last);
}

#endif
