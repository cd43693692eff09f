/* Checks a stored map against what its own terrain and rules call for. */
#include "bake/audit.h"

#include <stdarg.h>
#include <stdio.h>

#include "bake/catalog.h"
#include "bake/facts.h"
#include "cache/stored_map.h"
#include "grid/hash.h"

enum { FINDING_SIZE = 8192 };

void pf_audit_note(pf_audit *audit, pf_status verdict, const char *format, ...) {
    char line[FINDING_SIZE];
    size_t used = (size_t)snprintf(line, sizeof line, "%.*s: %s: ", FINDING_SIZE / 2, audit->path,
                                   pf_status_name(verdict));
    va_list values;
    va_start(values, format);
    vsnprintf(line + used, sizeof line - used, format, values);
    va_end(values);
    audit->findings->count++;
    if (audit->findings->emit) {
        audit->findings->emit(audit->findings->context, line);
    }
}

typedef struct map_audit {
    pf_audit *audit;
    pf_entry stored;
    bool measures; /* its facts afresh */
    pf_viewer viewer;
    /* Keys whose tables passed, by their first byte, since classes often share tables. */
    const pf_hash *passed[UINT8_MAX + 1];
} map_audit;

/* Turns damage into a finding, so that only the system's failures stop the audit. */
static pf_status judge(map_audit *job, const pf_slot *slot, pf_status status, const char *fault) {
    if (status == PF_OK || pf_system_failed(status)) {
        return status;
    }
    pf_audit_note(job->audit, PF_DAMAGED, "%s: %s", pf_slot_label(&job->stored, slot).text, fault);
    return PF_OK;
}

/* Leaves `raw` NULL after a finding. */
static pf_status load(map_audit *job, const pf_slot *slot, uint64_t size_limit, pf_blob **raw) {
    pf_audit *audit = job->audit;
    pf_status status =
        pf_catalog_unpack(audit->hooks, audit->database, &slot->blob_id, size_limit, raw);
    return judge(job, slot, status, "its blob is missing, or does not match its hash or size");
}

/* Looks the table up as the runtime does. */
static pf_status find_by_key(map_audit *job, const pf_slot *slot) {
    pf_hash id;
    pf_status status = pf_frame_find_key(job->audit->database, &slot->key, &id);
    status = status == PF_OK && !pf_hash_equal(&id, &slot->blob_id) ? PF_DAMAGED : status;
    return judge(job, slot, status, "its key does not lead to its blob");
}

/* The blob of a table with a foreign key has an unknown layout, so only its hash is checked. */
static pf_status check_table(map_audit *job, const pf_slot *slot, bool known_layout) {
    const pf_hooks *hooks = job->audit->hooks;
    const pf_hash **passed = &job->passed[slot->key.bytes[0]];
    pf_status status = find_by_key(job, slot);
    if (status != PF_OK || (*passed && pf_hash_equal(*passed, &slot->key))) {
        return status;
    }
    pf_recipe recipe;
    pf_blob *table = NULL;
    status = pf_viewer_recipe(hooks, &job->viewer, slot, &recipe);
    status = status == PF_OK ? load(job, slot, pf_table_size_limit(&recipe), &table) : status;
    if (table && known_layout) {
        status = pf_table_validate(hooks, &recipe, table);
        *passed = status == PF_OK ? &slot->key : NULL;
        status = judge(job, slot, status, "it is not a valid table");
    }
    pf_blob_release(table);
    return status;
}

static pf_status check_slot(map_audit *job, const pf_slot *slot, const pf_slot *expected) {
    bool applies = expected->status == PF_NOT_BAKED;
    bool may_be_built =
        slot->status == PF_OK || slot->status == PF_SWITCHED_OFF || slot->status == PF_OVER_BUDGET;
    if (applies ? !may_be_built : slot->status != expected->status) {
        return judge(job, slot, PF_DAMAGED, "its row contradicts the map's terrain and rules");
    }
    bool fresh = pf_hash_equal(&slot->key, &expected->key);
    if (!fresh) {
        pf_audit_note(job->audit, PF_STALE, "%s: baked by another version, or from other rules",
                      pf_slot_label(&job->stored, slot).text);
    }
    return slot->status == PF_OK ? check_table(job, slot, fresh) : PF_OK;
}

