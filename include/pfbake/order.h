/* Paths that avoid places, end within range of a target, or give up past a cost. */
#ifndef PFBAKE_ORDER_H
#define PFBAKE_ORDER_H

#include "group.h"
#include "overlay.h"
#include "sliced.h"
#include "target.h"

typedef struct pf_order {    /* from pf_order_defaults */
    const pf_overlay *avoid; /* default NULL; it must have the map's size */
    /* Default NULL. Otherwise the query's goals are targets, and the goal is every open place that
     * is in range of one. With no such place the status is PF_BLOCKED_GOAL. */
    const pf_target_range *within;
    /* Default PF_ANY_COST. Otherwise the status is PF_TOO_FAR if the path costs more, or if it is
     * the overlay that cuts the goal off. */
    uint64_t max_cost;
    uint64_t reserved[4];
} pf_order;

PF_API pf_order pf_order_defaults(void);

/* Each is the call of the same name without `_with`, for a query that has an order, which may be
 * NULL. They allocate nothing, and give the same cells with and without tables. A forced source
 * that cannot answer this query gives PF_UNAVAILABLE, with the reason PF_NOT_APPLICABLE: JPS+ and
 * flow fields answer only without a range, and only while the overlay is clear of their path. */

PF_API pf_status pf_find_path_with(pf_searcher *searcher, const pf_map *map, const pf_query *query,
                                   const pf_order *order, pf_path *path);

/* Each unit is free of the blocks under itself, and not of those under the others. */
PF_API pf_status pf_find_paths_with(pf_searcher *searcher, const pf_map *map,
                                    const pf_group_query *query, const pf_order *order,
                                    pf_path *paths, pf_status *statuses);

/* With `within`, the winner's goal is the first target that the path's end is in range of. */
PF_API pf_status pf_find_best_path_with(pf_searcher *searcher, const pf_map *map,
                                        const pf_group_query *query, const pf_order *order,
                                        pf_path *path, pf_pair *winner);

/* It copies the overlay, which the game may then fill anew. pf_sliced_search_continue can also end
 * with PF_UNREACHABLE or PF_TOO_FAR. With sight, or with an overlay and a unit larger than a cell,
 * any edit makes it PF_STALE. The places in range are found in this call, outside any budget. */
PF_API pf_status pf_sliced_search_begin_with(pf_sliced_search *search, const pf_query *query,
                                             const pf_order *order);

#endif
