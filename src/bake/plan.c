/* Reads and checks all the input of a bake. */
#include "bake/plan.h"

#include <string.h>

#include "bake/goal_check.h"
#include "bake/thread_pool.h"
#include "base/memory.h"
#include "base/text.h"
#include "grid/definition.h"
#include "grid/hash.h"

/* What reading one file gave. Its messages wait here, so that threads cannot reorder them. */
typedef struct reading {
    const pf_hooks *hooks;
    pf_status status;
    pf_report report;
    char *lines; /* each with its terminator */
    size_t used, capacity;
    bool lost_line;
    pf_path_list paths;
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

static bool add_paths(const pf_hooks *hooks, pf_path_list *list, const char *const *paths,
                      size_t count) {
    bool added = true;
    for (size_t index = 0; added && index < count; index++) {
        added = pf_path_list_add(hooks, list, paths[index]);
    }
    return added;
}

static pf_status pass_on(reading *held, pf_report *report, pf_path_list *read) {
    for (size_t start = 0; report->emit && start < held->used;
         start += strlen(held->lines + start) + 1) {
        report->emit(report->context, held->lines + start);
    }
    report->errors += held->report.errors;
    report->warnings += held->report.warnings;
    pf_release(held->hooks, held->lines);
    const bool added =
        add_paths(held->hooks, read, (const char *const *)held->paths.paths, held->paths.count);
    pf_path_list_release(held->hooks, &held->paths);
    return held->lost_line || !added ? PF_OUT_OF_MEMORY : held->status;
}

static pf_status keep_piped_terrain(const pf_hooks *hooks, const pf_map_file *file,
                                    pf_manifest *manifest) {
    bool piped = false;
    for (uint32_t index = 0; index < file->path_count; index++) {
        piped |= pf_file_kind_of(file->paths[index]) == PF_FILE_SPECIAL;
    }
    if (!piped) {
        return PF_OK;
    }
    pf_release(hooks, manifest->definition);
    manifest->definition = pf_definition_copy(hooks, &file->definition, true);
    return manifest->definition ? PF_OK : PF_OUT_OF_MEMORY;
}

static pf_status read_map(void *context, uint32_t worker, size_t index) {
    (void)worker;
    const pf_plan *plan = ((planner *)context)->plan;
    reading *held = &((planner *)context)->readings[index];
    pf_listed_map *map = &plan->maps.items[index];
    const char *path = plan->files.paths[index];
    pf_map_file *file = NULL;
    held->status = pf_map_file_read(held->hooks, path, plan->config, &held->report, &file);
    if (held->status == PF_OK) {
        map->place = (pf_place){path, file->name_place.line, file->name_place.column};
        held->status =
            pf_manifest_plan(held->hooks, &file->definition, plan->config->tables, &map->manifest);
    }
    if (held->status == PF_OK) {
        held->status = pf_check_goals(held->hooks, file, &map->manifest, &held->report);
    }
    if (held->status == PF_OK) {
        held->status = add_paths(held->hooks, &held->paths, file->paths, file->path_count)
                           ? keep_piped_terrain(held->hooks, file, &map->manifest)
                           : PF_OUT_OF_MEMORY;
    }
    if (held->status != PF_OK) {
        pf_manifest_release(held->hooks, &map->manifest);
    }
    pf_map_file_destroy(file);
    return PF_OK;
}

static pf_status read_maps(const pf_hooks *hooks, uint32_t threads, pf_report *report,
                           pf_plan *plan) {
    size_t count = plan->files.count;
    reading *readings = pf_allocate(hooks, count, sizeof *readings);
    plan->maps.items = pf_allocate_zeroed(hooks, count, sizeof *plan->maps.items);
    if (!readings || !plan->maps.items) {
        pf_release(hooks, readings);
        return PF_OUT_OF_MEMORY;
    }
    for (size_t index = 0; index < count; index++) {
        readings[index] =
            (reading){.hooks = hooks, .report = {.emit = hold_line, .context = &readings[index]}};
    }
    pf_status status = pf_run_jobs(threads, count, read_map, &(planner){plan, readings});
    for (size_t index = 0; index < count; index++) {
        status = worse(status, pass_on(&readings[index], report, &plan->read));
        if (plan->maps.items[index].manifest.definition) {
            plan->maps.items[plan->maps.count++] = plan->maps.items[index];
        }
    }
    pf_release(hooks, readings);
    return status;
}

static int compare_names(const pf_listed_map *a, const pf_listed_map *b) {
    return pf_name_compare(a->manifest.definition->name, b->manifest.definition->name);
}

/* Two maps may have one name only if they are one file, named twice. */
static pf_status check_same_name(const pf_hooks *hooks, const pf_listed_map *first,
                                 const pf_listed_map *second, pf_report *report) {
    char *one = pf_file_canonical(hooks, first->place.file);
    char *other = pf_file_canonical(hooks, second->place.file);
    bool followed = one && other;
    pf_status status = followed ? PF_OK : PF_OUT_OF_MEMORY;
    if (followed &&
        (strcmp(one, other) != 0 || !pf_manifest_equal(&first->manifest, &second->manifest))) {
        pf_report_error(
            report, second->place,
            "the name '%s' is also that of the map in %s; give one of them another `name`, "
            "or rename its file",
            second->manifest.definition->name, first->place.file);
        status = PF_INVALID_ARGUMENT;
    }
    pf_release(hooks, one);
    pf_release(hooks, other);
    return status;
}

static pf_status sort_by_name(const pf_hooks *hooks, pf_report *report, pf_plan *plan) {
    if (!plan->maps.count) {
        return PF_OK;
    }
    pf_map_list_sort(&plan->maps);
    pf_status status = PF_OK;
    size_t kept = 1;
    for (size_t index = 1; index < plan->maps.count; index++) {
        pf_listed_map *map = &plan->maps.items[index];
        if (compare_names(&plan->maps.items[kept - 1], map) == 0) {
            status =
                worse(status, check_same_name(hooks, &plan->maps.items[kept - 1], map, report));
            pf_manifest_release(hooks, &map->manifest);
        } else {
            plan->maps.items[kept++] = *map;
        }
    }
    plan->maps.count = kept;
    return status;
}

/* By the name alone, in any case, so that a map stays in its shard as others come and go. */
static void keep_shard(const pf_hooks *hooks, const pf_inputs *inputs, pf_plan *plan) {
    size_t kept = 0;
    for (size_t index = 0; index < plan->maps.count; index++) {
        const char *name = plan->maps.items[index].manifest.definition->name;
        char folded[PF_MAX_NAME];
        size_t length = 0;
        for (; name[length]; length++) {
            folded[length] = (char)pf_fold_case(name[length]);
        }
        const pf_hash hash = pf_hash_bytes(folded, length);
        uint64_t number = 0;
        memcpy(&number, hash.bytes, sizeof number);
        if (!inputs->shard_count || number % inputs->shard_count == inputs->shard) {
            plan->maps.items[kept++] = plan->maps.items[index];
        } else {
            pf_manifest_release(hooks, &plan->maps.items[index].manifest);
        }
    }
    plan->maps.count = kept;
}

pf_status pf_plan_read(const pf_hooks *hooks, const pf_inputs *inputs, pf_report *report,
                       pf_plan *plan) {
    *plan = (pf_plan){0};
    pf_status status = pf_config_read(hooks, inputs->config, report, &plan->config);
    if (status != PF_OK) {
        return status;
    }
    for (size_t index = 0; index < inputs->map_count; index++) {
        status = worse(status, pf_map_files_find(hooks, inputs->maps[index], plan->config, report,
                                                 &plan->files, &plan->folders));
    }
    status = worse(status, read_maps(hooks, inputs->threads, report, plan));
    status = worse(status, sort_by_name(hooks, report, plan));
    keep_shard(hooks, inputs, plan);
    return status;
}

void pf_plan_release(const pf_hooks *hooks, pf_plan *plan) {
    pf_map_list_release(hooks, &plan->maps);
    pf_path_list_release(hooks, &plan->files);
    pf_path_list_release(hooks, &plan->read);
    pf_path_list_release(hooks, &plan->folders);
    pf_config_destroy(plan->config);
    *plan = (pf_plan){0};
}
