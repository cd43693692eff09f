/* The columns of each table-valued function. */
#include "sqlext/table_functions.h"
#include "base/memory.h"
#include "runtime/map.h"
#include "tables/jump/jump.h"
#include "tables/zones/zones.h"

void pf_result_set_release(pf_result_set *set) {
    pf_flood_release(&set->flood);
    pf_flow_release(set->flow);
    pf_release(NULL, set->cells);
    pf_release(NULL, set->costs);
    pf_map_destroy(set->map);
    *set = (pf_result_set){0};
}

static const pf_blob *table_of(const pf_result_set *set, pf_table table) {
    return pf_slot_table(&set->map->layers->slots[table]);
}

static void give_unless(sqlite3_context *result, uint64_t number, uint64_t none) {
    if (number != none) {
        sqlite3_result_int64(result, (sqlite3_int64)number);
    }
}

static bool load_cells(pf_result_set *set, const pf_pooled_map *pooled, sqlite3_value **arguments,
                       char **error) {
    (void)pooled, (void)arguments, (void)error;
    set->bounds = pf_view_bounds(&set->map->layers->view);
    return true;
}

static void read_cell(const pf_result_set *set, pf_cell row, int column, sqlite3_context *result) {
    enum { TERRAIN = 2, WEIGHT, COMPONENT, ZONE, FIRST_JUMP };
    const pf_map_definition *definition = set->map->definition;
    const pf_layer *layer = set->map->layers;
    const uint32_t index = pf_view_index(&layer->view, row);
    const pf_blob *zones = table_of(set, PF_TABLE_ZONES);
    const pf_blob *jumps = table_of(set, PF_TABLE_JUMP);
    if (column == TERRAIN && definition->terrain[index] < definition->terrain_name_count) {
        sqlite3_result_text(result, definition->terrain_names[definition->terrain[index]], -1,
                            SQLITE_TRANSIENT);
    } else if (column == WEIGHT || column == COMPONENT) {
        give_unless(result,
                    column == WEIGHT ? layer->view.weights[index] : layer->components[index], 0);
    } else if (column == ZONE && zones) {
        give_unless(result, pf_zones_in(&layer->view, zones).zones[index], PF_NO_ZONE);
    } else if (column >= FIRST_JUMP && jumps && layer->view.weights[index]) {
        sqlite3_result_int(result, pf_jumps_at(jumps->data, index)[column - FIRST_JUMP]);
    }
}

static bool load_zones(pf_result_set *set, const pf_pooled_map *pooled, sqlite3_value **arguments,
                       char **error) {
    (void)pooled, (void)arguments;
    const pf_blob *table = table_of(set, PF_TABLE_ZONES);
    if (!table) {
        *error = sqlite3_mprintf("no zones table: %s",
                                 pf_status_text(pf_map_table_status(set->map, 0, PF_TABLE_ZONES)));
        return false;
    }
    const int32_t count = (int32_t)pf_zones_in(&set->map->layers->view, table).header->zone_count;
    set->bounds = (pf_rect){0, 0, count, count};
    return true;
}

static void read_zones(const pf_result_set *set, pf_cell row, int column, sqlite3_context *result) {
    enum { HOPS = 2 };
    const pf_zones zones = pf_zones_in(&set->map->layers->view, table_of(set, PF_TABLE_ZONES));
    const int32_t pair = row.x * set->bounds.width + row.y;
    if (column == HOPS) {
        give_unless(result, zones.hops[pair], PF_NO_HOPS);
    } else {
        give_unless(result, zones.costs[pair], PF_NO_COST);
    }
}

static bool load_flow(pf_result_set *set, const pf_pooled_map *pooled, sqlite3_value **arguments,
                      char **error) {
    const char *name = pf_argument_name(arguments[0], "goal", error);
    pf_rect goal;
    if (!name || pf_map_find_goal(pooled->map, name, &goal) != PF_OK) {
        *error = name ? sqlite3_mprintf("map %Q has no goal %Q", set->map->definition->name, name)
                      : *error;
        return false;
    }
    if (set->flow && pf_same_rect(goal, set->goal)) {
        return true;
    }
    const pf_view *view = &set->map->layers->view;
    pf_flow_release(set->flow);
    set->goal = goal;
    set->bounds = pf_view_bounds(view);
    pf_status status = pf_flow_acquire(set->map, 0, goal, &set->flow);
    status = status == PF_OK ? pf_flood_prepare(NULL, view, &set->flood) : status;
    status = status == PF_OK ? pf_flood_from_area(&set->flood, goal) : status;
    /* A goal with no open cell has no field, and so no rows. */
    set->bounds = status == PF_OK ? set->bounds : (pf_rect){0};
    return pf_check_answer(status, error);
}

