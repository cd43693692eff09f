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

static int compare_tasks(const void *first, const void *second) {
    const pf_task *a = first;
    const pf_task *b = second;
    int order = compare_keys(a, b);
    order = order ? order : (a->map > b->map) - (a->map < b->map);
    return order ? order : pf_slot_compare(a->slot, b->slot);
}

pf_status pf_tasks_list(const pf_hooks *hooks, const pf_plan *plan, pf_tasks *tasks) {
    size_t room = 0;
    for (size_t index = 0; index < plan->map_count; index++) {
        room += plan->maps[index].entry.slot_count;
    }
    pf_task *items = pf_allocate(hooks, room, sizeof *items);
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
    pf_status status = pf_frame_find_key(cache, &task->slot->key, &task->blob_id);
    if (status == PF_OK) {
        return pf_catalog_read_blob(hooks, cache, &task->blob_id, &(pf_frame){0}, NULL);
    }
    /* Of the reasons to skip a table, only the budget goes with the key. */
    return status == PF_OVER_BUDGET || status == PF_DAMAGED || pf_system_failed(status)
               ? status
               : PF_NOT_BAKED;
}

pf_status pf_tasks_survey(const pf_hooks *hooks, pf_tasks *tasks, pf_database *cache) {
    for (size_t index = 0; index < tasks->count; index++) {
        pf_task *task = &tasks->items[index];
        task->found = cache->handle ? look_up(hooks, cache, task) : PF_NOT_BAKED;
        task->status = task->found;
        if (pf_system_failed(task->status)) {
            return task->status;
        }
    }
    return PF_OK;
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
