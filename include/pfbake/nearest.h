/* What to do about a click on a wall or an island, and about a unit that stands in a wall. */
#ifndef PFBAKE_NEAREST_H
#define PFBAKE_NEAREST_H

#include "path.h"

/* pf_find_path, but where the goal is blocked or unreachable it returns PF_NEAREST, with the path
 * to the reachable cells at the least straight-line distance from the goal. PF_BUFFER_TOO_SMALL
 * comes before PF_NEAREST. It measures from the unit's top left cell; to go next to a building,
 * with a unit of any size, see pf_order.within. */
PF_API pf_status pf_find_nearest_path(pf_searcher *searcher, const pf_map *map,
                                      const pf_query *query, pf_path *path);

/* The open cell at the least straight-line distance from `cell`, which may be `cell` itself; among
 * equals the topmost, then the leftmost. PF_UNREACHABLE if the class can stand nowhere. */
PF_API pf_status pf_map_nearest_open(const pf_map *map, uint32_t class_index, pf_cell cell,
                                     pf_cell *nearest);

#endif
