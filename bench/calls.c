/* Times each public call that can be slow, on a stored map. Prints JSON: the median and the worst
 * of each, in microseconds. */
#include <string.h>

#include "grid/geometry.h"
#include "pfbake/pfbake.h"
#include "support/random.h"
#include "workload.h"

enum { CLEAR = 0, WALL = 5, UNITS = 200, MOST_ROUNDS = 200, MOST_WAYPOINTS = 1 << 14 };
enum { ENOUGH_MICROSECONDS = 700000, LEAST_ROUNDS = 3, BATCH = 100 };

static const char *cache_path, *map_name;
static pf_map *map; /* the one in use */
static pf_searcher *searcher;
static pf_cell waypoints[MOST_WAYPOINTS];
static pf_path path;
static pf_rect bounds;
static uint64_t seed = 1, began;
static pf_query trip; /* drawn afresh for each round */
static pf_rect goal;
static pf_cell army[UNITS];
static pf_direction directions[UNITS];

/* A case does its setup, and then times what lies between these two. */
typedef double timed_case(void);

static void go(void) {
    began = pf_nanoseconds();
}

static double stop(pf_status status) {
    const double time = microseconds_since(began);
    must(status < PF_INVALID_ARGUMENT || status == PF_BUFFER_TOO_SMALL, pf_status_text(status));
    return time;
}

static bool is_open(pf_cell cell) {
    return pf_map_reachable(map, 0, cell, cell) == PF_OK;
}

static pf_cell random_cell(bool open) {
    for (;;) {
        const int32_t x = random_below(&seed, bounds.width);
        const pf_cell cell = {x, random_below(&seed, bounds.height)};
        if (is_open(cell) == open) {
            return cell;
        }
    }
}

static pf_rect square_at(pf_cell cell, int32_t side) {
    return pf_rect_clipped((pf_rect){cell.x, cell.y, side, side}, bounds);
}

/* With an army that stands together round the start. */
static void draw_trip(void) {
    for (uint32_t count = 0; count < UNITS;) {
        const pf_cell start = random_cell(true);
        trip = pf_query_to_cell(0, start, random_cell(true));
        goal = trip.goal;
        const pf_rect camp = pf_rect_grown(pf_cell_rect(start), 10, bounds);
        count = 0;
        PF_FOR_CELLS (cell, camp) {
            if (count < UNITS &&
                pf_map_reachable(map, 0, cell, (pf_cell){goal.x, goal.y}) == PF_OK) {
                army[count++] = cell;
            }
        }
    }
}

static void run(const char *name, timed_case *timed) {
    static const char *before = "{";
    double times[MOST_ROUNDS];
    size_t count = 0;
    for (const uint64_t first = pf_nanoseconds();
         count < MOST_ROUNDS &&
         (count < LEAST_ROUNDS || microseconds_since(first) < ENOUGH_MICROSECONDS);) {
        draw_trip();
        times[count++] = timed();
    }
    const double median = percentile(times, count, 50);
    printf("%s\"%s\":[%.1f,%.1f]", before, name, median, times[count - 1]);
    before = ",";
}

static pf_map *attach(uint32_t tables) {
    pf_map_options options = pf_map_defaults();
    options.tables = tables;
    pf_cache *cache = NULL;
    pf_map *made = NULL;
    must(pf_cache_open(cache_path, NULL, &cache) == PF_OK &&
             pf_map_attach_named(cache, map_name, &options, &made) == PF_OK,
         "attach");
    pf_cache_close(cache);
    return made;
}

/* With `made`, which is destroyed. */
static double stop_and_destroy(pf_status status, pf_map *made) {
    const double time = stop(status);
    pf_map_destroy(made);
    return time;
}

static pf_map *clone(void) {
    pf_map *made = NULL;
    must(pf_map_clone(map, &made) == PF_OK, "clone");
    return made;
}

static double time_attach(void) {
    go();
    return stop_and_destroy(PF_OK, attach(PF_ALL_TABLES));
}

static double time_bare_attach(void) {
    pf_map *made = NULL;
    go();
    const pf_status status = pf_map_attach(NULL, pf_map_describe(map), NULL, &made);
    return stop_and_destroy(status, made);
}

static double time_destroy(void) {
    pf_map *made = attach(PF_ALL_TABLES);
    go();
    pf_map_destroy(made);
    return stop(PF_OK);
}

static double time_searcher(void) {
    pf_searcher *made = NULL;
    go();
    const double time = stop(pf_searcher_create(map, &made));
    pf_searcher_destroy(made);
    return time;
}

static double time_digest(void) {
    go();
    pf_map_digest(map);
    return stop(PF_OK);
}

static double time_path(void) {
    go();
    return stop(pf_find_path(searcher, map, &trip, &path));
}

static double time_jps(void) {
    trip.source = PF_SOURCE_JPS;
    return time_path();
}

