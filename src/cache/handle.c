/* Opens and closes a cache. */
#include "cache/handle.h"

#include "base/memory.h"
#include "base/os/output.h"
#include "base/text.h"
#include "cache/request/options.h"

/* Without a current folder to resolve the path against, tables go to memory. */
static pf_status choose_folder(pf_cache *cache, const char *path, const pf_cache_options *options) {
    const char *named = options->unpack_folder;
    if (options->unpack_to_memory || (!named && !path)) {
        return PF_OK;
    }
    pf_status status =
        pf_path_absolute(&cache->hooks, named ? named : path, named ? "" : ".d", &cache->folder);
    return status == PF_OUT_OF_MEMORY ? status : PF_OK;
}

static pf_cache *create_cache(const pf_hooks *hooks) {
    pf_cache *cache = pf_allocate(hooks, 1, sizeof *cache);
    pf_blob_index *loaded = cache ? pf_blob_index_create() : NULL;
    if (!loaded) {
        pf_release(hooks, cache);
        return NULL;
    }
    *cache = (pf_cache){.hooks = *hooks, .status = PF_NO_CACHE, .loaded = loaded};
    pf_mutex_init(&cache->mutex);
    return cache;
}

pf_cache *pf_cache_borrow(sqlite3 *connection) {
    pf_cache *cache = create_cache(&(pf_hooks){0});
    if (cache) {
        cache->status = pf_database_borrow(connection, &cache->database);
    }
    return cache;
}

/* From `path` if there is one, or else from the bytes. */
static pf_status open_cache(const char *path, const void *bytes, size_t size,
                            const pf_cache_options *given, pf_cache **result) {
    pf_cache_options options;
    if (!pf_cache_check_request(bytes, size, given, result, &options)) {
        return PF_INVALID_ARGUMENT;
    }
    pf_cache *cache = create_cache(&options.hooks);
    if (!cache) {
        return PF_OUT_OF_MEMORY;
    }
    if (path) {
        cache->status = pf_database_open(&cache->hooks, path, &cache->database);
    } else if (bytes) {
        cache->status = pf_database_open_memory(bytes, size, &cache->database);
    }
    if (cache->status == PF_OUT_OF_MEMORY || choose_folder(cache, path, &options) != PF_OK) {
        pf_cache_close(cache);
        return PF_OUT_OF_MEMORY;
    }
    if (cache->status != PF_OK) {
        pf_log(&cache->hooks, PF_LOG_WARNING, "%s: %s", path ? path : "cache in memory",
               pf_status_text(cache->status));
    }
    *result = cache;
    return PF_OK;
}

pf_status pf_cache_open(const char *path, const pf_cache_options *options, pf_cache **cache) {
    return open_cache(path, NULL, 0, options, cache);
}

pf_status pf_cache_open_memory(const void *bytes, size_t size, const pf_cache_options *options,
                               pf_cache **cache) {
    return open_cache(NULL, bytes, size, options, cache);
}

pf_status pf_cache_status(const pf_cache *cache) {
    return cache ? cache->status : PF_NO_CACHE;
}

void pf_cache_close(pf_cache *cache) {
    if (cache) {
        pf_database_close(&cache->database);
        pf_blob_index_release(cache->loaded);
        pf_mutex_destroy(&cache->mutex);
        pf_release(&cache->hooks, cache->folder);
        pf_release(&cache->hooks, cache);
    }
}
