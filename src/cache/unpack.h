/* Maps a blob's file in the unpack folder, and makes that file first if it is not sound. */
#ifndef PF_CACHE_UNPACK_H
#define PF_CACHE_UNPACK_H

#include "cache/frame.h"
#include "pfbake/cache.h"

/* No kind of table is larger, on any map. */
#define PF_LARGEST_TABLE (UINT64_C(1) << 32)

/* The cache must have a folder. `unpacked` is set if the file had to be made. PF_IO_ERROR leaves
 * its cause in errno. */
pf_status pf_unpack_through_folder(pf_cache *cache, const pf_hooks *hooks, const pf_frame *frame,
                                   pf_blob **blob, bool *unpacked);

/* A mapping of the same bytes, whose hash is `id`, or NULL. The folder must exist. */
pf_blob *pf_unpack_copy(const pf_cache *cache, const pf_hooks *hooks, const void *bytes,
                        size_t size, const pf_hash *id);

#endif
