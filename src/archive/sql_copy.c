/* Copies rows and columns from one SQLite database to another. */
#include "archive/sql_copy.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

/* The columns of PRAGMA table_xinfo. */
enum { POSITION, NAME, DEFAULT_VALUE = 4, HIDDEN = 6 };

void pf_sql_copy_fail(pf_sql_copy *copy, const char *cause) {
    if (copy->status == PF_OK) {
        copy->status = PF_DAMAGED;
        snprintf(copy->cause, sizeof copy->cause, "%s", cause);
    }
}

static void note(pf_sql_copy *copy, sqlite3 *handle, int code) {
    const pf_status status = pf_database_status(code);
    if (status == PF_DAMAGED) {
        pf_sql_copy_fail(copy,
                         code == SQLITE_INTERRUPT ? "it takes too long" : sqlite3_errmsg(handle));
    }
    copy->status = copy->status == PF_OK ? status : copy->status;
}

/* Takes over `sql`, which is NULL if memory ran out. Gives NULL after any fault. */
static sqlite3_stmt *prepare(pf_sql_copy *copy, const pf_database *database, char *sql) {
    sqlite3_stmt *statement = NULL;
    if (copy->status == PF_OK) {
        note(copy, database->handle,
             sql ? sqlite3_prepare_v2(database->handle, sql, -1, &statement, NULL) : SQLITE_NOMEM);
    }
    sqlite3_free(sql);
    return statement;
}

static bool step(pf_sql_copy *copy, sqlite3_stmt *statement) {
    if (copy->status != PF_OK) {
        return false;
    }
    const int code = sqlite3_step(statement);
    note(copy, sqlite3_db_handle(statement), code);
    return code == SQLITE_ROW;
}

/* "" for NULL. */
static const char *text_in(pf_sql_copy *copy, sqlite3_stmt *row, int column) {
    const bool null = sqlite3_column_type(row, column) == SQLITE_NULL;
    const char *text = (const char *)sqlite3_column_text(row, column);
    note(copy, NULL, text || null ? SQLITE_OK : SQLITE_NOMEM);
    return text ? text : "";
}

void pf_sql_copy_run(pf_sql_copy *copy, const char *format, ...) {
    va_list values;
    va_start(values, format);
    sqlite3_stmt *statement = prepare(copy, copy->to, sqlite3_vmprintf(format, values));
    va_end(values);
    while (step(copy, statement)) {
    }
    sqlite3_finalize(statement);
}

/* Runs `write` with the values of each row of `read`, and takes over both. */
static void transfer(pf_sql_copy *copy, sqlite3_stmt *read, sqlite3_stmt *write) {
    while (step(copy, read)) {
        for (int column = 0; column < sqlite3_column_count(read); column++) {
            note(copy, copy->to->handle,
                 sqlite3_bind_value(write, column + 1, sqlite3_column_value(read, column)));
        }
        step(copy, write);
        sqlite3_reset(write);
        copy->lost_values |= !sqlite3_changes(copy->to->handle);
    }
    sqlite3_finalize(read);
    sqlite3_finalize(write);
}

static sqlite3_stmt *list_columns(pf_sql_copy *copy, const pf_database *database,
                                  const char *table) {
    return prepare(copy, database, sqlite3_mprintf("PRAGMA table_xinfo(%Q)", table));
}

static bool can_select(const pf_database *database, const char *column, const char *table) {
    pf_sql_copy trial = {0};
    sqlite3_finalize(
        prepare(&trial, database, sqlite3_mprintf("SELECT %s FROM \"%w\"", column, table)));
    return trial.status != PF_DAMAGED;
}

