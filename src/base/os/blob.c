/* A counted reference to bytes on the heap or in a mapped file, and an index of them. */
#include "base/os/blob.h"

#include <string.h>

#include "base/memory.h"
#include "base/os/mapping.h"
#include "base/os/thread.h"

enum { CACHE_LINE = 64, BUCKETS = 1024 };

struct pf_blob_index {
    pf_mutex mutex;
    atomic_uint references; /* its maker's, and one for each blob */
    atomic_uint mappings;
    pf_blob *buckets[BUCKETS];
};

static pf_blob *allocate_blob(const pf_hooks *hooks, size_t size, size_t room) {
    pf_blob *blob = pf_allocate_dense(hooks, 1, sizeof *blob + room);
    if (blob) {
        *blob = (pf_blob){.size = size, .references = 1, .hooks = hooks ? *hooks : (pf_hooks){0}};
    }
    return blob;
}

pf_blob *pf_blob_create(const pf_hooks *hooks, size_t size) {
    pf_blob *blob = size > PTRDIFF_MAX ? NULL : allocate_blob(hooks, size, size + CACHE_LINE);
    if (blob) {
        char *after = (char *)(blob + 1);
        blob->data = after + (CACHE_LINE - (uintptr_t)after % CACHE_LINE);
    }
    return blob;
}

/* With `original`, the mapping is writable, and the file must still be the one that it maps. */
static pf_status map_descriptor(pf_descriptor file, const pf_blob *original, pf_blob *blob) {
    pf_file_facts facts;
    if (!pf_disk_describe(file, &facts)) {
        return PF_IO_ERROR;
    }
    blob->identity = facts.identity;
    if (facts.kind != PF_FILE_REGULAR || facts.size != blob->size ||
        (original && memcmp(&original->identity, &facts.identity, sizeof facts.identity) != 0)) {
        return PF_DAMAGED;
    }
    blob->data = pf_mapping_open(file, blob->size, original);
    blob->mapped = blob->data;
    return blob->mapped ? PF_OK : PF_IO_ERROR;
}

static pf_status map_file(const pf_hooks *hooks, const char *path, size_t size,
                          const pf_blob *original, pf_blob **blob) {
    const size_t path_size = strlen(path) + 1;
    *blob = allocate_blob(hooks, size, path_size);
    if (!*blob) {
        return PF_OUT_OF_MEMORY;
    }
    (*blob)->path = original ? NULL : memcpy(*blob + 1, path, path_size);
    const pf_descriptor file = pf_disk_open(path, PF_OPEN_FILE);
    pf_status status = PF_IO_ERROR;
    if (file != PF_NO_DESCRIPTOR) {
        status = map_descriptor(file, original, *blob);
        pf_disk_close(file);
    }
    return pf_blob_keep_if_ok(status, blob);
}

pf_status pf_blob_map(const pf_hooks *hooks, const char *path, size_t size, pf_blob **blob) {
    return map_file(hooks, path, size, NULL, blob);
}

bool pf_blob_is_private(const pf_blob *blob) {
    return !blob->path && !blob->index &&
           atomic_load_explicit(&blob->references, memory_order_acquire) == 1;
}

/* Maps the blob's file again, with whatever pages the blob has changed. NULL if it has no file. */
static pf_blob *copy_by_pages(const pf_hooks *hooks, pf_blob *blob) {
    enum { PIECE = 4096 }; /* no page is smaller */
    pf_blob *origin = blob->origin ? blob->origin : blob;
    pf_blob *copy = NULL;
    if (!origin->path || map_file(hooks, origin->path, origin->size, origin, &copy) != PF_OK) {
        return NULL;
    }
    for (size_t done = 0; blob != origin && done < blob->size; done += PIECE) {
        const size_t size = PF_MIN(blob->size - done, PIECE);
        if (memcmp((char *)blob->data + done, (char *)origin->data + done, size) != 0) {
            memcpy((char *)copy->data + done, (char *)blob->data + done, size);
        }
    }
    return copy;
}