static void read_flow(const pf_result_set *set, pf_cell row, int column, sqlite3_context *result) {
    enum { DIRECTION = 2, NEXT_X, NEXT_Y, COST };
    static const char *const names[] = {"N", "NE", "E", "SE", "S", "SW", "W", "NW"};
    const pf_direction direction = pf_flow_direction(set->flow, row);
    if (column == COST) {
        give_unless(result,
                    pf_flood_reported_cost(&set->flood, pf_view_index(set->flood.view, row)),
                    PF_NO_COST);
    } else if (column == DIRECTION && direction != PF_NO_ROUTE) {
        sqlite3_result_text(result, direction == PF_AT_GOAL ? "goal" : names[direction], -1,
                            SQLITE_STATIC);
    } else if (direction < PF_COUNT(names)) {
        sqlite3_result_int(result, column == NEXT_X ? pf_step(row, direction).x
                                                    : pf_step(row, direction).y);
    }
}

static unsigned heading_into(const pf_result_set *set, int32_t step) {
    const pf_cell *cells = set->cells;
    return pf_heading(cells[step].x - cells[step - 1].x, cells[step].y - cells[step - 1].y);
}

static bool load_path(pf_result_set *set, const pf_pooled_map *pooled, sqlite3_value **arguments,
                      char **error) {
    const pf_view *view = &set->map->layers->view;
    pf_query query;
    if (!pf_argument_query(pooled->map, arguments, &query, error)) {
        return false;
    }
    set->cells = set->cells ? set->cells : pf_allocate(NULL, view->cell_count, sizeof *set->cells);
    set->costs =
        set->costs ? set->costs : pf_allocate_zeroed(NULL, view->cell_count, sizeof *set->costs);
    if (!set->cells || !set->costs) {
        return false;
    }
    query.detail = PF_DETAIL_CELLS;
    pf_path path = pf_path_in(set->cells, view->cell_count);
    const pf_status status = pf_find_path(pooled->searcher, pooled->map, &query, &path);
    set->bounds = (pf_rect){0, 0, status == PF_OK ? (int32_t)path.count : 0, 1};
    for (int32_t step = 1; step < set->bounds.width; step++) {
        set->costs[step] = set->costs[step - 1] +
                           pf_view_step_cost(view, pf_view_index(view, set->cells[step - 1]),
                                             heading_into(set, step));
    }
    return pf_check_answer(status, error);
}

static void read_step(const pf_result_set *set, pf_cell row, int column, sqlite3_context *result) {
    const int32_t step = row.x;
    const bool turns = !step || step == set->bounds.width - 1 ||
                       heading_into(set, step) != heading_into(set, step + 1);
    const sqlite3_int64 values[] = {step, set->cells[step].x, set->cells[step].y,
                                    (sqlite3_int64)set->costs[step], turns};
    sqlite3_result_int64(result, values[column]);
}

/* Names ignore case, so two arms of an OR that spell one differently still share their rows. */
#define NAME " HIDDEN COLLATE NOCASE"
#define MAP_AND_CLASS ", map" NAME ", class" NAME

const pf_table_function PF_TABLE_FUNCTIONS[] = {
    {"pf_cells",
     "x INTEGER, y INTEGER, terrain TEXT, weight INTEGER, component INTEGER, zone INTEGER, "
     "jump_n INTEGER, jump_ne INTEGER, jump_e INTEGER, jump_se INTEGER, "
     "jump_s INTEGER, jump_sw INTEGER, jump_w INTEGER, jump_nw INTEGER" MAP_AND_CLASS,
     "map, class", 14, 2, true, load_cells, read_cell},
    {"pf_zone_distances",
     "from_zone INTEGER, to_zone INTEGER, hops INTEGER, cost INTEGER" MAP_AND_CLASS, "map, class",
     4, 2, true, load_zones, read_zones},
    {"pf_flow",
     "x INTEGER, y INTEGER, direction TEXT, next_x INTEGER, next_y INTEGER, cost "
     "INTEGER" MAP_AND_CLASS ", goal" NAME,
     "map, class, goal", 6, 3, true, load_flow, read_flow},
    {"pf_path",
     "step INTEGER, x INTEGER, y INTEGER, cost INTEGER, is_waypoint INTEGER" MAP_AND_CLASS
     ", x0 HIDDEN, y0 HIDDEN, x1 HIDDEN, y1 HIDDEN",
     "map, class, x0, y0, x1, y1", 5, 6, false, load_path, read_step},
};

const size_t PF_TABLE_FUNCTION_COUNT = PF_COUNT(PF_TABLE_FUNCTIONS);
