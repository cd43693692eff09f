/* Where finished tables wait until the cache is published. */
#include "archive/staging.h"

#include <string.h>

#include "base/memory.h"
#include "base/os/file.h"
#include "base/os/output.h"
#include "base/text.h"
#include "grid/hash.h"

static char *path_of(const pf_staging *staging, const pf_hash *hash, const char *suffix) {
    char name[PF_HASH_TEXT_SIZE];
    pf_hash_text(hash, name);
    return pf_format(staging->hooks, "%s/%s%s", staging->folder, name, suffix);
}

static pf_status put_file(const pf_staging *staging, const pf_hash *hash, const char *suffix,
                          const void *head, size_t head_size, const pf_blob *body) {
    char *path = path_of(staging, hash, suffix);
    pf_status status = path ? pf_make_parents(staging->hooks, path) : PF_OUT_OF_MEMORY;
    if (status == PF_OK) {
        pf_output output;
        pf_output_begin(staging->hooks, path, &output);
        pf_output_append(&output, head, head_size);
        pf_output_append(&output, body ? body->data : NULL, body ? body->size : 0);
        status = pf_output_finish(&output);
    }
    pf_release(staging->hooks, path);
    return status;
}

/* A key that is over budget holds itself. */
pf_status pf_staging_put(const pf_staging *staging, const pf_hash *key, const pf_frame *frame,
                         const pf_blob *data) {
    pf_status status =
        frame ? put_file(staging, &frame->id, "", frame, sizeof *frame, data) : PF_OK;
    return status == PF_OK
               ? put_file(staging, key, ".key", frame ? &frame->id : key, sizeof *key, NULL)
               : status;
}

/* What cannot be read counts as damaged, and is built again. */
static pf_status read_file(const pf_staging *staging, const pf_hash *hash, const char *suffix,
                           size_t least, char **bytes, size_t *size) {
    char *path = path_of(staging, hash, suffix);
    pf_status status =
        path ? pf_file_read(staging->hooks, path, PTRDIFF_MAX, bytes, size, &(const char *){NULL})
             : PF_OUT_OF_MEMORY;
    pf_release(staging->hooks, path);
    return status == PF_OUT_OF_MEMORY          ? status
           : status == PF_OK && *size >= least ? PF_OK
                                               : PF_DAMAGED;
}

pf_status pf_staging_read(const pf_staging *staging, const pf_hash *id, pf_frame *frame,
                          pf_blob **data) {
    char *bytes = NULL;
    size_t size = 0;
    pf_blob *body = NULL;
    pf_status status = read_file(staging, id, "", sizeof *frame, &bytes, &size);
    if (status == PF_OK) {
        memcpy(frame, bytes, sizeof *frame);
        body = pf_blob_create(staging->hooks, size - sizeof *frame);
        status = body ? PF_OK : PF_OUT_OF_MEMORY;
    }
    if (body) {
        memcpy(body->data, bytes + sizeof *frame, body->size);
        status = pf_hash_equal(id, &frame->id) && pf_blob_has_hash(body, &frame->data_hash) &&
                         pf_frame_is_whole(body, frame->raw_size)
                     ? PF_OK
                     : PF_DAMAGED;
    }
    if (data) {
        *data = status == PF_OK ? pf_blob_retain(body) : NULL;
    }
    pf_blob_release(body);
    pf_release(staging->hooks, bytes);
    return status;
}

pf_status pf_staging_find(const pf_staging *staging, const pf_hash *key, pf_hash *id) {
    char *bytes = NULL;
    pf_status status = read_file(staging, key, ".key", sizeof *id, &bytes, &(size_t){0});
    if (status == PF_OK) {
        memcpy(id, bytes, sizeof *id);
        status = pf_hash_equal(id, key) ? PF_OVER_BUDGET
                                        : pf_staging_read(staging, id, &(pf_frame){0}, NULL);
    }
    pf_release(staging->hooks, bytes);
    return status == PF_DAMAGED ? PF_NOT_BAKED : status;
}
