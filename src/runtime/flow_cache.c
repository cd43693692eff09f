/* Keeps the flow fields that were used last. */
#include "pfbake/flow_cache.h"

#include <string.h>

#include "base/memory.h"
#include "runtime/flow.h"

/* However small the map, so that a search through them stays quick. */
enum { MOST_FIELDS = 4096 };

typedef struct entry {
    uint32_t class_index;
    pf_rect goal;
    pf_flow *flow;
} entry;

struct pf_flow_cache {
    const pf_map *map;
    pf_mutex mutex;
    pf_flood flood;
    pf_flow_cache_usage counts;
    uint32_t count, capacity;
    entry entries[]; /* the most recently used first */
};

pf_status pf_flow_cache_create(const pf_map *map, size_t most_bytes, pf_flow_cache **cache) {
    if (cache) {
        *cache = NULL;
    }
    if (!map || !cache) {
        return PF_INVALID_ARGUMENT;
    }
    const size_t capacity = PF_MIN(most_bytes / map->layers->view.cell_count, MOST_FIELDS);
    *cache = pf_allocate_zeroed(&map->hooks, 1, sizeof **cache + capacity * sizeof(entry));
    if (!*cache) {
        return PF_OUT_OF_MEMORY;
    }
    (*cache)->map = map;
    (*cache)->capacity = (uint32_t)capacity;
    pf_mutex_init(&(*cache)->mutex);
    return PF_OK;
}

void pf_flow_cache_destroy(pf_flow_cache *cache) {
    if (!cache) {
        return;
    }
    while (cache->count) {
        pf_flow_release(cache->entries[--cache->count].flow);
    }
    pf_flood_release(&cache->flood);
    pf_mutex_destroy(&cache->mutex);
    pf_release(&cache->map->hooks, cache);
}

/* Takes the wanted entry out, if it is there, and drops those that an edit has overtaken. */
static pf_flow *take(pf_flow_cache *cache, uint32_t class_index, pf_rect goal) {
    pf_flow *found = NULL;
    uint32_t kept = 0;
    for (const entry *each = cache->entries; each < cache->entries + cache->count; each++) {
        if (!pf_flow_is_current(each->flow, cache->map, each->class_index)) {
            pf_flow_release(each->flow);
        } else if (each->class_index == class_index && pf_same_rect(each->goal, goal)) {
            found = each->flow;
        } else {
            cache->entries[kept++] = *each;
        }
    }
    cache->count = kept;
    return found;
}

static void put_first(pf_flow_cache *cache, entry first) {
    if (cache->count == cache->capacity) {
        pf_flow_release(cache->entries[--cache->count].flow);
    }
    memmove(cache->entries + 1, cache->entries, cache->count++ * sizeof first);
    cache->entries[0] = first;
}

static pf_status acquire_locked(pf_flow_cache *cache, uint32_t class_index, pf_rect goal,
                                pf_flow **flow) {
    *flow = take(cache, class_index, goal);
    const bool kept = *flow;
    const bool hot = !kept && pf_flow_ready(cache->map, class_index, goal);
    pf_status status =
        kept ? PF_OK : pf_flow_make(cache->map, class_index, goal, &cache->flood, flow);
    if (status != PF_OK) {
        return status;
    }
    *(kept || hot ? &cache->counts.hits : &cache->counts.builds) += 1;
    if (cache->capacity && !hot) {
        atomic_fetch_add_explicit(&(*flow)->references, 1, memory_order_relaxed);
        put_first(cache, (entry){class_index, goal, *flow});
    }
    return PF_OK;
}

pf_status pf_flow_cache_acquire(pf_flow_cache *cache, uint32_t class_index, pf_cell start,
                                pf_rect goal, pf_flow **flow) {
    if (flow) {
        *flow = NULL;
    }
    pf_status status = cache && flow ? pf_map_check_trip(cache->map, class_index, start, goal)
                                     : PF_INVALID_ARGUMENT;
    if (status == PF_OK) {
        pf_mutex_lock(&cache->mutex);
        status = acquire_locked(cache, class_index, goal, flow);
        pf_mutex_unlock(&cache->mutex);
    }
    return status;
}

pf_flow_cache_usage pf_flow_cache_describe(pf_flow_cache *cache) {
    pf_flow_cache_usage counts = {0};
    if (cache) {
        pf_mutex_lock(&cache->mutex);
        counts = cache->counts;
        counts.bytes = (uint64_t)cache->count * cache->map->layers->view.cell_count;
        pf_mutex_unlock(&cache->mutex);
    }
    return counts;
}
