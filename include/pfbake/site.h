/* Would a building here wall someone in?
 *
 * These answer as if every cell of `site` were blocked, and leave the map as it is. They use no
 * table and allocate nothing. Most sites take a look round their edge. Otherwise the time goes by
 * the smaller part that would be cut off, or by the way round. */
#ifndef PFBAKE_SITE_H
#define PFBAKE_SITE_H

#include "group.h"

/* Whether two cells that the class could still stand on would lose the route between them. */
PF_API pf_status pf_site_splits(pf_searcher *searcher, const pf_map *map, uint32_t class_index,
                                pf_rect site, bool *splits);

/* PF_OK if each start of the query would still have a route to its goals. Otherwise the status of
 * the first that would not: PF_BLOCKED_START, PF_BLOCKED_GOAL or PF_UNREACHABLE. `statuses`, which
 * may be NULL, gets one for each start. With PF_OUT_OF_BOUNDS, for the site or for any start or
 * goal, it gets none. The query's detail and source are not used. */
PF_API pf_status pf_site_check(pf_searcher *searcher, const pf_map *map,
                               const pf_group_query *query, pf_rect site, pf_status *statuses);

#endif
