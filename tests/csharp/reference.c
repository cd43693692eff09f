/* What C gets from a cache, for the C# programs beside it to compare with.
 * `reference paths CACHE` prints paths, and `reference times CACHE` nanoseconds for a call. */
#include <inttypes.h>
#include <pfbake/pfbake.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum { CAPACITY = 512, STRIDE = 7, CALLS = 200000, ROUNDS = 9 };

static void print_paths(pf_searcher *searcher, const pf_map *map) {
    const pf_map_definition *definition = pf_map_describe(map);
    const int32_t width = definition->width, count = width * definition->height;
    char digest[PF_HASH_TEXT_SIZE];
    const pf_hash hash = pf_map_digest(map);
    pf_hash_text(&hash, digest);
    printf("%s %s\n", PF_VERSION, digest);

    pf_cell cells[CAPACITY];
    for (uint32_t class_index = 0; class_index < definition->class_count; class_index++) {
        for (int32_t from = 0; from < count; from++) {
            const int32_t to = (from * STRIDE + count / 2) % count;
            pf_query query = pf_query_to_cell(class_index, (pf_cell){from % width, from / width},
                                              (pf_cell){to % width, to / width});
            query.detail = from % 2 ? PF_DETAIL_CELLS : PF_DETAIL_WAYPOINTS;
            pf_path path = pf_path_in(cells, CAPACITY);
            const pf_status status = pf_find_path(searcher, map, &query, &path);
            printf("%" PRIu32 " %" PRId32 " %" PRId32 " %d: %s %s %" PRIu64, class_index, from, to,
                   (int)query.detail, pf_status_name(status), pf_source_name(path.source),
                   path.cost);
            for (uint32_t index = 0; index < path.count; index++) {
                printf(" (%" PRId32 ", %" PRId32 ")", cells[index].x, cells[index].y);
            }
            printf("\n");
        }
    }
}

static double nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

/* The same calls as in Times.cs. False if any gave a wrong answer. */
static bool print_times(pf_searcher *searcher, const pf_map *map) {
    const pf_query query = pf_query_to_cell(0, (pf_cell){1, 7}, (pf_cell){22, 2});
    const pf_cell goal = {query.goal.x, query.goal.y};
    pf_cell cells[CAPACITY];
    pf_path path = pf_path_in(cells, CAPACITY);
    int wrong = 0;
    for (int searching = 0; searching < 2; searching++) {
        double best = 1e18;
        for (int round = 0; round < ROUNDS; round++) {
            const double began = nanoseconds();
            for (int call = 0; call < CALLS; call++) {
                wrong += PF_OK != (searching ? pf_find_path(searcher, map, &query, &path)
                                             : pf_map_reachable(map, 0, query.start, goal));
            }
            const double took = nanoseconds() - began;
            best = took < best ? took : best;
        }
        printf("C  %-9s %5.0f ns\n", searching ? "path" : "reachable", best / CALLS);
    }
    return !wrong;
}

int main(int count, char **arguments) {
    pf_cache *cache = NULL;
    pf_map *map = NULL;
    pf_searcher *searcher = NULL;
    bool good = count == 3 && pf_cache_open(arguments[2], NULL, &cache) == PF_OK &&
                pf_map_attach_named(cache, "crossing", NULL, &map) == PF_OK &&
                pf_searcher_create(map, &searcher) == PF_OK;
    if (good && strcmp(arguments[1], "paths") == 0) {
        print_paths(searcher, map);
    } else if (good) {
        good = print_times(searcher, map);
    }
    pf_searcher_destroy(searcher);
    pf_map_destroy(map);
    pf_cache_close(cache);
    return good ? 0 : 1;
}
