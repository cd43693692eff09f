/* Carries what a user has added to a cache over into the file that replaces it. */
#include "archive/user_objects.h"

#include <stdio.h>
#include <string.h>

#include "archive/schema.h"
#include "archive/seal.h"
#include "archive/sql_copy.h"
#include "base/status.h"

/* The old cache may have come with a mod, and its indexes and generated columns have to be worked
 * out. So the work is bounded, in multiples of the two files' sizes. */
enum { ALLOWANCE_FACTOR = 16, GROWTH_FACTOR = 16 };

/* A row of sqlite_master. */
typedef struct object {
    const char *type, *name, *sql;
} object;

static bool starts_with(const char *text, const char *start) {
    return sqlite3_strnicmp(text, start, (int)strlen(start)) == 0;
}

static void copy_table(pf_sql_copy *copy, object table) {
    const pf_sql_table *own = pf_schema_find_table(table.name);
    if (own) {
        pf_sql_copy_added_columns(copy, own, table.sql);
    } else if (strcmp(table.name, "sqlite_sequence") == 0) {
        /* SQLite has made it again if a table still counts with AUTOINCREMENT. */
        const uint64_t allowance = copy->to->allowance;
        if (pf_schema_expect_table(copy->to, table.name) != PF_UNKNOWN_NAME) {
            copy->to->allowance = allowance;
            pf_sql_copy_run(copy, "DELETE FROM sqlite_sequence");
            pf_sql_copy_rows(copy, table.name);
        }
    } else if (starts_with(table.sql, "CREATE VIRTUAL ")) {
        /* Its module is not run. Its rows are in ordinary tables, which have been copied. */
        pf_sql_copy_run(copy, "PRAGMA writable_schema = ON");
        pf_sql_copy_run(copy, "INSERT INTO sqlite_master VALUES ('table', %Q, %Q, 0, %Q)",
                        table.name, table.name, table.sql);
        pf_sql_copy_run(copy, "PRAGMA writable_schema = OFF");
    } else {
        pf_sql_copy_run(copy, "%s", table.sql);
        pf_sql_copy_rows(copy, table.name);
    }
}

/* In a transaction of its own, so that one that fails leaves nothing behind. */
static void copy_object(pf_sql_copy *copy, object each) {
    copy->from->allowance = copy->to->allowance = ALLOWANCE_FACTOR * pf_scan_allowance(copy->to);
    pf_sql_copy_run(copy, "BEGIN");
    if (!starts_with(each.sql, "CREATE ")) {
        pf_sql_copy_fail(copy, "its definition is malformed");
    } else if (strcmp(each.type, "table") == 0) {
        copy_table(copy, each);
    } else {
        pf_sql_copy_run(copy, "%s", each.sql);
    }
    pf_sql_copy_run(copy, "COMMIT");
    if (copy->status == PF_DAMAGED && !sqlite3_get_autocommit(copy->to->handle)) {
        copy->to->allowance = pf_scan_allowance(copy->to);
        const pf_status status =
            pf_database_status(sqlite3_exec(copy->to->handle, "ROLLBACK", NULL, NULL, NULL));
        copy->status = status == PF_OK ? PF_DAMAGED : PF_IO_ERROR;
    }
}

static void keep_backup(pf_publisher *publisher, pf_writer *writer, const char *reason) {
    writer->status =
        writer->status == PF_OK ? pf_publisher_keep_backup(publisher, reason) : writer->status;
}

static void carry(pf_publisher *publisher, pf_writer *writer, object each) {
    pf_sql_copy copy = {.from = &publisher->old, .to = &writer->database};
    copy_object(&copy, each);
    if (pf_system_failed(copy.status)) {
        pf_writer_note(writer, copy.status);
    } else if (copy.status != PF_OK || copy.lost_values) {
        const bool own = strcmp(each.type, "table") == 0 && pf_schema_find_table(each.name);
        char reason[sizeof copy.cause + 400];
        snprintf(reason, sizeof reason, "%s%.10s '%.255s' cannot be carried over%s: %s",
                 own ? "what was added to " : "", each.type, each.name,
                 copy.status == PF_OK ? " in full" : "",
                 copy.status == PF_OK ? "some of its rows are gone" : copy.cause);
        keep_backup(publisher, writer, reason);
    }
}

static void prepare_writer(const pf_database *old, pf_writer *writer) {
    pf_database *database = &writer->database;
    sqlite3_file *file = pf_database_file(database);
    sqlite3_int64 size = 0;
    pf_writer_note(writer, pf_database_status(file->pMethods->xFileSize(file, &size)));
    database->size = (uint64_t)size + old->size;
    char settings[160];
    snprintf(settings, sizeof settings,
             "PRAGMA journal_mode = MEMORY; PRAGMA ignore_check_constraints = ON; PRAGMA "
             "max_page_count = %llu",
             (unsigned long long)(GROWTH_FACTOR * database->size / PF_PAGE_SIZE));
    pf_writer_execute(writer, settings);
    sqlite3_limit(database->handle, SQLITE_LIMIT_LENGTH, (int)PF_MIN(database->size, INT32_MAX));
    pf_database_disarm(database);
}

/* Each comes after all that it can need. The statistics of ANALYZE describe the old rows, so they
 * are left behind. */
static const char OBJECTS[] =
    "SELECT type, name, sql FROM sqlite_master WHERE sql IS NOT NULL AND name NOT LIKE "
    "'sqlite!_stat_' ESCAPE '!' "
    "ORDER BY CASE WHEN sql LIKE 'CREATE VIRTUAL %' THEN 4 WHEN type = 'trigger' THEN 3 "
    "WHEN type != 'table' THEN 2 ELSE name = 'sqlite_sequence' END, rowid";

void pf_user_objects_carry(pf_publisher *publisher, pf_writer *writer) {
    if (!publisher->guard.handle || pf_seal_has_no_edits(&publisher->guard)) {
        return;
    }
    pf_status status = PF_DAMAGED;
    if (publisher->old.handle) {
        prepare_writer(&publisher->old, writer);
        pf_rows rows = pf_rows_start(&publisher->old, OBJECTS, "");
        while (writer->status == PF_OK && pf_rows_next(&rows)) {
            const object each = {(const char *)sqlite3_column_text(rows.statement, 0),
                                 (const char *)sqlite3_column_text(rows.statement, 1),
                                 (const char *)sqlite3_column_text(rows.statement, 2)};
            if (!each.type || !each.name || !each.sql) {
                rows.status = PF_DAMAGED;
            } else if (!pf_schema_has_statement(each.sql)) {
                carry(publisher, writer, each);
            }
        }
        status = pf_rows_finish(&rows);
    }
    if (status != PF_OK) {
        keep_backup(publisher, writer, "whatever was added to the old cache cannot be read");
    }
}
