/* Turns a table into the frame that a cache stores. */
#include "archive/compress.h"

#include <zstd.h>

#include "grid/hash.h"

/* On game maps, levels 10 to 15 save 2% at most, and take up to twelve times as long. */
enum { LEVEL = 9 };

/* Past this size that level takes seconds, and longer than building the table did. */
enum { LARGE_TABLE = 32 << 20, LARGE_LEVEL = 3 };

/* Tables repeat from row to row, and a short window is all that unpacking has to allocate. */
enum { WINDOW_LOG = 19 };

pf_status pf_compress(const pf_hooks *hooks, const void *raw, size_t size, pf_frame *frame,
                      pf_blob **data) {
    ZSTD_CCtx *context = ZSTD_createCCtx();
    *data = pf_blob_create(hooks, ZSTD_compressBound(size));
    bool done = context && *data;
    if (done) {
        ZSTD_CCtx_setParameter(context, ZSTD_c_compressionLevel,
                               size < LARGE_TABLE ? LEVEL : LARGE_LEVEL);
        ZSTD_CCtx_setParameter(context, ZSTD_c_windowLog, WINDOW_LOG);
        ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, 1);
        (*data)->size = ZSTD_compress2(context, (*data)->data, (*data)->size, raw, size);
        /* The buffer has room for the worst case, so only an allocation can fail. */
        done = !ZSTD_isError((*data)->size);
    }
    if (done) {
        *frame = (pf_frame){.id = pf_hash_bytes(raw, size),
                            .data_hash = pf_hash_bytes((*data)->data, (*data)->size),
                            .raw_size = size};
    }
    ZSTD_freeCCtx(context);
    return pf_blob_keep_if_ok(done ? PF_OK : PF_OUT_OF_MEMORY, data);
}
