/* Times orders: overlays, range of a target, movement range and site tests. Prints JSON. */
#include <string.h>

#include "grid/geometry.h"
#include "pfbake/pfbake.h"
#include "support/random.h"
#include "workload.h"

enum { UNITS = 200, SQUADS = 10, THREATS = 12, THREAT_RADIUS = 16, TRIPS = 500, WALL = 5 };
enum { MOST_WAYPOINTS = 8192, CELLS_PER_BUILDING = 3000 };

typedef struct field {
    workload work;
    pf_map *map;
    pf_searcher *searcher;
    pf_overlay *overlay;
    pf_path path;
    uint64_t seed;
} field;

static pf_cell open_cell(field *of, pf_rect area) {
    for (;;) {
        const int32_t x = area.x + random_below(&of->seed, area.width);
        const pf_cell cell = {x, area.y + random_below(&of->seed, area.height)};
        if (pf_map_reachable(of->map, 0, cell, cell) == PF_OK) {
            return cell;
        }
    }
}

static pf_rect bounds_of(const field *of) {
    return (pf_rect){0, 0, of->work.definition.width, of->work.definition.height};
}

static pf_trip trip_at(const field *of, size_t number) {
    return of->work.trips[number * of->work.trip_count / TRIPS];
}

/* Each query is timed alone, in one pass. Without an order it is pf_find_path. */
static void time_paths(field *of, const char *name, const pf_order *order, pf_source source) {
    double sum = 0;
    for (size_t number = 0; number < TRIPS; number++) {
        pf_query query = pf_query_to_cell(0, trip_at(of, number).start, trip_at(of, number).goal);
        query.source = source;
        const uint64_t began = pf_nanoseconds();
        const pf_status status =
            order ? pf_find_path_with(of->searcher, of->map, &query, order, &of->path)
                  : pf_find_path(of->searcher, of->map, &query, &of->path);
        sum += microseconds_since(began);
        must(status < PF_INVALID_ARGUMENT, name);
    }
    printf(",\"%s\":%.2f", name, sum / TRIPS);
}

static void place_units(field *of, int squads, pf_rect *units) {
    pf_rect camp = bounds_of(of);
    for (int unit = 0; unit < UNITS; unit++) {
        if (squads && unit % (UNITS / squads) == 0) {
            camp = pf_rect_grown(pf_cell_rect(open_cell(of, bounds_of(of))), 4, bounds_of(of));
        }
        units[unit] = pf_cell_rect(open_cell(of, camp));
    }
}

static double fill(const field *of, const pf_rect *units) {
    const uint64_t began = pf_nanoseconds();
    pf_overlay_clear(of->overlay);
    must(pf_overlay_block(of->overlay, units, UNITS) == PF_OK, "block");
    return microseconds_since(began);
}

/* Each falls off from 8 in its middle. */
static void place_threats(field *of) {
    enum { SIDE = 2 * THREAT_RADIUS + 1, SQUARE = THREAT_RADIUS * THREAT_RADIUS };
    uint8_t weights[SIDE * SIDE];
    for (int32_t index = 0; index < SIDE * SIDE; index++) {
        const int32_t square = (int32_t)pf_squared_distance(
            (pf_cell){index % SIDE, index / SIDE}, (pf_cell){THREAT_RADIUS, THREAT_RADIUS});
        weights[index] = (uint8_t)(square < SQUARE ? 1 + 7 * (SQUARE - square) / SQUARE : 0);
    }
    pf_overlay_clear(of->overlay);
    for (int threat = 0; threat < THREATS; threat++) {
        const pf_cell at = open_cell(of, bounds_of(of));
        const pf_rect area = {at.x - THREAT_RADIUS, at.y - THREAT_RADIUS, SIDE, SIDE};
        must(pf_overlay_add_cells(of->overlay, area, weights) == PF_OK, "threat");
    }
}

static void time_overlays(field *of) {
    pf_rect units[UNITS];
    double times[TRIPS];
    for (int tick = 0; tick < TRIPS; tick++) {
        place_units(of, 0, units);
        times[tick] = fill(of, units);
    }
    printf("{\"fill\":%.2f", percentile(times, TRIPS, 50));
    pf_order order = pf_order_defaults();
    order.avoid = of->overlay;
    time_paths(of, "scattered", &order, PF_SOURCE_AUTO);
    time_paths(of, "scattered_astar", &order, PF_SOURCE_ASTAR);
    place_units(of, SQUADS, units);
    fill(of, units);
    time_paths(of, "squads", &order, PF_SOURCE_AUTO);
    place_threats(of);
    time_paths(of, "threats", &order, PF_SOURCE_AUTO);
    time_paths(of, "threats_astar", &order, PF_SOURCE_ASTAR);
}

