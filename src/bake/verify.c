/* Checks a cache's file and the references in it, and compares it with map files. */
#include "bake/verify.h"

#include <stdio.h>
#include <string.h>

#include "bake/audit.h"
#include "bake/catalog.h"
#include "bake/seal.h"
#include "bake/tasks.h"
#include "base/memory.h"
#include "cache/rows.h"

static pf_status note_damage(pf_audit *audit, pf_status status, const char *table,
                             const char *fault) {
    if (status == PF_DAMAGED) {
        pf_audit_note(audit, status, "SQL table %s: %s", table, fault);
    }
    return pf_system_failed(status) ? status : PF_OK;
}

/* Table by table, since a check of the whole file would run expressions of tables that it added. */
static pf_status check_pages(pf_audit *audit, const char *table) {
    char sql[64];
    snprintf(sql, sizeof sql, "PRAGMA quick_check(%s)", table);
    pf_rows rows = pf_rows_start(audit->database, sql, "");
    pf_rows_expect(&rows, pf_rows_next(&rows) && strcmp(pf_row_name(&rows, 0), "ok") == 0);
    return note_damage(audit, pf_rows_finish(&rows), table, "SQLite finds it malformed");
}

#define WITHOUT_MAP(table)                                                                         \
    {                                                                                              \
        table, "a row belongs to no map",                                                          \
            "SELECT 1 FROM " table " WHERE map NOT IN (SELECT name FROM maps)"                     \
    }

/* Rows that no map leads to. Those that one does lead to are checked with it. */
static const struct stray {
    const char *table, *fault, *sql;
} STRAYS[] = {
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

static pf_status check_strays(pf_audit *audit, const struct stray *strays) {
    pf_rows rows = pf_rows_start(audit->database, strays->sql, "");
    bool found = pf_rows_next(&rows);
    pf_status status = pf_rows_finish(&rows);
    return note_damage(audit, found ? PF_DAMAGED : status, strays->table,
                       found ? strays->fault : "its references cannot be read");
}

static pf_status visit_map(void *audit, const char *name) {
    return pf_audit_map(audit, name);
}

static pf_status find_damage(pf_audit *audit) {
    pf_status status = PF_OK;
    for (size_t index = 0; status == PF_OK && index < PF_COUNT(PF_SQL_TABLES); index++) {
        status = check_pages(audit, PF_SQL_TABLES[index]);
    }
    for (size_t index = 0; status == PF_OK && index < PF_COUNT(STRAYS); index++) {
        status = check_strays(audit, &STRAYS[index]);
    }
    status = status == PF_OK ? pf_catalog_visit(audit->database, visit_map, audit) : status;
    return note_damage(audit, status, "maps", "its rows cannot be listed");
}

/* Damaged tables have had their finding, and are not stale as well. */
static void note_changes(pf_audit *audit, const pf_entry *planned, const pf_entry *stored) {
    bool explained = false;
    for (size_t index = 0; index < planned->slot_count; index++) {
        const pf_slot *slot = &planned->slots[index];
        explained |= pf_needs_building(slot->status);
        if (slot->status == PF_NOT_BAKED) {
            pf_audit_note(audit, PF_STALE, "%s", pf_slot_label(planned, slot).text);
        }
    }
    if (!explained && !pf_entry_equal(planned, stored)) {
        pf_audit_note(audit, PF_STALE, "map '%s': its stored description is out of date",
                      planned->definition->name);
    }
}

static pf_status compare_map(pf_audit *audit, const pf_entry *planned) {
    const char *name = planned->definition->name;
    pf_entry stored;
    pf_status status = pf_catalog_read(audit->hooks, audit->database, name, &stored);
    if (status == PF_OK) {
        note_changes(audit, planned, &stored);
    } else if (status == PF_UNKNOWN_NAME) {
        pf_audit_note(audit, PF_NOT_BAKED, "map '%s'", name);
    }
    pf_entry_release(audit->hooks, &stored);
    return pf_system_failed(status) ? status : PF_OK;
}

static pf_status find_staleness(pf_audit *audit, pf_plan *plan) {
    pf_tasks tasks;
    pf_status status = pf_tasks_list(audit->hooks, plan, &tasks);
    status = status == PF_OK ? pf_tasks_survey(audit->hooks, &tasks, audit->database) : status;
    if (status == PF_OK) {
        pf_tasks_apply(&tasks, plan);
    }
    for (size_t index = 0; status == PF_OK && index < plan->map_count; index++) {
        status = compare_map(audit, &plan->maps[index].entry);
    }
    pf_release(audit->hooks, tasks.items);
    return status;
}

static pf_status check_cache(pf_audit *audit, pf_plan *plan) {
    pf_status status = pf_seal_open(audit->hooks, audit->path, audit->database);
    if (status == PF_DAMAGED) {
        pf_audit_note(audit, status, "the file is cut short, or its schema is malformed");
        return PF_OK;
    }
    status = status == PF_OK ? pf_seal_check(audit->hooks, audit->database) : status;
    status = status == PF_OK ? find_damage(audit) : status;
    if (status == PF_OK && !audit->database->sealed && !audit->findings->count) {
        pf_audit_note(audit, PF_DAMAGED, "the file has been changed since it was baked");
    }
    status = status == PF_OK ? find_staleness(audit, plan) : status;
    pf_database_close(audit->database);
    return status;
}

pf_status pf_verify(const pf_hooks *hooks, const char *cache, const pf_inputs *inputs,
                    pf_report *report, pf_findings *findings) {
    pf_plan plan;
    pf_status status = pf_plan_read(hooks, inputs, report, &plan);
    if (status == PF_OK) {
        pf_audit audit = {
            .hooks = hooks, .path = cache, .database = &(pf_database){0}, .findings = findings};
        status = pf_catalog_report(report, cache, check_cache(&audit, &plan));
    }
    pf_plan_release(hooks, &plan);
    return status;
}
