/* The distinct keys of a plan, and which of them a cache already has. */
#include "bake/tasks.h"

#include <string.h>

#include "archive/catalog.h"
#include "base/memory.h"

static bool has_task(const pf_artifact *artifact) {
    return artifact->standby || artifact->status == PF_OK || artifact->status == PF_OVER_BUDGET ||
           pf_needs_building(artifact->status);
}

static int compare_keys(const void *first, const void *second) {
    const pf_task *a = first;
    const pf_task *b = second;
    return memcmp(&a->artifact->key, &b->artifact->key, sizeof a->artifact->key);
}

static int compare_places(const void *first, const void *second) {
    const pf_task *a = first;
    const pf_task *b = second;
    return a->map == b->map  ? pf_artifact_compare(a->artifact, b->artifact)
           : a->map < b->map ? -1
                             : 1;
}

static int compare_tasks(const void *first, const void *second) {
    const int order = compare_keys(first, second);
    return order ? order : compare_places(first, second);
}

void pf_tasks_order_by_map(pf_tasks *tasks) {
    size_t kept = 0;
    for (size_t index = 0; index < tasks->count; index++) {
        tasks->items[kept] = tasks->items[index];
        kept += tasks->items[index].needed;
    }
    tasks->count = kept;
    qsort(tasks->items, tasks->count, sizeof *tasks->items, compare_places);
}

pf_status pf_tasks_list(const pf_hooks *hooks, const pf_plan *plan, pf_tasks *tasks) {
    pf_task *items = pf_allocate(hooks, pf_map_list_artifact_count(&plan->maps), sizeof *items);
    *tasks = (pf_tasks){.items = items};
    if (!items) {
        return PF_OUT_OF_MEMORY;
    }
    size_t count = 0;
    for (size_t index = 0; index < plan->maps.count; index++) {
        const pf_listed_map *map = &plan->maps.items[index];
        for (size_t place = 0; place < map->manifest.artifact_count; place++) {
            const pf_artifact *artifact = &map->manifest.artifacts[place];
            if (has_task(artifact)) {
                items[count++] =
                    (pf_task){.map = map, .artifact = artifact, .status = PF_NOT_BAKED};
            }
        }
    }
    qsort(items, count, sizeof *items, compare_tasks);
    for (size_t index = 0; index < count; index++) {
        if (!tasks->count || compare_keys(&items[tasks->count - 1], &items[index]) != 0) {
            items[tasks->count++] = items[index];
        }
    }
    return PF_OK;
}

static pf_status look_up(const pf_hooks *hooks, pf_database *cache, pf_task *task) {
    const pf_status status = pf_frame_find_key(cache, &task->artifact->key, &task->blob_id);
    if (status == PF_OK && !cache->sealed) {
        return pf_catalog_read_blob(hooks, cache, &task->blob_id, &(pf_frame){0}, NULL);
    }
    /* Of the reasons to skip a table, only the budget goes with the key. */
    return status == PF_OK || (status == PF_OVER_BUDGET && cache->sealed) || status == PF_DAMAGED ||
                   pf_system_failed(status)
               ? status
               : PF_NOT_BAKED;
}

pf_status pf_tasks_survey(const pf_hooks *hooks, pf_tasks *tasks, pf_database *cache) {
    for (pf_task *task = tasks->items; task < tasks->items + tasks->count; task++) {
        task->status = task->found = cache->handle ? look_up(hooks, cache, task) : PF_NOT_BAKED;
        task->resumed = false;
        if (pf_system_failed(task->status)) {
            return task->status;
        }
    }
    return PF_OK;
}

pf_status pf_tasks_resume(pf_tasks *tasks, const pf_staging *staging) {
    for (pf_task *task = tasks->items; task < tasks->items + tasks->count; task++) {
        const pf_status status =
            pf_needs_building(task->status)
                ? pf_staging_find(staging, &task->artifact->key, &task->blob_id)
                : PF_NOT_BAKED;
        if (status == PF_OUT_OF_MEMORY) {
            return status;
        }
        task->resumed = status != PF_NOT_BAKED;
        task->status = task->resumed ? status : task->status;
    }
    return PF_OK;
}

pf_cause pf_task_cause(const pf_task *task) {
    if (task->resumed || task->found == PF_OK) {
        return task->resumed ? PF_CAUSE_RESUMED : PF_CAUSE_UNCHANGED;
    }
    return task->found == PF_DAMAGED ? PF_CAUSE_DAMAGED : task->artifact->cause;
}

size_t pf_tasks_apply(pf_tasks *tasks, pf_plan *plan) {
    size_t needed = 0;
    for (pf_task *task = tasks->items; task < tasks->items + tasks->count; task++) {
        task->needed = false;
    }
    for (size_t index = 0; index < plan->maps.count; index++) {
        const pf_manifest *manifest = &plan->maps.items[index].manifest;
        for (size_t place = 0; place < manifest->artifact_count; place++) {
            pf_artifact *artifact = &manifest->artifacts[place];
            pf_task *task = bsearch(&(pf_task){.artifact = artifact}, tasks->items, tasks->count,
                                    sizeof *task, compare_keys);
            if (artifact->standby && artifact[-1].status != PF_OVER_BUDGET) {
                artifact->status = PF_NOT_APPLICABLE;
            } else if (task && has_task(artifact)) {
                artifact->status = task->status;
                artifact->blob_id = task->blob_id;
                needed += !task->needed;
                task->needed = true;
            }
        }
    }
    return needed;
}
