/* The steps of a bake: plan, survey, lock, build, publish, tidy. */
#include "bake/bake.h"

#include <string.h>

#include "bake/assemble.h"
#include "bake/catalog.h"
#include "bake/changes.h"
#include "bake/seal.h"
#include "bake/sweep.h"
#include "base/memory.h"

typedef struct baker {
    const pf_hooks *hooks;
    const pf_bake_options *options;
    pf_report *report;
    pf_bake_result *result;
    pf_target target;
    pf_stash stash;
} baker;

static pf_status survey(baker *job) {
    pf_bake_result *result = job->result;
    pf_database *old = &job->target.old;
    pf_status status = pf_seal_check(job->hooks, old);
    status = status == PF_OK ? pf_tasks_survey(job->hooks, &result->tasks, old) : status;
    if (status == PF_OK) {
        pf_tasks_apply(&result->tasks, &result->plan);
        status = pf_changes_find(job->hooks, old, &result->plan, &result->up_to_date);
    }
    if (status == PF_OK && job->options->prune) {
        status = pf_changes_list_others(job->hooks, old, &result->plan, &result->dropped);
        result->up_to_date &= !result->dropped.count;
    }
    status = status == PF_OK ? pf_tasks_resume(&result->tasks, &job->stash) : status;
    return pf_catalog_report(job->report, job->target.name, status);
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
    for (const pf_planned_map *map = plan->maps; map < plan->maps + plan->map_count; map++) {
        for (const pf_slot *slot = map->entry.slots;
             slot < map->entry.slots + map->entry.slot_count; slot++) {
            if (slot->status == PF_OVER_BUDGET) {
                pf_report_warning(
                    job->report, map->place,
                    "%s: over budget, so not baked; a slower source gives the same paths. If that "
                    "will do, give the class `tables: {%s: false}`",
                    pf_slot_label(&map->entry, slot).text, pf_table_name(slot->kind));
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
static void tidy_stash(const baker *job) {
    const pf_tasks *tasks = &job->result->tasks;
    hash_list own = {pf_allocate(job->hooks, tasks->count, 2 * sizeof(pf_hash)), 0};
    for (size_t index = 0; own.items && index < tasks->count; index++) {
        own.items[own.count++] = tasks->items[index].slot->key;
        own.items[own.count++] = tasks->items[index].blob_id;
    }
    if (own.items) {
        qsort(own.items, own.count, sizeof *own.items, compare_hashes);
        pf_sweep_folder(
            job->hooks, job->stash.folder,
            &(pf_sweep){.keep = job->options->prune ? NULL : is_unlisted, .context = &own});
    }
    pf_release(job->hooks, own.items);
}

static pf_status build_and_publish(baker *job) {
    const pf_bake_options *options = job->options;
    pf_bake_result *result = job->result;
    const pf_site site = {
        job->hooks,       job->report, &job->target.old, &job->stash, options->inputs.threads,
        options->progress};
    pf_status status = pf_build(&site, &result->plan, &result->tasks);
    if (status != PF_OK) {
        return status;
    }
    pf_tasks_apply(&result->tasks, &result->plan);
    const pf_assembly parts = {
        .plan = &result->plan, .stash = &job->stash, .keeps_others = !options->prune};
    status = check_budgets(job);
    status = status == PF_OK ? pf_assemble(&job->target, &parts) : status;
    status = status == PF_OK ? check_warnings(job) : status;
    status = status == PF_OK ? pf_target_publish(&job->target) : status;
    if (status == PF_OK) {
        tidy_stash(job);
    }
    return status;
}

/* The first survey takes no lock, so a bake with nothing to do needs no right to write. */
static pf_status update_cache(baker *job) {
    const pf_bake_result *result = job->result;
    pf_status status = pf_target_open(job->hooks, job->options->cache, job->report, &job->target);
    job->stash = (pf_stash){job->hooks, job->target.work_path};
    status = status == PF_OK ? survey(job) : status;
    if (status == PF_OK && !result->up_to_date && !job->options->dry_run) {
        status = pf_target_lock(&job->target);
        status = status == PF_OK ? survey(job) : status;
    }
    if (status == PF_OK) {
        status = result->up_to_date || job->options->dry_run ? check_budgets(job)
                                                             : build_and_publish(job);
    }
    pf_target_close(&job->target);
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
