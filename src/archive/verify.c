/* Checks a cache's file and the references in it. */
#include "archive/verify.h"

#include <stdio.h>
#include <string.h>

#include "archive/catalog.h"
#include "archive/seal.h"
#include "base/memory.h"
#include "cache/rows.h"

static pf_status note_damage(pf_verifier *verifier, pf_status status, const char *table,
                             const char *fault) {
    if (status == PF_DAMAGED) {
        pf_verifier_note(verifier, status, "SQL table %s: %s", table, fault);
    }
    return pf_system_failed(status) ? status : PF_OK;
}

/* Table by table, since a check of the whole file would run expressions of tables that it added. */
static pf_status check_pages(pf_verifier *verifier, const char *table) {
    char sql[64];
    snprintf(sql, sizeof sql, "PRAGMA quick_check(%s)", table);
    pf_rows rows = pf_rows_start(verifier->database, sql, "");
    pf_rows_expect(&rows, pf_rows_next(&rows) && strcmp(pf_row_name(&rows, 0), "ok") == 0);
    return note_damage(verifier, pf_rows_finish(&rows), table, "SQLite finds it malformed");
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
    {"artifacts", "a row belongs to no map",
     "SELECT 1 FROM artifacts WHERE NOT EXISTS "
     "(SELECT 1 FROM maps WHERE name = map AND maps.map_hash = artifacts.map_hash)"},
    {"blobs", "a row belongs to no artifact",
     "SELECT 1 FROM blobs WHERE id NOT IN (SELECT blob_id FROM artifacts)"},
};

static pf_status check_orphans(pf_verifier *verifier, const struct orphan *orphans) {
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
    for (size_t index = 0; status == PF_OK && index < PF_COUNT(PF_SQL_TABLES); index++) {
        status = check_pages(verifier, PF_SQL_TABLES[index]);
    }
    for (size_t index = 0; status == PF_OK && index < PF_COUNT(ORPHANS); index++) {
        status = check_orphans(verifier, &ORPHANS[index]);
    }
    status = status == PF_OK ? pf_catalog_visit(verifier->database, visit_map, verifier) : status;
    return note_damage(verifier, status, "maps", "its rows cannot be listed");
}

pf_status pf_verify_file(pf_verifier *verifier) {
    pf_status status = pf_seal_open(verifier->hooks, verifier->path, verifier->database);
    if (status == PF_DAMAGED) {
        pf_verifier_note(verifier, status, "the file is cut short, or its schema is malformed");
        return PF_OK;
    }
    status = status == PF_OK ? pf_seal_check(verifier->hooks, verifier->database) : status;
    status = status == PF_OK ? find_damage(verifier) : status;
    if (status == PF_OK && !verifier->database->sealed && !verifier->findings->count) {
        pf_verifier_note(verifier, PF_DAMAGED, "the file has been changed since it was baked");
    }
    return status;
}
