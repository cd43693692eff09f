/* The last walk of a path. The table knows nothing of the goal, so each walk that lines up with it
 * is tried. */
#ifndef PF_TABLES_JUMP_ENDING_H
#define PF_TABLES_JUMP_ENDING_H

#include "tables/jump/scan.h"

/* The best direct walk so far from one cell into a goal. */
typedef struct pf_ending {
    uint64_t least; /* no walk can cost less, so one that seems to is not direct */
    uint64_t cost;  /* until one is found, the most that it may cost */
    uint32_t rank;  /* UINT32_MAX until then */
    pf_cell end;
} pf_ending;

static inline pf_ending pf_ending_within(uint64_t least, uint64_t most) {
    return (pf_ending){least, most, UINT32_MAX, {0, 0}};
}

static inline bool pf_ending_found(const pf_ending *ending) {
    return ending->rank != UINT32_MAX;
}

static inline void pf_ending_offer(pf_ending *best, uint64_t cost, uint32_t rank, pf_cell end) {
    if (cost < best->cost || (cost == best->cost && rank < best->rank)) {
        *best = (pf_ending){best->least, cost, rank, end};
    }
}

/* pf_ending_find without its quick refusals. */
void pf_ending_search(const pf_jump_grid *grid, pf_cell from, pf_rect goal, const pf_reach *reach,
                      pf_ending *best);

/* Improves `best` with the direct walks from an open cell into `goal`. `reach` is as for
 * pf_jump_direct. */
PF_INLINE void pf_ending_find(const pf_jump_grid *grid, pf_cell from, pf_rect goal,
                              const pf_reach *reach, pf_ending *best) {
    const pf_cell nearest = pf_rect_clamp(goal, from);
    if ((!reach || pf_may_reach(reach, from, nearest)) &&
        pf_view_walk_cost(&grid->view, from, nearest, grid->view.least_weight) <= best->cost) {
        pf_ending_search(grid, from, goal, reach, best);
    }
}

#endif
