/* Unpacks a blob to its file a piece at a time. Fresh memory costs more than the unpacking itself,
 * so neither the frame nor the table is ever held whole. */
#include "cache/unpack.h"

#include <zstd.h>
#include <zstd_errors.h>

#include "base/memory.h"
#include "base/os/output.h"
#include "base/os/pages.h"
#include "base/text.h"
#include "cache/handle.h"

enum { INPUT_SIZE = 1 << 15, SMALL_PIECE = 1 << 17 };

typedef struct stream {
    pf_cache *cache;
    sqlite3_blob *value;
    ZSTD_DStream *decoder;
    char *input;
    ZSTD_outBuffer piece; /* written out only when it is full */
    pf_output output;
    uint64_t left;   /* of the raw size */
    size_t expected; /* 0 once the frame has ended */
} stream;

static pf_status decode(stream *work, size_t size) {
    ZSTD_inBuffer input = {work->input, size, 0};
    ZSTD_outBuffer *piece = &work->piece;
    /* zstd keeps the frame's last byte back until it has given out everything. */
    while (input.pos < input.size && work->output.status == PF_OK) {
        if (!work->expected) {
            return PF_DAMAGED;
        }
        work->expected = ZSTD_decompressStream(work->decoder, piece, &input);
        if (ZSTD_isError(work->expected) || piece->pos > work->left) {
            return ZSTD_getErrorCode(work->expected) == ZSTD_error_memory_allocation
                       ? PF_OUT_OF_MEMORY
                       : PF_DAMAGED;
        }
        if (piece->pos == piece->size || !work->expected) {
            work->left -= piece->pos;
            pf_output_append(&work->output, piece->dst, piece->pos);
            piece->pos = 0;
        }
    }
    return work->output.status;
}

static pf_status copy_out(stream *work, const pf_frame *frame) {
    pf_mutex *mutex = &work->cache->mutex;
    int size = 0;
    pf_mutex_lock(mutex);
    pf_status status = pf_frame_open(&work->cache->database, frame, &work->value, &size);
    for (int done = 0, piece = 0; status == PF_OK && done < size; done += piece) {
        piece = PF_MIN(size - done, INPUT_SIZE);
        status = pf_database_status(sqlite3_blob_read(work->value, work->input, piece, done));
        pf_mutex_unlock(mutex);
        status = status == PF_OK ? decode(work, (size_t)piece) : status;
        pf_mutex_lock(mutex);
    }
    sqlite3_blob_close(work->value);
    pf_mutex_unlock(mutex);
    return status == PF_OK && (work->left || work->expected) ? PF_DAMAGED : status;
}

static pf_status write_file(pf_cache *cache, const pf_hooks *hooks, const pf_frame *frame,
                            const char *path) {
    pf_status status = pf_make_parents(hooks, path);
    if (status != PF_OK) {
        return status;
    }
    /* A file that is written in large pages can be mapped in them. */
    const size_t piece_size = frame->raw_size < PF_LARGE_PAGE ? SMALL_PIECE : PF_LARGE_PAGE;
    stream work = {.cache = cache,
                   .decoder = ZSTD_createDStream(),
                   .input = pf_allocate(hooks, INPUT_SIZE, 1),
                   .piece = {pf_allocate_dense(hooks, piece_size, 1), piece_size, 0},
                   .left = frame->raw_size,
                   .expected = 1};
    pf_output_begin(hooks, path, &work.output);
    work.output.status =
        work.decoder && work.input && work.piece.dst ? copy_out(&work, frame) : PF_OUT_OF_MEMORY;
    ZSTD_freeDStream(work.decoder);
    pf_release(hooks, work.input);
    pf_release(hooks, work.piece.dst);
    return pf_output_finish(&work.output);
}

static pf_status map_checked(const pf_hooks *hooks, const char *path, const pf_frame *frame,
                             pf_blob **blob) {
    pf_status status = pf_blob_map(hooks, path, (size_t)frame->raw_size, blob);
    if (status == PF_OK && !pf_blob_has_hash(*blob, &frame->id)) {
        status = PF_DAMAGED;
    }
    return pf_blob_keep_if_ok(status, blob);
}

/* The name comes from the parsed id, so no text of the cache's reaches the file system. */
static char *path_of(const pf_cache *cache, const pf_hooks *hooks, const pf_hash *id) {
    char name[PF_HASH_TEXT_SIZE];
    pf_hash_text(id, name);
    return pf_format(hooks, "%s/%s", cache->folder, name);
}

pf_blob *pf_unpack_copy(const pf_cache *cache, const pf_hooks *hooks, const void *bytes,
                        size_t size, const pf_hash *id) {
    const pf_frame frame = {.id = *id, .raw_size = size};
    char *path = path_of(cache, hooks, id);
    pf_blob *mapped = NULL;
    if (path && map_checked(hooks, path, &frame, &mapped) != PF_OK &&
        pf_write_whole(hooks, path, bytes, size) == PF_OK) {
        map_checked(hooks, path, &frame, &mapped);
    }
    pf_release(hooks, path);
    return mapped;
}

pf_status pf_unpack_through_folder(pf_cache *cache, const pf_hooks *hooks, const pf_frame *frame,
                                   pf_blob **blob, bool *unpacked) {
    char *path = path_of(cache, hooks, &frame->id);
    pf_status status = path ? map_checked(hooks, path, frame, blob) : PF_OUT_OF_MEMORY;
    if (status != PF_OK && status != PF_OUT_OF_MEMORY) {
        status = write_file(cache, hooks, frame, path);
        *unpacked = status == PF_OK;
        status = *unpacked ? map_checked(hooks, path, frame, blob) : status;
        if (status == PF_DAMAGED) {
            pf_remove_file(path);
            (void)pf_disk_remove_folder(cache->folder);
        }
    }
    pf_release(hooks, path);
    return status;
}
