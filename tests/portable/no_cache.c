/* A game on the runtime that leaves caches out. It sees only the public headers. */
#include <string.h>

#include <pfbake/pfbake.h>

#include "expect.h"

enum { SIDE = 48, QUERIES = 60 };

typedef struct answer {
    uint64_t cost;
    uint32_t count;
    pf_cell cells[SIDE * SIDE];
} answer;

static void note_reason(void *context, pf_log_level level, const char *message) {
    *(bool *)context |= level == PF_LOG_WARNING && strstr(message, "leaves caches out");
}

static pf_cache *open_cache(void) {
    static bool told;
    pf_cache_options options = pf_cache_defaults();
    options.hooks = (pf_hooks){.log = note_reason, .context = &told};
    pf_cache *cache = NULL;
    pf_map *named = NULL;
    EXPECT(pf_cache_open_memory(NULL, 1, NULL, &cache) == PF_INVALID_ARGUMENT && !cache);
    REQUIRE(pf_cache_open("maps.db", &options, &cache) == PF_OK);
    EXPECT(told && pf_cache_status(cache) == PF_NO_CACHE);
    EXPECT(pf_map_attach_named(cache, "crossing", NULL, &named) == PF_NO_CACHE && !named);
    return cache;
}

/* A wall down every eighth column, with gaps at its top and its bottom by turns. */
static pf_map *attach(pf_cache *cache) {
    static uint8_t terrain[SIDE * SIDE];
    for (int x = 7; x < SIDE - 1; x += 8) {
        for (int y = 0; y < SIDE - 2; y++) {
            terrain[(x % 16 == 7 ? y : y + 2) * SIDE + x] = 1;
        }
    }
    pf_class ground = pf_class_defaults("ground");
    ground.weights[0] = 1;
    const pf_map_definition definition = {
        .width = SIDE, .height = SIDE, .terrain = terrain, .classes = &ground, .class_count = 1};
    pf_map *map = NULL;
    REQUIRE(pf_map_attach(cache, &definition, NULL, &map) == PF_OK);
    return map;
}

/* Whether every query is answered, and by that source. */
static bool ask(pf_searcher *searcher, const pf_map *map, pf_source source, answer *answers) {
    bool all = true;
    for (int index = 0; index < QUERIES; index++) {
        const pf_query query = pf_query_to_cell(0, (pf_cell){index * 2 % SIDE, index % SIDE},
                                                (pf_cell){SIDE - 1, index * 7 % SIDE});
        pf_path path = pf_path_in(answers[index].cells, SIDE * SIDE);
        all &= pf_find_path(searcher, map, &query, &path) == PF_OK && path.source == source;
        answers[index].cost = path.cost;
        answers[index].count = path.count;
    }
    return all;
}

static bool agree(const answer *a, const answer *b) {
    bool same = true;
    for (int index = 0; index < QUERIES; index++, a++, b++) {
        same &= a->cost == b->cost && a->count == b->count &&
                memcmp(a->cells, b->cells, a->count * sizeof *a->cells) == 0;
    }
    return same;
}

int main(void) {
    static answer live[QUERIES], rebuilt[QUERIES];
    pf_cache *cache = open_cache();
    pf_map *map = attach(cache);
    pf_cache_close(cache);
    pf_searcher *searcher = NULL;
    REQUIRE(pf_searcher_create(map, &searcher) == PF_OK);

    char hash[PF_HASH_TEXT_SIZE];
    const pf_hash map_hash = pf_map_hash(map);
    pf_hash_text(&map_hash, hash);
    EXPECT(strcmp(hash, "52c9f98f87b6d05cdcd66ca211382093") == 0);

    EXPECT(pf_map_table_status(map, 0, PF_TABLE_LABELS) == PF_NO_CACHE);
    EXPECT(ask(searcher, map, PF_SOURCE_ASTAR, live));
    EXPECT(pf_map_rebuild(map, PF_ALL_TABLES) == PF_OK);
    EXPECT(ask(searcher, map, PF_SOURCE_LABELS, rebuilt) && agree(live, rebuilt));

    uint64_t cost = 0;
    const pf_query across = pf_query_to_cell(0, (pf_cell){0, 0}, (pf_cell){SIDE - 1, 0});
    EXPECT(pf_map_fill_terrain(map, (pf_rect){0, 0, SIDE, 1}, 0) == PF_OK);
    EXPECT(pf_find_cost(searcher, map, &across, &cost) == PF_OK && cost == 10 * (SIDE - 1));
    pf_searcher_destroy(searcher);
    pf_map_destroy(map);
    return conclude("no_cache");
}
