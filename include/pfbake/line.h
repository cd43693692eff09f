/* Straight lines at any angle. These use no table and no floating point, so every peer agrees. */
#ifndef PFBAKE_LINE_H
#define PFBAKE_LINE_H

#include "path.h"

#define PF_CELL_LENGTH 1024 /* the side of a cell, in fixed point */

/* PF_OK if the class can go straight from the centre of one cell to the centre of the other, or
 * else PF_OBSTRUCTED. Each cell that the line enters must be open, and where it runs exactly
 * through a corner, that diagonal step must be legal. PF_DIAGONALS_NONE allows only rows and
 * columns. */
PF_API pf_status pf_map_line_of_sight(const pf_map *map, uint32_t class_index, pf_cell from,
                                      pf_cell to);

/* Whether a path that a unit holds, of cells, waypoints or any lines, can still be walked: PF_OK or
 * PF_OBSTRUCTED. `walkable`, which may be NULL, gets how many of its cells can be reached in turn.
 */
PF_API pf_status pf_check_path(const pf_map *map, uint32_t class_index, const pf_cell *cells,
                               uint32_t count, uint32_t *walkable);

/* The length of the lines between the cells, in PF_CELL_LENGTH, each rounded up. */
PF_API uint64_t pf_path_length(const pf_path *path);

/* Drops each cell that a straight line can skip at no greater cost, and sets the cost. A line costs
 * its length in cells, times straight_cost, times the mean weight of its steps. PF_OBSTRUCTED
 * leaves a path that cannot be walked as it is. */
PF_API pf_status pf_smooth_path(const pf_map *map, uint32_t class_index, pf_path *path);

/* Lazy Theta*: pf_find_path with lines at any angle, at the cost above. The path is usually shorter
 * than a smoothed one, though not always the shortest. The only source is A*, and PF_DETAIL_CELLS
 * is not valid. */
PF_API pf_status pf_find_any_angle_path(pf_searcher *searcher, const pf_map *map,
                                        const pf_query *query, pf_path *path);

#endif