pf_status pf_blob_make_private(const pf_hooks *hooks, pf_copying how, pf_blob **blob) {
    pf_blob *original = *blob;
    if (pf_blob_is_private(original) && !(how == PF_COPY_WHOLE && original->mapped)) {
        return PF_OK;
    }
    pf_blob *copy = pf_copies_by_pages(how, original->size) ? copy_by_pages(hooks, original) : NULL;
    if (!copy) {
        copy = pf_blob_create(hooks, original->size);
        if (!copy) {
            return PF_OUT_OF_MEMORY;
        }
        memcpy(copy->data, original->data, original->size);
    }
    copy->origin = pf_blob_retain(original->path ? original : original->origin);
    pf_blob_release(original);
    *blob = copy;
    return PF_OK;
}

pf_blob *pf_blob_retain(pf_blob *blob) {
    if (blob) {
        atomic_fetch_add_explicit(&blob->references, 1, memory_order_relaxed);
    }
    return blob;
}

pf_blob_index *pf_blob_index_create(void) {
    pf_blob_index *index = pf_allocate_zeroed(NULL, 1, sizeof *index);
    if (index) {
        pf_mutex_init(&index->mutex);
        atomic_init(&index->references, 1);
    }
    return index;
}

void pf_blob_index_release(pf_blob_index *index) {
    if (atomic_fetch_sub(&index->references, 1) == 1) {
        pf_mutex_destroy(&index->mutex);
        pf_release(NULL, index);
    }
}

static pf_blob **bucket_of(pf_blob_index *index, const pf_hash *id) {
    return &index->buckets[(id->bytes[0] << 8 | id->bytes[1]) % BUCKETS];
}

static bool same_allocator(const pf_hooks *a, const pf_hooks *b) {
    return a->allocate == b->allocate && a->release == b->release &&
           (!a->allocate || a->context == b->context);
}

/* A blob whose last reference has gone is waiting for the mutex, to take itself off the list. */
static bool retain_if_alive(pf_blob *blob) {
    unsigned seen = atomic_load(&blob->references);
    while (seen && !atomic_compare_exchange_weak(&blob->references, &seen, seen + 1)) {
    }
    return seen;
}

static pf_blob *find_locked(pf_blob_index *index, const pf_hooks *hooks, const pf_hash *id) {
    pf_blob *blob = *bucket_of(index, id);
    while (blob && !(memcmp(&blob->id, id, sizeof *id) == 0 &&
                     same_allocator(&blob->hooks, hooks) && retain_if_alive(blob))) {
        blob = blob->next;
    }
    return blob;
}

pf_blob *pf_blob_index_find(pf_blob_index *index, const pf_hooks *hooks, const pf_hash *id) {
    pf_mutex_lock(&index->mutex);
    pf_blob *blob = find_locked(index, hooks ? hooks : &(pf_hooks){0}, id);
    pf_mutex_unlock(&index->mutex);
    return blob;
}

void pf_blob_index_add(pf_blob_index *index, const pf_hash *id, pf_blob **blob) {
    pf_blob *fresh = *blob;
    pf_mutex_lock(&index->mutex);
    pf_blob *listed = find_locked(index, &fresh->hooks, id);
    if (!listed) {
        fresh->index = index;
        fresh->id = *id;
        fresh->next = *bucket_of(index, id);
        *bucket_of(index, id) = fresh;
        index->references++;
        index->mappings += fresh->mapped;
    }
    pf_mutex_unlock(&index->mutex);
    if (listed) {
        pf_blob_release(fresh);
        *blob = listed;
    }
}

uint32_t pf_blob_index_mappings(const pf_blob_index *index) {
    return index->mappings;
}

static void unlist(pf_blob *blob) {
    pf_blob_index *index = blob->index;
    pf_mutex_lock(&index->mutex);
    pf_blob **link = bucket_of(index, &blob->id);
    while (*link != blob) {
        link = &(*link)->next;
    }
    *link = blob->next;
    index->mappings -= blob->mapped;
    pf_mutex_unlock(&index->mutex);
    pf_blob_index_release(index);
}

void pf_blob_release(pf_blob *blob) {
    if (!blob || atomic_fetch_sub_explicit(&blob->references, 1, memory_order_acq_rel) != 1) {
        return;
    }
    if (blob->index) {
        unlist(blob);
    }
    if (blob->mapped) {
        pf_mapping_close(blob->data, blob->size);
    }
    pf_blob_release(blob->origin);
    pf_release(&blob->hooks, blob);
}
