/* Reads and checks all the input of a bake. */
#include "bake/plan.h"

#include <string.h>

#include "bake/workers.h"
#include "base/memory.h"
#include "base/text.h"
#include "grid/definition.h"

/* What reading one file gave. Its messages wait here, so that threads cannot reorder them. */
typedef struct reading {
    const pf_hooks *hooks;
    pf_status status;
    pf_report report;
    char *lines; /* each with its terminator */
    size_t used, capacity;
    bool lost_line;
} reading;

typedef struct planner {
    pf_plan *plan;
    reading *readings;
} planner;

/* The system's failure outranks bad input. */
static pf_status worse(pf_status a, pf_status b) {
    return a == PF_OK || (a == PF_INVALID_ARGUMENT && b != PF_OK) ? b : a;
}

static void hold_line(void *context, const char *line) {
    reading *held = context;
    size_t size = strlen(line) + 1;
    char *lines = pf_grow(held->hooks, held->lines, &held->capacity, held->used + size, 1);
    if (!lines) {
        held->lost_line = true;
        return;
    }
    memcpy(lines + held->used, line, size);
    held->lines = lines;
    held->used += size;
}

static pf_status pass_on(reading *held, pf_report *report) {
    for (size_t start = 0; start < held->used; start += strlen(held->lines + start) + 1) {
        report->emit(report->context, held->lines + start);
    }
    report->errors += held->report.errors;
    report->warnings += held->report.warnings;
    pf_release(held->hooks, held->lines);
    return held->lost_line ? PF_OUT_OF_MEMORY : held->status;
}

static void warn_of_blocked_goals(const pf_map_file *file, const pf_entry *entry,
                                  const pf_config *config, pf_report *report) {
    for (size_t index = 0; index < entry->slot_count; index++) {
        const pf_slot *slot = &entry->slots[index];
        if (slot->status == PF_BLOCKED_GOAL &&
            config->tables[slot->class_index] & PF_TABLE_BIT(slot->kind)) {
            pf_report_warning(report, file->goal_places[slot->goal_index],
                              "goal '%s' has no open cell for class '%s', which gets no flow field",
                              pf_slot_goal_name(entry, slot), pf_slot_class_name(entry, slot));
        }
    }
}

static pf_status keep_piped_terrain(const pf_hooks *hooks, const pf_map_file *file,
                                    pf_entry *entry) {
    bool piped = false;
    for (uint32_t index = 0; index < file->path_count; index++) {
        piped |= pf_file_kind_of(file->paths[index]) == PF_FILE_SPECIAL;
    }
    if (!piped) {
        return PF_OK;
    }
    pf_release(hooks, entry->definition);
    entry->definition = pf_definition_copy(hooks, &file->definition, true);
    return entry->definition ? PF_OK : PF_OUT_OF_MEMORY;
}

static pf_status read_map(void *context, uint32_t worker, size_t index) {
    (void)worker;
    const pf_plan *plan = ((planner *)context)->plan;
    reading *held = &((planner *)context)->readings[index];
    pf_planned_map *map = &plan->maps[index];
    const char *path = plan->files.paths[index];
    pf_map_file *file = NULL;
    held->status = pf_map_file_read(held->hooks, path, plan->config, &held->report, &file);
    if (held->status == PF_OK) {
        map->place = (pf_place){path, file->name_place.line, file->name_place.column};
        held->status =
            pf_entry_plan(held->hooks, &file->definition, plan->config->tables, &map->entry);
    }
    if (held->status == PF_OK) {
        warn_of_blocked_goals(file, &map->entry, plan->config, &held->report);
        held->status = keep_piped_terrain(held->hooks, file, &map->entry);
    }
    if (held->status != PF_OK) {
        pf_entry_release(held->hooks, &map->entry);
    }
    pf_map_file_destroy(file);
    return PF_OK;
}

