/* Builds the tables that are missing, and measures the maps that have changed, on several threads.
 */
#include "bake/build.h"

#include <errno.h>
#include <string.h>

#include "bake/catalog.h"
#include "bake/compress.h"
#include "bake/facts.h"
#include "bake/workers.h"
#include "base/memory.h"
#include "base/os/thread.h"
#include "cache/stored_map.h"
#include "grid/hash.h"

/* One table of a map or, with no task, its facts. */
typedef struct job {
    pf_planned_map *map;
    pf_task *task;
    uint64_t effort;
} job;

/* The one map that a worker has in memory. Its next job is often for the same one. */
typedef struct desk {
    const pf_planned_map *map;
    pf_map_file *file;
    pf_viewer viewer;
} desk;

typedef struct builder {
    const pf_site *site;
    const pf_hooks *hooks;
    const pf_config *config;
    job *jobs;
    size_t job_count, done;
    desk *desks;
    pf_mutex mutex; /* guards the old cache, the report and the progress */
} builder;

static void clear_desk(desk *place) {
    pf_viewer_release(&place->viewer);
    pf_map_file_destroy(place->file);
    *place = (desk){0};
}

static bool has_planned_terrain(const pf_map_file *file, const pf_planned_map *map) {
    const pf_map_definition *now = &file->definition;
    pf_hash hash = pf_hash_grid(now->width, now->height, now->terrain);
    return pf_hash_equal(&hash, &map->entry.map_hash);
}

/* Reads the terrain again. All else comes from the plan, which also printed the warnings. */
static pf_status fetch_map(builder *shared, desk *place, const pf_planned_map *map) {
    clear_desk(place);
    place->map = map;
    place->viewer.definition = *map->entry.definition;
    if (place->viewer.definition.terrain) {
        return PF_OK;
    }
    pf_status status = pf_map_file_read(shared->hooks, map->place.file, shared->config,
                                        &(pf_report){0}, &place->file);
    if (status == PF_OK && has_planned_terrain(place->file, map)) {
        place->viewer.definition.terrain = place->file->definition.terrain;
        return PF_OK;
    }
    clear_desk(place);
    if (status != PF_OUT_OF_MEMORY) {
        pf_mutex_lock(&shared->mutex);
        pf_report_error(shared->site->report, map->place,
                        "the map changed or became unreadable during the bake");
        pf_mutex_unlock(&shared->mutex);
    }
    return status == PF_OK ? PF_INVALID_ARGUMENT : status;
}

/* With no bytes, notes that the table is over budget. */
static pf_status store(builder *shared, pf_task *task, const void *raw, size_t size) {
    const pf_stash *stash = shared->site->stash;
    pf_frame frame = {0};
    pf_blob *data = NULL;
    pf_status status = raw ? pf_compress(shared->hooks, raw, size, &frame, &data) : PF_OK;
    status =
        status == PF_OK ? pf_stash_put(stash, &task->slot->key, raw ? &frame : NULL, data) : status;
    if (status == PF_IO_ERROR) {
        const int cause = errno;
        pf_mutex_lock(&shared->mutex);
        pf_report_error(shared->site->report, (pf_place){.file = stash->folder}, "cannot write: %s",
                        strerror(cause));
        pf_mutex_unlock(&shared->mutex);
    }
    task->blob_id = frame.id;
    pf_blob_release(data);
    return status == PF_OK && !raw ? PF_OVER_BUDGET : status;
}

static pf_status build_table(builder *shared, pf_viewer *viewer, pf_task *task) {
    if (task->slot->kind == PF_TABLE_TERRAIN) {
        const pf_map_definition *map = &viewer->definition;
        return store(shared, task, map->terrain, (size_t)map->width * (size_t)map->height);
    }
    pf_recipe recipe;
    pf_blob *table = NULL;
    pf_status status = pf_viewer_recipe(shared->hooks, viewer, task->slot, &recipe);
    status = status == PF_OK ? pf_table_build(shared->hooks, &recipe, &table) : status;
    if (status == PF_OK || status == PF_OVER_BUDGET) {
        status = store(shared, task, table ? table->data : NULL, table ? table->size : 0);
    }
    pf_blob_release(table);
    return status;
}

