/* Checks a cache's file and the references in it. */
#include "archive/verify.h"

#include <stdio.h>
#include <string.h>

#include "archive/catalog.h"
#include "archive/journals.h"
#include "archive/schema.h"
#include "archive/seal.h"
#include "archive/table_seals.h"
#include "base/os/file.h"
#include "cache/rows.h"

static pf_status note_damage(pf_verifier *verifier, pf_status status, const char *table,
                             const char *fault) {
    if (status == PF_DAMAGED) {
        pf_verifier_note(verifier, status, "SQL table %s: %s", table, fault);
    }
    return pf_system_failed(status) ? status : PF_OK;
}

/* Table by table, and not one with a generated column, since SQLite would run the expressions that
 * a user or a mod has added. */
static pf_status check_pages(pf_verifier *verifier, const pf_sql_table *table) {
    pf_column_counts columns;
    pf_status status = pf_schema_count_columns(verifier->database, table, &columns);
    if (status == PF_OK && columns.all && !columns.generated) {
        char sql[64];
        snprintf(sql, sizeof sql, "PRAGMA quick_check(%s)", table->name);
        pf_rows rows = pf_rows_start(verifier->database, sql, "");
        pf_rows_expect(&rows, pf_rows_next(&rows) && strcmp(pf_row_name(&rows, 0), "ok") == 0);
        status = pf_rows_finish(&rows);
    }
    return note_damage(verifier, status, table->name, "SQLite finds it malformed");
}

#define WITHOUT_MAP(table)                                                                         \
    {                                                                                              \
        table, "a row belongs to no map",                                                          \
            "SELECT 1 FROM " table " WHERE map NOT IN (SELECT name FROM maps)"                     \
    }

/* Rows that no map leads to. Those that one does lead to are checked with it. */
static const struct orphan {
    const char *table, *fault, *sql;
} ORPHANS[] = {
    WITHOUT_MAP("terrains"),
    WITHOUT_MAP("classes"),
    WITHOUT_MAP("weights"),
    WITHOUT_MAP("goals"),
    WITHOUT_MAP("goal_classes"),
    WITHOUT_MAP("skipped"),
    WITHOUT_MAP("class_counts"),
    WITHOUT_MAP("goal_distances"),
    WITHOUT_MAP("listed_goal_distances"),
    WITHOUT_MAP("goal_matrices"),
    {"artifacts", "a row belongs to no map",
     "SELECT 1 FROM artifacts WHERE NOT EXISTS "
     "(SELECT 1 FROM maps WHERE name = map AND maps.map_hash = artifacts.map_hash)"},
    {"blobs", "a row belongs to no artifact",
     "SELECT 1 FROM blobs WHERE id NOT IN (SELECT blob_id FROM artifacts)"},
};

static pf_status check_orphans(pf_verifier *verifier, const struct orphan *orphans) {
    if (pf_schema_expect_table(verifier->database, orphans->table) == PF_UNKNOWN_NAME) {
        return PF_OK;
    }
    pf_rows rows = pf_rows_start(verifier->database, orphans->sql, "");
    bool found = pf_rows_next(&rows);
    pf_status status = pf_rows_finish(&rows);
    return note_damage(verifier, found ? PF_DAMAGED : status, orphans->table,
                       found ? orphans->fault : "its references cannot be read");
}

static pf_status visit_map(void *verifier, const char *name) {
    return pf_verify_map(verifier, name);
}

static pf_status find_damage(pf_verifier *verifier) {
    pf_status status = PF_OK;
    for (size_t index = 0; status == PF_OK && pf_schema_table(index); index++) {
        status = check_pages(verifier, pf_schema_table(index));
    }
    for (size_t index = 0; status == PF_OK && index < PF_COUNT(ORPHANS); index++) {
        status = check_orphans(verifier, &ORPHANS[index]);
    }
    status = status == PF_OK ? pf_catalog_visit(verifier->database, visit_map, verifier) : status;
    return note_damage(verifier, status, "maps", "its rows cannot be listed");
}

static pf_status find_edited_rows(pf_verifier *verifier) {
    pf_status status = PF_OK;
    const pf_sql_table *table = NULL;
    for (size_t index = 0; status == PF_OK && (table = pf_schema_table(index)); index++) {
        status = note_damage(verifier, pf_table_seals_check(verifier->database, table), table->name,
                             "it has been changed since it was baked");
    }
    return status;
}

/* A broken seal is damage unless SQLite broke it and left pfbake's rows as they were. */
pf_status pf_verify_content(pf_verifier *verifier) {
    pf_database *database = verifier->database;
    const bool edited = !database->sealed && !pf_seal_has_no_edits(database);
    /* Release 1.0 wrote no such table. */
    verifier->remeasures = edited && pf_schema_expect_table(database, "table_seals") != PF_OK;
    const size_t earlier = verifier->findings->count;
    const pf_status status = find_damage(verifier);
    if (status != PF_OK || database->sealed || verifier->found_damage || verifier->remeasures) {
        return status;
    }
    if (edited) {
        return find_edited_rows(verifier);
    }
    if (verifier->findings->count == earlier) {
        pf_verifier_note(verifier, PF_DAMAGED, "the file has been changed since it was baked");
    }
    /* Where staleness was all that was reported, the file is still not one to build on. */
    verifier->found_damage = true;
    return PF_OK;
}

static pf_status check_journals(pf_verifier *verifier) {
    pf_journals journals;
    const pf_status status = pf_journals_locate(verifier->hooks, verifier->path, &journals);
    const char *stray =
        status == PF_OK ? pf_journals_find_stray(&journals, verifier->database) : NULL;
    if (stray) {
        pf_verifier_note(
            verifier, PF_DAMAGED,
            "%s is left over, and sqlite3 would replay it into the cache; bake again first",
            pf_file_name(stray));
    }
    pf_journals_release(verifier->hooks, &journals);
    return status;
}

pf_status pf_verify_file(pf_verifier *verifier) {
    pf_status status = pf_seal_open(verifier->hooks, verifier->path, verifier->database);
    if (status == PF_DAMAGED) {
        pf_verifier_note(verifier, status, "the file is cut short, or its schema is malformed");
        return PF_OK;
    }
    status = status == PF_OK ? pf_seal_check(verifier->hooks, verifier->database) : status;
    status = status == PF_OK ? pf_verify_content(verifier) : status;
    return status == PF_OK ? check_journals(verifier) : status;
}
