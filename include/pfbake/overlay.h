/* Places to avoid, such as other units or a team's threat map, with the map itself untouched. */
#ifndef PFBAKE_OVERLAY_H
#define PFBAKE_OVERLAY_H

#include "map.h"

/* Blocks cells, or adds to their weights, for the queries that are given it: see order.h and
 * move_range.h. Their answer is the one on a map whose cells had those weights, before the unit's
 * size is applied. A block does not apply to the cells that the unit covers at its start, so one
 * overlay of all units serves every unit.
 *
 * It serves every class of any map of its size, and may outlive the map. Any number of threads may
 * query with one, while none is changing it. Only pf_overlay_create allocates. */
typedef struct pf_overlay pf_overlay;

/* An empty one, of two bytes for each cell. */
PF_API pf_status pf_overlay_create(const pf_map *map, pf_overlay **overlay);
PF_API void pf_overlay_destroy(pf_overlay *overlay);

/* Empties it, in time that goes by what it held. */
PF_API void pf_overlay_clear(pf_overlay *overlay);

/* In the calls below, whatever part of an area is outside the map is left out. A negative width or
 * height is PF_INVALID_ARGUMENT, and then nothing is changed. */

PF_API pf_status pf_overlay_block(pf_overlay *overlay, const pf_rect *areas, uint32_t count);

/* Adds to the weight of each open cell, up to 255. Additions add up. */
PF_API pf_status pf_overlay_add(pf_overlay *overlay, const pf_rect *areas, uint32_t count,
                                uint8_t weight);

/* The same with a byte for each cell of the area, row by row. Any byte but 0 blocks. */
PF_API pf_status pf_overlay_block_cells(pf_overlay *overlay, pf_rect area, const uint8_t *blocked);
PF_API pf_status pf_overlay_add_cells(pf_overlay *overlay, pf_rect area, const uint8_t *weights);

/* What it holds for one cell: false and 0 outside the map. */
PF_API bool pf_overlay_blocks(const pf_overlay *overlay, pf_cell cell);
PF_API uint8_t pf_overlay_adds(const pf_overlay *overlay, pf_cell cell);

#endif
