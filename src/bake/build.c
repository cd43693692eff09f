/* Builds the tables that are missing, on several threads. */
#include "bake/build.h"

#include "bake/catalog.h"
#include "bake/compress.h"
#include "bake/workers.h"
#include "base/memory.h"
#include "base/thread.h"
#include "cache/stored_map.h"
#include "grid/hash.h"

/* The one map that a worker has in memory. Its next job is often for the same one. */
typedef struct desk {
    const pf_planned_map *map;
    pf_map_file *file;
    pf_viewer viewer;
} desk;

typedef struct builder {
    const pf_hooks *hooks;
    const pf_config *config;
    pf_task **queue;
    desk *desks;
    pf_mutex mutex; /* guards the old cache, the writer and its report */
    pf_database *old;
    pf_writer *work;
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
        pf_report_error(shared->work->report, map->place,
                        "the map changed or became unreadable during the bake");
        pf_mutex_unlock(&shared->mutex);
    }
    return status == PF_OK ? PF_INVALID_ARGUMENT : status;
}

static pf_status store(builder *shared, pf_task *task, const void *raw, size_t size) {
    pf_frame frame;
    pf_blob *data = NULL;
    pf_status status = pf_compress(shared->hooks, raw, size, &frame, &data);
    if (status == PF_OK) {
        task->blob_id = frame.id;
        pf_mutex_lock(&shared->mutex);
        status = pf_writer_add_blob(shared->work, &frame, data);
        pf_mutex_unlock(&shared->mutex);
    }
    pf_blob_release(data);
    return status;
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
    status = status == PF_OK ? store(shared, task, table->data, table->size) : status;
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
    status = pf_catalog_unpack(shared->hooks, shared->old, &task->blob_id, limit, &table);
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

static pf_status run_task(void *context, uint32_t worker, size_t index) {
    builder *shared = context;
    desk *place = &shared->desks[worker];
    pf_task *task = shared->queue[index];
    pf_status status = place->map == task->map ? PF_OK : fetch_map(shared, place, task->map);
    if (status != PF_OK) {
        return status;
    }
    if (task->found == PF_OK) {
        task->found = check_old_table(shared, &place->viewer, task);
    }
    task->status =
        pf_needs_building(task->found) ? build_table(shared, &place->viewer, task) : task->found;
    return task->status == PF_OVER_BUDGET ? PF_OK : task->status;
}

/* Longest first, so that no thread ends alone on a long job. Equals stay with their map. */
static int compare_urgency(const void *first, const void *second) {
    const pf_task *a = *(pf_task *const *)first;
    const pf_task *b = *(pf_task *const *)second;
    if (a->slot->effort != b->slot->effort) {
        return a->slot->effort > b->slot->effort ? -1 : 1;
    }
    return a->map == b->map ? pf_slot_compare(a->slot, b->slot) : a->map < b->map ? -1 : 1;
}

static pf_status run_queue(builder *shared, pf_tasks *tasks, uint32_t threads) {
    size_t count = 0;
    for (size_t index = 0; index < tasks->count; index++) {
        pf_status found = tasks->items[index].found;
        if (pf_needs_building(found) || (found == PF_OK && shared->old->edited)) {
            shared->queue[count++] = &tasks->items[index];
        }
    }
    qsort(shared->queue, count, sizeof *shared->queue, compare_urgency);
    pf_mutex_init(&shared->mutex);
    pf_status status = pf_run_jobs(threads, count, run_task, shared);
    pf_mutex_destroy(&shared->mutex);
    for (uint32_t worker = 0; worker < threads; worker++) {
        clear_desk(&shared->desks[worker]);
    }
    return status;
}

pf_status pf_build_tasks(const pf_hooks *hooks, const pf_config *config, pf_tasks *tasks,
                         uint32_t threads, pf_database *old, pf_writer *work) {
    builder shared = {.hooks = hooks,
                      .config = config,
                      .queue = pf_allocate(hooks, tasks->count, sizeof *shared.queue),
                      .desks = pf_allocate_zeroed(hooks, threads, sizeof *shared.desks),
                      .old = old,
                      .work = work};
    pf_status status =
        shared.queue && shared.desks ? run_queue(&shared, tasks, threads) : PF_OUT_OF_MEMORY;
    pf_release(hooks, shared.queue);
    pf_release(hooks, shared.desks);
    return status;
}
