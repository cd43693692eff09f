/* Drops the cells of a path that straight lines can skip. */
#ifndef PF_GRID_SMOOTH_H
#define PF_GRID_SMOOTH_H

#include "grid/sight.h"

/* The path must have a cell, and be walkable. Returns the effort of what is left, from which a
 * second call drops nothing. */
uint64_t pf_smooth_cells(const pf_view *view, pf_cell *cells, uint32_t *count);

#endif
