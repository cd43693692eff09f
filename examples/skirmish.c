/* A headless lockstep match: 1,000 units take group orders while buildings rise and fall. It prints
 * the time spent on paths in each tick, and a hash of every position in every tick. The hash is the
 * same whatever state the cache is in.
 *
 *     skirmish MAPS NAME CACHE [--rebuild]
 *
 * MAPS is a sound cache that stands in for the game's own terrain. CACHE gives the tables, and may
 * be stale, damaged or missing. With --rebuild, a thread brings the tables up to date after each
 * edit. */
#include <inttypes.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <pfbake/pfbake.h>

enum { SQUADS = 20, SQUAD_SIZE = 50, TICKS = 600, MOST_WAYPOINTS = 256 };
enum { BUILDINGS = 12, BUILDING_SIDE = 4, TICKS_PER_BUILDING = 10, TICKS_PER_ORDER = 5 };

typedef struct squad {
    pf_rect goal;
    pf_cell positions[SQUAD_SIZE];
    pf_path paths[SQUAD_SIZE];
    uint32_t next[SQUAD_SIZE]; /* the waypoint that each unit is heading for */
    pf_cell waypoints[SQUAD_SIZE][MOST_WAYPOINTS];
} squad;

typedef struct match {
    const pf_map_definition *first; /* the terrain before any building */
    pf_map *map;
    pf_searcher *searcher;
    uint8_t wall;
    uint64_t seed, hash;
    squad squads[SQUADS];
    pf_rect buildings[BUILDINGS];
    sem_t edited;
    atomic_bool over;
} match;

static void check(pf_status status, const char *what) {
    if (status != PF_OK) {
        fprintf(stderr, "%s: %s\n", what, pf_status_text(status));
        exit(1);
    }
}

static int32_t roll(match *game, int32_t limit) {
    game->seed = game->seed * UINT64_C(6364136223846793005) + 1;
    return (int32_t)((game->seed >> 33) % (uint64_t)limit);
}

static pf_rect random_site(match *game, int32_t side) {
    int32_t x = roll(game, game->first->width - side + 1);
    return (pf_rect){x, roll(game, game->first->height - side + 1), side, side};
}

static uint32_t class_of(const match *game, const squad *units) {
    return (uint32_t)(units - game->squads) % game->first->class_count;
}

/* One request for the whole squad. Those that cannot get there go as near as they can. */
static void give_order(match *game, squad *units) {
    const uint32_t class_index = class_of(game, units);
    pf_status statuses[SQUAD_SIZE];
    for (int unit = 0; unit < SQUAD_SIZE; unit++) {
        check(pf_map_nearest_open(game->map, class_index, units->positions[unit],
                                  &units->positions[unit]),
              "way out");
        units->paths[unit] = pf_path_in(units->waypoints[unit], MOST_WAYPOINTS);
        units->next[unit] = 0;
    }
    pf_group_query order = {.class_index = class_index,
                            .starts = units->positions,
                            .start_count = SQUAD_SIZE,
                            .goals = &units->goal,
                            .goal_count = 1};
    check(pf_find_paths(game->searcher, game->map, &order, units->paths, statuses), "order");
    for (int unit = 0; unit < SQUAD_SIZE; unit++) {
        pf_path *path = &units->paths[unit];
        if (statuses[unit] == PF_BLOCKED_GOAL || statuses[unit] == PF_UNREACHABLE) {
            pf_query query = pf_query_to_area(class_index, units->positions[unit], units->goal);
            pf_find_nearest_path(game->searcher, game->map, &query, path);
        }
        path->count = path->count < MOST_WAYPOINTS ? path->count : MOST_WAYPOINTS;
    }
}

static bool is_obstructed(const match *game, const squad *units) {
    for (int unit = 0; unit < SQUAD_SIZE; unit++) {
        const pf_path *path = &units->paths[unit];
        const uint32_t from = units->next[unit] ? units->next[unit] - 1 : 0;
        if (pf_check_path(game->map, class_of(game, units), path->cells + from, path->count - from,
                          NULL) != PF_OK) {
            return true;
        }
    }
    return false;
}

/* Destroys the oldest building, puts up a new one, and sends the squads that it blocks another way.
 */
static void replace_building(match *game, pf_rect *site) {
    uint8_t ground[BUILDING_SIDE][BUILDING_SIDE];
    for (int32_t y = 0; y < site->height; y++) {
        memcpy(ground[y], game->first->terrain + (site->y + y) * game->first->width + site->x,
               BUILDING_SIDE);
    }
    check(site->width ? pf_map_write_terrain(game->map, *site, ground[0]) : PF_OK, "demolish");
    *site = random_site(game, BUILDING_SIDE);
    check(pf_map_fill_terrain(game->map, *site, game->wall), "build");
    sem_post(&game->edited);
    for (squad *units = game->squads; units < game->squads + SQUADS; units++) {
        if (is_obstructed(game, units)) {
            give_order(game, units);
        }
    }
}

