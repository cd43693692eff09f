/* What edits mean to paths in the plane: where walls have gone, and which lines are untouched. */
#ifndef PF_GRID_PLANE_GAPS_H
#define PF_GRID_PLANE_GAPS_H

#include "grid/changes.h"
#include "grid/plane/vector.h"

enum { PF_MOST_GAPS = 32 };

/* Rectangles round all the cells that were blocked and are open now. */
typedef struct pf_gaps {
    uint32_t count;
    pf_rect areas[PF_MOST_GAPS];
} pf_gaps;

/* Brings them up to date after the weights in an area have changed, and then its tiles. */
void pf_gaps_update(const pf_changes *changes, pf_rect changed, pf_gaps *gaps);

/* True only if no cell within `margin` of the line has opened or closed. */
bool pf_changes_spare_line(const pf_changes *changes, pf_position from, pf_position to,
                           int32_t margin);

#endif
