/* Reads a cache: finds blobs by key, unpacks and maps them, and loads stored maps. Every call is
 * safe from any thread and on any file content. */
#ifndef PF_CACHE_STORE_H
#define PF_CACHE_STORE_H

#include "base/os/blob.h"
#include "pfbake/map.h"

/* The checked raw bytes of the table with this key. Otherwise the reason: that of pf_cache_status,
 * PF_NOT_BAKED, PF_DAMAGED (a raw size above `size_limit` too), PF_OUT_OF_MEMORY, or the status
 * with which the bake skipped it. `cache` may be NULL. The blob outlives the cache. Other loads
 * share it, so it may be written only after pf_blob_make_private. */
pf_status pf_store_load(pf_cache *cache, const pf_hooks *hooks, const pf_hash *key,
                        uint64_t size_limit, pf_blob **blob);

/* A mapping of the same bytes from the unpack folder, or NULL. Copies of that need memory only for
 * the pages that they write. The cache must have served a table. */
pf_blob *pf_store_file_of(pf_cache *cache, const pf_hooks *hooks, const void *bytes, size_t size);

/* Whether the cache holds an older table for this class, kind and goal (NULL but for flow fields):
 * of the map with the definition's name, or, if it has none, of a map of its size. */
bool pf_store_has_older(pf_cache *cache, const pf_map_definition *definition,
                        const char *class_name, pf_table kind, const char *goal_name);

/* A stored map with its terrain, free of faults, in one block for pf_release. */
pf_status pf_store_read_map(pf_cache *cache, const pf_hooks *hooks, const char *name,
                            pf_map_definition **definition);

#endif
