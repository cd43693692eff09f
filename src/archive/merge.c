/* Joins caches into one. */
#include "archive/merge.h"

#include <string.h>

#include "archive/assemble.h"
#include "archive/catalog.h"
#include "archive/seal.h"
#include "archive/verify.h"
#include "base/memory.h"
#include "base/text.h"
#include "grid/hash.h"

typedef struct merger {
    const pf_hooks *hooks;
    pf_report *report;
    pf_map_list maps; /* a map's place is the input that it came from */
    size_t map_capacity;
    pf_path_list dropped;
    pf_database *input;
    const char *path;
} merger;

static pf_status take_map(void *context, const char *name) {
    merger *job = context;
    if (!PF_RESERVE(job->hooks, job->maps.items, job->map_capacity, job->maps.count + 1)) {
        return PF_OUT_OF_MEMORY;
    }
    pf_listed_map *map = &job->maps.items[job->maps.count++];
    *map = (pf_listed_map){.place.file = job->path};
    const pf_status status = pf_catalog_read(job->hooks, job->input, name, &map->manifest);
    return status == PF_UNKNOWN_NAME || (status == PF_OK && !map->manifest.statistics) ? PF_DAMAGED
                                                                                       : status;
}

/* Keeps one of each map, and refuses two of one name that differ. */
static pf_status drop_duplicates(merger *job) {
    pf_map_list *maps = &job->maps;
    pf_map_list_sort(maps);
    pf_status status = PF_OK;
    size_t kept = 0;
    for (pf_listed_map *map = maps->items; map < maps->items + maps->count; map++) {
        const pf_listed_map *first = kept ? &maps->items[kept - 1] : NULL;
        if (!first || pf_name_compare(first->manifest.definition->name,
                                      map->manifest.definition->name) != 0) {
            maps->items[kept++] = *map;
            continue;
        }
        if (!pf_manifest_equal(&first->manifest, &map->manifest)) {
            pf_report_error(job->report, map->place, "map '%s' differs from the one in %s",
                            map->manifest.definition->name, first->place.file);
            status = PF_INVALID_ARGUMENT;
        }
        pf_manifest_release(job->hooks, &map->manifest);
    }
    maps->count = kept;
    return status;
}

typedef struct claim {
    const pf_listed_map *map;
    const pf_artifact *artifact;
} claim;

static int compare_claims(const void *first, const void *second) {
    const claim *a = first;
    const claim *b = second;
    const int order = memcmp(&a->artifact->key, &b->artifact->key, sizeof a->artifact->key);
    return order ? order : (a->map > b->map) - (a->map < b->map);
}

/* The runtime finds a table by its key alone, so one key must have one blob. */
static pf_status check_keys(const merger *job) {
    const pf_map_list *maps = &job->maps;
    claim *claims = pf_allocate(job->hooks, pf_map_list_artifact_count(maps), sizeof *claims);
    if (!claims) {
        return PF_OUT_OF_MEMORY;
    }
    size_t count = 0;
    for (const pf_listed_map *map = maps->items; map < maps->items + maps->count; map++) {
        for (size_t index = 0; index < map->manifest.artifact_count; index++) {
            claims[count] = (claim){map, &map->manifest.artifacts[index]};
            count += map->manifest.artifacts[index].status == PF_OK;
        }
    }
    qsort(claims, count, sizeof *claims, compare_claims);
    pf_status status = PF_OK;
    for (const claim *next = claims + 1; next < claims + count; next++) {
        if (pf_hash_equal(&next[-1].artifact->key, &next->artifact->key) &&
            !pf_hash_equal(&next[-1].artifact->blob_id, &next->artifact->blob_id)) {
            pf_report_error(job->report, next->map->place,
                            "%s differs from the table with the same key in %s",
                            pf_artifact_label(&next->map->manifest, next->artifact).text,
                            next[-1].map->place.file);
            status = PF_INVALID_ARGUMENT;
        }
    }
    pf_release(job->hooks, claims);
    return status;
}

static pf_status verify_input(const merger *job) {
    pf_verifier verifier = {.hooks = job->hooks,
                            .path = job->path,
                            .database = job->input,
                            .findings = &(pf_findings){0}};
    const pf_status status = pf_verify_content(&verifier);
    return status == PF_OK && verifier.found_damage ? PF_DAMAGED : status;
}

static pf_status merge_into(merger *job, const pf_merge_options *options, pf_database *inputs,
                            pf_publisher *publisher) {
    /* The lock comes first, as the cache may be one of its own inputs. */
    pf_status status = pf_publisher_open(job->hooks, options->cache, job->report, publisher);
    status = status == PF_OK ? pf_publisher_claim(publisher) : status;
    for (size_t index = 0; status == PF_OK && index < options->input_count; index++) {
        job->input = &inputs[index];
        job->path = options->inputs[index];
        status = pf_seal_open(job->hooks, job->path, job->input);
        status = status == PF_OK ? pf_seal_check(job->hooks, job->input) : status;
        status = status == PF_OK && !job->input->sealed ? verify_input(job) : status;
        status = pf_catalog_report(job->report, job->path,
                                   status == PF_OK ? pf_catalog_visit(job->input, take_map, job)
                                                   : status);
    }
    status = status == PF_OK ? drop_duplicates(job) : status;
    status = status == PF_OK ? check_keys(job) : status;
    if (status == PF_OK) {
        /* The cache's other maps are either dropped, or kept and so must be known to be sound. */
        status = options->prune
                     ? pf_map_list_others(job->hooks, &publisher->old, &job->maps, &job->dropped)
                     : pf_seal_check(job->hooks, &publisher->old);
        pf_catalog_report(job->report, publisher->name, status);
    }
    const pf_assembly parts = {&job->maps, !options->prune, NULL, inputs, options->input_count};
    status = status == PF_OK ? pf_assemble(publisher, &parts) : status;
    return status == PF_OK ? pf_publisher_publish(publisher) : status;
}

pf_status pf_merge(const pf_hooks *hooks, const pf_merge_options *options, pf_report *report,
                   pf_merge_result *result) {
    merger job = {.hooks = hooks, .report = report};
    pf_publisher publisher = {0};
    pf_database *inputs = pf_allocate_zeroed(hooks, options->input_count, sizeof *inputs);
    const pf_status status =
        inputs ? merge_into(&job, options, inputs, &publisher) : PF_OUT_OF_MEMORY;
    *result = (pf_merge_result){job.maps.count, job.dropped.count};
    pf_path_list_release(hooks, &job.dropped);
    pf_publisher_close(&publisher);
    for (size_t index = 0; inputs && index < options->input_count; index++) {
        pf_database_close(&inputs[index]);
    }
    pf_release(hooks, inputs);
    pf_map_list_release(hooks, &job.maps);
    return status;
}
