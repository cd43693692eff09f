/* Measures, reads and writes the rows of `class_counts` and `goal_distances`. */
#include "archive/statistics.h"

#include "archive/goal_matrix.h"
#include "archive/schema.h"
#include "base/memory.h"
#include "base/status.h"
#include "cache/rows.h"
#include "cache/stored_map.h"
#include "grid/definition.h"
#include "tables/common/flood.h"
#include "tables/zones/zones.h"

/* A manifest's statistics are a record of these for each class. The costs are by pairs of goals. */
enum { OPEN_CELLS, COMPONENTS, ZONES, COSTS };

/* A map with more goal distances than this, about 2 MB of rows, stores them as matrices. */
enum { MOST_LISTED_DISTANCES = 1 << 16 };

static uint32_t measured_goals(const pf_manifest *manifest) {
    return PF_MIN(manifest->definition->goal_count, PF_MOST_MEASURED_GOALS);
}

static size_t record_length(const pf_manifest *manifest) {
    return COSTS + (size_t)measured_goals(manifest) * measured_goals(manifest);
}

static uint64_t *record_of(const pf_manifest *manifest, uint32_t class_index) {
    return manifest->statistics + class_index * record_length(manifest);
}

static size_t pair_count(const pf_manifest *manifest) {
    return record_length(manifest) - COSTS;
}

static bool wants_matrices(const pf_manifest *manifest) {
    return manifest->definition->class_count * pair_count(manifest) > MOST_LISTED_DISTANCES;
}

static pf_goal_matrix matrix_of(const pf_manifest *manifest, uint32_t class_index) {
    return (pf_goal_matrix){manifest->definition->name,
                            manifest->definition->classes[class_index].name,
                            measured_goals(manifest), record_of(manifest, class_index) + COSTS};
}

/* All zero, but for PF_NOT_A_PAIR where a goal is not for the class. */
static bool allocate_statistics(const pf_hooks *hooks, pf_manifest *manifest) {
    const pf_map_definition *map = manifest->definition;
    const uint32_t count = measured_goals(manifest);
    pf_release(hooks, manifest->statistics);
    manifest->statistics = pf_allocate_zeroed(hooks, map->class_count * record_length(manifest),
                                              sizeof *manifest->statistics);
    for (uint32_t class_index = 0; manifest->statistics && class_index < map->class_count;
         class_index++) {
        uint64_t *costs = record_of(manifest, class_index) + COSTS;
        for (uint32_t goal = 0; goal < count; goal++) {
            for (uint32_t other = 0;
                 other < count && !pf_goal_serves(&map->goals[goal], class_index); other++) {
                costs[goal * count + other] = costs[other * count + goal] = PF_NOT_A_PAIR;
            }
        }
    }
    return manifest->statistics;
}

bool pf_statistics_equal(const pf_manifest *manifest, const uint64_t *others) {
    return memcmp(manifest->statistics, others,
                  manifest->definition->class_count * record_length(manifest) * sizeof *others) ==
           0;
}