static pf_group_query group(void) {
    return (pf_group_query){.starts = army, .start_count = UNITS, .goals = &goal, .goal_count = 1};
}

static double time_group(void) {
    pf_path paths[UNITS];
    pf_status statuses[UNITS];
    for (int unit = 0; unit < UNITS; unit++) {
        paths[unit] = path;
    }
    const pf_group_query query = group();
    go();
    return stop(pf_find_paths(searcher, map, &query, paths, statuses));
}

static double time_best(void) {
    const pf_group_query query = group();
    go();
    return stop(pf_find_best_path(searcher, map, &query, &path, NULL));
}

static double time_nearest(void) {
    trip.goal = pf_cell_rect(random_cell(false));
    go();
    return stop(pf_find_nearest_path(searcher, map, &trip, &path));
}

static double time_nearest_open(void) {
    pf_cell cell = random_cell(false);
    go();
    return stop(pf_map_nearest_open(map, 0, cell, &cell));
}

static pf_overlay *overlay;

static double time_order(void) {
    pf_overlay_clear(overlay);
    for (int unit = 0; unit < UNITS; unit++) {
        const pf_rect place = pf_cell_rect(random_cell(true));
        must(pf_overlay_block(overlay, &place, 1) == PF_OK, "block");
    }
    const pf_target_range range = pf_target_range_of(6);
    pf_order order = pf_order_defaults();
    order.avoid = overlay;
    order.within = &range;
    go();
    return stop(pf_find_path_with(searcher, map, &trip, &order, &path));
}

static double time_threat_map(void) {
    go();
    pf_overlay_clear(overlay);
    return stop(pf_overlay_add_cells(overlay, bounds, pf_map_describe(map)->terrain));
}

static double time_distance_field(void) {
    static pf_move_range *range;
    must(range || pf_move_range_create(map, &range) == PF_OK, "range");
    pf_move_query query = pf_move_query_from(0, army, 1, PF_ANY_COST);
    query.costs_only = true;
    go();
    return stop(pf_find_move_range(searcher, map, &query, range));
}

static double time_site(void) {
    bool splits = false;
    go();
    return stop(pf_site_splits(searcher, map, 0, square_at(trip.start, 8), &splits));
}

static double time_slice(void) {
    static pf_sliced_search *search;
    must(search || pf_sliced_search_create(map, &search) == PF_OK, "sliced");
    go();
    pf_sliced_search_begin(search, &trip);
    return stop(pf_sliced_search_continue(search, 2000, &path));
}

static double time_smoothing(void) {
    time_path();
    go();
    return stop(pf_smooth_path(map, 0, &path));
}

static double time_any_angle(void) {
    go();
    return stop(pf_find_any_angle_path(searcher, map, &trip, &path));
}

static double time_shortest(void) {
    static pf_shortest_searcher *scratch;
    must(scratch || pf_shortest_searcher_create(map, &scratch) == PF_OK, "searcher");
    const pf_shortest_query query = pf_shortest_query_between(
        0, (pf_position){trip.start.x * PF_CELL_LENGTH, trip.start.y * PF_CELL_LENGTH},
        (pf_position){goal.x * PF_CELL_LENGTH, goal.y * PF_CELL_LENGTH});
    pf_shortest_path found = pf_shortest_path_in(NULL, 0);
    go();
    return stop(pf_find_shortest_path(scratch, map, &query, &found));
}

static pf_flow_cache *fields;

static double time_whole_field(void) {
    pf_flow *flow = NULL;
    go();
    const double time = stop(pf_flow_cache_acquire(fields, 0, army[0], goal, &flow));
    pf_flow_release(flow);
    return time;
}

static double time_tiles(void) {
    go();
    return stop(pf_flow_cache_directions(fields, 0, goal, army, UNITS, directions));
}

/* Gives bytes and not microseconds: those of the tiles that the army has used, from corner to
 * corner. */
static double measure_crossing(void) {
    while (pf_octile(army[0], (pf_cell){goal.x, goal.y}, 1, 1) < (uint32_t)bounds.width * 3 / 4) {
        draw_trip();
    }
    pf_flow_cache *own = NULL;
    must(pf_flow_cache_create(map, SIZE_MAX, &own) == PF_OK, "flow cache");
    for (bool moved = true; moved;) {
        must(pf_flow_cache_directions(own, 0, goal, army, UNITS, directions) == PF_OK, "tiles");
        moved = false;
        for (int unit = 0; unit < UNITS; unit++) {
            army[unit] = pf_step(army[unit], directions[unit]);
            moved |= directions[unit] != PF_AT_GOAL;
        }
    }
    const uint64_t bytes = pf_flow_cache_describe(own).bytes;
    pf_flow_cache_destroy(own);
    return (double)bytes;
}

static double time_clone(void) {
    go();
    return stop_and_destroy(PF_OK, clone());
}

