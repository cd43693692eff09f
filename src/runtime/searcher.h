/* What a pf_searcher holds. */
#ifndef PF_RUNTIME_SEARCHER_H
#define PF_RUNTIME_SEARCHER_H

#include "runtime/map.h"
#include "search/scratch.h"

struct pf_searcher {
    pf_hooks hooks;
    pf_scratch scratch;
};

/* Checks a query's arguments and its forced source, and clears `path`. PF_OK, PF_INVALID_ARGUMENT,
 * PF_SEARCHER_TOO_SMALL, PF_OUT_OF_BOUNDS or PF_UNAVAILABLE. */
pf_status pf_query_check(const pf_searcher *searcher, const pf_map *map, const pf_query *query,
                         pf_path *path);

/* The same, and then what the components say. */
pf_status pf_query_check_route(const pf_searcher *searcher, const pf_map *map,
                               const pf_query *query, pf_path *path);

/* pf_query_check_route for a call whose only source is A*. */
pf_status pf_query_check_for_astar(const pf_searcher *searcher, const pf_map *map,
                                   const pf_query *query, pf_path *path);

/* The fastest source that searches: A* where it has landmarks, or else JPS+ where it can. */
pf_source pf_layer_search_source(const pf_layer *layer);

/* The source for a checked query, and why it is no faster one. */
pf_source pf_query_source(const pf_map *map, const pf_query *query, pf_status *reason);

#endif
