/* Numbers the connected regions of a view: its components, or the regions of its sectors. */
#ifndef PF_TABLES_COMMON_COMPONENTS_H
#define PF_TABLES_COMMON_COMPONENTS_H

#include "grid/view.h"

/* Cuts the view into squares of `sector_side` cells and writes a number for each cell: 0 if it is
 * blocked, or else its region's, from 1 in the order of their first cells. */
pf_status pf_regions_find(const pf_hooks *hooks, const pf_view *view, int32_t sector_side,
                          uint32_t *regions, uint32_t *count);

static inline pf_status pf_components_find(const pf_hooks *hooks, const pf_view *view,
                                           uint32_t *components, uint32_t *count) {
    return pf_regions_find(hooks, view, PF_MAX_SIDE, components, count);
}

/* The memory that finding regions works in. */
typedef struct pf_run_space {
    const pf_hooks *hooks;
    struct pf_run *runs;
    uint32_t *row_starts;
    size_t capacity, row_capacity;
    uint32_t count;
} pf_run_space;

/* Makes room enough that finding the components of a view of this size, or less, cannot fail. */
bool pf_run_space_reserve(const pf_hooks *hooks, pf_run_space *space, const pf_view *view);
void pf_run_space_release(pf_run_space *space);

/* pf_regions_find in that memory. It reads only the view's size, weights and diagonal rule. */
pf_status pf_regions_find_in(pf_run_space *space, const pf_view *view, int32_t sector_side,
                             uint32_t *regions, uint32_t *count);

/* Makes the components what pf_components_find would, after the weights in `changed` have changed.
 * The space must be reserved. */
void pf_components_repair(pf_run_space *space, const pf_view *view, pf_rect changed,
                          uint32_t *components);

#endif
