/* Opens the file that `pfbake bake` wrote. */
#ifndef PFBAKE_CACHE_H
#define PFBAKE_CACHE_H

#include "base.h"

/* Any number of threads may attach maps from one cache. It may be closed while they are in use. */
typedef struct pf_cache pf_cache;

typedef struct pf_cache_options { /* from pf_cache_defaults */
    pf_hooks hooks;
    /* Where tables are unpacked to be memory-mapped. NULL: the cache's path plus ".d", or memory
     * for a cache that has no path. Memory is also used for tables of up to 4 KiB, and where the
     * folder cannot be written. */
    const char *unpack_folder;
    bool unpack_to_memory; /* read and write no folder at all */
    uint64_t reserved[4];
} pf_cache_options;

PF_API pf_cache_options pf_cache_defaults(void);

/* A missing or bad file is no failure: the handle then serves no tables, pf_cache_status says
 * why, and maps attached through it answer by live A*. `options` may be NULL. */
PF_API pf_status pf_cache_open(const char *path, const pf_cache_options *options, pf_cache **cache);

/* The same for a cache read from the game's own archive. The bytes are not copied: keep them
 * unchanged until pf_cache_close. */
PF_API pf_status pf_cache_open_memory(const void *bytes, size_t size,
                                      const pf_cache_options *options, pf_cache **cache);

/* PF_OK, PF_NO_CACHE, PF_NOT_A_CACHE, PF_TOO_NEW, PF_DAMAGED or PF_IO_ERROR. */
PF_API pf_status pf_cache_status(const pf_cache *cache);

PF_API void pf_cache_close(pf_cache *cache);

#endif
