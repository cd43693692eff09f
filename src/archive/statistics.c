/* Measures, reads and writes the rows of `class_counts` and `goal_distances`. */
#include "archive/statistics.h"

#include "base/memory.h"
#include "base/status.h"
#include "cache/rows.h"
#include "cache/stored_map.h"
#include "grid/definition.h"
#include "tables/common/flood.h"
#include "tables/zones/zones.h"

/* A manifest's statistics are a record of these for each class. The costs are by pairs of goals. */
enum { OPEN_CELLS, COMPONENTS, ZONES, COSTS };

static uint32_t measured_goals(const pf_manifest *manifest) {
    return PF_MIN(manifest->definition->goal_count, PF_MOST_MEASURED_GOALS);
}

static size_t record_length(const pf_manifest *manifest) {
    return COSTS + (size_t)measured_goals(manifest) * measured_goals(manifest);
}

static uint64_t *record_of(const pf_manifest *manifest, uint32_t class_index) {
    return manifest->statistics + class_index * record_length(manifest);
}

static bool has_pair(const pf_manifest *manifest, uint32_t class_index, uint32_t from,
                     uint32_t to) {
    const pf_goal *goals = manifest->definition->goals;
    return pf_goal_serves(&goals[from], class_index) && pf_goal_serves(&goals[to], class_index);
}

static bool allocate_statistics(const pf_hooks *hooks, pf_manifest *manifest) {
    pf_release(hooks, manifest->statistics);
    manifest->statistics =
        pf_allocate_zeroed(hooks, manifest->definition->class_count * record_length(manifest),
                           sizeof *manifest->statistics);
    return manifest->statistics;
}

static uint64_t least_cost(const pf_flood *flood, pf_rect area) {
    uint64_t least = PF_NO_COST;
    PF_FOR_CELLS (cell, area) {
        const uint64_t cost = pf_flood_cost(flood, pf_view_index(flood->view, cell));
        least = PF_MIN(least, cost);
    }
    return least;
}

static pf_status measure_costs(const pf_hooks *hooks, const pf_manifest *manifest,
                               uint32_t class_index, const pf_view *view) {
    const pf_goal *goals = manifest->definition->goals;
    const uint32_t count = measured_goals(manifest);
    uint64_t *costs = record_of(manifest, class_index) + COSTS;
    pf_flood flood = {0};
    pf_status status = count ? pf_flood_prepare(hooks, view, &flood) : PF_OK;
    for (uint32_t from = 0; status == PF_OK && from < count; from++) {
        if (pf_goal_serves(&goals[from], class_index)) {
            status = pf_flood_from_area(&flood, goals[from].area);
            for (uint32_t to = from; status == PF_OK && to < count; to++) {
                costs[from * count + to] = costs[to * count + from] =
                    least_cost(&flood, goals[to].area);
            }
        }
    }
    pf_flood_release(&flood);
    return status;
}

static pf_status measure_class(const pf_hooks *hooks, pf_view_cache *views, pf_manifest *manifest,
                               const pf_artifact *artifact) {
    pf_recipe recipe;
    pf_blob *table = NULL;
    pf_status status = pf_view_cache_recipe(hooks, views, artifact, &recipe);
    status = status == PF_OK ? pf_zones_divide(hooks, recipe.view, &table) : status;
    if (status != PF_OK) {
        return status;
    }
    const pf_zones_header *header = table->data;
    uint64_t *record = record_of(manifest, artifact->class_index);
    record[OPEN_CELLS] = pf_view_open_cells(recipe.view, pf_view_bounds(recipe.view));
    record[COMPONENTS] = header->component_count;
    record[ZONES] = artifact->status == PF_SWITCHED_OFF ? PF_NO_COST : header->zone_count;
    pf_blob_release(table);
    return measure_costs(hooks, manifest, artifact->class_index, recipe.view);
}

pf_status pf_statistics_measure(const pf_hooks *hooks, pf_view_cache *views,
                                pf_manifest *manifest) {
    pf_status status = allocate_statistics(hooks, manifest) ? PF_OK : PF_OUT_OF_MEMORY;
    for (const pf_artifact *artifact = manifest->artifacts;
         status == PF_OK && artifact < manifest->artifacts + manifest->artifact_count; artifact++) {
        status = artifact->kind == PF_TABLE_ZONES ? measure_class(hooks, views, manifest, artifact)
                                                  : PF_OK;
    }
    return status;
}

