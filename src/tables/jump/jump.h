/* The JPS+ table: an int16 at cell * 8 + direction. Above 0 it is the number of steps to the next
 * jump point; otherwise it is minus the number of steps that are open.
 *
 * A straight run stops where pf_is_jump_point holds. A diagonal run stops where one of its two
 * straight parts reaches a jump point. */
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
static inline int16_t pf_jump_entry(const pf_view *view, const int16_t *jumps, uint32_t index,
                                    unsigned direction) {
    if (!(view->moves[index] >> direction & 1)) {
        return 0;
    }
    uint32_t neighbour = pf_view_neighbour(view, index, direction);
    const int16_t *next = pf_jumps_at(jumps, neighbour);
    bool stops = pf_is_diagonal(direction)
                     ? next[pf_turn(direction, -1)] > 0 || next[pf_turn(direction, 1)] > 0
                     : pf_is_jump_point(direction, view->moves[neighbour]);
    return (int16_t)(stops ? 1 : pf_jump_extend(next[direction]));
}

pf_status pf_jump_build(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table);

/* The entries of room, two rows, that these work in. */
static inline size_t pf_jump_spare_length(const pf_view *view) {
    return 2 * (size_t)view->width * PF_DIRECTIONS;
}

void pf_jump_fill(const pf_view *view, int16_t *jumps, int16_t *spare);

/* Makes the table what pf_jump_fill would, after the weights in `changed` have changed. */
void pf_jump_repair(const pf_view *view, pf_rect changed, int16_t *jumps, int16_t *spare);

/* Accepts exactly the table that pf_jump_build makes. */
pf_status pf_jump_validate(const pf_hooks *hooks, const pf_recipe *recipe, const pf_blob *table);

#endif
