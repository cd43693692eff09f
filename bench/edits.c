/* Times attaching a map and its first edits, each with the query after it. Prints JSON. It uses
 * only the API of release 1.0, so that it can be built against either for a comparison. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "pfbake/pfbake.h"
#include "support/random.h"

enum { WALL = 5, CELLS = 101, MOST_WAYPOINTS = 8192 };

static uint64_t seed;
static pf_searcher *searcher;

static void must(bool holds) {
    if (!holds) {
        fputs("usage: edits CACHE NAME SEED\n", stderr);
        exit(1);
    }
}

static double microseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e6 + (double)now.tv_nsec / 1e3;
}

/* What the process has written to, by Linux's count; 0 elsewhere. */
static double private_megabytes(void) {
    FILE *status = fopen("/proc/self/status", "r");
    char line[256];
    double kilobytes = 0;
    while (status && fgets(line, sizeof line, status)) {
        kilobytes = strncmp(line, "RssAnon:", 8) ? kilobytes : strtod(line + 8, NULL);
    }
    if (status) {
        fclose(status);
    }
    return kilobytes / 1e3;
}

static pf_cell open_cell(const pf_map *map, int32_t side) {
    const pf_map_definition *definition = pf_map_describe(map);
    for (;;) {
        const int32_t x = random_below(&seed, definition->width - side + 1);
        const pf_cell cell = {x, random_below(&seed, definition->height - side + 1)};
        if (pf_map_reachable(map, 0, cell, (pf_cell){x + side - 1, cell.y + side - 1}) == PF_OK) {
            return cell;
        }
    }
}

/* With a side of 0 it is only the query. */
static double edit_and_query(pf_map *map, int32_t side, bool undone) {
    static pf_cell waypoints[MOST_WAYPOINTS];
    pf_path path = pf_path_in(waypoints, MOST_WAYPOINTS);
    const pf_cell site = open_cell(map, side ? side : 1);
    const pf_cell start = open_cell(map, 1);
    const pf_query query = pf_query_to_cell(0, start, open_cell(map, 1));
    const uint8_t before =
        pf_map_describe(map)->terrain[site.y * pf_map_describe(map)->width + site.x];
    const double began = microseconds();
    must(!side || pf_map_fill_terrain(map, (pf_rect){site.x, site.y, side, side}, WALL) == PF_OK);
    must(pf_find_path(searcher, map, &query, &path) < PF_INVALID_ARGUMENT);
    const double time = microseconds() - began;
    must(!undone || pf_map_fill_terrain(map, (pf_rect){site.x, site.y, 1, 1}, before) == PF_OK);
    return time;
}

static int by_time(const void *left, const void *right) {
    return (*(const double *)left > *(const double *)right) -
           (*(const double *)left < *(const double *)right);
}

int main(int count, char **words) {
    must(count == 4);
    seed = strtoull(words[3], NULL, 10);
    pf_cache *cache = NULL;
    pf_map *map = NULL, *clone = NULL;
    const double began = microseconds();
    must(pf_cache_open(words[1], NULL, &cache) == PF_OK &&
         pf_map_attach_named(cache, words[2], NULL, &map) == PF_OK);
    printf("{\"attach\":%.1f", microseconds() - began);
    printf(",\"attach_MB\":%.2f", private_megabytes());
    must(pf_searcher_create(map, &searcher) == PF_OK);
    for (int query = 0; query < 20; query++) {
        edit_and_query(map, 0, false);
    }
    printf(",\"first_edit\":%.1f", edit_and_query(map, 4, false));
    const double before = private_megabytes();
    must(pf_map_clone(map, &clone) == PF_OK);
    printf(",\"first_edit_of_a_clone\":%.1f", edit_and_query(clone, 4, false));
    printf(",\"its_MB\":%.2f", private_megabytes() - before);
    for (int undone = 1; undone >= 0; undone--) {
        double times[CELLS];
        for (int cell = 0; cell < CELLS; cell++) {
            times[cell] = edit_and_query(map, 1, undone);
        }
        qsort(times, CELLS, sizeof *times, by_time);
        printf(",\"%s\":%.1f", undone ? "one_cell" : "one_cell_of_many", times[CELLS / 2]);
    }
    puts("}");
    pf_searcher_destroy(searcher);
    pf_map_destroy(clone);
    pf_map_destroy(map);
    pf_cache_close(cache);
    return 0;
}
