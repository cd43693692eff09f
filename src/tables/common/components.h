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

/* Of open cells, in all the rows of a view of this size. */
static inline size_t pf_most_runs(const pf_view *view) {
    return (size_t)(view->width + 1) / 2 * (size_t)view->height;
}

/* The bytes with which finding the components of a view cannot fail. */
size_t pf_components_room(const pf_view *view);

/* pf_components_find in that memory. Returns the count. */
uint32_t pf_components_find_in(void *room, const pf_view *view, uint32_t *components);

#endif
