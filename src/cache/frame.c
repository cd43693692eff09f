/* Finds blobs in a cache, and reads and unpacks their zstd frames. */
#include "cache/frame.h"

#include <zstd.h>
#include <zstd_errors.h>

#include "base/compiler.h"
#include "cache/rows.h"
#include "grid/hash.h"

/* A block takes at least this many bytes of a frame, and gives at most ZSTD_BLOCKSIZE_MAX. */
enum { SMALLEST_BLOCK = 4 };

static pf_rows seek(pf_database *database, const char *sql, const pf_hash *hash) {
    pf_rows rows = pf_rows_start(database, sql, "h", hash);
    rows.allowance = PF_SEEK_ALLOWANCE;
    return rows;
}

/* Gives the hash last, and from the row itself, since a damaged index can lead to another row. */
#define ROW_WITH(hash, table, columns)                                                             \
    "SELECT " columns ", " hash " FROM main." table                                                \
    " WHERE rowid = (SELECT rowid FROM main." table " WHERE " hash " = ?)"

static bool row_has(pf_rows *rows, int column, const pf_hash *hash) {
    pf_hash stored = pf_row_hash(rows, column);
    return pf_hash_equal(&stored, hash);
}

pf_status pf_frame_find_key(pf_database *database, const pf_hash *key, pf_hash *id) {
    pf_rows rows = seek(database, ROW_WITH("key", "artifacts", "blob_id"), key);
    pf_status found = PF_NOT_BAKED;
    if (pf_rows_next(&rows)) {
        *id = pf_row_hash(&rows, 0);
        found = row_has(&rows, 1, key) ? PF_OK : PF_DAMAGED;
    } else if (pf_rows_finish(&rows) == PF_OK) {
        /* Of classes that share a key, one may be over budget and another switched off. The first
         * says more, and sorts first. */
        rows = seek(database, "SELECT reason FROM main.skipped WHERE key = ? ORDER BY reason", key);
        found = pf_rows_next(&rows) ? pf_row_reason(&rows, 0) : PF_NOT_BAKED;
    }
    return pf_rows_finish(&rows) == PF_OK ? found : rows.status;
}

pf_status pf_frame_find(pf_database *database, const pf_hash *id, uint64_t size_limit,
                        pf_frame *frame) {
    pf_rows rows = seek(database, ROW_WITH("id", "blobs", "raw_size, data_hash, rowid"), id);
    *frame = (pf_frame){.id = *id};
    if (pf_rows_expect(&rows, pf_rows_next(&rows) && row_has(&rows, 3, id))) {
        int64_t most = (int64_t)PF_MIN(size_limit, (uint64_t)PTRDIFF_MAX);
        frame->raw_size = (uint64_t)pf_row_number(&rows, 0, 1, most);
        frame->data_hash = pf_row_hash(&rows, 1);
        frame->row = pf_row_number(&rows, 2, INT64_MIN, INT64_MAX);
    }
    return pf_rows_finish(&rows);
}

bool pf_blob_has_hash(const pf_blob *blob, const pf_hash *hash) {
    pf_hash actual = pf_hash_bytes(blob->data, blob->size);
    return pf_hash_equal(&actual, hash);
}

bool pf_frame_is_whole(const pf_blob *data, uint64_t raw_size) {
    return ZSTD_getFrameContentSize(data->data, data->size) == raw_size &&
           ZSTD_findFrameCompressedSize(data->data, data->size) == data->size;
}

pf_status pf_frame_open(pf_database *database, const pf_frame *frame, sqlite3_blob **value,
                        int *size) {
    database->allowance = PF_SEEK_ALLOWANCE;
    pf_status status = pf_database_status(
        sqlite3_blob_open(database->handle, "main", "blobs", "data", frame->row, 0, value));
    *size = status == PF_OK ? sqlite3_blob_bytes(*value) : 0;
    const uint64_t most = PF_MIN(ZSTD_compressBound((size_t)frame->raw_size), database->size);
    const bool fits = *size > 0 && (uint64_t)*size <= most &&
                      frame->raw_size / ZSTD_BLOCKSIZE_MAX <= (uint64_t)*size / SMALLEST_BLOCK;
    return status == PF_OK && !fits ? PF_DAMAGED : status;
}

pf_status pf_frame_read(const pf_hooks *hooks, pf_database *database, const pf_frame *frame,
                        pf_blob **data) {
    sqlite3_blob *value = NULL;
    int size = 0;
    pf_status status = pf_frame_open(database, frame, &value, &size);
    *data = status == PF_OK ? pf_blob_create(hooks, (size_t)size) : NULL;
    if (status == PF_OK) {
        status = *data ? pf_database_status(sqlite3_blob_read(value, (*data)->data, size, 0))
                       : PF_OUT_OF_MEMORY;
    }
    sqlite3_blob_close(value);
    if (status == PF_OK && !pf_frame_is_whole(*data, frame->raw_size)) {
        status = PF_DAMAGED;
    }
    return pf_blob_keep_if_ok(status, data);
}

pf_status pf_frame_unpack(const pf_hooks *hooks, const pf_frame *frame, const pf_blob *data,
                          pf_blob **raw) {
    *raw = pf_blob_create(hooks, (size_t)frame->raw_size);
    if (!*raw) {
        return PF_OUT_OF_MEMORY;
    }
    size_t size = ZSTD_decompress((*raw)->data, (*raw)->size, data->data, data->size);
    if (ZSTD_getErrorCode(size) == ZSTD_error_memory_allocation) {
        return pf_blob_keep_if_ok(PF_OUT_OF_MEMORY, raw);
    }
    bool sound = size == (*raw)->size && pf_blob_has_hash(*raw, &frame->id);
    return pf_blob_keep_if_ok(sound ? PF_OK : PF_DAMAGED, raw);
}
