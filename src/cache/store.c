/* Reads a cache: finds blobs by key, unpacks and maps them, and loads stored maps. */
#include "cache/store.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "cache/frame.h"
#include "cache/handle.h"
#include "cache/rows.h"
#include "cache/stored_map.h"
#include "cache/unpack.h"
#include "grid/definition.h"
#include "grid/hash.h"

/* Linux gives a process some 65,000 mappings, and its threads and allocator need them too. No
 * system has pages of under 4 KiB, so a table that small gains nothing from having one. */
enum { LARGEST_HEAP_TABLE = 4096, MOST_MAPPINGS = 4096 };

static pf_status find(pf_cache *cache, const pf_hash *key, uint64_t size_limit, pf_frame *frame) {
    pf_hash id;
    pf_mutex_lock(&cache->mutex);
    pf_status status = pf_frame_find_key(&cache->database, key, &id);
    if (status == PF_OK) {
        status = pf_frame_find(&cache->database, &id, size_limit, frame);
    }
    pf_mutex_unlock(&cache->mutex);
    return status;
}

static pf_status unpack(pf_cache *cache, const pf_hooks *hooks, const pf_frame *frame,
                        pf_blob **blob) {
    pf_blob *data = NULL;
    pf_mutex_lock(&cache->mutex);
    pf_status status = pf_frame_read(hooks, &cache->database, frame, &data);
    pf_mutex_unlock(&cache->mutex);
    if (status == PF_OK) {
        status = pf_frame_unpack(hooks, frame, data, blob);
    }
    pf_blob_release(data);
    return status;
}

static pf_status map_or_unpack(pf_cache *cache, const pf_hooks *hooks, const pf_frame *frame,
                               pf_blob **blob) {
    if (cache->folder && frame->raw_size > LARGEST_HEAP_TABLE &&
        pf_blob_index_mappings(cache->loaded) < MOST_MAPPINGS) {
        const pf_status status =
            pf_unpack_through_folder(cache, hooks, frame, blob, &(bool){false});
        if (status != PF_IO_ERROR) {
            return status;
        }
        pf_log(hooks, PF_LOG_INFO, "cannot write in %s; the table stays in memory", cache->folder);
    }
    return unpack(cache, hooks, frame, blob);
}

pf_status pf_store_load(pf_cache *cache, const pf_hooks *hooks, const pf_hash *key,
                        uint64_t size_limit, pf_blob **blob) {
    *blob = NULL;
    pf_frame frame;
    pf_status status = pf_cache_status(cache);
    status = status == PF_OK ? find(cache, key, size_limit, &frame) : status;
    if (status != PF_OK) {
        return status;
    }
    *blob = pf_blob_index_find(cache->loaded, hooks, &frame.id);
    if (*blob) {
        return pf_blob_keep_if_ok((*blob)->size == frame.raw_size ? PF_OK : PF_DAMAGED, blob);
    }
    status = map_or_unpack(cache, hooks, &frame, blob);
    if (status == PF_OK) {
        pf_blob_index_add(cache->loaded, &frame.id, blob);
    }
    return status;
}

pf_blob *pf_store_file_of(pf_cache *cache, const pf_hooks *hooks, const void *bytes, size_t size) {
    if (!cache->folder || pf_blob_index_mappings(cache->loaded) >= MOST_MAPPINGS) {
        return NULL;
    }
    const pf_hash id = pf_hash_bytes(bytes, size);
    pf_blob *blob = pf_blob_index_find(cache->loaded, hooks, &id);
    if (!blob && (blob = pf_unpack_copy(cache, hooks, bytes, size, &id))) {
        pf_blob_index_add(cache->loaded, &id, &blob);
    }
    /* Searches trust these bytes without a validator, so a hash is not enough. */
    const bool same = blob && blob->size == size && memcmp(blob->data, bytes, size) == 0;
    pf_blob_keep_if_ok(same ? PF_OK : PF_DAMAGED, &blob);
    return blob;
}

#define OLDER_TABLE_OF(maps)                                                                       \
    "SELECT 1 FROM main.maps CROSS JOIN main.artifacts USING (map_hash) "                          \
    "WHERE map = name AND class = ?1 AND kind = ?2 AND goal IS ?3 AND " maps

bool pf_store_has_older(pf_cache *cache, const pf_map_definition *definition,
                        const char *class_name, pf_table kind, const char *goal_name) {
    /* This is asked once for each missing table, and only sharpens a reason: it may not cost much.
     */
    enum { ALLOWANCE = 1 << 16 };
    if (pf_cache_status(cache) != PF_OK) {
        return false;
    }
    const char *kind_name = pf_table_name(kind);
    pf_mutex_lock(&cache->mutex);
    pf_rows rows =
        definition->name
            ? pf_rows_start(&cache->database, OLDER_TABLE_OF("name = ?4"), "tttt", class_name,
                            kind_name, goal_name, definition->name)
            : pf_rows_start(&cache->database, OLDER_TABLE_OF("width = ?4 AND height = ?5"), "tttii",
                            class_name, kind_name, goal_name, (int64_t)definition->width,
                            (int64_t)definition->height);
    rows.allowance = ALLOWANCE;
    bool found = pf_rows_next(&rows);
    pf_rows_finish(&rows);
    pf_mutex_unlock(&cache->mutex);
    return found;
}

/* The terrain's key is the map's hash. */
static pf_status add_terrain(pf_cache *cache, const pf_hooks *hooks, pf_map_definition bare,
                             const pf_hash *map_hash, pf_map_definition **definition) {
    pf_blob *terrain = NULL;
    pf_status status = pf_store_load(cache, hooks, map_hash,
                                     (uint64_t)bare.width * (uint64_t)bare.height, &terrain);
    if (status == PF_OK &&
        pf_stored_map_has_terrain(&bare, map_hash, terrain->data, terrain->size)) {
        bare.terrain = terrain->data;
        *definition = pf_definition_copy(hooks, &bare, true);
        status = *definition ? PF_OK : PF_OUT_OF_MEMORY;
    } else if (status != PF_OUT_OF_MEMORY && status != PF_IO_ERROR) {
        status = PF_DAMAGED;
    }
    pf_blob_release(terrain);
    return status;
}

pf_status pf_store_read_map(pf_cache *cache, const pf_hooks *hooks, const char *name,
                            pf_map_definition **definition) {
    *definition = NULL;
    pf_status status = pf_cache_status(cache);
    if (status != PF_OK) {
        return status;
    }
    pf_map_definition *bare = NULL;
    pf_hash map_hash;
    pf_mutex_lock(&cache->mutex);
    status = pf_stored_map_read(hooks, &cache->database, name, &bare, &map_hash);
    pf_mutex_unlock(&cache->mutex);
    if (status == PF_OK) {
        status = add_terrain(cache, hooks, *bare, &map_hash, definition);
    }
    pf_release(hooks, bare);
    return status;
}
