/* Times shortest paths in the plane between the top left corners of a scenario's cells, in one of
 * several settings. Prints JSON. */
#include <math.h>
#include <string.h>
#include <time.h>

#include "grid/plane/vector.h"
#include "pfbake/pfbake.h"
#include "support/random.h"
#include "workload.h"

enum { MOST_POINTS = 16384, WARM_PASSES = 5, SAMPLE = 200, CLEAR = 0, WALL = 5 };
enum { BUILDINGS = 50, BUILDING_SIDE = 4, DOORS = 5, CROWD = 300, CROWD_SIDE = 40 };

typedef struct stage {
    workload work;
    pf_map *map;
    pf_shortest_searcher *searcher;
    pf_searcher *grid_searcher; /* for Theta* */
    pf_shape *crowd;
    uint64_t seed;
} stage;

static bool is_open(const stage *on, pf_cell cell) {
    return pf_map_reachable(on->map, 0, cell, cell) == PF_OK;
}

static pf_cell random_cell(stage *on) {
    const int32_t x = random_below(&on->seed, on->work.definition.width - BUILDING_SIDE);
    return (pf_cell){x, random_below(&on->seed, on->work.definition.height - BUILDING_SIDE)};
}

/* Buildings go on open ground, and a door in a wall beside it. */
static void edit(stage *on, int count, bool doors) {
    for (int tries = 0; count && tries < 1000000; tries++) {
        const pf_cell cell = random_cell(on);
        const int32_t side = doors ? 2 : BUILDING_SIDE;
        if (is_open(on, cell) != doors &&
            is_open(on, (pf_cell){cell.x + side - 1, cell.y + side - 1})) {
            must(pf_map_fill_terrain(on->map, (pf_rect){cell.x, cell.y, side, side},
                                     doors ? CLEAR : WALL) == PF_OK,
                 "edit");
            count--;
        }
    }
}

/* Units of half a cell's radius stand round the start, and the goal is just outside them. */
static void add_crowd(stage *on, pf_shortest_query *query) {
    const int32_t side = CROWD_SIDE * PF_CELL_LENGTH;
    for (int unit = 0; unit < CROWD; unit++) {
        const int32_t x = query->start.x - side / 2 + random_below(&on->seed, side);
        const int32_t y = query->start.y - side / 2 + random_below(&on->seed, side);
        on->crowd[unit] = pf_circle((pf_position){x, y}, PF_CELL_LENGTH / 2);
    }
    pf_position points[2];
    pf_shortest_path first = pf_shortest_path_in(points, 2);
    pf_find_shortest_path(on->searcher, on->map, query, &first);
    if (first.count >= 2) {
        const pf_vector line = pf_toward(points[0], points[1]);
        const int64_t length = PF_MAX(PF_MAX(abs(line.x), abs(line.y)), side / 2);
        query->goal = (pf_position){points[0].x + (int32_t)(line.x * (int64_t)side / 2 / length),
                                    points[0].y + (int32_t)(line.y * (int64_t)side / 2 / length)};
    }
    query->shapes = on->crowd;
    query->shape_count = CROWD;
}

/* Returns the microseconds of the query alone. */
static double time_trip(stage *on, pf_trip trip, uint64_t *length) {
    static pf_position points[MOST_POINTS];
    static pf_cell cells[MOST_POINTS];
    if (on->grid_searcher) {
        const pf_query query = pf_query_to_cell(0, trip.start, trip.goal);
        pf_path path = pf_path_in(cells, MOST_POINTS);
        const uint64_t began = pf_nanoseconds();
        pf_find_any_angle_path(on->grid_searcher, on->map, &query, &path);
        const double time = microseconds_since(began);
        *length += pf_path_length(&path);
        return time;
    }
    pf_shortest_query query =
        pf_shortest_query_between(0, pf_position_of(trip.start), pf_position_of(trip.goal));
    if (on->crowd) {
        add_crowd(on, &query);
    }
    pf_shortest_path path = pf_shortest_path_in(points, MOST_POINTS);
    const uint64_t began = pf_nanoseconds();
    const pf_status status = pf_find_shortest_path(on->searcher, on->map, &query, &path);
    const double time = microseconds_since(began);
    must(status <= PF_UNREACHABLE, "query");
    *length += path.length;
    return time;
}

/* The mean over `count` trips that are spread over the scenario, less the share of the time in
 * which other processes had the processor. */
static double time_pass(stage *on, size_t count, uint64_t *length) {
    const uint64_t began = pf_nanoseconds();
    const clock_t processor_began = clock();
    double total = 0;
    *length = 0;
    for (size_t index = 0; index < count; index++) {
        total += time_trip(on, on->work.trips[index * on->work.trip_count / count], length);
    }
    const double processor = (double)(clock() - processor_began) * 1e6 / CLOCKS_PER_SEC;
    return total / (double)count * fmin(processor / microseconds_since(began), 1);
}

int main(int count, char **words) {
    static pf_shape crowd[CROWD];
    must(count == 5, "usage: shortest MAP SCENARIO CACHE whole|sample|buildings|doors|crowd|theta");
    const char *setting = words[4];
    stage on = {.work = workload_read(words[1], words[2]), .seed = 1};
    pf_cache *cache = NULL;
    must(pf_cache_open(words[3], NULL, &cache) == PF_OK &&
             pf_map_attach(cache, &on.work.definition, NULL, &on.map) == PF_OK &&
             pf_shortest_searcher_create(on.map, &on.searcher) == PF_OK &&
             (strcmp(setting, "theta") != 0 ||
              pf_searcher_create(on.map, &on.grid_searcher) == PF_OK),
         "attach");
    on.crowd = strcmp(setting, "crowd") == 0 ? crowd : NULL;
    edit(&on, strcmp(setting, "buildings") == 0 ? BUILDINGS : 0, false);
    edit(&on, strcmp(setting, "doors") == 0 ? DOORS : 0, true);
    const bool whole = strcmp(setting, "whole") == 0;
    const size_t trips = whole ? on.work.trip_count : PF_MIN(on.work.trip_count, SAMPLE);
    uint64_t length = 0;
    printf("{\"first_us\":%.3f", time_pass(&on, trips, &length));
    const int passes =
        whole && pf_map_table_status(on.map, 0, PF_TABLE_VISIBILITY) == PF_OK ? WARM_PASSES : 0;
    double warm = 0;
    for (int pass = 0; pass < passes; pass++) {
        warm += time_pass(&on, trips, &length) / passes;
    }
    printf(",\"warm_us\":%.3f,\"mean_length\":%.4f}\n", warm,
           (double)length / PF_CELL_LENGTH / (double)trips);
    pf_searcher_destroy(on.grid_searcher);
    pf_shortest_searcher_destroy(on.searcher);
    pf_map_destroy(on.map);
    pf_cache_close(cache);
    workload_release(&on.work);
    return 0;
}