static uint64_t least_cost(const pf_flood *flood, pf_rect area) {
    uint64_t least = PF_NO_COST;
    PF_FOR_CELLS (cell, area) {
        const uint64_t cost = pf_flood_reported_cost(flood, pf_view_index(flood->view, cell));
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
                if (costs[from * count + to] != PF_NOT_A_PAIR) {
                    costs[from * count + to] = costs[to * count + from] =
                        least_cost(&flood, goals[to].area);
                }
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

#define LISTED_IN(table) "SELECT class, from_goal, to_goal, cost FROM " table " WHERE map = ?"

static pf_status read_listed_costs(pf_database *database, const char *sql,
                                   const pf_manifest *manifest) {
    const pf_map_definition *map = manifest->definition;
    const uint32_t count = measured_goals(manifest);
    size_t left = 0;
    for (uint32_t class_index = 0; class_index < map->class_count; class_index++) {
        for (size_t pair = 0; pair < pair_count(manifest); pair++) {
            left += record_of(manifest, class_index)[COSTS + pair] != PF_NOT_A_PAIR;
        }
    }
    pf_rows rows = pf_rows_start(database, sql, "t", map->name);
    for (; pf_rows_next(&rows); left--) {
        const uint32_t class_index = pf_stored_class_index(map, pf_row_name(&rows, 0));
        const uint32_t from = pf_stored_goal_index(map, pf_row_name(&rows, 1));
        const uint32_t to = pf_stored_goal_index(map, pf_row_name(&rows, 2));
        if (pf_rows_expect(&rows, class_index < map->class_count && from < count && to < count)) {
            uint64_t *cost = &record_of(manifest, class_index)[COSTS + from * count + to];
            pf_rows_expect(&rows, *cost != PF_NOT_A_PAIR);
            *cost = read_figure(&rows, 3);
        }
    }
    pf_rows_expect(&rows, !left);
    return pf_rows_finish(&rows);
}

/* Release 1.0 lists the distances of every map. */
static pf_status read_costs(pf_database *database, const pf_manifest *manifest) {
    pf_status status = pf_schema_expect_table(database, "goal_matrices");
    if (status == PF_UNKNOWN_NAME) {
        return read_listed_costs(database, LISTED_IN("goal_distances"), manifest);
    }
    if (status == PF_OK && !wants_matrices(manifest)) {
        return read_listed_costs(database, LISTED_IN("listed_goal_distances"), manifest);
    }
    for (uint32_t index = 0; status == PF_OK && index < manifest->definition->class_count;
         index++) {
        status = pf_goal_matrix_read(database, matrix_of(manifest, index));
    }
    return status;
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

/* Here and below, PF_NO_COST is -1 as an SQL integer. */
static void list_costs(pf_writer *writer, const pf_goal *goals, pf_goal_matrix matrix) {
    const char *sql = writer->matrix_rows
                          ? "INSERT INTO listed_goal_distances VALUES (?, ?, ?, ?, nullif(?, -1))"
                          : "INSERT INTO goal_distances VALUES (?, ?, ?, ?, nullif(?, -1))";
    const uint32_t count = matrix.goal_count;
    for (uint32_t pair = 0; pair < count * count; pair++) {
        if (matrix.costs[pair] != PF_NOT_A_PAIR) {
            pf_writer_run(writer,
                          pf_rows_start(&writer->database, sql, "tttti", matrix.map,
                                        matrix.class_name, goals[pair / count].name,
                                        goals[pair % count].name, (int64_t)matrix.costs[pair]));
        }
    }
}

static void write_matrix(pf_writer *writer, const pf_manifest *manifest, uint32_t class_index) {
    const pf_goal_matrix matrix = matrix_of(manifest, class_index);
    for (uint32_t index = 0; index < class_index; index++) {
        const pf_goal_matrix earlier = matrix_of(manifest, index);
        if (memcmp(earlier.costs, matrix.costs, pair_count(manifest) * sizeof *matrix.costs) == 0) {
            pf_goal_matrix_share(writer, earlier, matrix.class_name);
            return;
        }
    }
    pf_goal_matrix_write(writer, matrix);
}

void pf_statistics_write(pf_writer *writer, const pf_manifest *manifest) {
    const pf_map_definition *map = manifest->definition;
    for (uint32_t class_index = 0; manifest->statistics && class_index < map->class_count;
         class_index++) {
        const uint64_t *record = record_of(manifest, class_index);
        PF_INSERT(writer, "INTO class_counts VALUES (?, ?, ?, ?, nullif(?, -1))", "ttiii",
                  map->name, map->classes[class_index].name, (int64_t)record[OPEN_CELLS],
                  (int64_t)record[COMPONENTS], (int64_t)record[ZONES]);
        if (wants_matrices(manifest)) {
            write_matrix(writer, manifest, class_index);
        } else {
            list_costs(writer, map->goals, matrix_of(manifest, class_index));
        }
    }
}