static pf_status read_maps(const pf_hooks *hooks, uint32_t threads, pf_report *report,
                           pf_plan *plan) {
    size_t count = plan->files.count;
    reading *readings = pf_allocate(hooks, count, sizeof *readings);
    plan->maps = pf_allocate_zeroed(hooks, count, sizeof *plan->maps);
    if (!readings || !plan->maps) {
        pf_release(hooks, readings);
        return PF_OUT_OF_MEMORY;
    }
    for (size_t index = 0; index < count; index++) {
        readings[index] =
            (reading){.hooks = hooks, .report = {.emit = hold_line, .context = &readings[index]}};
    }
    pf_status status = pf_run_jobs(threads, count, read_map, &(planner){plan, readings});
    for (size_t index = 0; index < count; index++) {
        status = worse(status, pass_on(&readings[index], report));
        if (plan->maps[index].entry.definition) {
            plan->maps[plan->map_count++] = plan->maps[index];
        }
    }
    pf_release(hooks, readings);
    return status;
}

static int compare_names(const pf_planned_map *a, const pf_planned_map *b) {
    return pf_name_compare(a->entry.definition->name, b->entry.definition->name);
}

static int compare_maps(const void *first, const void *second) {
    const pf_planned_map *a = first;
    const pf_planned_map *b = second;
    int order = compare_names(a, b);
    return order ? order : strcmp(a->place.file, b->place.file);
}

/* Two maps may have one name only if they are one file, named twice. */
static pf_status check_namesake(const pf_hooks *hooks, const pf_planned_map *first,
                                const pf_planned_map *second, pf_report *report) {
    char *one = pf_file_canonical(hooks, first->place.file);
    char *other = pf_file_canonical(hooks, second->place.file);
    bool followed = one && other;
    pf_status status = followed ? PF_OK : PF_OUT_OF_MEMORY;
    if (followed && (strcmp(one, other) != 0 || !pf_entry_equal(&first->entry, &second->entry))) {
        pf_report_error(
            report, second->place,
            "the name '%s' is also that of the map in %s; give one of them another `name`",
            second->entry.definition->name, first->place.file);
        status = PF_INVALID_ARGUMENT;
    }
    pf_release(hooks, one);
    pf_release(hooks, other);
    return status;
}

static pf_status sort_by_name(const pf_hooks *hooks, pf_report *report, pf_plan *plan) {
    if (!plan->map_count) {
        return PF_OK;
    }
    qsort(plan->maps, plan->map_count, sizeof *plan->maps, compare_maps);
    pf_status status = PF_OK;
    size_t kept = 1;
    for (size_t index = 1; index < plan->map_count; index++) {
        pf_planned_map *map = &plan->maps[index];
        if (compare_names(&plan->maps[kept - 1], map) == 0) {
            status = worse(status, check_namesake(hooks, &plan->maps[kept - 1], map, report));
            pf_entry_release(hooks, &map->entry);
        } else {
            plan->maps[kept++] = *map;
        }
    }
    plan->map_count = kept;
    return status;
}

pf_status pf_plan_read(const pf_hooks *hooks, const pf_inputs *inputs, pf_report *report,
                       pf_plan *plan) {
    *plan = (pf_plan){0};
    pf_status status = pf_config_read(hooks, inputs->config, report, &plan->config);
    if (status != PF_OK) {
        return status;
    }
    for (size_t index = 0; index < inputs->map_count; index++) {
        status = worse(status, pf_map_files_find(hooks, inputs->maps[index], report, &plan->files));
    }
    status = worse(status, read_maps(hooks, inputs->threads, report, plan));
    return worse(status, sort_by_name(hooks, report, plan));
}

void pf_plan_release(const pf_hooks *hooks, pf_plan *plan) {
    for (size_t index = 0; index < plan->map_count; index++) {
        pf_entry_release(hooks, &plan->maps[index].entry);
    }
    pf_release(hooks, plan->maps);
    pf_path_list_release(hooks, &plan->files);
    pf_config_destroy(plan->config);
    *plan = (pf_plan){0};
}
