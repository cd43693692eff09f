/* What a pf_searcher holds. */
#ifndef PF_RUNTIME_SEARCHER_H
#define PF_RUNTIME_SEARCHER_H

#include "runtime/map.h"
#include "search/scratch.h"

struct pf_searcher {
    pf_hooks hooks;
    pf_scratch scratch;
};

/* Checks a query's arguments and clears `path`. PF_OK, PF_INVALID_ARGUMENT,
 * PF_SEARCHER_TOO_SMALL or PF_OUT_OF_BOUNDS. */
pf_status pf_query_check(const pf_searcher *searcher, const pf_map *map, const pf_query *query,
                         pf_path *path);

#endif
