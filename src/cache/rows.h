/* Runs statements and reads their rows. The first fault sticks, and ends the rows: a caller reads
 * what it needs, then asks pf_rows_finish whether any of it can be believed.
 *
 * Statements in this folder say `main.`, since a borrowed connection may have temporary tables. */
#ifndef PF_CACHE_ROWS_H
#define PF_CACHE_ROWS_H

#include "cache/database.h"

typedef struct pf_rows {
    pf_database *database;
    sqlite3_stmt *statement;
    uint64_t allowance; /* SQLite instructions; a statement that needs more is PF_DAMAGED */
    pf_status status;
} pf_rows;

/* Starts a statement with the scan allowance. `types` has a letter for each parameter: t for text
 * or NULL, i for an int64_t, h for a pf_hash pointer, b for a pf_blob pointer. Text and blobs must
 * last until the rows are finished. */
pf_rows pf_rows_start(pf_database *database, const char *sql, const char *types, ...);

bool pf_rows_next(pf_rows *rows);
pf_status pf_rows_finish(pf_rows *rows);

/* Marks the rows as damaged unless `condition` holds. Returns whether all is still well. */
bool pf_rows_expect(pf_rows *rows, bool condition);

/* A value of another type or range is damage; these then return "", `least` or zeros. A name lasts
 * until the next row. An optional one is NULL for SQL's NULL. */
const char *pf_row_name(pf_rows *rows, int column);
const char *pf_row_optional_name(pf_rows *rows, int column);
int64_t pf_row_number(pf_rows *rows, int column, int64_t least, int64_t most);
pf_hash pf_row_hash(pf_rows *rows, int column);

/* Why a table was skipped. */
pf_status pf_row_reason(pf_rows *rows, int column);

#endif
