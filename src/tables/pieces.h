/* Numbers the connected pieces of a view: its components, or the pieces of its sectors. */
#ifndef PF_TABLES_PIECES_H
#define PF_TABLES_PIECES_H

#include "grid/view.h"

/* Cuts the view into squares of `sector_side` cells and writes a number for each cell: 0 if it is
 * blocked, or else its piece's, from 1 in the order of their first cells. */
pf_status pf_pieces_find(const pf_hooks *hooks, const pf_view *view, int32_t sector_side,
                         uint32_t *pieces, uint32_t *count);

static inline pf_status pf_components_find(const pf_hooks *hooks, const pf_view *view,
                                           uint32_t *components, uint32_t *count) {
    return pf_pieces_find(hooks, view, PF_MAX_SIDE, components, count);
}

#endif
