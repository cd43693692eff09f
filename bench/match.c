/* Times what a match asks for: repairs after a building, rebuilds, group orders and natural routes.
 * Prints JSON. */
#include <math.h>
#include <string.h>

#include "pfbake/pfbake.h"
#include "support/random.h"
#include "workload.h"

enum { BUILDINGS = 1000, STANDING = 50, SIDE = 4, WALL = 5 };
enum { ORDERS = 40, UNITS = 200, CAMP_SIDE = 20, MOST_WAYPOINTS = 2048 };

static bool is_open(const pf_map *map, pf_cell cell) {
    return pf_map_reachable(map, 0, cell, cell) == PF_OK;
}

static pf_rect find_site(const pf_map *map, uint64_t *seed) {
    const pf_map_definition *definition = pf_map_describe(map);
    for (int attempt = 0; attempt < 1000000; attempt++) {
        const int32_t x = random_below(seed, definition->width);
        const int32_t y = random_below(seed, definition->height);
        bool open = true;
        for (int32_t offset = 0; open && offset < SIDE * SIDE; offset++) {
            open = is_open(map, (pf_cell){x + offset % SIDE, y + offset / SIDE});
        }
        if (open) {
            return (pf_rect){x, y, SIDE, SIDE};
        }
    }
    must(false, "no room for a building");
    return (pf_rect){0};
}

/* On open ground. The oldest is cleared away, untimed, so that the map stays much as it was. */
static void time_buildings(pf_map *map) {
    static double times[BUILDINGS];
    pf_rect sites[STANDING];
    uint64_t seed = 1;
    for (int round = 0; round < BUILDINGS; round++) {
        pf_rect *site = &sites[round % STANDING];
        must(round < STANDING || pf_map_fill_terrain(map, *site, 0) == PF_OK, "demolish");
        *site = find_site(map, &seed);
        const uint64_t began = pf_nanoseconds();
        must(pf_map_fill_terrain(map, *site, WALL) == PF_OK, "build");
        times[round] = microseconds_since(began);
    }
    must(pf_map_table_status(map, 0, PF_TABLE_JUMP) == PF_OK, "no jump table to repair");
    printf("\"first_edit_us\":%.1f,", times[0]);
    printf("\"edit_us\":%.1f,", percentile(times, BUILDINGS, 50));
    printf("\"edit_p99_us\":%.1f", percentile(times, BUILDINGS, 99));
}

/* The same while a unit holds a field, which keeps the grid as it was. */
static void time_buildings_under_fields(pf_map *map) {
    double times[STANDING];
    uint64_t seed = 2;
    for (int round = 0; round < STANDING; round++) {
        const pf_rect site = find_site(map, &seed);
        pf_flow *flow = NULL;
        must(pf_flow_acquire(map, 0, site, &flow) == PF_OK, "field");
        const uint64_t began = pf_nanoseconds();
        must(pf_map_fill_terrain(map, site, WALL) == PF_OK, "build");
        times[round] = microseconds_since(began);
        pf_flow_release(flow);
    }
    printf(",\"edit_under_a_field_us\":%.1f", percentile(times, STANDING, 50));
}

typedef struct rebuilder {
    pf_map *map;
    pf_cancel_token *token;
} rebuilder;

static void *rebuild(void *context) {
    const rebuilder *work = context;
    pf_map_rebuild_cancellable(work->map, PF_ALL_TABLES, work->token);
    return NULL;
}

/* The longest wait for a rebuild to stop, over moments all through it. */
static void time_cancels(const pf_map *map) {
    enum { MOMENTS = 12 };
    double whole = 0, longest = 0;
    for (int moment = 0; moment < MOMENTS; moment++) {
        rebuilder work;
        pf_thread thread;
        must(pf_map_clone(map, &work.map) == PF_OK &&
                 pf_cancel_token_create(map, &work.token) == PF_OK,
             "clone");
        uint64_t began = pf_nanoseconds();
        must(pf_thread_start(&thread, rebuild, &work), "thread");
        if (moment) {
            while (microseconds_since(began) < whole * moment / MOMENTS) {
            }
            began = pf_nanoseconds();
            pf_cancel(work.token);
        }
        pf_thread_join(&thread);
        whole = moment ? whole : microseconds_since(began);
        longest = moment ? fmax(longest, microseconds_since(began)) : 0;
        pf_cancel_token_destroy(work.token);
        pf_map_destroy(work.map);
    }
    printf(",\"rebuild_us\":%.1f,\"cancel_us\":%.1f", whole, longest);
}

