/* Keeps the flow fields of goals that are chosen during play. */
#ifndef PFBAKE_FLOW_CACHE_H
#define PFBAKE_FLOW_CACHE_H

#include "flow.h"

/* Any number of threads may share one; they take turns. The map must outlive it. */
typedef struct pf_flow_cache pf_flow_cache;

/* It keeps the most recently used fields and tiles that fit `most_bytes`. A whole field takes a
 * byte for each cell of the map, and a tile about 1,100 bytes. */
PF_API pf_status pf_flow_cache_create(const pf_map *map, size_t most_bytes, pf_flow_cache **cache);
PF_API void pf_flow_cache_destroy(pf_flow_cache *cache);

/* pf_flow_acquire for a unit at `start`, which builds only if the field is not kept or the class
 * has seen an edit since. Where the unit has no route it builds nothing, and returns
 * PF_BLOCKED_START, PF_BLOCKED_GOAL or PF_UNREACHABLE. The field lasts until pf_flow_release,
 * whatever the cache does. */
PF_API pf_status pf_flow_cache_acquire(pf_flow_cache *cache, uint32_t class_index, pf_cell start,
                                       pf_rect goal, pf_flow **flow);

/* What pf_flow_direction gives for each cell, with no whole field: it builds only the tiles of
 * 32 x 32 cells that they stand in, and keeps those until an edit. A hot goal's field, or a whole
 * one that is kept, is used instead. PF_OK even where no cell has a route.
 *
 * Labels make a tile quick. Without them, or where edits make them slower, it takes a search from
 * the goal, which is resumed as long as the next tiles are for the same class and goal. The first
 * tile allocates as much as a searcher, outside the budget. */
PF_API pf_status pf_flow_cache_directions(pf_flow_cache *cache, uint32_t class_index, pf_rect goal,
                                          const pf_cell *cells, uint32_t count,
                                          pf_direction *directions);

typedef struct pf_flow_cache_usage {
    uint64_t hits, builds; /* of fields and tiles alike */
    uint64_t bytes;        /* of those that it keeps now */
    uint64_t reserved[3];
} pf_flow_cache_usage;

PF_API pf_flow_cache_usage pf_flow_cache_describe(pf_flow_cache *cache);

#endif
