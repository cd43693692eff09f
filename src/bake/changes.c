/* How a plan differs from the cache that is there. */
#include "bake/changes.h"

#include "archive/catalog.h"
#include "base/memory.h"
#include "base/text.h"
#include "cache/stored_map.h"
#include "grid/hash.h"

/* The stored artifact for the same class, kind and goal, which go by their names; or NULL. */
static const pf_artifact *counterpart(const pf_manifest *planned, const pf_artifact *artifact,
                                      const pf_manifest *stored) {
    const char *class_name = pf_artifact_class_name(planned, artifact);
    const char *goal_name = pf_artifact_goal_name(planned, artifact);
    const pf_artifact wanted = {
        .kind = artifact->kind,
        .class_index =
            class_name ? pf_stored_class_index(stored->definition, class_name) : PF_NO_INDEX,
        .goal_index =
            goal_name ? pf_stored_goal_index(stored->definition, goal_name) : PF_NO_INDEX};
    if (!stored->artifacts ||
        (class_name && wanted.class_index >= stored->definition->class_count) ||
        (goal_name && wanted.goal_index >= stored->definition->goal_count)) {
        return NULL;
    }
    return bsearch(&wanted, stored->artifacts, stored->artifact_count, sizeof wanted,
                   pf_artifact_compare);
}

static pf_cause cause_of(const pf_manifest *planned, const pf_artifact *artifact,
                         const pf_manifest *stored) {
    const pf_artifact *before = counterpart(planned, artifact, stored);
    if (!before || pf_hash_equal(&before->key, &artifact->key)) {
        return PF_CAUSE_NEW_TABLE;
    }
    if (artifact->kind == PF_TABLE_FLOW &&
        !pf_same_rect(planned->definition->goals[artifact->goal_index].area,
                      stored->definition->goals[before->goal_index].area)) {
        return PF_CAUSE_GOAL;
    }
    return pf_hash_equal(&planned->map_hash, &stored->map_hash) ? PF_CAUSE_RULES : PF_CAUSE_TERRAIN;
}

/* A file that is not sealed is trusted for nothing, so that its history leaves no trace. */
static pf_status compare(const pf_hooks *hooks, pf_database *old, pf_manifest *planned) {
    pf_manifest stored = {0};
    const pf_status status = old->handle
                                 ? pf_catalog_read(hooks, old, planned->definition->name, &stored)
                                 : PF_UNKNOWN_NAME;
    for (pf_artifact *artifact = planned->artifacts;
         artifact < planned->artifacts + planned->artifact_count; artifact++) {
        artifact->cause = status == PF_OK             ? cause_of(planned, artifact, &stored)
                          : status == PF_UNKNOWN_NAME ? PF_CAUSE_NEW_MAP
                                                      : PF_CAUSE_DAMAGED;
    }
    pf_release(hooks, planned->statistics);
    planned->statistics = NULL;
    if (status == PF_OK && old->sealed && pf_manifest_equal(planned, &stored)) {
        planned->statistics = stored.statistics;
        stored.statistics = NULL;
    }
    pf_manifest_release(hooks, &stored);
    return pf_system_failed(status) ? status : PF_OK;
}

pf_status pf_changes_find(const pf_hooks *hooks, pf_database *old, pf_plan *plan, bool *same) {
    pf_status status = PF_OK;
    *same = old->sealed;
    for (size_t index = 0; status == PF_OK && index < plan->maps.count; index++) {
        status = compare(hooks, old, &plan->maps.items[index].manifest);
        *same &= plan->maps.items[index].manifest.statistics != NULL;
    }
    return status;
}
