/* Warns of what designers get wrong about hot goals: once for each goal and fault, with its
 * classes. */
#include "bake/goal_check.h"

#include <stdio.h>
#include <string.h>

#include "base/compiler.h"
#include "base/memory.h"
#include "grid/definition.h"
#include "grid/hash.h"
#include "tables/common/components.h"

enum { BLOCKED, WALLED_IN, CUT_OFF, FAULTS };

/* A goal that is alone in a component is walled in if that has less than this share of the map. */
enum { POCKET_PERCENT = 1 };

typedef struct verdict {
    uint64_t classes[FAULTS];
    uint32_t cut_off_from; /* a goal */
    uint32_t home;         /* for the class at hand: the largest component that the goal touches */
} verdict;

typedef struct region {
    uint32_t cells, goals;
} region;

typedef struct checker {
    const pf_hooks *hooks;
    pf_view_cache views;
    const pf_artifact *artifact; /* that the components are for */
    uint32_t *components;
    region *regions; /* by component */
    size_t region_capacity;
    uint32_t region_count;
    verdict *verdicts;
} checker;

static pf_status find_regions(checker *work, const pf_artifact *artifact) {
    if (work->artifact && pf_hash_equal(&work->artifact->key, &artifact->key)) {
        return PF_OK;
    }
    work->artifact = artifact;
    pf_recipe recipe;
    if (pf_view_cache_recipe(work->hooks, &work->views, artifact, &recipe) != PF_OK ||
        pf_components_find(work->hooks, recipe.view, work->components, &work->region_count) !=
            PF_OK ||
        !PF_RESERVE(work->hooks, work->regions, work->region_capacity,
                    (size_t)work->region_count + 1)) {
        return PF_OUT_OF_MEMORY;
    }
    memset(work->regions, 0, (work->region_count + 1) * sizeof *work->regions);
    enum { STRIDE = 8 };
    const uint32_t *end = work->components + recipe.view->cell_count;
    for (const uint32_t *run = work->components, *next = run; run < end; run = next) {
        for (next++; end - next >= STRIDE && memcmp(next - 1, next, STRIDE * sizeof *next) == 0;) {
            next += STRIDE;
        }
        while (next < end && *next == *run) {
            next++;
        }
        work->regions[*run].cells += *run ? (uint32_t)(next - run) : 0;
    }
    return PF_OK;
}

static uint32_t component_at(const checker *work, pf_cell cell) {
    return work->components[pf_view_index(&work->views.view, cell)];
}

static uint32_t cells_in(const checker *work, pf_rect area, uint32_t component) {
    uint32_t count = 0;
    PF_FOR_CELLS (cell, area) {
        count += component_at(work, cell) == component;
    }
    return count;
}

/* Returns the first goal of the component that has the most goals, and then the most cells. */
static uint32_t find_homes(checker *work, uint32_t class_index) {
    const pf_map_definition *map = &work->views.definition;
    region *regions = work->regions;
    for (uint32_t component = 0; component <= work->region_count; component++) {
        regions[component].goals = 0;
    }
    for (uint32_t goal = 0; goal < map->goal_count; goal++) {
        uint32_t home = 0;
        PF_FOR_CELLS (cell, map->goals[goal].area) {
            home = regions[component_at(work, cell)].cells > regions[home].cells
                       ? component_at(work, cell)
                       : home;
        }
        work->verdicts[goal].home = home =
            pf_goal_serves(&map->goals[goal], class_index) ? home : 0;
        regions[home].goals += home != 0;
    }
    uint32_t leader = 0;
    for (uint32_t goal = 1; goal < map->goal_count; goal++) {
        const region own = regions[work->verdicts[goal].home];
        const region best = regions[work->verdicts[leader].home];
        leader = own.goals > best.goals || (own.goals == best.goals && own.cells > best.cells)
                     ? goal
                     : leader;
    }
    return leader;
}

