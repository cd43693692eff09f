/* Builds the tables that are missing, and measures the maps that have changed, on several threads.
 */
#include "bake/build.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "archive/catalog.h"
#include "archive/compress.h"
#include "archive/statistics.h"
#include "archive/writer.h"
#include "bake/thread_pool.h"
#include "base/memory.h"
#include "base/os/thread.h"
#include "cache/stored_map.h"
#include "grid/hash.h"

/* One table of a map or, with no task, its statistics. */
typedef struct job {
    pf_listed_map *map;
    pf_task *task;
    uint64_t effort;
} job;

/* The one map that a worker has in memory. Its next job is often for the same one. */
typedef struct loaded_map {
    const pf_listed_map *map;
    pf_map_file *file;
    pf_view_cache views;
} loaded_map;

/* What a worker is doing. */
typedef struct activity {
    const job *job; /* NULL between jobs */
    uint64_t began;
} activity;

typedef struct builder {
    const pf_build_setup *setup;
    const pf_hooks *hooks;
    const pf_config *config;
    job *jobs;
    size_t job_count, done;
    size_t blob_limit;
    loaded_map *loaded;
    activity *activities;
    atomic_bool finished;
    pf_mutex mutex; /* guards the old cache, the report and the progress */
} builder;

static void unload_map(loaded_map *loaded) {
    pf_view_cache_release(&loaded->views);
    pf_map_file_destroy(loaded->file);
    *loaded = (loaded_map){0};
}

static bool has_planned_terrain(const pf_map_file *file, const pf_listed_map *map) {
    const pf_map_definition *now = &file->definition;
    pf_hash hash = pf_hash_grid(now->width, now->height, now->terrain);
    return pf_hash_equal(&hash, &map->manifest.map_hash);
}

/* Reads the terrain again. All else comes from the plan, which also printed the warnings. */
static pf_status fetch_map(builder *shared, loaded_map *loaded, const pf_listed_map *map) {
    unload_map(loaded);
    loaded->map = map;
    loaded->views.definition = *map->manifest.definition;
    if (loaded->views.definition.terrain) {
        return PF_OK;
    }
    pf_status status = pf_map_file_read(shared->hooks, map->place.file, shared->config,
                                        &(pf_report){0}, &loaded->file);
    if (status == PF_OK && has_planned_terrain(loaded->file, map)) {
        loaded->views.definition.terrain = loaded->file->definition.terrain;
        return PF_OK;
    }
    unload_map(loaded);
    if (status != PF_OUT_OF_MEMORY) {
        pf_mutex_lock(&shared->mutex);
        pf_report_error(shared->setup->report, map->place,
                        "the map changed or became unreadable during the bake");
        pf_mutex_unlock(&shared->mutex);
    }
    return status == PF_OK ? PF_INVALID_ARGUMENT : status;
}

/* With no bytes, or more than SQLite can store, notes that the table is over budget. */
static pf_status store(builder *shared, pf_task *task, const void *raw, size_t size) {
    const pf_staging *staging = shared->setup->staging;
    pf_frame frame = {0};
    pf_blob *data = NULL;
    pf_status status = raw ? pf_compress(shared->hooks, raw, size, &frame, &data) : PF_OK;
    if (data && data->size > shared->blob_limit && task->artifact->kind != PF_TABLE_TERRAIN) {
        raw = NULL;
    }
    status = status == PF_OK
                 ? pf_staging_put(staging, &task->artifact->key, raw ? &frame : NULL, data)
                 : status;
    if (status == PF_IO_ERROR) {
        const int cause = errno;
        pf_mutex_lock(&shared->mutex);
        pf_report_error(shared->setup->report, (pf_place){.file = staging->folder},
                        "cannot write: %s", strerror(cause));
        pf_mutex_unlock(&shared->mutex);
    }
    task->blob_id = frame.id;
    pf_blob_release(data);
    return status == PF_OK && !raw ? PF_OVER_BUDGET : status;
}

