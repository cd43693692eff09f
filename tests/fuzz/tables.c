/* Fuzzes the table validators, and then the queries on whatever they let through.
 *
 * An input chooses a map and a table, and is then a list of changes to that table's true bytes. */
#include <stdlib.h>
#include <string.h>

#include "grid/plane/vector.h"
#include "runtime/map.h"
#include "support/scene.h"
#include "support/slots.h"
#include "tables/zones/zones.h"

enum { SCENES = 24, WIDTH = 13, HEIGHT = 9, PREFIX = 4, CHANGE = 4 };

static const pf_goal HOT = {.name = "hot", .area = {2, 2, 4, 3}};

static void insist(bool holds) {
    if (!holds) {
        abort();
    }
}

static const pf_map *true_map(unsigned number) {
    static pf_map *maps[SCENES];
    if (!maps[number]) {
        uint64_t seed = number;
        scene *model = scene_random(&seed, WIDTH, HEIGHT);
        scene_random_rules(model, &seed, number % 3);
        model->definition.goals = &HOT;
        model->definition.goal_count = 1;
        pf_map_options options = pf_map_defaults();
        options.plain_code = number % 2;
        options.tables &= number % 4 == 1 ? ~PF_TABLE_BIT(PF_TABLE_LABELS) : PF_ALL_TABLES;
        insist(pf_map_attach(NULL, &model->definition, &options, &maps[number]) == PF_OK &&
               pf_map_rebuild(maps[number], PF_ALL_TABLES) == PF_OK &&
               pf_map_rebuild(maps[number], PF_TABLE_BIT(PF_TABLE_VISIBILITY)) == PF_OK);
        free(model);
    }
    return maps[number];
}

static pf_blob *forge(const pf_blob *table, const uint8_t *input, size_t size) {
    const size_t cut = input[2] < 240 ? 0 : PF_MIN((size_t)(input[2] - 239) * 4, table->size - 1);
    pf_blob *forged = pf_blob_create(NULL, table->size - cut);
    insist(forged);
    uint8_t *bytes = memcpy(forged->data, table->data, forged->size);
    for (const uint8_t *change = input + PREFIX; change + CHANGE <= input + size;
         change += CHANGE) {
        uint8_t *byte = &bytes[(size_t)(change[0] | change[1] << 8) % forged->size];
        *byte = (uint8_t)(change[2] % 2 ? *byte + change[3] : change[3]);
    }
    return forged;
}

static pf_cell any_cell(uint64_t *seed) {
    const int32_t x = random_below(seed, WIDTH);
    return (pf_cell){x, random_below(seed, HEIGHT)};
}

static void query(const pf_map *map, pf_searcher *searcher, uint64_t *seed) {
    pf_cell cells[WIDTH * HEIGHT];
    pf_path path = pf_path_in(cells, WIDTH * HEIGHT);
    const pf_cell starts[] = {any_cell(seed), any_cell(seed)};
    const pf_rect goals[] = {pf_cell_rect(any_cell(seed)), pf_cell_rect(any_cell(seed)), HOT.area};
    for (pf_source source = PF_SOURCE_AUTO; pf_source_name(source); source++) {
        pf_query one = pf_query_to_area(0, starts[0], goals[source == PF_SOURCE_FLOW ? 2 : 0]);
        one.source = source;
        one.detail = (pf_detail)random_below(seed, 3);
        pf_find_nearest_path(searcher, map, &one, &path);
        for (uint32_t index = 0; index < PF_MIN(path.count, path.capacity); index++) {
            insist(pf_layer_holds(map->layers, pf_cell_rect(cells[index])));
        }
        const pf_group_query many = {0, starts, 2, goals, 2, one.detail, source, {0}};
        pf_find_best_path(searcher, map, &many, &path, NULL);
    }
    const pf_query line = pf_query_to_area(0, starts[0], goals[0]);
    pf_find_any_angle_path(searcher, map, &line, &path);
    pf_map_zone_bound(map, 0, starts[0], starts[1], &(pf_zone_bound){0});
}

static void query_plane(const pf_map *map, uint64_t *seed) {
    static pf_shortest_searcher *searcher;
    insist(searcher || pf_shortest_searcher_create(map, &searcher) == PF_OK);
    pf_position points[WIDTH * HEIGHT];
    pf_shortest_path path = pf_shortest_path_in(points, WIDTH * HEIGHT);
    const pf_position start = pf_position_of(any_cell(seed));
    pf_shortest_query one = pf_shortest_query_between(0, start, pf_position_of(any_cell(seed)));
    one.goal.x += random_below(seed, PF_CELL_LENGTH);
    const pf_shape unit = pf_circle(pf_position_of(any_cell(seed)), PF_CELL_LENGTH);
    one.shapes = &unit;
    one.shape_count = (uint32_t)random_below(seed, 2);
    pf_find_shortest_path(searcher, map, &one, &path);
    for (uint32_t index = 0; !one.shape_count && index < PF_MIN(path.count, path.capacity);
         index++) {
        insist(pf_view_holds(&map->layers->view, points[index]));
    }
}

static void use(pf_map *map, uint32_t slot, pf_blob *forged, uint64_t seed) {
    pf_layer *layer = map->layers;
    pf_slot_share(&layer->slots[slot], &(pf_slot){forged, PF_STALE});
    if (slot == PF_TABLE_LABELS) {
        put_labels(map, forged);
    } else if (slot == PF_TABLE_VISIBILITY) {
        pf_slot_share(&layer->latest->slots[slot], &layer->slots[slot]);
    } else if (slot == PF_TABLE_ZONES) {
        pf_blob_release(layer->component_storage);
        layer->component_storage = pf_blob_retain(forged);
        layer->components = pf_zones_in(&layer->view, forged).components;
    }
    pf_searcher *searcher = NULL;
    insist(pf_searcher_create(map, &searcher) == PF_OK);
    for (int round = 0; round < 12; round++) {
        query(map, searcher, &seed);
        query_plane(map, &seed);
        insist(round < 9 || pf_map_fill_terrain(map, pf_cell_rect(any_cell(&seed)),
                                                round % 2 ? WALL : CLEAR) == PF_OK);
    }
    pf_searcher_destroy(searcher);
}

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size) {
    pf_map *map = NULL;
    if (size < PREFIX) {
        return 0;
    }
    insist(pf_map_clone(true_map(input[0] % SCENES), &map) == PF_OK);
    const uint32_t slot = input[1] % pf_slot_count(map);
    const pf_blob *table = pf_slot_table(&map->layers->slots[slot]);
    pf_recipe recipe;
    if (table && pf_slot_recipe(map, 0, slot, &map->layers->view, &recipe)) {
        pf_blob *forged = forge(table, input, size);
        if (pf_table_validate(NULL, &recipe, forged) == PF_OK) {
            use(map, slot, forged, input[3]);
        }
        pf_blob_release(forged);
    }
    pf_map_destroy(map);
    return 0;
}
