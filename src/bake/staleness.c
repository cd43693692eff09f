/* Compares a cache with the files of its maps. */
#include "bake/staleness.h"

#include "archive/catalog.h"
#include "bake/tasks.h"
#include "base/memory.h"

/* Damaged tables have had their finding, and are not stale as well. */
static void note_changes(pf_verifier *verifier, const pf_manifest *planned,
                         const pf_manifest *stored) {
    bool explained = false;
    for (size_t index = 0; index < planned->artifact_count; index++) {
        const pf_artifact *artifact = &planned->artifacts[index];
        explained |= pf_needs_building(artifact->status);
        if (artifact->status == PF_NOT_BAKED) {
            pf_verifier_note(verifier, PF_STALE, "%s", pf_artifact_label(planned, artifact).text);
        }
    }
    if (!explained && !pf_manifest_equal(planned, stored)) {
        pf_verifier_note(verifier, PF_STALE, "map '%s': its stored description is out of date",
                         planned->definition->name);
    }
}

static pf_status compare_map(pf_verifier *verifier, const pf_manifest *planned) {
    const char *name = planned->definition->name;
    pf_manifest stored;
    pf_status status = pf_catalog_read(verifier->hooks, verifier->database, name, &stored);
    if (status == PF_OK) {
        note_changes(verifier, planned, &stored);
    } else if (status == PF_UNKNOWN_NAME) {
        pf_verifier_note(verifier, PF_NOT_BAKED, "map '%s'", name);
    }
    pf_manifest_release(verifier->hooks, &stored);
    return pf_system_failed(status) ? status : PF_OK;
}

static pf_status find_staleness(pf_verifier *verifier, pf_plan *plan) {
    pf_tasks tasks;
    pf_status status = pf_tasks_list(verifier->hooks, plan, &tasks);
    status =
        status == PF_OK ? pf_tasks_survey(verifier->hooks, &tasks, verifier->database) : status;
    if (status == PF_OK) {
        pf_tasks_apply(&tasks, plan);
    }
    for (size_t index = 0; status == PF_OK && index < plan->maps.count; index++) {
        status = compare_map(verifier, &plan->maps.items[index].manifest);
    }
    pf_release(verifier->hooks, tasks.items);
    return status;
}

pf_status pf_verify(const pf_hooks *hooks, const char *cache, const pf_inputs *inputs,
                    pf_report *report, pf_findings *findings) {
    pf_plan plan;
    pf_status status = pf_plan_read(hooks, inputs, report, &plan);
    if (status == PF_OK) {
        pf_database database = {0};
        pf_verifier verifier = {
            .hooks = hooks, .path = cache, .database = &database, .findings = findings};
        status = pf_verify_file(&verifier);
        status = status == PF_OK && database.handle ? find_staleness(&verifier, &plan) : status;
        pf_database_close(&database);
        pf_catalog_report(report, cache, status);
    }
    pf_plan_release(hooks, &plan);
    return status;
}
