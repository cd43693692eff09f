/* Being within range of a target, as for an attack or for work on a building. */
#ifndef PFBAKE_TARGET_H
#define PFBAKE_TARGET_H

#include "map.h"

#define PF_NO_CLASS UINT32_MAX

/* A unit is in range if some cell that it covers is near enough to some cell of the target, in a
 * straight line between their centres. The target may be blocked. */
typedef struct pf_target_range { /* from pf_target_range_of */
    uint32_t squared_distance;   /* in cells: 1 is side by side, and 2 adds the corners */
    /* Default PF_NO_CLASS. Otherwise a line between the nearest cells of unit and target must also
     * be clear: it may enter only the target and terrain that this class passes, whatever the
     * class's size. Its diagonal rule applies where the line runs exactly through a corner, and
     * PF_DIAGONALS_NONE counts as PF_DIAGONALS_NO_CUT. Overlays do not stop it. */
    uint32_t sight_class;
    uint32_t reserved[4];
} pf_target_range;

/* At most so many cells away. */
PF_API pf_target_range pf_target_range_of(uint32_t cells);

/* For a unit whose top left cell is `position`: PF_OK, PF_TOO_FAR, or PF_OBSTRUCTED if it is near
 * enough but has no clear line. To go there, see order.h. */
PF_API pf_status pf_map_in_range(const pf_map *map, uint32_t class_index, pf_cell position,
                                 pf_rect target, const pf_target_range *range);

#endif
