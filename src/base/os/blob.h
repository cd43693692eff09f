/* A counted reference to bytes on the heap or in a mapped file: what a table lives in. */
#ifndef PF_BASE_OS_BLOB_H
#define PF_BASE_OS_BLOB_H

#include "base/compiler.h"
#include "base/os/disk.h"

typedef struct pf_blob_index pf_blob_index;

typedef struct pf_blob {
    void *data; /* aligned to a cache line; read-only when mapped by pf_blob_map */
    size_t size;
    bool mapped;
    /* Of a read-only mapping: its file, in case a private mapping of it is wanted. */
    const char *path;
    pf_file_identity identity;
    struct pf_blob *origin; /* of a private copy: the mapping that it began as, if any */
    atomic_uint references;
    pf_hooks hooks;
    /* Of a blob that an index lists: the hash of its bytes, and the next in its bucket. */
    pf_blob_index *index;
    pf_hash id;
    struct pf_blob *next;
} pf_blob;

/* Uninitialised bytes on the heap, or NULL. */
pf_blob *pf_blob_create(const pf_hooks *hooks, size_t size);

/* Maps a regular file of exactly `size` bytes. PF_IO_ERROR if it cannot be opened or mapped,
 * PF_DAMAGED if it is anything else. */
pf_status pf_blob_map(const pf_hooks *hooks, const char *path, size_t size, pf_blob **blob);

/* Whether it can be written, and nothing else shares it. */
bool pf_blob_is_private(const pf_blob *blob);

/* How a mapped file is copied. Page by page, as they are written, takes the least memory and no
 * time at first, but then a fault for each page. */
typedef enum pf_copying { PF_COPY_BY_SIZE, PF_COPY_BY_PAGES, PF_COPY_WHOLE } pf_copying;

/* A small copy costs less than the faults of some edits. */
static inline bool pf_copies_by_pages(pf_copying how, size_t size) {
    return how == PF_COPY_BY_SIZE ? size >= 4 << 20 : how == PF_COPY_BY_PAGES;
}

/* Swaps the reference for one to the same bytes that can be written and that nothing else shares,
 * unless it is one already and was copied as asked. */
pf_status pf_blob_make_private(const pf_hooks *hooks, pf_copying how, pf_blob **blob);

/* Both accept NULL. */
pf_blob *pf_blob_retain(pf_blob *blob);
void pf_blob_release(pf_blob *blob);

/* An index finds live blobs by the hash of their bytes, from any thread, so that each is loaded
 * once. It does not keep them alive. It lasts until its maker and all of its blobs are done with
 * it, which can be after any one caller's allocator is gone, so it comes from the C library's. */
pf_blob_index *pf_blob_index_create(void);
void pf_blob_index_release(pf_blob_index *index);

/* A new reference, or NULL. Only callers with the same allocator share a blob. */
pf_blob *pf_blob_index_find(pf_blob_index *index, const pf_hooks *hooks, const pf_hash *id);

/* Lists a blob that nothing else refers to, or swaps it for one that was listed meanwhile. */
void pf_blob_index_add(pf_blob_index *index, const pf_hash *id, pf_blob **blob);

/* How many of its blobs are mapped files. */
uint32_t pf_blob_index_mappings(const pf_blob_index *index);

/* Ends a function that makes a blob: returns `status`, and on failure releases and clears it. */
static inline pf_status pf_blob_keep_if_ok(pf_status status, pf_blob **blob) {
    if (status != PF_OK) {
        pf_blob_release(*blob);
        *blob = NULL;
    }
    return status;
}

#endif