static void time_targets(field *of) {
    pf_target_range range = pf_target_range_of(1);
    pf_order order = pf_order_defaults();
    order.within = &range;
    time_paths(of, "next_to", &order, PF_SOURCE_AUTO);
    range = pf_target_range_of(6);
    time_paths(of, "within_6", &order, PF_SOURCE_AUTO);
    range.needs_sight = true;
    time_paths(of, "within_6_sight", &order, PF_SOURCE_AUTO);
}

static void time_move_ranges(field *of) {
    pf_move_range *range = NULL;
    must(pf_move_range_create(of->map, &range) == PF_OK, "range");
    for (int whole = 0; whole < 2; whole++) {
        double times[TRIPS];
        const size_t count = whole ? 11 : TRIPS;
        for (size_t number = 0; number < count; number++) {
            const pf_cell start = trip_at(of, TRIPS - 1 - number).start;
            pf_move_query query = pf_move_query_from(0, &start, 1, whole ? PF_ANY_COST : 80);
            query.costs_only = whole;
            const uint64_t began = pf_nanoseconds();
            must(pf_find_move_range(of->searcher, of->map, &query, range) == PF_OK, "range");
            times[number] = microseconds_since(began);
        }
        printf(",\"%s\":%.2f", whole ? "distance_field" : "move_range",
               percentile(times, count, 50));
    }
    pf_move_range_destroy(range);
}

static pf_rect random_site(field *of) {
    const pf_cell at = open_cell(of, bounds_of(of));
    return pf_rect_clipped((pf_rect){at.x, at.y, 4, 4}, bounds_of(of));
}

static void time_sites(field *of) {
    double times[TRIPS];
    for (int round = 0; round < TRIPS; round++) {
        const pf_rect site = random_site(of);
        bool splits = false;
        const uint64_t began = pf_nanoseconds();
        must(pf_site_splits(of->searcher, of->map, 0, site, &splits) == PF_OK, "site");
        times[round] = microseconds_since(began);
    }
    printf(",\"site\":%.2f", percentile(times, TRIPS, 50));
    printf(",\"site_p99\":%.2f", percentile(times, TRIPS, 99));
}

static uint32_t count_open(const field *of, pf_rect area) {
    uint32_t open = 0;
    PF_FOR_CELLS (cell, area) {
        open += pf_map_reachable(of->map, 0, cell, cell) == PF_OK;
    }
    return open;
}

/* For comparison: the town of bench-situations. */
static void time_town(field *of) {
    uint32_t left = PF_MAX(count_open(of, bounds_of(of)) / CELLS_PER_BUILDING, 1);
    for (int attempt = 0; left && attempt < 1000000; attempt++) {
        const pf_rect site = random_site(of);
        if (count_open(of, site) == 16) {
            must(pf_map_fill_terrain(of->map, site, WALL) == PF_OK, "build");
            left--;
        }
    }
    time_paths(of, "town", NULL, PF_SOURCE_AUTO);
}

int main(int count, char **words) {
    static pf_cell waypoints[MOST_WAYPOINTS];
    must(count == 4, "usage: orders MAP SCENARIO CACHE");
    field of = {.work = workload_read(words[1], words[2]),
                .path = pf_path_in(memset(waypoints, 0, sizeof waypoints), MOST_WAYPOINTS),
                .seed = 1};
    pf_cache *cache = NULL;
    must(pf_cache_open(words[3], NULL, &cache) == PF_OK &&
             pf_map_attach(cache, &of.work.definition, NULL, &of.map) == PF_OK &&
             pf_searcher_create(of.map, &of.searcher) == PF_OK &&
             pf_overlay_create(of.map, &of.overlay) == PF_OK,
         "attach");
    time_overlays(&of);
    time_targets(&of);
    time_move_ranges(&of);
    time_sites(&of);
    time_town(&of);
    puts("}");
    pf_overlay_destroy(of.overlay);
    pf_searcher_destroy(of.searcher);
    pf_map_destroy(of.map);
    pf_cache_close(cache);
    workload_release(&of.work);
    return 0;
}