static pf_status build_table(builder *shared, pf_view_cache *views, pf_task *task) {
    if (task->artifact->kind == PF_TABLE_TERRAIN) {
        const pf_map_definition *map = &views->definition;
        return store(shared, task, map->terrain, (size_t)map->width * (size_t)map->height);
    }
    pf_recipe recipe;
    pf_blob *table = NULL;
    pf_status status = pf_view_cache_recipe(shared->hooks, views, task->artifact, &recipe);
    status = status == PF_OK ? pf_table_build(shared->hooks, &recipe, &table) : status;
    if (status == PF_OK || status == PF_OVER_BUDGET) {
        status = store(shared, task, table ? table->data : NULL, table ? table->size : 0);
    }
    pf_blob_release(table);
    return status;
}

/* An edit can leave every hash right and still put a blob in another table's loaded. */
static pf_status check_old_table(builder *shared, pf_view_cache *views, const pf_task *task) {
    const pf_map_definition *map = &views->definition;
    bool terrain = task->artifact->kind == PF_TABLE_TERRAIN;
    pf_recipe recipe;
    pf_status status =
        terrain ? PF_OK : pf_view_cache_recipe(shared->hooks, views, task->artifact, &recipe);
    if (status != PF_OK) {
        return status;
    }
    uint64_t limit =
        terrain ? (uint64_t)map->width * (uint64_t)map->height : pf_table_size_limit(&recipe);
    pf_blob *table = NULL;
    pf_mutex_lock(&shared->mutex);
    status = pf_catalog_unpack(shared->hooks, shared->setup->old, &task->blob_id, limit, &table);
    pf_mutex_unlock(&shared->mutex);
    if (table && terrain) {
        status = pf_stored_map_has_terrain(map, &task->artifact->key, table->data, table->size)
                     ? PF_OK
                     : PF_DAMAGED;
    } else if (table) {
        status = pf_table_validate(shared->hooks, &recipe, table);
    }
    pf_blob_release(table);
    return status == PF_IO_ERROR ? PF_DAMAGED : status;
}

static pf_status run_task(builder *shared, pf_view_cache *views, pf_task *task) {
    if (task->found == PF_OK) {
        task->found = check_old_table(shared, views, task);
    }
    task->status = pf_needs_building(task->found) ? build_table(shared, views, task) : task->found;
    return task->status == PF_OVER_BUDGET ? PF_OK : task->status;
}

static pf_status run_job(void *context, uint32_t worker, size_t index) {
    builder *shared = context;
    loaded_map *loaded = &shared->loaded[worker];
    const job *next = &shared->jobs[index];
    pf_mutex_lock(&shared->mutex);
    shared->activities[worker] = (activity){next, pf_nanoseconds()};
    pf_mutex_unlock(&shared->mutex);
    pf_status status = loaded->map == next->map ? PF_OK : fetch_map(shared, loaded, next->map);
    if (status == PF_OK) {
        status = next->task
                     ? run_task(shared, &loaded->views, next->task)
                     : pf_statistics_measure(shared->hooks, &loaded->views, &next->map->manifest);
    }
    const pf_progress progress = shared->setup->progress;
    pf_mutex_lock(&shared->mutex);
    shared->activities[worker].job = NULL;
    if (status == PF_OK && progress.tell) {
        progress.tell(progress.context, ++shared->done, shared->job_count,
                      next->map->manifest.definition->name);
    }
    pf_mutex_unlock(&shared->mutex);
    return status;
}

/* The lock must be held. */
static void tell_of_longest(const builder *shared) {
    const pf_progress progress = shared->setup->progress;
    const activity *longest = NULL;
    for (const activity *each = shared->activities;
         each < shared->activities + shared->setup->threads; each++) {
        longest = each->job && (!longest || each->began < longest->began) ? each : longest;
    }
    const uint64_t milliseconds = longest ? (pf_nanoseconds() - longest->began) / 1000000 : 0;
    if (longest && milliseconds >= progress.patience) {
        const pf_task *task = longest->job->task;
        char subject[2 * PF_MAX_NAME];
        snprintf(subject, sizeof subject, "%u s on %s of %s", (unsigned)(milliseconds / 1000),
                 task ? pf_table_name(task->artifact->kind) : "statistics",
                 longest->job->map->manifest.definition->name);
        progress.tell(progress.context, shared->done, shared->job_count, subject);
    }
}

