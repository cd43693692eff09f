/* The places from which a unit is in range of a target. */
#ifndef PF_GRID_TARGET_H
#define PF_GRID_TARGET_H

#include "grid/goal.h"
#include "pfbake/target.h"

typedef struct pf_aim {
    const pf_map_definition *definition;
    int32_t size; /* of the unit */
    uint32_t squared_distance;
    pf_range_shape shape;
    const pf_class *sight; /* may be NULL */
} pf_aim;

/* False if the range is not valid for the definition. */
bool pf_aim_from(const pf_map_definition *definition, uint32_t class_index,
                 const pf_target_range *range, pf_aim *aim);

/* PF_OK, PF_TOO_FAR or PF_OBSTRUCTED. */
pf_status pf_aim_check(const pf_aim *aim, pf_cell position, pf_rect target);

enum { PF_MOST_GOAL_AREAS = 256 };

/* Where a goal of places is kept. */
typedef struct pf_places {
    pf_goal_mask mask;
    pf_rect areas[PF_MOST_GOAL_AREAS];
} pf_places;

/* The places in range of any of the targets. `cells` has a byte for each cell of the view. */
pf_goal_set pf_aim_places(const pf_aim *aim, const pf_view *view, pf_goal_set targets,
                          uint8_t *cells, pf_places *places);

#endif