static void judge_class(checker *work, uint32_t class_index) {
    const pf_map_definition *map = &work->views.definition;
    const uint32_t leader = find_homes(work, class_index);
    const uint64_t open_cells =
        pf_view_open_cells(&work->views.view, pf_view_bounds(&work->views.view));
    const uint64_t bit = UINT64_C(1) << class_index;
    for (uint32_t goal = 0; goal < map->goal_count; goal++) {
        verdict *of = &work->verdicts[goal];
        const pf_rect area = map->goals[goal].area;
        const region home = work->regions[of->home];
        if (!of->home) {
            of->classes[BLOCKED] |= pf_goal_serves(&map->goals[goal], class_index) ? bit : 0;
        } else if (home.goals == 1 && home.cells < open_cells &&
                   (home.cells * UINT64_C(100) < open_cells * POCKET_PERCENT ||
                    home.cells == cells_in(work, area, of->home))) {
            of->classes[WALLED_IN] |= bit;
        } else if (!cells_in(work, area, work->verdicts[leader].home)) {
            of->cut_off_from = of->classes[CUT_OFF] ? of->cut_off_from : leader;
            of->classes[CUT_OFF] |= bit;
        }
    }
}

static pf_label list_classes(const pf_map_definition *map, uint64_t classes) {
    pf_label list;
    size_t used = (size_t)snprintf(list.text, sizeof list.text, "class%s",
                                   classes & (classes - 1) ? "es" : "");
    for (const char *comma = ""; classes && used < sizeof list.text;
         classes &= classes - 1, comma = ",") {
        used += (size_t)snprintf(list.text + used, sizeof list.text - used, "%s '%s'", comma,
                                 map->classes[pf_lowest_bit64(classes)].name);
    }
    return list;
}

static void warn(const pf_map_file *file, uint32_t goal, const verdict *of, pf_report *report) {
    static const char advice[] =
        "if that is meant, write the goal out under `goals`, with a list of `classes`";
    const pf_map_definition *map = &file->definition;
    const pf_place place = file->goal_places[goal];
    const char *name = map->goals[goal].name;
    if (of->classes[BLOCKED]) {
        pf_report_warning(report, place,
                          "goal '%s' has no open cell for %s, and so no flow field; %s", name,
                          list_classes(map, of->classes[BLOCKED]).text, advice);
    }
    if (of->classes[WALLED_IN]) {
        pf_report_warning(report, place, "goal '%s' is walled in for %s; %s", name,
                          list_classes(map, of->classes[WALLED_IN]).text, advice);
    }
    if (of->classes[CUT_OFF]) {
        pf_report_warning(report, place,
                          "goal '%s' cannot be reached from other goals, such as '%s', by %s; %s",
                          name, map->goals[of->cut_off_from].name,
                          list_classes(map, of->classes[CUT_OFF]).text, advice);
    }
}

pf_status pf_check_goals(const pf_hooks *hooks, const pf_map_file *file,
                         const pf_manifest *manifest, pf_report *report) {
    const pf_map_definition *map = &file->definition;
    if (!map->goal_count) {
        return PF_OK;
    }
    checker work = {.hooks = hooks, .views.definition = *map};
    work.components =
        pf_allocate(hooks, (size_t)map->width * (size_t)map->height, sizeof *work.components);
    work.verdicts = pf_allocate_zeroed(hooks, map->goal_count, sizeof *work.verdicts);
    pf_status status = work.components && work.verdicts ? PF_OK : PF_OUT_OF_MEMORY;
    for (const pf_artifact *artifact = manifest->artifacts;
         status == PF_OK && artifact < manifest->artifacts + manifest->artifact_count; artifact++) {
        if (artifact->kind == PF_TABLE_ZONES && (status = find_regions(&work, artifact)) == PF_OK) {
            judge_class(&work, artifact->class_index);
        }
    }
    for (uint32_t goal = 0; status == PF_OK && goal < map->goal_count; goal++) {
        warn(file, goal, &work.verdicts[goal], report);
    }
    pf_view_cache_release(&work.views);
    pf_release(hooks, work.components);
    pf_release(hooks, work.regions);
    pf_release(hooks, work.verdicts);
    return status;
}