static double time_first_edit(void) {
    pf_map *made = attach(PF_ALL_TABLES);
    go();
    return stop_and_destroy(pf_map_fill_terrain(made, square_at(trip.start, 4), WALL), made);
}

static double time_preparing(void) {
    pf_map *made = clone();
    go();
    return stop_and_destroy(pf_map_prepare_edits(made), made);
}

static double time_building(void) {
    go();
    return stop(pf_map_fill_terrain(map, square_at(trip.start, 4), WALL));
}

/* It is filled in again, so that openings do not pile up. */
static double time_opening(void) {
    pf_cell cell = trip.start;
    while (is_open(cell) && cell.x + 1 < bounds.width) {
        cell.x++;
    }
    const uint8_t before = pf_map_describe(map)->terrain[pf_rect_offset(bounds, cell)];
    go();
    const double time = stop(pf_map_fill_terrain(map, pf_cell_rect(cell), CLEAR));
    must(pf_map_fill_terrain(map, pf_cell_rect(cell), before) == PF_OK, "edit");
    return time;
}

static double time_batch(void) {
    pf_terrain_edit edits[BATCH] = {0};
    for (int edit = 0; edit < BATCH; edit++) {
        edits[edit] = (pf_terrain_edit){.area = square_at(random_cell(true), 4), .fill = WALL};
    }
    pf_map *made = clone();
    must(pf_map_prepare_edits(made) == PF_OK, "prepare");
    go();
    return stop_and_destroy(pf_map_edit(made, edits, BATCH), made);
}

static double time_jump_rebuild(void) {
    pf_map *made = clone();
    go();
    return stop_and_destroy(pf_map_rebuild(made, PF_TABLE_BIT(PF_TABLE_JUMP)), made);
}

static void use(uint32_t tables) {
    pf_flow_cache_destroy(fields);
    map = attach(tables);
    must(pf_flow_cache_create(map, 64 << 20, &fields) == PF_OK, "flow cache");
}

int main(int count, char **words) {
    must(count == 3, "usage: calls CACHE NAME");
    cache_path = words[1];
    map_name = words[2];
    path = pf_path_in(memset(waypoints, 0, sizeof waypoints), MOST_WAYPOINTS);
    use(PF_ALL_TABLES);
    bounds = (pf_rect){0, 0, pf_map_describe(map)->width, pf_map_describe(map)->height};
    must(pf_searcher_create(map, &searcher) == PF_OK && pf_overlay_create(map, &overlay) == PF_OK,
         "searcher");
    run("`pf_cache_open` and `pf_map_attach_named`", time_attach);
    run("`pf_map_attach`, no cache", time_bare_attach);
    run("`pf_map_destroy`", time_destroy);
    run("`pf_searcher_create`, and the like", time_searcher);
    run("`pf_map_digest`, `pf_map_hash`", time_digest);
    run("`pf_find_path`, `pf_find_cost`", time_path);
    run("`pf_find_path`, by JPS+", time_jps);
    run("`pf_find_paths`, 200 units", time_group);
    run("`pf_find_best_path`, 200 units", time_best);
    run("`pf_find_nearest_path`, into a wall", time_nearest);
    run("`pf_map_nearest_open`, from a wall", time_nearest_open);
    run("`pf_find_path_with`, 200 units, range 6", time_order);
    run("`pf_overlay_clear` and `pf_overlay_add_cells`, whole map", time_threat_map);
    run("`pf_find_move_range`, no limit", time_distance_field);
    run("`pf_site_splits`, `pf_site_check`, 8 x 8", time_site);
    run("a sliced search, 2,000 nodes", time_slice);
    run("`pf_smooth_path`", time_smoothing);
    run("`pf_find_any_angle_path`", time_any_angle);
    run("`pf_find_shortest_path`, no table", time_shortest);
    run("`pf_flow_cache_acquire`, `pf_flow_acquire`, a new field", time_whole_field);
    run("`pf_flow_cache_directions`, 200 units, new tiles", time_tiles);
    run("bytes of tiles to cross the map", measure_crossing);
    run("the first edit", time_first_edit);
    run("`pf_map_prepare_edits`", time_preparing);
    run("`pf_map_edit`, 100 buildings", time_batch);
    run("a building", time_building);
    run("an opening", time_opening);
    run("`pf_map_clone`, after 200 buildings", time_clone);
    run("`pf_find_path`, after them", time_path);
    run("`pf_find_paths`, after them", time_group);
    run("`pf_flow_cache_directions`, after them", time_tiles);
    run("`pf_map_rebuild` of the jump table", time_jump_rebuild);
    use(0);
    run("`pf_find_path`, no tables", time_path);
    run("`pf_find_paths`, no tables", time_group);
    run("`pf_flow_cache_directions`, no tables", time_tiles);
    puts("}");
    return 0;
}
