/* Flow fields: for every cell, the first step of its path to one goal. */
#ifndef PFBAKE_FLOW_H
#define PFBAKE_FLOW_H

#include "path.h"

/* A field never changes, and outlives its map. Any number of threads may read one. */
typedef struct pf_flow pf_flow;

/* Shares the baked field if `goal` is a hot goal's area and that field is fresh. Otherwise builds
 * the same field now, which takes time in proportion to the map. PF_BLOCKED_GOAL if the area has no
 * open cell. */
PF_API pf_status pf_flow_acquire(const pf_map *map, uint32_t class_index, pf_rect goal,
                                 pf_flow **flow);
PF_API void pf_flow_release(pf_flow *flow);

/* Whether the field came from this class, of this map or of a clone that still shares its grid, and
 * the class has seen no edit since. */
PF_API bool pf_flow_is_current(const pf_flow *flow, const pf_map *map, uint32_t class_index);

/* Constant time. PF_AT_GOAL on the goal; PF_NO_ROUTE on a cell that is blocked, cut off from the
 * goal or outside the map. */
PF_API pf_direction pf_flow_direction(const pf_flow *flow, pf_cell cell);

/* Follows the field from `start`, with the results of pf_find_path. */
PF_API pf_status pf_flow_path(const pf_flow *flow, pf_cell start, pf_detail detail, pf_path *path);

#endif
