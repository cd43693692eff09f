/* Straight lines at any angle. These use no floating point, and no table changes them, so every
 * peer agrees. */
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

/* Drops each cell that a straight line can skip at no greater cost, and sets the cost. A second
 * call changes nothing. PF_OBSTRUCTED leaves a path that cannot be walked as it is.
 *
 * A line's length is rounded up to PF_CELL_LENGTH, and multiplied by the mean weight of its steps,
 * rounding down. A path costs the sum of those in cells, times straight_cost, to the nearest. */
PF_API pf_status pf_smooth_path(const pf_map *map, uint32_t class_index, pf_path *path);

/* Lazy Theta*: pf_find_path with lines at any angle, at the cost above. Where the smoothed
 * waypoints of pf_find_path are cheaper, or Theta* would take long, it gives a smoothed path. The
 * only source is A*, and PF_DETAIL_CELLS is not valid. Where all ground has one weight,
 * pf_find_shortest_path is much faster, and exact. */
PF_API pf_status pf_find_any_angle_path(pf_searcher *searcher, const pf_map *map,
                                        const pf_query *query, pf_path *path);

#endif