static void march(match *game, squad *units) {
    for (int unit = 0; unit < SQUAD_SIZE; unit++) {
        pf_cell *at = &units->positions[unit];
        if (units->next[unit] < units->paths[unit].count) {
            const pf_cell to = units->waypoints[unit][units->next[unit]];
            at->x += (to.x > at->x) - (to.x < at->x);
            at->y += (to.y > at->y) - (to.y < at->y);
            units->next[unit] += at->x == to.x && at->y == to.y;
        }
        game->hash =
            (game->hash ^ (uint64_t)(at->y * PF_MAX_SIDE + at->x)) * UINT64_C(0x100000001B3);
    }
}

static double microseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e6 + (double)now.tv_nsec / 1e3;
}

static int by_time(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void play(match *game) {
    for (squad *units = game->squads; units < game->squads + SQUADS; units++) {
        const pf_rect camp = random_site(game, 10);
        for (int unit = 0; unit < SQUAD_SIZE; unit++) {
            units->positions[unit] = (pf_cell){camp.x + unit % 10, camp.y + unit / 10};
            units->paths[unit] = pf_path_in(units->waypoints[unit], MOST_WAYPOINTS);
        }
    }
    double times[TICKS];
    for (int tick = 0; tick < TICKS; tick++) {
        const double began = microseconds();
        if (tick % TICKS_PER_BUILDING == TICKS_PER_BUILDING - 1) {
            replace_building(game, &game->buildings[tick / TICKS_PER_BUILDING % BUILDINGS]);
        }
        squad *ordered = &game->squads[tick % SQUADS];
        ordered->goal =
            tick < SQUADS || !roll(game, TICKS_PER_ORDER) ? random_site(game, 1) : ordered->goal;
        give_order(game, ordered);
        times[tick] = microseconds() - began;
        for (squad *units = game->squads; units < game->squads + SQUADS; units++) {
            march(game, units);
        }
    }
    qsort(times, TICKS, sizeof *times, by_time);
    printf("pathfinding per tick: median %.0f us, worst %.0f us\nhash %016" PRIx64 "\n",
           times[TICKS / 2], times[TICKS - 1], game->hash);
}

static void *rebuild(void *argument) {
    match *game = argument;
    while (sem_wait(&game->edited) == 0 && !game->over) {
        pf_map_rebuild(game->map, PF_TABLE_BIT(PF_TABLE_JUMP) | PF_TABLE_BIT(PF_TABLE_LABELS));
    }
    return NULL;
}

int main(int count, char **words) {
    match *game = calloc(1, sizeof *game);
    check(game ? PF_OK : PF_OUT_OF_MEMORY, "match");
    game->seed = 1;
    const bool rebuilding = count == 5 && strcmp(words[4], "--rebuild") == 0;
    check(count == 4 || rebuilding ? PF_OK : PF_INVALID_ARGUMENT,
          "usage: skirmish MAPS NAME CACHE [--rebuild]");
    pf_cache *cache = NULL;
    pf_map *level = NULL;
    pf_map_options terrain_only = pf_map_defaults();
    terrain_only.tables = 0;
    check(pf_cache_open(words[1], NULL, &cache), words[1]);
    check(pf_map_attach_named(cache, words[2], &terrain_only, &level), words[2]);
    pf_cache_close(cache);
    game->first = pf_map_describe(level);
    check(game->first->width >= 10 && game->first->height >= 10 ? PF_OK : PF_OUT_OF_BOUNDS,
          "a camp");

    check(pf_cache_open(words[3], NULL, &cache), words[3]);
    check(pf_map_attach(cache, game->first, NULL, &game->map), "attach");
    pf_cache_close(cache);
    check(pf_map_prepare_edits(game->map), "prepare");
    check(pf_searcher_create(game->map, &game->searcher), "searcher");
    check(pf_map_find_terrain(game->map, "wall", &game->wall), "wall");
    printf("tables: %s\n", pf_status_name(pf_map_table_status(game->map, 0, PF_TABLE_JUMP)));

    pthread_t thread;
    sem_init(&game->edited, 0, 1);
    const bool started = rebuilding && pthread_create(&thread, NULL, rebuild, game) == 0;
    play(game);
    game->over = true;
    sem_post(&game->edited);
    if (started) {
        pthread_join(thread, NULL);
    }
    pf_searcher_destroy(game->searcher);
    pf_map_destroy(game->map);
    pf_map_destroy(level);
    free(game);
    return 0;
}
