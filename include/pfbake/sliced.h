/* A search that is spread over several frames. */
#ifndef PFBAKE_SLICED_H
#define PFBAKE_SLICED_H

#include "path.h"

/* One query in progress. It is as large as a searcher, and serves one thread at a time. The map
 * must outlive it. */
typedef struct pf_sliced_search pf_sliced_search;

PF_API pf_status pf_sliced_search_create(const pf_map *map, pf_sliced_search **search);
PF_API void pf_sliced_search_destroy(pf_sliced_search *search);

/* Drops the query in progress and takes up this one. PF_OK if it has a route, or else what
 * pf_find_path returns. The only source is A*. */
PF_API pf_status pf_sliced_search_begin(pf_sliced_search *search, const pf_query *query);

/* Searches on for at most `node_budget` nodes. It uses no table, so it gets equally far on every
 * peer. Allocates nothing.
 *
 * - PF_OK: `path` is the one that pf_find_path gives. PF_BUFFER_TOO_SMALL if it does not fit: call
 *   again with room for `count` cells.
 * - PF_PARTIAL: `path` leads to the cell nearest to the goal that was found so far. If it does not
 *   fit, the status is still this one, with `count` above `capacity`.
 * - PF_STALE: the class has seen an edit since the search began. Begin again.
 * - Otherwise what pf_sliced_search_begin returned. */
PF_API pf_status pf_sliced_search_continue(pf_sliced_search *search, uint32_t node_budget,
                                           pf_path *path);

#endif
