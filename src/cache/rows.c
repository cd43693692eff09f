/* Runs statements and reads their rows. */
#include "cache/rows.h"

#include <stdarg.h>
#include <string.h>

#include "base/compiler.h"
#include "base/os/blob.h"
#include "grid/hash.h"

/* Statements stay prepared until the database is closed, unless the connection is borrowed. */
static int prepare(const pf_database *database, const char *sql, sqlite3_stmt **statement) {
    sqlite3 *handle = database->handle;
    for (*statement = NULL;
         !database->borrowed && (*statement = sqlite3_next_stmt(handle, *statement));) {
        const char *text = sqlite3_sql(*statement);
        if (text && !sqlite3_stmt_busy(*statement) && strcmp(text, sql) == 0) {
            return SQLITE_OK;
        }
    }
    return sqlite3_prepare_v2(handle, sql, -1, statement, NULL);
}

static int bind_hash(sqlite3_stmt *statement, int place, const pf_hash *hash) {
    char text[PF_HASH_TEXT_SIZE];
    pf_hash_text(hash, text);
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): SQLITE_TRANSIENT is such a cast */
    return sqlite3_bind_text(statement, place, text, -1, SQLITE_TRANSIENT);
}

pf_rows pf_rows_start(pf_database *database, const char *sql, const char *types, ...) {
    sqlite3_stmt *statement = NULL;
    database->allowance = pf_scan_allowance(database);
    int code = prepare(database, sql, &statement);
    va_list values;
    va_start(values, types);
    for (int place = 1; code == SQLITE_OK && *types; place++, types++) {
        if (*types == 't') {
            code = sqlite3_bind_text(statement, place, va_arg(values, const char *), -1, NULL);
        } else if (*types == 'i') {
            code = sqlite3_bind_int64(statement, place, va_arg(values, int64_t));
        } else if (*types == 'h') {
            code = bind_hash(statement, place, va_arg(values, const pf_hash *));
        } else {
            const pf_blob *blob = va_arg(values, const pf_blob *);
            code = sqlite3_bind_blob64(statement, place, blob->data, blob->size, NULL);
        }
    }
    va_end(values);
    return (pf_rows){database, statement, pf_scan_allowance(database), pf_database_status(code)};
}

bool pf_rows_next(pf_rows *rows) {
    if (rows->status != PF_OK) {
        return false;
    }
    rows->database->allowance = rows->allowance;
    int code = sqlite3_step(rows->statement);
    rows->allowance = rows->database->allowance;
    rows->status = pf_database_status(code);
    return code == SQLITE_ROW;
}

pf_status pf_rows_finish(pf_rows *rows) {
    if (rows->database->borrowed) {
        sqlite3_finalize(rows->statement);
    } else {
        sqlite3_reset(rows->statement);
    }
    rows->statement = NULL;
    return rows->status;
}

bool pf_rows_expect(pf_rows *rows, bool condition) {
    if (!condition && rows->status == PF_OK) {
        rows->status = PF_DAMAGED;
    }
    return rows->status == PF_OK;
}

const char *pf_row_name(pf_rows *rows, int column) {
    if (!pf_rows_expect(rows, sqlite3_column_type(rows->statement, column) == SQLITE_TEXT)) {
        return "";
    }
    const char *text = (const char *)sqlite3_column_text(rows->statement, column);
    if (!text) {
        rows->status = PF_OUT_OF_MEMORY;
        return "";
    }
    size_t length = (size_t)sqlite3_column_bytes(rows->statement, column);
    return pf_rows_expect(rows, length && length <= PF_MAX_NAME && strlen(text) == length) ? text
                                                                                           : "";
}

const char *pf_row_optional_name(pf_rows *rows, int column) {
    return sqlite3_column_type(rows->statement, column) == SQLITE_NULL ? NULL
                                                                       : pf_row_name(rows, column);
}

int64_t pf_row_number(pf_rows *rows, int column, int64_t least, int64_t most) {
    bool integer = sqlite3_column_type(rows->statement, column) == SQLITE_INTEGER;
    int64_t number = sqlite3_column_int64(rows->statement, column);
    return pf_rows_expect(rows, integer && number >= least && number <= most) ? number : least;
}

pf_hash pf_row_hash(pf_rows *rows, int column) {
    pf_hash hash = {0};
    pf_rows_expect(rows, pf_hash_parse(pf_row_name(rows, column), &hash));
    return hash;
}

pf_status pf_row_reason(pf_rows *rows, int column) {
    static const pf_status reasons[] = {PF_NOT_APPLICABLE, PF_SWITCHED_OFF, PF_OVER_BUDGET,
                                        PF_BLOCKED_GOAL};
    const char *name = pf_row_name(rows, column);
    for (size_t index = 0; index < PF_COUNT(reasons); index++) {
        if (strcmp(name, pf_status_name(reasons[index])) == 0) {
            return reasons[index];
        }
    }
    pf_rows_expect(rows, false);
    return PF_DAMAGED;
}
