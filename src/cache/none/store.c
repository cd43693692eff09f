/* Stands in for the files of src/cache in a build without SQLite and zstd. Every cache opens, and
 * says PF_NO_CACHE, so a game's code is the same for both builds. */
#include "cache/store.h"

#include "base/memory.h"
#include "base/text.h"
#include "cache/request/options.h"

struct pf_cache {
    pf_hooks hooks;
};

pf_status pf_cache_open_memory(const void *bytes, size_t size, const pf_cache_options *options,
                               pf_cache **cache) {
    pf_cache_options chosen;
    if (!pf_cache_check_request(bytes, size, options, cache, &chosen)) {
        return PF_INVALID_ARGUMENT;
    }
    *cache = pf_duplicate(&chosen.hooks, &(pf_cache){chosen.hooks}, 1, sizeof **cache);
    if (!*cache) {
        return PF_OUT_OF_MEMORY;
    }
    pf_log(&chosen.hooks, PF_LOG_WARNING,
           "this build of pfbake leaves caches out; pf_map_rebuild makes the tables");
    return PF_OK;
}

pf_status pf_cache_open(const char *path, const pf_cache_options *options, pf_cache **cache) {
    (void)path;
    return pf_cache_open_memory(NULL, 0, options, cache);
}

pf_status pf_cache_status(const pf_cache *cache) {
    (void)cache;
    return PF_NO_CACHE;
}

void pf_cache_close(pf_cache *cache) {
    if (cache) {
        pf_release(&cache->hooks, cache);
    }
}

pf_status pf_store_load(pf_cache *cache, const pf_hooks *hooks, const pf_hash *key,
                        uint64_t size_limit, pf_blob **blob) {
    (void)hooks, (void)key, (void)size_limit;
    *blob = NULL;
    return pf_cache_status(cache);
}

pf_blob *pf_store_file_of(pf_cache *cache, const pf_hooks *hooks, const void *bytes, size_t size) {
    (void)cache, (void)hooks, (void)bytes, (void)size;
    return NULL;
}

bool pf_store_has_older(pf_cache *cache, const pf_map_definition *definition,
                        const char *class_name, pf_table kind, const char *goal_name) {
    (void)cache, (void)definition, (void)class_name, (void)kind, (void)goal_name;
    return false;
}

pf_status pf_store_read_map(pf_cache *cache, const pf_hooks *hooks, const char *name,
                            pf_map_definition **definition) {
    (void)hooks, (void)name;
    *definition = NULL;
    return pf_cache_status(cache);
}
