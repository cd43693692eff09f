/* The JPS+ table: an int16 at cell * 8 + lane. Above 0 it is the number of steps to the next jump
 * point; otherwise it is minus the number of steps that are open.
 *
 * A run ends at a stop. A sweep ends at a stop too, or where one of its branches reaches one. */
#ifndef PF_TABLES_JUMP_JUMP_H
#define PF_TABLES_JUMP_JUMP_H

#include "grid/canonical.h"
#include "tables/common/recipe.h"

static inline size_t pf_jump_size(const pf_view *view) {
    return (size_t)view->cell_count * PF_DIRECTIONS * sizeof(int16_t);
}

static inline const int16_t *pf_jumps_at(const int16_t *jumps, uint32_t index) {
    return jumps + (size_t)index * PF_DIRECTIONS;
}

/* The entry of a cell whose neighbour has the entry `next` and is not itself a stop. */
static inline int16_t pf_jump_extend(int16_t next) {
    return (int16_t)(next + (next > 0 ? 1 : -1));
}

/* What an entry must be, given its neighbour's. This recurrence defines the table. */
PF_INLINE int16_t pf_jump_entry(const pf_view *view, const int16_t *jumps, uint32_t index,
                                unsigned lane) {
    const unsigned step = pf_lane_step(view->four_way, lane);
    if (!(view->moves[index] >> step & 1)) {
        return 0;
    }
    const uint32_t neighbour = pf_view_neighbour(view, index, step);
    const int16_t *next = pf_jumps_at(jumps, neighbour);
    const bool ends = view->stops[neighbour] >> step & 1 ||
                      (pf_is_diagonal(lane) && (next[pf_lane_branch(view->four_way, lane, 0)] > 0 ||
                                                next[pf_lane_branch(view->four_way, lane, 1)] > 0));
    return (int16_t)(ends ? 1 : pf_jump_extend(next[lane]));
}

pf_status pf_jump_build(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table);

/* Writes all of a table of the view's size. PF_OK, PF_CANCELLED or PF_OUT_OF_MEMORY. */
pf_status pf_jump_fill(const pf_hooks *hooks, const pf_recipe *recipe, int16_t *jumps);

/* Accepts exactly the table that pf_jump_build makes. */
pf_status pf_jump_validate(const pf_hooks *hooks, const pf_recipe *recipe, const pf_blob *table);

#endif