static const pf_slot *find_slot(const pf_entry *entry, const pf_slot *like) {
    return bsearch(like, entry->slots, entry->slot_count, sizeof *like, pf_slot_compare);
}

/* Both entries start with the terrain, which has been checked. */
static pf_status check_slots(map_audit *job, const pf_entry *expected) {
    pf_status status = PF_OK;
    for (size_t index = 1; status == PF_OK && index < expected->slot_count; index++) {
        const pf_slot *wanted = &expected->slots[index];
        const pf_slot *slot = find_slot(&job->stored, wanted);
        status =
            slot ? check_slot(job, slot, wanted) : judge(job, wanted, PF_DAMAGED, "it is missing");
    }
    for (size_t index = 1; status == PF_OK && index < job->stored.slot_count; index++) {
        const pf_slot *slot = &job->stored.slots[index];
        status = judge(job, slot, find_slot(expected, slot) ? PF_OK : PF_DAMAGED,
                       "the goal is not for this class");
    }
    return status;
}

static pf_status check_against_terrain(map_audit *job, const pf_blob *terrain) {
    const pf_entry *stored = &job->stored;
    if (!pf_hash_equal(&stored->slots->key, &stored->map_hash) ||
        !pf_stored_map_has_terrain(stored->definition, &stored->map_hash, terrain->data,
                                   terrain->size)) {
        return judge(job, stored->slots, PF_DAMAGED, "it does not match the map's hash");
    }
    job->viewer.definition = *stored->definition;
    job->viewer.definition.terrain = terrain->data;
    pf_entry expected;
    pf_status status = pf_entry_plan(job->audit->hooks, &job->viewer.definition, NULL, &expected);
    status = status == PF_OK ? check_slots(job, &expected) : status;
    if (status == PF_OK && job->measures) {
        status = pf_facts_measure(job->audit->hooks, &job->viewer, &job->stored);
    }
    pf_entry_release(job->audit->hooks, &expected);
    pf_viewer_release(&job->viewer);
    return status;
}

static pf_status check_entry(map_audit *job) {
    const pf_map_definition *map = job->stored.definition;
    const pf_slot *first = job->stored.slots;
    if (!first || first->kind != PF_TABLE_TERRAIN) {
        return PF_DAMAGED;
    }
    pf_blob *terrain = NULL;
    pf_status status = find_by_key(job, first);
    if (status == PF_OK) {
        status = load(job, first, (uint64_t)map->width * (uint64_t)map->height, &terrain);
    }
    status = terrain ? check_against_terrain(job, terrain) : status;
    pf_blob_release(terrain);
    return status;
}

pf_status pf_audit_map(pf_audit *audit, const char *name) {
    map_audit job = {.audit = audit};
    pf_status status = pf_catalog_read(audit->hooks, audit->database, name, &job.stored);
    status = status == PF_OK ? check_entry(&job) : status;
    if (status == PF_OK && !job.stored.facts) {
        pf_audit_note(audit, PF_DAMAGED, "map '%s': its counts or goal distances are not whole",
                      name);
    }
    if (status != PF_OK && !pf_system_failed(status)) {
        pf_audit_note(audit, PF_DAMAGED, "map '%s': its rows do not describe a whole map", name);
        status = PF_OK;
    }
    pf_entry_release(audit->hooks, &job.stored);
    return status;
}

pf_status pf_audit_kept_map(const pf_hooks *hooks, pf_database *database, pf_entry *entry,
                            bool *sound) {
    pf_findings findings = {0};
    pf_audit audit = {hooks, "", database, &findings};
    map_audit job = {.audit = &audit, .stored = *entry, .measures = true};
    const pf_status status = check_entry(&job);
    *entry = job.stored;
    *sound &= status == PF_OK && !findings.count;
    return pf_system_failed(status) ? status : PF_OK;
}
