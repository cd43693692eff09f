/* Flow fields for goals that are chosen in play: whole, or a tile at a time. */
#include "pfbake/flow_cache.h"

#include "base/memory.h"
#include "base/status.h"
#include "runtime/flows/store.h"
#include "runtime/flows/tile.h"

struct pf_flow_cache {
    const pf_map *map;
    pf_mutex mutex;
    pf_flood flood;
    pf_tile_builder *builder; /* from the first tile on */
    pf_flow_cache_usage counts;
    pf_flow_store store;
    uint64_t revisions[PF_MAX_CLASSES]; /* of the layers, when their entries were made */
};

pf_status pf_flow_cache_create(const pf_map *map, size_t most_bytes, pf_flow_cache **cache) {
    if (cache) {
        *cache = NULL;
    }
    if (!map || !cache) {
        return PF_INVALID_ARGUMENT;
    }
    pf_flow_cache *made = pf_allocate_zeroed(&map->hooks, 1, sizeof *made);
    if (!made) {
        return PF_OUT_OF_MEMORY;
    }
    made->map = map;
    pf_mutex_init(&made->mutex);
    if (!pf_flow_store_create(&map->hooks, most_bytes, &made->store)) {
        pf_flow_cache_destroy(made);
        return PF_OUT_OF_MEMORY;
    }
    *cache = made;
    return PF_OK;
}

void pf_flow_cache_destroy(pf_flow_cache *cache) {
    if (cache) {
        pf_flow_store_release(&cache->store);
        pf_tile_builder_destroy(cache->map, cache->builder);
        pf_flood_release(&cache->flood);
        pf_mutex_destroy(&cache->mutex);
        pf_release(&cache->map->hooks, cache);
    }
}

static void drop_overtaken(pf_flow_cache *cache) {
    uint64_t edited = 0;
    for (uint32_t index = 0; index < cache->map->definition->class_count; index++) {
        const uint64_t revision = cache->map->layers[index].revision;
        edited |= (uint64_t)(cache->revisions[index] != revision) << index;
        cache->revisions[index] = revision;
    }
    if (edited) {
        pf_flow_store_drop(&cache->store, edited);
    }
}

static pf_status acquire_locked(pf_flow_cache *cache, uint32_t class_index, pf_rect goal,
                                pf_flow **flow) {
    const pf_flow_key key = {class_index, goal, PF_WHOLE_FIELD};
    const pf_flow_entry *kept = pf_flow_store_find(&cache->store, key);
    if (kept) {
        *flow = kept->flow;
        atomic_fetch_add_explicit(&kept->flow->references, 1, memory_order_relaxed);
        cache->counts.hits++;
        return PF_OK;
    }
    const bool hot = pf_flow_ready(cache->map, class_index, goal);
    const pf_status status = pf_flow_make(
        cache->map, class_index, goal, hot ? NULL : pf_flow_store_any(&cache->store, class_index),
        &cache->flood, flow);
    if (status == PF_OK) {
        *(hot ? &cache->counts.hits : &cache->counts.builds) += 1;
    }
    if (status == PF_OK && !hot) {
        pf_flow_store_add(&cache->store, key, *flow, NULL, 0);
    }
    return status;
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
        drop_overtaken(cache);
        status = acquire_locked(cache, class_index, goal, flow);
        pf_mutex_unlock(&cache->mutex);
    }
    return status;
}

static int32_t tile_of(pf_cell cell) {
    return cell.y / PF_FLOW_TILE_SIDE * PF_MAX_SIDE + cell.x / PF_FLOW_TILE_SIDE;
}

static int32_t place_in_tile(pf_cell cell) {
    return cell.y % PF_FLOW_TILE_SIDE * PF_FLOW_TILE_SIDE + cell.x % PF_FLOW_TILE_SIDE;
}

/* Answers the first cell, which is on the map. A tile that is built for it answers the others that
 * it holds too, as the budget may not keep it. False if out of memory. */
static bool read_tile(pf_flow_cache *cache, pf_flow_key key, const pf_cell *cells, uint32_t count,
                      pf_direction *directions) {
    const pf_layer *layer = &cache->map->layers[key.class_index];
    const pf_cell cell = cells[0];
    key.tile = tile_of(cell);
    const pf_flow_entry *kept = pf_flow_store_find(&cache->store, key);
    if (kept || pf_layer_reaches(layer, cell, key.goal) != PF_OK) {
        directions[0] = kept ? (pf_direction)kept->directions[place_in_tile(cell)] : PF_NO_ROUTE;
        cache->counts.hits += kept != NULL;
        return true;
    }
    if (!cache->builder && !(cache->builder = pf_tile_builder_create(cache->map))) {
        return false;
    }
    uint8_t tile[PF_FLOW_TILE_CELLS];
    pf_flow_tile_build(cache->builder, layer, key.goal, cell, tile);
    pf_flow_store_add(&cache->store, key, NULL, tile, sizeof tile);
    cache->counts.builds++;
    for (uint32_t unit = 0; unit < count; unit++) {
        if (pf_rect_contains(pf_view_bounds(&layer->view), cells[unit]) &&
            tile_of(cells[unit]) == key.tile) {
            directions[unit] = (pf_direction)tile[place_in_tile(cells[unit])];
            cache->counts.hits += unit && directions[unit] != PF_NO_ROUTE;
        }
    }
    return true;
}

static bool steer_locked(pf_flow_cache *cache, pf_flow_key key, const pf_cell *cells,
                         uint32_t count, pf_direction *directions) {
    const pf_view *view = &cache->map->layers[key.class_index].view;
    const pf_flow_entry *whole = pf_flow_store_find(&cache->store, key);
    const pf_blob *field =
        whole ? whole->flow->field : pf_flow_ready(cache->map, key.class_index, key.goal);
    bool done = true;
    for (uint32_t unit = 0; unit < count; unit++) {
        directions[unit] = PF_NO_ROUTE;
    }
    for (uint32_t unit = 0; done && unit < count; unit++) {
        if (directions[unit] != PF_NO_ROUTE ||
            !pf_rect_contains(pf_view_bounds(view), cells[unit])) {
            continue;
        }
        if (field) {
            directions[unit] =
                (pf_direction)((const uint8_t *)field->data)[pf_view_index(view, cells[unit])];
            cache->counts.hits++;
        } else {
            done = read_tile(cache, key, cells + unit, count - unit, directions + unit);
        }
    }
    return done;
}

pf_status pf_flow_cache_directions(pf_flow_cache *cache, uint32_t class_index, pf_rect goal,
                                   const pf_cell *cells, uint32_t count, pf_direction *directions) {
    const pf_status status =
        cache && (!count || (cells && directions))
            ? pf_map_check_trip(cache->map, class_index, (pf_cell){goal.x, goal.y}, goal)
            : PF_INVALID_ARGUMENT;
    if (!pf_is_answer(status)) {
        return status;
    }
    pf_mutex_lock(&cache->mutex);
    drop_overtaken(cache);
    const bool done = steer_locked(cache, (pf_flow_key){class_index, goal, PF_WHOLE_FIELD}, cells,
                                   count, directions);
    pf_mutex_unlock(&cache->mutex);
    return done ? PF_OK : PF_OUT_OF_MEMORY;
}

pf_flow_cache_usage pf_flow_cache_describe(pf_flow_cache *cache) {
    pf_flow_cache_usage counts = {0};
    if (cache) {
        pf_mutex_lock(&cache->mutex);
        counts = cache->counts;
        counts.bytes = cache->store.bytes;
        pf_mutex_unlock(&cache->mutex);
    }
    return counts;
}
