/* Checks a stored map against what its own terrain and rules call for. */
#include "archive/verify_map.h"

#include <stdarg.h>
#include <stdio.h>

#include "archive/catalog.h"
#include "archive/statistics.h"
#include "base/memory.h"
#include "cache/stored_map.h"
#include "grid/definition.h"
#include "grid/hash.h"

enum { FINDING_SIZE = 8192 };

void pf_verifier_note(pf_verifier *verifier, pf_status verdict, const char *format, ...) {
    char line[FINDING_SIZE];
    size_t used = (size_t)snprintf(line, sizeof line, "%.*s: %s: ", FINDING_SIZE / 2,
                                   verifier->path, pf_status_name(verdict));
    va_list values;
    va_start(values, format);
    vsnprintf(line + used, sizeof line - used, format, values);
    va_end(values);
    verifier->findings->count++;
    verifier->found_damage |= verdict == PF_DAMAGED;
    if (verifier->findings->emit) {
        verifier->findings->emit(verifier->findings->context, line);
    }
}

typedef struct map_check {
    pf_verifier *verifier;
    pf_manifest stored;
    bool measures; /* its statistics afresh */
    pf_view_cache views;
    /* Keys whose tables passed, by their first byte, since classes often share tables. */
    const pf_hash *passed[UINT8_MAX + 1];
} map_check;

/* Turns damage into a finding, so that only the system's failures stop the check. */
static pf_status note_fault(map_check *job, const pf_artifact *artifact, pf_status status,
                            const char *fault) {
    if (status == PF_OK || pf_system_failed(status)) {
        return status;
    }
    pf_verifier_note(job->verifier, PF_DAMAGED, "%s: %s",
                     pf_artifact_label(&job->stored, artifact).text, fault);
    return PF_OK;
}

/* Leaves `raw` NULL after a finding. */
static pf_status load(map_check *job, const pf_artifact *artifact, uint64_t size_limit,
                      pf_blob **raw) {
    pf_verifier *verifier = job->verifier;
    pf_status status =
        pf_catalog_unpack(verifier->hooks, verifier->database, &artifact->blob_id, size_limit, raw);
    return note_fault(job, artifact, status,
                      "its blob is missing, or does not match its hash or size");
}

/* Looks the table up as the runtime does. */
static pf_status find_by_key(map_check *job, const pf_artifact *artifact) {
    pf_hash id;
    pf_status status = pf_frame_find_key(job->verifier->database, &artifact->key, &id);
    status = status == PF_OK && !pf_hash_equal(&id, &artifact->blob_id) ? PF_DAMAGED : status;
    return note_fault(job, artifact, status, "its key does not lead to its blob");
}

/* The blob of a table with a foreign key has an unknown layout, so only its hash is checked. */
static pf_status check_table(map_check *job, const pf_artifact *artifact, bool known_layout) {
    const pf_hooks *hooks = job->verifier->hooks;
    const pf_hash **passed = &job->passed[artifact->key.bytes[0]];
    pf_status status = find_by_key(job, artifact);
    if (status != PF_OK || (*passed && pf_hash_equal(*passed, &artifact->key))) {
        return status;
    }
    pf_recipe recipe;
    pf_blob *table = NULL;
    status = pf_view_cache_recipe(hooks, &job->views, artifact, &recipe);
    status = status == PF_OK ? load(job, artifact, pf_table_size_limit(&recipe), &table) : status;
    if (table && known_layout) {
        status = pf_table_validate(hooks, &recipe, table);
        *passed = status == PF_OK ? &artifact->key : NULL;
        status = note_fault(job, artifact, status, "it is not a valid table");
    }
    pf_blob_release(table);
    return status;
}

/* Whether the runtime looks for the table under this key. If so, the artifact gets its budget. */
static bool has_usable_key(pf_recipe recipe, pf_artifact *artifact) {
    const pf_hash view_hash = pf_view_hash(recipe.view);
    pf_hash key;
    for (uint32_t turn = 0; pf_table_usable_key(&recipe, &view_hash, turn, &key); turn++) {
        if (pf_hash_equal(&key, &artifact->key)) {
            artifact->budget_level = recipe.budget_level;
            return true;
        }
    }
    return false;
}

static bool has_possible_status(const pf_artifact *artifact, const pf_artifact *expected,
                                const pf_view *view) {
    if (expected->status != PF_NOT_BAKED) {
        return artifact->status == expected->status;
    }
    /* Labels make landmarks needless, and release 1.0 gave other views nothing else. */
    if (artifact->status == PF_NOT_APPLICABLE) {
        return artifact->kind != PF_TABLE_ZONES && artifact->kind != PF_TABLE_FLOW &&
               artifact->kind != PF_TABLE_VISIBILITY && !pf_view_is_uniform(view);
    }
    return artifact->status == PF_OK || artifact->status == PF_SWITCHED_OFF ||
           artifact->status == PF_OVER_BUDGET;
}

static pf_status check_artifact(map_check *job, pf_artifact *artifact,
                                const pf_artifact *expected) {
    pf_recipe recipe;
    const pf_status status =
        pf_view_cache_recipe(job->verifier->hooks, &job->views, artifact, &recipe);
    if (status != PF_OK) {
        return status;
    }
    if (!has_possible_status(artifact, expected, recipe.view)) {
        return note_fault(job, artifact, PF_DAMAGED,
                          "its row contradicts the map's terrain and rules");
    }
    bool fresh = pf_hash_equal(&artifact->key, &expected->key) || has_usable_key(recipe, artifact);
    if (!fresh) {
        pf_verifier_note(job->verifier, PF_STALE,
                         "%s: baked by another version, or from other rules",
                         pf_artifact_label(&job->stored, artifact).text);
    }
    return artifact->status == PF_OK ? check_table(job, artifact, fresh) : PF_OK;
}

