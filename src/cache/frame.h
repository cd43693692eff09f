/* Finds blobs in a cache, and reads and unpacks their zstd frames. */
#ifndef PF_CACHE_FRAME_H
#define PF_CACHE_FRAME_H

#include "base/os/blob.h"
#include "cache/database.h"

/* A row of `blobs`, without its data. */
typedef struct pf_frame {
    pf_hash id, data_hash;
    uint64_t raw_size;
    int64_t row;
} pf_frame;

/* The id of the blob that has this key; or PF_NOT_BAKED, or the reason that it was skipped. */
pf_status pf_frame_find_key(pf_database *database, const pf_hash *key, pf_hash *id);

/* A blob that is missing, or whose raw size is above `size_limit`, is PF_DAMAGED. */
pf_status pf_frame_find(pf_database *database, const pf_hash *id, uint64_t size_limit,
                        pf_frame *frame);

/* Opens the stored bytes, whose size must suit the raw size. Close `value` whatever the status. */
pf_status pf_frame_open(pf_database *database, const pf_frame *frame, sqlite3_blob **value,
                        int *size);

/* Whether `data` is one whole frame that declares the raw size. */
bool pf_frame_is_whole(const pf_blob *data, uint64_t raw_size);

/* The stored bytes: one whole frame that declares the raw size. */
pf_status pf_frame_read(const pf_hooks *hooks, pf_database *database, const pf_frame *frame,
                        pf_blob **data);

/* The raw bytes of what pf_frame_read gave, checked against the id. */
pf_status pf_frame_unpack(const pf_hooks *hooks, const pf_frame *frame, const pf_blob *data,
                          pf_blob **raw);

bool pf_blob_has_hash(const pf_blob *blob, const pf_hash *hash);

#endif
