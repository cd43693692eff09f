/* pf_find_path after its checks, for the calls that are made of it. */
#ifndef PF_RUNTIME_PATH_H
#define PF_RUNTIME_PATH_H

#include "runtime/searcher.h"

/* For a query that has a route. Extends the trail, sets the source and reason of `path`, and
 * returns the cost as searches count it. Past `limit` it may give up, and return some higher cost.
 * PF_UNSEEN if a forced source cannot tell. */
uint64_t pf_query_search(pf_scratch *scratch, const pf_map *map, const pf_query *query,
                         uint64_t limit, pf_trail *trail, pf_path *path);

#endif