static uint64_t read_figure(pf_rows *rows, int column) {
    return sqlite3_column_type(rows->statement, column) == SQLITE_NULL
               ? PF_NO_COST
               : (uint64_t)pf_row_number(rows, column, 0, INT64_MAX);
}

static pf_status read_counts(pf_database *database, const pf_manifest *manifest) {
    const pf_map_definition *map = manifest->definition;
    pf_rows rows = pf_rows_start(
        database, "SELECT open_cells, components, zones, class FROM class_counts WHERE map = ?",
        "t", map->name);
    uint32_t left = map->class_count;
    for (; pf_rows_next(&rows); left--) {
        const uint32_t class_index = pf_stored_class_index(map, pf_row_name(&rows, COSTS));
        for (int column = 0;
             column < COSTS && pf_rows_expect(&rows, class_index < map->class_count); column++) {
            record_of(manifest, class_index)[column] =
                column == ZONES ? read_figure(&rows, column)
                                : (uint64_t)pf_row_number(&rows, column, 0, INT64_MAX);
        }
    }
    pf_rows_expect(&rows, !left);
    return pf_rows_finish(&rows);
}

static pf_status read_costs(pf_database *database, const pf_manifest *manifest) {
    const pf_map_definition *map = manifest->definition;
    const uint32_t count = measured_goals(manifest);
    size_t left = 0;
    for (uint32_t index = 0; index < map->class_count * count * count; index++) {
        left += has_pair(manifest, index / count / count, index / count % count, index % count);
    }
    pf_rows rows = pf_rows_start(
        database, "SELECT class, from_goal, to_goal, cost FROM goal_distances WHERE map = ?", "t",
        map->name);
    for (; pf_rows_next(&rows); left--) {
        const uint32_t class_index = pf_stored_class_index(map, pf_row_name(&rows, 0));
        const uint32_t from = pf_stored_goal_index(map, pf_row_name(&rows, 1));
        const uint32_t to = pf_stored_goal_index(map, pf_row_name(&rows, 2));
        if (pf_rows_expect(&rows, class_index < map->class_count && from < count && to < count &&
                                      has_pair(manifest, class_index, from, to))) {
            record_of(manifest, class_index)[COSTS + from * count + to] = read_figure(&rows, 3);
        }
    }
    pf_rows_expect(&rows, !left);
    return pf_rows_finish(&rows);
}

pf_status pf_statistics_read(const pf_hooks *hooks, pf_database *database, pf_manifest *manifest) {
    pf_status status =
        allocate_statistics(hooks, manifest) ? read_counts(database, manifest) : PF_OUT_OF_MEMORY;
    status = status == PF_OK ? read_costs(database, manifest) : status;
    if (status != PF_OK) {
        pf_release(hooks, manifest->statistics);
        manifest->statistics = NULL;
    }
    return pf_system_failed(status) ? status : PF_OK;
}

/* PF_NO_COST is -1 as an SQL integer. */
void pf_statistics_write(pf_writer *writer, const pf_manifest *manifest) {
    const pf_map_definition *map = manifest->definition;
    const uint32_t count = measured_goals(manifest);
    for (uint32_t class_index = 0; manifest->statistics && class_index < map->class_count;
         class_index++) {
        const uint64_t *record = record_of(manifest, class_index);
        const char *name = map->classes[class_index].name;
        PF_INSERT(writer, "INTO class_counts VALUES (?, ?, ?, ?, nullif(?, -1))", "ttiii",
                  map->name, name, (int64_t)record[OPEN_CELLS], (int64_t)record[COMPONENTS],
                  (int64_t)record[ZONES]);
        for (uint32_t pair = 0; pair < count * count; pair++) {
            if (has_pair(manifest, class_index, pair / count, pair % count)) {
                PF_INSERT(writer, "INTO goal_distances VALUES (?, ?, ?, ?, nullif(?, -1))", "tttti",
                          map->name, name, map->goals[pair / count].name,
                          map->goals[pair % count].name, (int64_t)record[COSTS + pair]);
            }
        }
    }
}
