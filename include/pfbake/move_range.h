/* Movement range: every cell within a cost, with its cost and its path. */
#ifndef PFBAKE_MOVE_RANGE_H
#define PFBAKE_MOVE_RANGE_H

#include "overlay.h"
#include "path.h"

/* Holds one result at a time, which edits do not change. Any number of threads may read it. It
 * serves any map that has no more cells than the one it was made for, and may outlive that map. */
typedef struct pf_move_range pf_move_range;

/* An empty one, of nine bytes for each cell. */
PF_API pf_status pf_move_range_create(const pf_map *map, pf_move_range **range);
PF_API void pf_move_range_destroy(pf_move_range *range);

typedef struct pf_move_query { /* from pf_move_query_from */
    uint32_t class_index;
    const pf_cell *starts; /* a cell's cost is that from the cheapest; blocked ones are left out */
    uint32_t start_count;  /* at least 1 */
    uint64_t max_cost;     /* PF_ANY_COST gives a distance field */
    const pf_overlay *avoid; /* default NULL. No block applies under any of the starts */
    bool costs_only;         /* default false. It is faster, and keeps no paths */
    uint64_t reserved[4];
} pf_move_query;

/* `starts` is not copied. */
PF_API pf_move_query pf_move_query_from(uint32_t class_index, const pf_cell *starts,
                                        uint32_t start_count, uint64_t max_cost);

/* Takes time by the cells that it reaches, uses no table and allocates nothing. PF_BLOCKED_START if
 * every start is. PF_OUT_OF_BOUNDS if any is off the map. PF_SEARCHER_TOO_SMALL is also for the
 * range. Unless PF_OK, the range is empty. */
PF_API pf_status pf_find_move_range(pf_searcher *searcher, const pf_map *map,
                                    const pf_move_query *query, pf_move_range *range);

#define PF_OUT_OF_RANGE UINT64_MAX

/* Constant time. PF_OUT_OF_RANGE for any cell that was not reached. */
PF_API uint64_t pf_move_range_cost(const pf_move_range *range, pf_cell cell);

typedef struct pf_reached_cell {
    pf_cell cell;
    uint64_t cost;
} pf_reached_cell;

/* Lists the cells row by row, and sets `count` to how many there are. With PF_BUFFER_TOO_SMALL the
 * buffer holds the first ones. */
PF_API pf_status pf_move_range_cells(const pf_move_range *range, pf_reached_cell *cells,
                                     uint32_t capacity, uint32_t *count);

/* The path that pf_find_path gives to a cell from the cheapest start, the first listed among
 * equals. PF_TOO_FAR if the cell was not reached, and PF_UNAVAILABLE for cells after `costs_only`.
 */
PF_API pf_status pf_move_range_path(const pf_move_range *range, pf_cell cell, pf_detail detail,
                                    pf_path *path);

#endif
