/* Finds all the corners that a point sees and grazes, by casting the shadows of walls row by row.
 */
#ifndef PF_GRID_PLANE_SCAN_H
#define PF_GRID_PLANE_SCAN_H

#include "grid/plane/fan.h"

/* The edge of a shadow, in a quadrant that is mirrored to face south-east. */
typedef struct pf_ray {
    pf_vector toward;
    uint64_t slope; /* columns for each row, in fixed point, rounded away from its cone */
} pf_ray;

/* The directions strictly between two rays, which are clear as far as a row. */
typedef struct pf_cone {
    pf_ray steep, shallow;
    int32_t row;
} pf_cone;

/* Between two cones lies the shadow of a cell, which takes a cell's length of the map's edge. */
static inline size_t pf_most_cones(uint32_t cells) {
    return 2 * (size_t)PF_MIN(cells, PF_MAX_SIDE) + 4;
}

/* Some of the ground that the origin may see. */
typedef struct pf_glimpse {
    pf_extent extent;
    pf_vector first, last; /* it is seen between these, clockwise */
} pf_glimpse;

typedef struct pf_caster {
    const pf_view *view;
    pf_cone *cones; /* pf_most_cones */
    void (*meet)(void *context, pf_position corner);
    /* May be NULL. From a grid point, its glimpses cover all that the point sees. */
    void (*glimpse)(void *context, const pf_glimpse *glimpse);
    void *context;
} pf_caster;

/* Meets, once each, the corners in the fan for which pf_segment_is_clear holds and whose walls that
 * line grazes. It looks at least `reach` cells along each axis, and is false if there may be more
 * beyond. */
bool pf_scan_corners(const pf_caster *caster, pf_position origin, const pf_fan *fan, int32_t reach);

#endif
