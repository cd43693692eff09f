/* The distinct keys of a plan, and which of them a cache already has. */
#include "bake/tasks.h"

#include <string.h>

#include "bake/catalog.h"
#include "base/memory.h"

static bool has_task(const pf_slot *slot) {
    return slot->status == PF_OK || slot->status == PF_OVER_BUDGET ||
           pf_needs_building(slot->status);
}

static int compare_keys(const void *first, const void *second) {
    const pf_task *a = first;
    const pf_task *b = second;
    return memcmp(&a->slot->key, &b->slot->key, sizeof a->slot->key);
}

static int compare_places(const void *first, const void *second) {
    const pf_task *a = first;
    const pf_task *b = second;
    return a->map == b->map ? pf_slot_compare(a->slot, b->slot) : a->map < b->map ? -1 : 1;
}

static int compare_tasks(const void *first, const void *second) {
    const int order = compare_keys(first, second);
    return order ? order : compare_places(first, second);
}

void pf_tasks_order_by_map(pf_tasks *tasks) {
    qsort(tasks->items, tasks->count, sizeof *tasks->items, compare_places);
}

pf_status pf_tasks_list(const pf_hooks *hooks, const pf_plan *plan, pf_tasks *tasks) {
    pf_task *items = pf_allocate(hooks, pf_plan_slot_count(plan), sizeof *items);
    *tasks = (pf_tasks){.items = items};
    if (!items) {
        return PF_OUT_OF_MEMORY;
    }
    size_t count = 0;
    for (size_t index = 0; index < plan->map_count; index++) {
        const pf_planned_map *map = &plan->maps[index];
        for (size_t place = 0; place < map->entry.slot_count; place++) {
            const pf_slot *slot = &map->entry.slots[place];
            if (has_task(slot)) {
                items[count++] = (pf_task){.map = map, .slot = slot, .status = PF_NOT_BAKED};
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
    const pf_status status = pf_frame_find_key(cache, &task->slot->key, &task->blob_id);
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

pf_status pf_tasks_resume(pf_tasks *tasks, const pf_stash *stash) {
    for (pf_task *task = tasks->items; task < tasks->items + tasks->count; task++) {
        const pf_status status = pf_needs_building(task->status)
                                     ? pf_stash_find(stash, &task->slot->key, &task->blob_id)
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
    return task->found == PF_DAMAGED ? PF_CAUSE_DAMAGED : task->slot->cause;
}

void pf_tasks_apply(const pf_tasks *tasks, pf_plan *plan) {
    for (size_t index = 0; index < plan->map_count; index++) {
        const pf_entry *entry = &plan->maps[index].entry;
        for (size_t place = 0; place < entry->slot_count; place++) {
            pf_slot *slot = &entry->slots[place];
            const pf_task *task = bsearch(&(pf_task){.slot = slot}, tasks->items, tasks->count,
                                          sizeof *task, compare_keys);
            if (task && has_task(slot)) {
                slot->status = task->status;
                slot->blob_id = task->blob_id;
            }
        }
    }
}
