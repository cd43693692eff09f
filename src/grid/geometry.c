/* The public part of the grid's geometry. */
#include "grid/geometry.h"

pf_cell pf_step(pf_cell cell, pf_direction direction) {
    if ((unsigned)direction >= PF_DIRECTIONS) {
        return cell;
    }
    /* Unsigned, so that no coordinate can overflow. */
    return (pf_cell){(int32_t)((uint32_t)cell.x + (uint32_t)PF_STEP_X[direction]),
                     (int32_t)((uint32_t)cell.y + (uint32_t)PF_STEP_Y[direction])};
}
