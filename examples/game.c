/* A game's side of pfbake: asks for one path with a cache, then again with none. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include <pfbake/pfbake.h>

static void check(pf_status status, const char *what) {
    if (status != PF_OK) {
        fprintf(stderr, "%s: %s\n", what, pf_status_text(status));
        exit(1);
    }
}

static void print_path(pf_searcher *searcher, const pf_map *map, const pf_query *query) {
    pf_cell waypoints[1024];
    pf_path path = pf_path_in(waypoints, 1024);
    check(pf_find_path(searcher, map, query, &path), "path");
    printf("%s (%s): cost %" PRIu64 ",", pf_source_name(path.source), pf_status_text(path.reason),
           path.cost);
    for (uint32_t index = 0; index < path.count; index++) {
        printf(" %d,%d", path.cells[index].x, path.cells[index].y);
    }
    printf("\n");
}

int main(int count, char **words) {
    check(count == 6 ? PF_OK : PF_INVALID_ARGUMENT, "usage: game CACHE MAP CLASS GOAL GOAL");
    pf_cache *cache = NULL;
    pf_map *baked = NULL, *live = NULL;
    check(pf_cache_open(words[1], NULL, &cache), words[1]);
    check(pf_map_attach_named(cache, words[2], NULL, &baked), words[2]);
    pf_cache_close(cache);
    /* A game with its own terrain fills in a pf_map_definition, and needs no cache at all. */
    check(pf_map_attach(NULL, pf_map_describe(baked), NULL, &live), "attach");

    uint32_t unit = 0;
    pf_rect from, to;
    check(pf_map_find_class(baked, words[3], &unit), words[3]);
    check(pf_map_find_goal(baked, words[4], &from), words[4]);
    check(pf_map_find_goal(baked, words[5], &to), words[5]);
    pf_cell start = {from.x, from.y};
    pf_query query = pf_query_to_area(unit, start, to);

    pf_searcher *searcher = NULL; /* one for each thread */
    check(pf_searcher_create(baked, &searcher), "searcher");
    print_path(searcher, baked, &query);
    print_path(searcher, live, &query);
    pf_searcher_destroy(searcher);
    pf_map_destroy(live);
    pf_map_destroy(baked);
    return 0;
}
