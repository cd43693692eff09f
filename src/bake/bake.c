/* The steps of a bake: plan, survey, lock, build, publish, tidy. */
#include "bake/bake.h"

#include <string.h>

#include "archive/assemble.h"
#include "archive/catalog.h"
#include "archive/hashed_folder.h"
#include "archive/seal.h"
#include "bake/changes.h"
#include "base/memory.h"

typedef struct baker {
    const pf_hooks *hooks;
    const pf_bake_options *options;
    pf_report *report;
    pf_bake_result *result;
    pf_publisher publisher;
    pf_staging staging;
} baker;

static pf_status survey(baker *job) {
    pf_bake_result *result = job->result;
    pf_database *old = &job->publisher.old;
    job->staging = (pf_staging){job->hooks, job->publisher.work_path};
    pf_status status = pf_seal_check(job->hooks, old);
    status = status == PF_OK ? pf_tasks_survey(job->hooks, &result->tasks, old) : status;
    if (status == PF_OK) {
        pf_tasks_apply(&result->tasks, &result->plan);
        status = pf_changes_find(job->hooks, old, &result->plan, &result->up_to_date);
    }
    if (status == PF_OK && job->options->prune) {
        status = pf_map_list_others(job->hooks, old, &result->plan.maps, &result->dropped);
        result->up_to_date &= !result->dropped.count;
    }
    status = status == PF_OK ? pf_tasks_resume(&result->tasks, &job->staging) : status;
    return pf_catalog_report(job->report, job->publisher.name, status);
}

static pf_status check_warnings(const baker *job) {
    if (!job->options->strict || !job->report->warnings) {
        return PF_OK;
    }
    pf_report_error(job->report, (pf_place){.file = job->options->cache},
                    "not baked, as --strict allows no warnings");
    return PF_INVALID_ARGUMENT;
}

static pf_status check_budgets(const baker *job) {
    const pf_plan *plan = &job->result->plan;
    for (const pf_listed_map *map = plan->maps.items; map < plan->maps.items + plan->maps.count;
         map++) {
        for (const pf_artifact *artifact = map->manifest.artifacts;
             artifact < map->manifest.artifacts + map->manifest.artifact_count; artifact++) {
            /* Landmarks, which come next, are the right table for some classes. */
            const bool covered =
                artifact->kind == PF_TABLE_LABELS && artifact[1].status != PF_NOT_APPLICABLE;
            if (artifact->status == PF_OVER_BUDGET && !covered) {
                pf_report_warning(
                    job->report, map->place,
                    "%s: over budget, so not baked; a slower source gives the same paths. If that "
                    "will do, give the class `tables: {%s: false}`%s",
                    pf_artifact_label(&map->manifest, artifact).text, pf_table_name(artifact->kind),
                    artifact->kind == PF_TABLE_LABELS ? "; if not, raise its `labels_budget`" : "");
            }
        }
    }
    return check_warnings(job);
}

static int compare_hashes(const void *a, const void *b) {
    return memcmp(a, b, sizeof(pf_hash));
}

typedef struct hash_list {
    pf_hash *items;
    size_t count;
} hash_list;

static bool is_unlisted(void *context, const pf_hash *hash) {
    const hash_list *list = context;
    return !bsearch(hash, list->items, list->count, sizeof *hash, compare_hashes);
}

/* What a killed bake of other maps left is kept for it. A failure here only leaves files behind. */
static void tidy_staging(const baker *job) {
    const pf_tasks *tasks = &job->result->tasks;
    hash_list own = {pf_allocate(job->hooks, tasks->count, 2 * sizeof(pf_hash)), 0};
    for (size_t index = 0; own.items && index < tasks->count; index++) {
        own.items[own.count++] = tasks->items[index].artifact->key;
        own.items[own.count++] = tasks->items[index].blob_id;
    }
    if (own.items) {
        qsort(own.items, own.count, sizeof *own.items, compare_hashes);
        pf_hashed_folder_clean(
            job->hooks, job->staging.folder,
            &(pf_cleanup){.keep = job->options->prune ? NULL : is_unlisted, .context = &own});
    }
    pf_release(job->hooks, own.items);
}

static pf_status build_and_publish(baker *job) {
    const pf_bake_options *options = job->options;
    pf_bake_result *result = job->result;
    const pf_build_setup setup = {
        job->hooks,       job->report, &job->publisher.old, &job->staging, options->inputs.threads,
        options->progress};
    /* Labels that turn out to be over budget call for landmarks, in a second round. */
    pf_status status = PF_OK;
    for (size_t done = 0, needed; (needed = pf_tasks_apply(&result->tasks, &result->plan)) > done;
         done = needed) {
        status = pf_build(&setup, &result->plan, &result->tasks);
        if (status != PF_OK) {
            return status;
        }
    }
    const pf_assembly parts = {
        .maps = &result->plan.maps, .staging = &job->staging, .keeps_others = !options->prune};
    status = check_budgets(job);
    status = status == PF_OK ? pf_assemble(&job->publisher, &parts) : status;
    status = status == PF_OK ? check_warnings(job) : status;
    status = status == PF_OK ? pf_publisher_publish(&job->publisher) : status;
    if (status == PF_OK) {
        tidy_staging(job);
    }
    return status;
}

/* The first survey takes no lock, so a bake with nothing to do needs no right to write. */
static pf_status update_cache(baker *job) {
    const pf_bake_result *result = job->result;
    pf_status status =
        pf_publisher_open(job->hooks, job->options->cache, job->report, &job->publisher);
    status = status == PF_OK ? survey(job) : status;
    if (status == PF_OK && !job->options->dry_run &&
        (!result->up_to_date || pf_journals_find_pending(&job->publisher.journals))) {
        status = pf_publisher_claim(&job->publisher);
        status = status == PF_OK ? survey(job) : status;
    }
    if (status == PF_OK) {
        status = result->up_to_date || job->options->dry_run ? check_budgets(job)
                                                             : build_and_publish(job);
    }
    pf_publisher_close(&job->publisher);
    return status;
}

pf_status pf_bake(const pf_hooks *hooks, const pf_bake_options *options, pf_report *report,
                  pf_bake_result *result) {
    *result = (pf_bake_result){0};
    baker job = {.hooks = hooks, .options = options, .report = report, .result = result};
    pf_status status = pf_plan_read(hooks, &options->inputs, report, &result->plan);
    status = status == PF_OK ? check_warnings(&job) : status;
    status = status == PF_OK ? pf_tasks_list(hooks, &result->plan, &result->tasks) : status;
    status = status == PF_OK ? update_cache(&job) : status;
    if (status == PF_OK) {
        pf_tasks_order_by_map(&result->tasks);
    }
    return status;
}

void pf_bake_result_release(const pf_hooks *hooks, pf_bake_result *result) {
    pf_release(hooks, result->tasks.items);
    pf_path_list_release(hooks, &result->dropped);
    pf_plan_release(hooks, &result->plan);
}
