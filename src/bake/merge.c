/* Joins caches into one. */
#include "bake/merge.h"

#include <string.h>

#include "bake/assemble.h"
#include "bake/catalog.h"
#include "bake/changes.h"
#include "bake/seal.h"
#include "base/memory.h"
#include "base/text.h"
#include "grid/hash.h"

typedef struct merger {
    const pf_hooks *hooks;
    pf_report *report;
    pf_plan plan; /* a map's place is the input that it came from */
    size_t map_capacity;
    pf_path_list dropped;
    pf_database *input;
    const char *path;
} merger;

static pf_status take_map(void *context, const char *name) {
    merger *job = context;
    if (!PF_RESERVE(job->hooks, job->plan.maps, job->map_capacity, job->plan.map_count + 1)) {
        return PF_OUT_OF_MEMORY;
    }
    pf_planned_map *map = &job->plan.maps[job->plan.map_count++];
    *map = (pf_planned_map){.place.file = job->path};
    const pf_status status = pf_catalog_read(job->hooks, job->input, name, &map->entry);
    return status == PF_UNKNOWN_NAME || (status == PF_OK && !map->entry.facts) ? PF_DAMAGED
                                                                               : status;
}

/* Keeps one of each map, and refuses two of one name that differ. */
static pf_status drop_twins(merger *job) {
    pf_plan *plan = &job->plan;
    pf_plan_sort(plan);
    pf_status status = PF_OK;
    size_t kept = 0;
    for (pf_planned_map *map = plan->maps; map < plan->maps + plan->map_count; map++) {
        const pf_planned_map *first = kept ? &plan->maps[kept - 1] : NULL;
        if (!first ||
            pf_name_compare(first->entry.definition->name, map->entry.definition->name) != 0) {
            plan->maps[kept++] = *map;
            continue;
        }
        if (!pf_entry_equal(&first->entry, &map->entry)) {
            pf_report_error(job->report, map->place, "map '%s' differs from the one in %s",
                            map->entry.definition->name, first->place.file);
            status = PF_INVALID_ARGUMENT;
        }
        pf_entry_release(job->hooks, &map->entry);
    }
    plan->map_count = kept;
    return status;
}

typedef struct claim {
    const pf_planned_map *map;
    const pf_slot *slot;
} claim;

static int compare_claims(const void *first, const void *second) {
    const claim *a = first;
    const claim *b = second;
    const int order = memcmp(&a->slot->key, &b->slot->key, sizeof a->slot->key);
    return order ? order : (a->map > b->map) - (a->map < b->map);
}

/* The runtime finds a table by its key alone, so one key must have one blob. */
static pf_status check_keys(const merger *job) {
    const pf_plan *plan = &job->plan;
    claim *claims = pf_allocate(job->hooks, pf_plan_slot_count(plan), sizeof *claims);
    if (!claims) {
        return PF_OUT_OF_MEMORY;
    }
    size_t count = 0;
    for (const pf_planned_map *map = plan->maps; map < plan->maps + plan->map_count; map++) {
        for (size_t index = 0; index < map->entry.slot_count; index++) {
            claims[count] = (claim){map, &map->entry.slots[index]};
            count += map->entry.slots[index].status == PF_OK;
        }
    }
    qsort(claims, count, sizeof *claims, compare_claims);
    pf_status status = PF_OK;
    for (const claim *next = claims + 1; next < claims + count; next++) {
        if (pf_hash_equal(&next[-1].slot->key, &next->slot->key) &&
            !pf_hash_equal(&next[-1].slot->blob_id, &next->slot->blob_id)) {
            pf_report_error(
                job->report, next->map->place, "%s differs from the table with the same key in %s",
                pf_slot_label(&next->map->entry, next->slot).text, next[-1].map->place.file);
            status = PF_INVALID_ARGUMENT;
        }
    }
    pf_release(job->hooks, claims);
    return status;
}

static pf_status merge_into(merger *job, const pf_merge_options *options, pf_database *inputs,
                            pf_target *target) {
    /* The lock comes first, as the cache may be one of its own inputs. */
    pf_status status = pf_target_open(job->hooks, options->cache, job->report, target);
    status = status == PF_OK ? pf_target_lock(target) : status;
    for (size_t index = 0; status == PF_OK && index < options->input_count; index++) {
        job->input = &inputs[index];
        job->path = options->inputs[index];
        status = pf_seal_open(job->hooks, job->path, job->input);
        status = status == PF_OK ? pf_seal_check(job->hooks, job->input) : status;
        status = status == PF_OK && !job->input->sealed ? PF_DAMAGED : status;
        status = pf_catalog_report(job->report, job->path,
                                   status == PF_OK ? pf_catalog_visit(job->input, take_map, job)
                                                   : status);
    }
    status = status == PF_OK ? drop_twins(job) : status;
    status = status == PF_OK ? check_keys(job) : status;
    if (status == PF_OK) {
        /* The cache's other maps are either dropped, or kept and so must be known to be sound. */
        status = options->prune
                     ? pf_changes_list_others(job->hooks, &target->old, &job->plan, &job->dropped)
                     : pf_seal_check(job->hooks, &target->old);
        pf_catalog_report(job->report, target->name, status);
    }
    const pf_assembly parts = {&job->plan, !options->prune, NULL, inputs, options->input_count};
    status = status == PF_OK ? pf_assemble(target, &parts) : status;
    return status == PF_OK ? pf_target_publish(target) : status;
}

pf_status pf_merge(const pf_hooks *hooks, const pf_merge_options *options, pf_report *report,
                   pf_merge_result *result) {
    merger job = {.hooks = hooks, .report = report};
    pf_target target = {0};
    pf_database *inputs = pf_allocate_zeroed(hooks, options->input_count, sizeof *inputs);
    const pf_status status = inputs ? merge_into(&job, options, inputs, &target) : PF_OUT_OF_MEMORY;
    *result = (pf_merge_result){job.plan.map_count, job.dropped.count};
    pf_path_list_release(hooks, &job.dropped);
    pf_target_close(&target);
    for (size_t index = 0; inputs && index < options->input_count; index++) {
        pf_database_close(&inputs[index]);
    }
    pf_release(hooks, inputs);
    pf_plan_release(hooks, &job.plan);
    return status;
}
