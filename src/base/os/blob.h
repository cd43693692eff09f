/* A counted reference to bytes on the heap or in a mapped file: what a table lives in. */
#ifndef PF_BASE_OS_BLOB_H
#define PF_BASE_OS_BLOB_H

#include <stdatomic.h>

#include "pfbake/base.h"

typedef struct pf_blob {
    void *data; /* aligned to a cache line; read-only when mapped by pf_blob_map */
    size_t size;
    bool mapped;
    /* Of a read-only mapping: its file, in case a private mapping of it is wanted. */
    const char *path;
    uint64_t device, inode;
    atomic_uint references;
    pf_hooks hooks;
} pf_blob;

/* Uninitialised bytes on the heap, or NULL. */
pf_blob *pf_blob_create(const pf_hooks *hooks, size_t size);

/* Maps a regular file of exactly `size` bytes. PF_IO_ERROR if it cannot be opened or mapped,
 * PF_DAMAGED if it is anything else. */
pf_status pf_blob_map(const pf_hooks *hooks, const char *path, size_t size, pf_blob **blob);

/* Swaps the reference for one to the same bytes that can be written and that nothing else shares,
 * unless it is one already. A file's pages are copied only as they are written. */
pf_status pf_blob_make_private(const pf_hooks *hooks, pf_blob **blob);

/* Both accept NULL. */
pf_blob *pf_blob_retain(pf_blob *blob);
void pf_blob_release(pf_blob *blob);

/* Ends a function that makes a blob: returns `status`, and on failure releases and clears it. */
static inline pf_status pf_blob_keep_if_ok(pf_status status, pf_blob **blob) {
    if (status != PF_OK) {
        pf_blob_release(*blob);
        *blob = NULL;
    }
    return status;
}

#endif
