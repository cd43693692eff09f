/* One turn of a tactics game. It shows where an archer can move among the other units, walks it
 * into range of an enemy, and asks where a barricade would wall it in. It needs no cache.
 *
 *     tactics */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <pfbake/pfbake.h>

enum { WIDTH = 16, HEIGHT = 7, MOVES = 4, BOW = 4 };
enum { GRASS, RIVER, WALL };
enum { WALKER, ARROW };

/* A is the archer, f a friend and E the enemy. */
static const char *const LEVEL[HEIGHT] = {
    "....#.....~.....", "....#.....~..#..", ".A..f.....~..E..", "..f.#.....~.....",
    "....#...........", "..........~.....", "....#.....~....."};

static void check(pf_status status, const char *what) {
    if (status != PF_OK) {
        fprintf(stderr, "%s: %s\n", what, pf_status_text(status));
        exit(1);
    }
}

static pf_map *attach_level(void) {
    uint8_t terrain[HEIGHT][WIDTH];
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            terrain[y][x] = LEVEL[y][x] == '#' ? WALL : LEVEL[y][x] == '~' ? RIVER : GRASS;
        }
    }
    pf_class classes[] = {
        [WALKER] = pf_class_defaults("walker"), [ARROW] = pf_class_defaults("arrow")};
    classes[WALKER].straight_cost = classes[WALKER].diagonal_cost = 1; /* king moves */
    classes[WALKER].weights[GRASS] = 1;
    classes[ARROW].weights[GRASS] = classes[ARROW].weights[RIVER] = 1;
    const pf_map_definition level = {.width = WIDTH,
                                     .height = HEIGHT,
                                     .terrain = terrain[0],
                                     .classes = classes,
                                     .class_count = 2};
    pf_map *map = NULL;
    check(pf_map_attach(NULL, &level, NULL, &map), "attach");
    return map;
}

/* The archer is in it too: a unit's own block never stops it. */
static void place_units(pf_overlay *units) {
    pf_overlay_clear(units);
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            if (strchr("AfE", LEVEL[y][x])) {
                check(pf_overlay_block(units, &(pf_rect){x, y, 1, 1}, 1), "unit");
            }
        }
    }
}

static void show_moves(pf_searcher *searcher, const pf_map *map, const pf_overlay *units,
                       pf_cell archer) {
    pf_move_range *range = NULL;
    pf_move_query query = pf_move_query_from(WALKER, &archer, 1, MOVES);
    query.avoid = units;
    check(pf_move_range_create(map, &range), "range");
    check(pf_find_move_range(searcher, map, &query, range), "moves");
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            const uint64_t cost = pf_move_range_cost(range, (pf_cell){x, y});
            putchar(cost && cost != PF_OUT_OF_RANGE ? '0' + (int)cost : LEVEL[y][x]);
        }
        putchar('\n');
    }
    pf_move_range_destroy(range);
}

static void attack(pf_searcher *searcher, const pf_map *map, const pf_overlay *units,
                   pf_cell archer, pf_cell enemy) {
    pf_target_range bow = pf_target_range_of(BOW);
    bow.needs_sight = true;
    bow.sight_class = ARROW;
    pf_order order = pf_order_defaults();
    order.avoid = units;
    order.within = &bow;
    pf_cell cells[WIDTH * HEIGHT];
    pf_path path = pf_path_in(cells, WIDTH * HEIGHT);
    const pf_query query = pf_query_to_cell(WALKER, archer, enemy);
    check(pf_find_path_with(searcher, map, &query, &order, &path), "attack");
    printf("shoots from %d,%d after %d moves\n", cells[path.count - 1].x, cells[path.count - 1].y,
           (int)path.cost);
}

static void find_traps(pf_searcher *searcher, const pf_map *map, pf_cell archer, pf_cell enemy) {
    const pf_rect goal = {enemy.x, enemy.y, 1, 1};
    const pf_group_query trip = {.class_index = WALKER,
                                 .starts = &archer,
                                 .start_count = 1,
                                 .goals = &goal,
                                 .goal_count = 1};
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            if (pf_site_check(searcher, map, &trip, (pf_rect){x, y, 1, 1}, NULL) ==
                PF_UNREACHABLE) {
                printf("a barricade at %d,%d would cut them apart\n", x, y);
            }
        }
    }
}

int main(void) {
    const pf_cell archer = {1, 2};
    const pf_cell enemy = {13, 2};
    pf_map *map = attach_level();
    pf_searcher *searcher = NULL;
    pf_overlay *units = NULL;
    check(pf_searcher_create(map, &searcher), "searcher");
    check(pf_overlay_create(map, &units), "overlay");
    place_units(units);
    show_moves(searcher, map, units, archer);
    attack(searcher, map, units, archer, enemy);
    find_traps(searcher, map, archer, enemy);
    pf_overlay_destroy(units);
    pf_searcher_destroy(searcher);
    pf_map_destroy(map);
    return 0;
}
