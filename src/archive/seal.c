/* Writes and checks the hash that a cache holds of its own file. */
#include "archive/seal.h"

#include <string.h>

#include "archive/schema.h"
#include "base/compiler.h"
#include "base/memory.h"
#include "cache/rows.h"
#include "grid/hash.h"

/* `seal` is the first SQL table, so its one row ends the second page, and the hash ends the row. */
enum {
    DIGITS = PF_HASH_TEXT_SIZE - 1,
    DIGITS_AT = 2 * PF_PAGE_SIZE - DIGITS,
    PIECE_SIZE = 1 << 16
};

typedef struct seal {
    char stored[PF_HASH_TEXT_SIZE], wanted[PF_HASH_TEXT_SIZE];
} seal;

static pf_status read_seal(const pf_hooks *hooks, sqlite3_file *file, seal *found) {
    *found = (seal){0};
    pf_hash hash = {0};
    char *buffer = pf_allocate(hooks, sizeof hash + PIECE_SIZE, 1);
    if (!buffer) {
        return PF_OUT_OF_MEMORY;
    }
    char *piece = buffer + sizeof hash;
    sqlite3_int64 size = 0;
    bool read = file->pMethods->xFileSize(file, &size) == SQLITE_OK;
    for (sqlite3_int64 done = 0; read && done < size; done += PIECE_SIZE) {
        const int length = (int)PF_MIN(size - done, PIECE_SIZE);
        read = file->pMethods->xRead(file, piece, length, done) == SQLITE_OK;
        if (read && !done && length >= DIGITS_AT + DIGITS) {
            memcpy(found->stored, piece + DIGITS_AT, DIGITS);
            memset(piece + DIGITS_AT, '0', DIGITS);
        }
        memcpy(buffer, &hash, sizeof hash);
        hash = read ? pf_hash_bytes(buffer, sizeof hash + (size_t)length) : hash;
    }
    pf_release(hooks, buffer);
    pf_hash_text(&hash, found->wanted);
    return read ? PF_OK : PF_IO_ERROR;
}

/* A row that cannot be read is damage, which leaves the file unsealed. */
static pf_status check_tool_version(pf_database *database) {
    pf_rows rows = pf_rows_start(database, "SELECT tool_version FROM seal", "");
    const bool later =
        pf_rows_next(&rows) && pf_row_number(&rows, 0, 0, INT64_MAX) > PF_TOOL_VERSION;
    const pf_status status = pf_rows_finish(&rows);
    if (later) {
        return PF_TOO_NEW;
    }
    return status == PF_DAMAGED ? PF_OK : status;
}

pf_status pf_seal_open(const pf_hooks *hooks, const char *path, pf_database *database) {
    pf_status status = pf_database_open(hooks, path, database);
    const pf_sql_table *table = NULL;
    for (size_t index = PF_RUNTIME_SQL_TABLE_COUNT;
         status == PF_OK && (table = pf_schema_table(index)); index++) {
        status = pf_schema_count_columns(database, table, &(pf_column_counts){0});
    }
    status = status == PF_OK ? check_tool_version(database) : status;
    if (status != PF_OK) {
        pf_database_close(database);
    }
    return status;
}

pf_status pf_seal_check(const pf_hooks *hooks, pf_database *database) {
    if (!database->handle) {
        return PF_OK;
    }
    seal found;
    const pf_status status = read_seal(hooks, pf_database_file(database), &found);
    database->sealed = status == PF_OK && strcmp(found.stored, found.wanted) == 0;
    return status;
}

/* A copy by VACUUM INTO or .backup has had one transaction too, but gets another cookie. */
bool pf_seal_has_no_edits(const pf_database *database) {
    enum { RELEASE_1_0_COOKIE = 19 };
    uint8_t header[PF_HEADER_SIZE];
    pf_database_header(database, header);
    const uint32_t cookie = pf_big_endian(header + PF_HEADER_SCHEMA_COOKIE);
    return pf_big_endian(header + PF_HEADER_CHANGE_COUNTER) == 1 &&
           (cookie == PF_BAKED_SCHEMA_COOKIE || cookie == RELEASE_1_0_COOKIE);
}

pf_status pf_seal_write(const pf_hooks *hooks, pf_database *database) {
    sqlite3_file *file = pf_database_file(database);
    seal found;
    const pf_status status = read_seal(hooks, file, &found);
    if (status != PF_OK) {
        return status;
    }
    /* Were the row laid out otherwise, writing there would spoil the file. */
    return pf_hash_parse(found.stored, &(pf_hash){0}) &&
                   file->pMethods->xWrite(file, found.wanted, DIGITS, DIGITS_AT) == SQLITE_OK
               ? PF_OK
               : PF_IO_ERROR;
}