static pf_artifact *find_artifact(const pf_manifest *manifest, const pf_artifact *like) {
    return bsearch(like, manifest->artifacts, manifest->artifact_count, sizeof *like,
                   pf_artifact_compare);
}

/* Both manifests start with the terrain, which has been checked. */
static pf_status check_artifacts(map_check *job, const pf_manifest *expected) {
    pf_status status = PF_OK;
    for (size_t index = 1; status == PF_OK && index < expected->artifact_count; index++) {
        const pf_artifact *wanted = &expected->artifacts[index];
        pf_artifact *artifact = find_artifact(&job->stored, wanted);
        /* Release 1.0 has no row for a kind that came later, and that is off unless asked for. */
        const bool optional = PF_OPTIONAL_TABLES & PF_TABLE_BIT(wanted->kind);
        status = artifact ? check_artifact(job, artifact, wanted)
                          : note_fault(job, wanted, optional ? PF_OK : PF_DAMAGED, "it is missing");
    }
    for (size_t index = 1; status == PF_OK && index < job->stored.artifact_count; index++) {
        const pf_artifact *artifact = &job->stored.artifacts[index];
        status = note_fault(job, artifact, find_artifact(expected, artifact) ? PF_OK : PF_DAMAGED,
                            "the goal is not for this class");
    }
    return status;
}

static pf_status check_against_terrain(map_check *job, const pf_blob *terrain) {
    const pf_manifest *stored = &job->stored;
    if (!pf_hash_equal(&stored->artifacts->key, &stored->map_hash) ||
        !pf_stored_map_has_terrain(stored->definition, &stored->map_hash, terrain->data,
                                   terrain->size)) {
        return note_fault(job, stored->artifacts, PF_DAMAGED, "it does not match the map's hash");
    }
    job->views.definition = *stored->definition;
    job->views.definition.terrain = terrain->data;
    pf_manifest expected;
    pf_status status =
        pf_manifest_plan(job->verifier->hooks, &job->views.definition, NULL, &expected);
    status = status == PF_OK ? check_artifacts(job, &expected) : status;
    if (status == PF_OK && job->measures) {
        status = pf_statistics_measure(job->verifier->hooks, &job->views, &job->stored);
    }
    pf_manifest_release(job->verifier->hooks, &expected);
    pf_view_cache_release(&job->views);
    return status;
}

static pf_status check_manifest(map_check *job) {
    const pf_map_definition *map = job->stored.definition;
    const pf_artifact *first = job->stored.artifacts;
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

/* Checks the manifest, and that the figures which follow from it are the stored ones. */
static pf_status check_with_figures(map_check *job) {
    pf_verifier *verifier = job->verifier;
    const pf_map_definition *map = job->stored.definition;
    uint64_t *stored = job->stored.statistics;
    job->stored.statistics = NULL;
    job->measures = true;
    pf_status status = check_manifest(job);
    const pf_hash digest = pf_definition_digest(map, &job->stored.map_hash);
    pf_rows rows =
        pf_rows_start(verifier->database, "SELECT 1 FROM maps WHERE name = ? AND digest = ?", "th",
                      map->name, &digest);
    const bool same = pf_rows_next(&rows) &&
                      (!job->stored.statistics || pf_statistics_equal(&job->stored, stored));
    pf_rows_finish(&rows);
    status = status == PF_OK ? rows.status : status;
    if (status == PF_OK && !same) {
        pf_verifier_note(
            verifier, PF_DAMAGED,
            "map '%s': its digest, counts or goal distances have been changed since it was baked",
            map->name);
    }
    pf_release(verifier->hooks, job->stored.statistics);
    job->stored.statistics = stored;
    return status;
}

pf_status pf_verify_map(pf_verifier *verifier, const char *name) {
    map_check job = {.verifier = verifier};
    pf_status status = pf_catalog_read(verifier->hooks, verifier->database, name, &job.stored);
    if (status == PF_OK) {
        status = verifier->remeasures && job.stored.statistics ? check_with_figures(&job)
                                                               : check_manifest(&job);
    }
    if (status == PF_OK && !job.stored.statistics) {
        pf_verifier_note(verifier, PF_DAMAGED,
                         "map '%s': its counts or goal distances are not whole", name);
    }
    if (status != PF_OK && !pf_system_failed(status)) {
        pf_verifier_note(verifier, PF_DAMAGED, "map '%s': its rows do not describe a whole map",
                         name);
        status = PF_OK;
    }
    pf_manifest_release(verifier->hooks, &job.stored);
    return status;
}

pf_status pf_verify_kept_map(const pf_hooks *hooks, pf_database *database, pf_manifest *manifest,
                             bool *sound) {
    pf_findings findings = {0};
    pf_verifier verifier = {
        .hooks = hooks, .path = "", .database = database, .findings = &findings};
    map_check job = {.verifier = &verifier, .stored = *manifest, .measures = true};
    const pf_status status = check_manifest(&job);
    *manifest = job.stored;
    *sound &= status == PF_OK && !findings.count;
    return pf_system_failed(status) ? status : PF_OK;
}