static void *watch(void *context) {
    enum { GLANCE_MILLISECONDS = 20 };
    builder *shared = context;
    while (!shared->finished) {
        pf_mutex_lock(&shared->mutex);
        tell_of_longest(shared);
        pf_mutex_unlock(&shared->mutex);
        pf_sleep(GLANCE_MILLISECONDS);
    }
    return NULL;
}

/* A bake of small tables is spared the wait for the watcher to end. */
static pf_status run_watched(builder *shared) {
    enum { LONG_EFFORT = 20000000 };
    pf_thread watcher;
    const bool watched = shared->setup->progress.tell && shared->job_count &&
                         shared->jobs[0].effort >= LONG_EFFORT &&
                         pf_thread_start(&watcher, watch, shared);
    const pf_status status =
        pf_run_jobs(shared->setup->threads, shared->job_count, run_job, shared);
    shared->finished = true;
    if (watched) {
        pf_thread_join(&watcher);
    }
    return status;
}

/* Longest first, so that no thread ends alone on a long job. Equals stay with their map. */
static int compare_effort(const void *first, const void *second) {
    const job *a = first;
    const job *b = second;
    if (a->effort != b->effort) {
        return a->effort > b->effort ? -1 : 1;
    }
    if (a->map != b->map) {
        return a->map < b->map ? -1 : 1;
    }
    return a->task && b->task ? pf_artifact_compare(a->task->artifact, b->task->artifact)
                              : !a->task - !b->task;
}

/* Measuring floods from every goal, much as building all the map's fields does. */
static uint64_t effort_to_measure(const pf_manifest *manifest) {
    uint64_t effort = 0;
    for (size_t index = 0; index < manifest->artifact_count; index++) {
        effort += manifest->artifacts[index].kind == PF_TABLE_FLOW
                      ? manifest->artifacts[index].effort
                      : 0;
    }
    return effort;
}

static void list_jobs(builder *shared, pf_plan *plan, pf_tasks *tasks) {
    for (pf_task *task = tasks->items; task < tasks->items + tasks->count; task++) {
        if (task->needed && (pf_needs_building(task->status) ||
                             (task->found == PF_OK && !shared->setup->old->sealed))) {
            shared->jobs[shared->job_count++] = (job){
                &plan->maps.items[task->map - plan->maps.items], task, task->artifact->effort};
        }
    }
    for (pf_listed_map *map = plan->maps.items; map < plan->maps.items + plan->maps.count; map++) {
        if (!map->manifest.statistics) {
            shared->jobs[shared->job_count++] = (job){map, NULL, effort_to_measure(&map->manifest)};
        }
    }
    qsort(shared->jobs, shared->job_count, sizeof *shared->jobs, compare_effort);
}

pf_status pf_build(const pf_build_setup *setup, pf_plan *plan, pf_tasks *tasks) {
    builder shared = {
        .setup = setup,
        .hooks = setup->hooks,
        .config = plan->config,
        .blob_limit = pf_writer_blob_limit(),
        .jobs = pf_allocate(setup->hooks, tasks->count + plan->maps.count, sizeof *shared.jobs),
        .loaded = pf_allocate_zeroed(setup->hooks, setup->threads, sizeof *shared.loaded),
        .activities = pf_allocate_zeroed(setup->hooks, setup->threads, sizeof *shared.activities)};
    pf_status status = PF_OUT_OF_MEMORY;
    if (shared.jobs && shared.loaded && shared.activities) {
        list_jobs(&shared, plan, tasks);
        pf_mutex_init(&shared.mutex);
        status = run_watched(&shared);
        pf_mutex_destroy(&shared.mutex);
        for (uint32_t worker = 0; worker < setup->threads; worker++) {
            unload_map(&shared.loaded[worker]);
        }
    }
    pf_release(setup->hooks, shared.jobs);
    pf_release(setup->hooks, shared.loaded);
    pf_release(setup->hooks, shared.activities);
    return status;
}
