/* Being within range of a target, as for an attack or for work on a building. */
#ifndef PFBAKE_TARGET_H
#define PFBAKE_TARGET_H

#include "map.h"

/* How the distance between two cells is measured. */
typedef enum pf_range_shape {
    PF_RANGE_ROUND = 0,  /* in a straight line between their centres */
    PF_RANGE_SQUARE = 1, /* the larger of the columns and the rows between them, as a king moves */
    PF_RANGE_DIAMOND = 2 /* the sum of those */
} pf_range_shape;

/* A unit is in range if some cell that it covers is near enough to some cell of the target. The
 * target may be blocked. */
typedef struct pf_target_range { /* from pf_target_range_of */
    uint32_t squared_distance;   /* in cells. If round, 1 is side by side and 2 adds the corners */
    pf_range_shape shape;        /* default PF_RANGE_ROUND */
    /* Default false. If true, the line between some nearest pair of cells of unit and target must
     * be clear too: it may enter only the target and terrain that `sight_class` passes, whatever
     * that class's size. Its diagonal rule applies where the line runs exactly through a corner,
     * and PF_DIAGONALS_NONE counts as PF_DIAGONALS_NO_CUT. Overlays do not stop it. */
    bool needs_sight;
    uint32_t sight_class;
    uint32_t reserved[4];
} pf_target_range;

/* At most so many cells away. */
PF_API pf_target_range pf_target_range_of(uint32_t cells);

/* For a unit whose top left cell is `position`: PF_OK, PF_TOO_FAR, or PF_OBSTRUCTED if it is near
 * enough but has no clear line. It does not ask whether the unit can stand there. To go there, see
 * order.h. */
PF_API pf_status pf_map_in_range(const pf_map *map, uint32_t class_index, pf_cell position,
                                 pf_rect target, const pf_target_range *range);

#endif