/* The first reachable cells of a square round the start. */
static uint32_t muster(const pf_map *map, pf_trip trip, pf_cell *starts) {
    uint32_t count = 0;
    for (int32_t side = CAMP_SIDE; count < UNITS && side < 20 * CAMP_SIDE; side += CAMP_SIDE / 2) {
        count = 0;
        for (int32_t offset = 0; count < UNITS && offset < side * side; offset++) {
            starts[count] = (pf_cell){trip.start.x - side / 2 + offset % side,
                                      trip.start.y - side / 2 + offset / side};
            count += pf_map_reachable(map, 0, starts[count], trip.goal) == PF_OK;
        }
    }
    return count;
}

static void time_orders(const workload *work, const pf_map *map, pf_searcher *searcher) {
    static pf_cell waypoints[UNITS][MOST_WAYPOINTS];
    double group = 0, alone = 0, any_angle = 0, smooth = 0;
    memset(waypoints, 0, sizeof waypoints);
    /* The first pass is untimed: it pages the searcher in. */
    for (size_t round = 0; round < (size_t)2 * ORDERS; round++) {
        const pf_trip trip = work->trips[round % ORDERS * work->trip_count / ORDERS];
        const pf_rect goal = {trip.goal.x, trip.goal.y, 1, 1};
        const double counted = round < ORDERS ? 0 : 1.0 / ORDERS;
        pf_cell starts[UNITS];
        pf_path paths[UNITS];
        pf_status statuses[UNITS];
        const pf_group_query order = {.starts = starts,
                                      .start_count = muster(map, trip, starts),
                                      .goals = &goal,
                                      .goal_count = 1};
        must(order.start_count == UNITS, "no room for an army");
        for (int unit = 0; unit < UNITS; unit++) {
            paths[unit] = pf_path_in(waypoints[unit], MOST_WAYPOINTS);
        }
        uint64_t began = pf_nanoseconds();
        must(pf_find_paths(searcher, map, &order, paths, statuses) == PF_OK && statuses[0] == PF_OK,
             "group");
        group += counted * microseconds_since(began);
        pf_query query;
        began = pf_nanoseconds();
        for (int unit = 0; unit < UNITS; unit += UNITS / 10) {
            query = pf_query_to_area(0, starts[unit], goal);
            must(pf_find_path(searcher, map, &query, paths) == PF_OK, "path");
        }
        alone += counted * microseconds_since(began);
        began = pf_nanoseconds();
        must(pf_smooth_path(map, 0, paths) == PF_OK, "smooth");
        smooth += counted * microseconds_since(began);
        began = pf_nanoseconds();
        must(pf_find_any_angle_path(searcher, map, &query, paths) == PF_OK, "any angle");
        any_angle += counted * microseconds_since(began);
    }
    printf("\"group_us\":%.1f,\"ten_searches_us\":%.1f,\"smooth_us\":%.1f,\"any_angle_us\":%.1f,",
           group, alone, smooth, any_angle);
}

int main(int count, char **words) {
    must(count == 4, "usage: match MAP SCENARIO CACHE");
    workload work = workload_read(words[1], words[2]);
    pf_cache *cache = NULL;
    pf_map *bare = NULL, *baked = NULL, *clone = NULL;
    pf_searcher *searcher = NULL;
    must(pf_cache_open(words[3], NULL, &cache) == PF_OK &&
             pf_map_attach(cache, &work.definition, NULL, &baked) == PF_OK &&
             pf_map_attach(NULL, &work.definition, NULL, &bare) == PF_OK &&
             pf_searcher_create(bare, &searcher) == PF_OK,
         "attach");
    const uint64_t began = pf_nanoseconds();
    must(pf_map_clone(baked, &clone) == PF_OK, "clone");
    printf("{\"clone_us\":%.1f,", microseconds_since(began));
    time_orders(&work, bare, searcher);
    time_buildings(baked);
    time_buildings_under_fields(baked);
    time_cancels(baked);
    puts("}");
    pf_searcher_destroy(searcher);
    pf_map_destroy(clone);
    pf_map_destroy(baked);
    pf_map_destroy(bare);
    pf_cache_close(cache);
    workload_release(&work);
    return 0;
}
