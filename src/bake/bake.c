/* The steps of a bake: plan, survey, lock, build, assemble, publish. */
#include "bake/bake.h"

#include "bake/assemble.h"
#include "bake/build.h"
#include "bake/catalog.h"
#include "bake/target.h"
#include "base/memory.h"

typedef struct baker {
    const pf_hooks *hooks;
    const pf_bake_options *options;
    pf_report *report;
    pf_plan plan;
    pf_tasks tasks;
    pf_target target;
    bool up_to_date;
    bool written;
} baker;

static void count_tasks(const pf_tasks *tasks, pf_bake_summary *summary) {
    for (size_t index = 0; index < tasks->count; index++) {
        const pf_task *task = &tasks->items[index];
        summary->reused += task->found == PF_OK;
        summary->built += task->found != PF_OK && task->status == PF_OK;
        summary->repaired += task->found == PF_DAMAGED && task->status == PF_OK;
        summary->over_budget += task->status == PF_OVER_BUDGET;
    }
}

/* A file that was edited in place is always written afresh, so that its history leaves no trace. */
static pf_status compare_entries(baker *job) {
    pf_database *old = &job->target.old;
    pf_status status = PF_OK;
    job->up_to_date = old->handle && !old->edited;
    for (size_t index = 0; job->up_to_date && index < job->plan.map_count; index++) {
        const pf_entry *planned = &job->plan.maps[index].entry;
        pf_entry stored;
        status = pf_catalog_read(job->hooks, old, planned->definition->name, &stored);
        job->up_to_date = status == PF_OK && pf_entry_equal(planned, &stored);
        pf_entry_release(job->hooks, &stored);
    }
    return pf_system_failed(status) ? status : PF_OK;
}

static pf_status survey(baker *job) {
    pf_status status = pf_tasks_survey(job->hooks, &job->tasks, &job->target.old);
    if (status == PF_OK) {
        pf_tasks_apply(&job->tasks, &job->plan);
        status = compare_entries(job);
    }
    return pf_catalog_report(job->report, job->target.name, status);
}

static pf_status publish(baker *job, pf_database *built) {
    pf_target *target = &job->target;
    pf_database *sources[] = {built, &target->old};
    const pf_assembly parts = {&job->plan, &target->old, target->name, sources, PF_COUNT(sources)};
    pf_writer writer;
    pf_status status = pf_writer_create(target->new_path, job->report, &writer);
    status = status == PF_OK ? pf_assemble(job->hooks, &parts, &writer) : status;
    status = status == PF_OK ? pf_writer_finish(&writer) : status;
    status = status == PF_OK ? pf_target_publish(target) : status;
    pf_writer_discard(&writer);
    job->written = status == PF_OK;
    return status;
}

static pf_status build_and_publish(baker *job) {
    pf_writer work;
    pf_status status = pf_writer_create(job->target.work_path, job->report, &work);
    if (status == PF_OK) {
        status = pf_build_tasks(job->hooks, job->plan.config, &job->tasks,
                                job->options->inputs.threads, &job->target.old, &work);
    }
    if (status == PF_OK) {
        pf_tasks_apply(&job->tasks, &job->plan);
        status = publish(job, &work.database);
    }
    pf_writer_discard(&work);
    return status;
}

/* The first survey takes no lock, so a bake with nothing to do needs no right to write. */
static pf_status update_cache(baker *job) {
    pf_status status = pf_target_open(job->hooks, job->options->cache, job->report, &job->target);
    status = status == PF_OK ? survey(job) : status;
    if (status == PF_OK && !job->up_to_date) {
        status = pf_target_lock(&job->target);
        status = status == PF_OK ? survey(job) : status;
    }
    if (status == PF_OK && !job->up_to_date) {
        status = build_and_publish(job);
    }
    pf_target_close(&job->target);
    return status;
}

static void warn_of_budgets(const pf_planned_map *map, pf_report *report) {
    for (size_t index = 0; index < map->entry.slot_count; index++) {
        const pf_slot *slot = &map->entry.slots[index];
        if (slot->status == PF_OVER_BUDGET) {
            pf_report_warning(report, map->place,
                              "%s: over budget, so not baked; a slower source gives the same paths",
                              pf_slot_label(&map->entry, slot).text);
        }
    }
}

pf_status pf_bake(const pf_hooks *hooks, const pf_bake_options *options, pf_report *report,
                  pf_bake_summary *summary) {
    baker job = {.hooks = hooks, .options = options, .report = report};
    pf_status status = pf_plan_read(hooks, &options->inputs, report, &job.plan);
    status = status == PF_OK ? pf_tasks_list(hooks, &job.plan, &job.tasks) : status;
    status = status == PF_OK ? update_cache(&job) : status;
    for (size_t index = 0; status == PF_OK && index < job.plan.map_count; index++) {
        warn_of_budgets(&job.plan.maps[index], report);
    }
    *summary = (pf_bake_summary){.maps = job.plan.map_count, .written = job.written};
    count_tasks(&job.tasks, summary);
    pf_release(hooks, job.tasks.items);
    pf_plan_release(hooks, &job.plan);
    return status;
}
