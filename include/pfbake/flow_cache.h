/* Keeps the flow fields of goals that are chosen during play. */
#ifndef PFBAKE_FLOW_CACHE_H
#define PFBAKE_FLOW_CACHE_H

#include "flow.h"

/* Any number of threads may share one; they take turns. The map must outlive it. */
typedef struct pf_flow_cache pf_flow_cache;

/* It keeps the most recently used fields that fit `most_bytes`, at a byte for each cell of the map.
 */
PF_API pf_status pf_flow_cache_create(const pf_map *map, size_t most_bytes, pf_flow_cache **cache);
PF_API void pf_flow_cache_destroy(pf_flow_cache *cache);

/* pf_flow_acquire for a unit at `start`, which builds only if the field is not kept or the class
 * has seen an edit since. Where the unit has no route it builds nothing, and returns
 * PF_BLOCKED_START, PF_BLOCKED_GOAL or PF_UNREACHABLE. The field lasts until pf_flow_release,
 * whatever the cache does. */
PF_API pf_status pf_flow_cache_acquire(pf_flow_cache *cache, uint32_t class_index, pf_cell start,
                                       pf_rect goal, pf_flow **flow);

typedef struct pf_flow_cache_usage {
    uint64_t hits, builds;
    uint64_t bytes; /* of the fields that it keeps now */
    uint64_t reserved[3];
} pf_flow_cache_usage;

PF_API pf_flow_cache_usage pf_flow_cache_describe(pf_flow_cache *cache);

#endif