/* An edit can leave every hash right and still put a blob in another table's place. */
static pf_status check_old_table(builder *shared, pf_viewer *viewer, const pf_task *task) {
    const pf_map_definition *map = &viewer->definition;
    bool terrain = task->slot->kind == PF_TABLE_TERRAIN;
    pf_recipe recipe;
    pf_status status =
        terrain ? PF_OK : pf_viewer_recipe(shared->hooks, viewer, task->slot, &recipe);
    if (status != PF_OK) {
        return status;
    }
    uint64_t limit =
        terrain ? (uint64_t)map->width * (uint64_t)map->height : pf_table_size_limit(&recipe);
    pf_blob *table = NULL;
    pf_mutex_lock(&shared->mutex);
    status = pf_catalog_unpack(shared->hooks, shared->site->old, &task->blob_id, limit, &table);
    pf_mutex_unlock(&shared->mutex);
    if (table && terrain) {
        status = pf_stored_map_has_terrain(map, &task->slot->key, table->data, table->size)
                     ? PF_OK
                     : PF_DAMAGED;
    } else if (table) {
        status = pf_table_validate(shared->hooks, &recipe, table);
    }
    pf_blob_release(table);
    return status == PF_IO_ERROR ? PF_DAMAGED : status;
}

static pf_status run_task(builder *shared, pf_viewer *viewer, pf_task *task) {
    if (task->found == PF_OK) {
        task->found = check_old_table(shared, viewer, task);
    }
    task->status = pf_needs_building(task->found) ? build_table(shared, viewer, task) : task->found;
    return task->status == PF_OVER_BUDGET ? PF_OK : task->status;
}

static pf_status run_job(void *context, uint32_t worker, size_t index) {
    builder *shared = context;
    desk *place = &shared->desks[worker];
    const job *next = &shared->jobs[index];
    pf_status status = place->map == next->map ? PF_OK : fetch_map(shared, place, next->map);
    if (status == PF_OK) {
        status = next->task ? run_task(shared, &place->viewer, next->task)
                            : pf_facts_measure(shared->hooks, &place->viewer, &next->map->entry);
    }
    const pf_progress progress = shared->site->progress;
    if (status == PF_OK && progress.tell) {
        pf_mutex_lock(&shared->mutex);
        progress.tell(progress.context, ++shared->done, shared->job_count,
                      next->map->entry.definition->name);
        pf_mutex_unlock(&shared->mutex);
    }
    return status;
}

/* Longest first, so that no thread ends alone on a long job. Equals stay with their map. */
static int compare_urgency(const void *first, const void *second) {
    const job *a = first;
    const job *b = second;
    if (a->effort != b->effort) {
        return a->effort > b->effort ? -1 : 1;
    }
    if (a->map != b->map) {
        return a->map < b->map ? -1 : 1;
    }
    return a->task && b->task ? pf_slot_compare(a->task->slot, b->task->slot) : !a->task - !b->task;
}

/* Measuring floods from every goal, much as building all the map's fields does. */
static uint64_t effort_to_measure(const pf_entry *entry) {
    uint64_t effort = 0;
    for (size_t index = 0; index < entry->slot_count; index++) {
        effort += entry->slots[index].kind == PF_TABLE_FLOW ? entry->slots[index].effort : 0;
    }
    return effort;
}

static void list_jobs(builder *shared, pf_plan *plan, pf_tasks *tasks) {
    for (pf_task *task = tasks->items; task < tasks->items + tasks->count; task++) {
        if (pf_needs_building(task->status) ||
            (task->found == PF_OK && !shared->site->old->sealed)) {
            shared->jobs[shared->job_count++] =
                (job){&plan->maps[task->map - plan->maps], task, task->slot->effort};
        }
    }
    for (pf_planned_map *map = plan->maps; map < plan->maps + plan->map_count; map++) {
        if (!map->entry.facts) {
            shared->jobs[shared->job_count++] = (job){map, NULL, effort_to_measure(&map->entry)};
        }
    }
    qsort(shared->jobs, shared->job_count, sizeof *shared->jobs, compare_urgency);
}

pf_status pf_build(const pf_site *site, pf_plan *plan, pf_tasks *tasks) {
    builder shared = {
        .site = site,
        .hooks = site->hooks,
        .config = plan->config,
        .jobs = pf_allocate(site->hooks, tasks->count + plan->map_count, sizeof *shared.jobs),
        .desks = pf_allocate_zeroed(site->hooks, site->threads, sizeof *shared.desks)};
    pf_status status = PF_OUT_OF_MEMORY;
    if (shared.jobs && shared.desks) {
        list_jobs(&shared, plan, tasks);
        pf_mutex_init(&shared.mutex);
        status = pf_run_jobs(site->threads, shared.job_count, run_job, &shared);
        pf_mutex_destroy(&shared.mutex);
        for (uint32_t worker = 0; worker < site->threads; worker++) {
            clear_desk(&shared.desks[worker]);
        }
    }
    pf_release(site->hooks, shared.jobs);
    pf_release(site->hooks, shared.desks);
    return status;
}