void pf_sql_copy_rows(pf_sql_copy *copy, const char *table) {
    /* A column can take any of the rowid's names for itself. */
    const char *rowid_names[] = {"rowid", "_rowid_", "oid"};
    sqlite3_str *names = sqlite3_str_new(NULL);
    sqlite3_str *places = sqlite3_str_new(NULL);
    sqlite3_stmt *columns = list_columns(copy, copy->to, table);
    while (step(copy, columns)) {
        const char *name = text_in(copy, columns, NAME);
        for (size_t index = 0; index < PF_COUNT(rowid_names); index++) {
            rowid_names[index] =
                pf_name_compare(rowid_names[index], name) ? rowid_names[index] : "";
        }
        if (!sqlite3_column_int(columns, HIDDEN)) {
            sqlite3_str_appendf(names, ",\"%w\"", name);
            sqlite3_str_appendall(places, ",?");
        }
    }
    sqlite3_finalize(columns);
    const char *rowid = *rowid_names[0]   ? rowid_names[0]
                        : *rowid_names[1] ? rowid_names[1]
                                          : rowid_names[2];
    if (*rowid && can_select(copy->to, rowid, table)) {
        sqlite3_str_appendf(names, ",%s", rowid);
        sqlite3_str_appendall(places, ",?");
    }
    note(copy, NULL,
         sqlite3_str_errcode(names) || sqlite3_str_errcode(places) ? SQLITE_NOMEM : SQLITE_OK);
    char *name_list = sqlite3_str_finish(names);
    char *place_list = sqlite3_str_finish(places);
    if (name_list && place_list) {
        sqlite3_stmt *read = prepare(
            copy, copy->from, sqlite3_mprintf("SELECT %s FROM \"%w\"", name_list + 1, table));
        transfer(copy, read,
                 prepare(copy, copy->to,
                         sqlite3_mprintf("INSERT INTO \"%w\" (%s) VALUES (%s)", table,
                                         name_list + 1, place_list + 1)));
    } else {
        pf_sql_copy_fail(copy, "it has no columns");
    }
    sqlite3_free(name_list);
    sqlite3_free(place_list);
}

/* Past the comment, quoted text or single character at the start of `sql`. A doubled quote reads as
 * two texts side by side. */
static const char *skip_token(const char *sql) {
    static const char *const brackets[][2] = {{"--", "\n"}, {"/*", "*/"}, {"'", "'"},
                                              {"\"", "\""}, {"`", "`"},   {"[", "]"}};
    for (size_t index = 0; index < PF_COUNT(brackets); index++) {
        const size_t length = strlen(brackets[index][0]);
        if (strncmp(sql, brackets[index][0], length) == 0) {
            const char *end = strstr(sql + length, brackets[index][1]);
            return end ? end + strlen(brackets[index][1]) : sql + strlen(sql);
        }
    }
    return sql + 1;
}

/* SQLite keeps a column's constraints and expression only in the text of CREATE TABLE. This finds
 * the column's part of that, without a comment at its end. */
static const char *find_column(const char *definition, int position, int *length) {
    const char *start = definition;
    int depth = 0;
    *length = 0;
    for (const char *at = definition; *at && position >= 0; at = skip_token(at)) {
        depth -= *at == ')';
        if ((*at == '(' && !depth) || (*at == ',' && depth == 1)) {
            position -= *at == ',';
            start = position ? start : at + 1;
        } else if (!position && depth && !strchr(" \t\r\n", *at) && strncmp(at, "--", 2) != 0) {
            *length = (int)(skip_token(at) - start);
        }
        depth += *at == '(';
    }
    return start;
}

/* Rows that have the column's default need no copying, and lose nothing if they are gone. */
static void copy_values(pf_sql_copy *copy, const pf_sql_table *table, const char *column,
                        const char *default_value) {
    const char *end = table->columns;
    for (int index = 0; index < table->key_count; index++) {
        end += (index > 0) + strcspn(end + (index > 0), ",");
    }
    const int length = (int)(end - table->columns);
    sqlite3_stmt *read =
        prepare(copy, copy->from,
                sqlite3_mprintf("SELECT \"%w\", %.*s FROM %s WHERE quote(\"%w\") != %Q", column,
                                length, table->columns, table->name, column,
                                *default_value ? default_value : "NULL"));
    transfer(copy, read,
             prepare(copy, copy->to,
                     sqlite3_mprintf("UPDATE %s SET \"%w\" = ? WHERE (%.*s) IS (%.*s)", table->name,
                                     column, length, table->columns, 2 * table->key_count - 1,
                                     "?,?,?,?")));
}

void pf_sql_copy_added_columns(pf_sql_copy *copy, const pf_sql_table *table,
                               const char *definition) {
    sqlite3_stmt *columns = list_columns(copy, copy->from, table->name);
    while (step(copy, columns)) {
        const char *name = text_in(copy, columns, NAME);
        if (pf_sql_table_has(table, name)) {
            continue;
        }
        if (!table->key_count) {
            pf_sql_copy_fail(copy, "that table is about the file itself");
        }
        int length = 0;
        const char *text = find_column(definition, sqlite3_column_int(columns, POSITION), &length);
        const size_t indent = strspn(text, " ");
        pf_sql_copy_run(copy, "ALTER TABLE %s ADD %.*s", table->name,
                        PF_MAX(length - (int)indent, 0), text + indent);
        if (!sqlite3_column_int(columns, HIDDEN)) {
            copy_values(copy, table, name, text_in(copy, columns, DEFAULT_VALUE));
        }
    }
    sqlite3_finalize(columns);
}
