/* The shortest path in the plane: against a slow and obvious search, and one source against the
 * other. */
#include "grid/plane/ruler.h"
#include "support/plane_rig.h"

static scene *random_ground(uint64_t *seed, int number, int32_t width, int32_t height) {
    scene *model = keep(scene_random(seed, width, height));
    model->rules.diagonals = (pf_diagonals)(number % 4);
    model->rules.weights[CLEAR] = model->rules.weights[WATER] = number % 2 ? 1 : 128;
    model->rules.size = 1 + (number % 7 == 6);
    return model;
}

static void edit_at_random(plane_rig *test, uint64_t *seed, bool opens) {
    const pf_rect area = scene_random_area(test->model, seed, 3);
    edit_both(test->model, test->map, area, opens && random_below(seed, 2) ? CLEAR : WALL);
}

START_TEST(paths_are_the_shortest_before_and_after_edits) {
    uint64_t seed = (uint64_t)_i;
    plane_rig test = plane_with_table(random_ground(&seed, _i, 12 + _i, 30 - _i));
    int found = 0;
    for (int round = 0; round < 150; round++) {
        found += judge_shortest(&test, random_trip(test.model, &seed)) == PF_OK;
        if (round >= 90 && round % 10 == 0) {
            edit_at_random(&test, &seed, _i % 3);
        }
    }
    ck_assert_int_gt(found, 10);
    plane_release(&test);
}
END_TEST

START_TEST(every_tiny_map_has_its_shortest_paths) {
    enum { WIDTH = 4, HEIGHT = 3 };
    scene *model = keep(scene_filled(_i ? HEIGHT : WIDTH, _i ? WIDTH : HEIGHT, CLEAR));
    plane_rig test = plane_attach(model, NULL, NULL);
    uint64_t seed = 1;
    for (unsigned walls = 0; walls < 1U << WIDTH * HEIGHT; walls++) {
        for (int cell = 0; cell < WIDTH * HEIGHT; cell++) {
            model->terrain[cell] = walls >> cell & 1 ? WALL : CLEAR;
        }
        require(pf_map_write_terrain(test.map, (pf_rect){0, 0, model->width, model->height},
                                     model->terrain) == PF_OK &&
                    (walls % 8 != 5 || pf_map_rebuild(test.map, VISIBILITY) == PF_OK),
                "cannot edit");
        for (int round = 0; round < 12; round++) {
            judge_shortest(&test, random_trip(model, &seed));
        }
    }
    plane_release(&test);
}
END_TEST

/* Pillars in rows give equal paths by the thousand and corners in line. On a long, thin map,
 * paths tie that differ by less than a facet of the ruler. */
static scene *tying_ground(uint64_t *seed, int number) {
    if (number % 3 == 2) {
        return random_ground(seed, 1, 110, 90);
    }
    const int32_t width = number % 3 ? PF_MAX_SIDE : 40, height = number % 3 ? 7 : 40;
    scene *model =
        keep(number % 2 ? scene_filled(width, height, CLEAR) : scene_filled(height, width, CLEAR));
    const pf_rect bounds =
        pf_rect_with((pf_rect){0, 0, 1, 1}, (pf_cell){model->width - 1, model->height - 1});
    const int32_t period = 2 + number / 3;
    PF_FOR_CELLS (cell, bounds) {
        const bool wall =
            number % 3 ? random_below(seed, 1500) == 0
                       : cell.x % period == 1 && cell.y % period == 1 && random_below(seed, 9);
        scene_paint(model, pf_cell_rect(cell), wall ? WALL : CLEAR);
    }
    return model;
}

START_TEST(the_table_and_the_live_search_break_ties_alike) {
    uint64_t seed = (uint64_t)_i + 100;
    plane_rig test = plane_with_table(tying_ground(&seed, _i));
    int by_table[2] = {0};
    for (int round = 0; round < 600; round++) {
        const pf_shortest_query query = random_trip(test.model, &seed);
        if (find_both_ways(&test, query) == PF_OK) {
            by_table[round >= 200] += test.path.source == PF_SOURCE_VISIBILITY;
            require(round % 50 || judge_points(&test, query) >= 0, "a length");
        }
        if (round >= 200 && round % 20 == 0) {
            edit_at_random(&test, &seed, round > 450);
        }
    }
    ck_assert(by_table[0] > 20 && by_table[1] > 20);
    plane_release(&test);
}
END_TEST

static const struct {
    const char *rows;
    pf_position start, goal; /* in half cells */
    const char *points;
} DRAWN[] = {
    /* Of two equal paths, the one with the longer first line; then the upper; then the left. */
    {".....\n.#...\n.#...\n.....\n", {0, 2}, {6, 6}, "0,2 2,6 6,6"},
    {"...\n.#.\n...\n", {0, 3}, {4, 3}, "0,3 2,2 4,2 4,3"},
    {"...\n.#.\n...\n", {3, 0}, {3, 4}, "3,0 2,2 2,4 3,4"},
    /* Corners in line are not bends. */
    {".#...\n..#..\n...#.\n.....\n", {0, 0}, {8, 7}, "0,0 6,6 8,7"},
    /* No way through a pinched point, and from one only through its own cell. */
    {"....\n..#.\n.#..\n....\n", {3, 3}, {5, 5}, "3,3 4,2 6,2 6,4 5,5"},
    {"....\n..#.\n.#..\n....\n", {4, 4}, {3, 3}, "4,4 6,4 6,2 4,2 3,3"},
    /* Nor along a seam, or the outside of a wall on the map's edge. */
    {".#.\n.#.\n...\n", {0, 2}, {4, 2}, "0,2 2,4 4,4 4,2"},
    {".#.\n...\n", {0, 0}, {4, 0}, "0,0 2,2 4,2 4,0"},
    {".\n", {1, 1}, {1, 1}, "1,1"},
};

START_TEST(drawn_maps_give_the_documented_points) {
    plane_rig test = plane_with_table(keep(scene_drawn(DRAWN[_i].rows)));
    const pf_position start = DRAWN[_i].start, goal = DRAWN[_i].goal;
    assert_ok(judge_shortest(
        &test, pf_shortest_query_between(0, (pf_position){start.x * CELL / 2, start.y * CELL / 2},
                                         (pf_position){goal.x * CELL / 2, goal.y * CELL / 2})));
    const char *text = "";
    for (const pf_position *at = test.path.points; at < test.path.points + test.path.count; at++) {
        text = text_of("%s %d,%d", text, at->x * 2 / CELL, at->y * 2 / CELL);
    }
    ck_assert_str_eq(text + 1, DRAWN[_i].points);
    plane_release(&test);
}
END_TEST

START_TEST(the_ruler_is_a_norm_and_nearly_true) {
    pf_ruler *ruler = keep(malloc(sizeof *ruler));
    pf_ruler_make(ruler);
    /* If each unit vector reaches furthest at its own slope, no two others can beat those beside a
     * slope, and a measure is the greatest of them all. */
    for (int64_t rise = 0; rise <= PF_FACETS; rise++) {
        const int64_t own =
            (int64_t)PF_FACETS * ruler->units[rise].major + rise * ruler->units[rise].minor;
        for (int other = 0; other <= PF_FACETS; other++) {
            require(other == rise || (int64_t)PF_FACETS * ruler->units[other].major +
                                             rise * ruler->units[other].minor <
                                         own,
                    "unit %d at slope %d", other, (int)rise);
        }
    }
    ck_assert(!ruler->units[0].minor &&
              ruler->units[PF_FACETS].major == ruler->units[PF_FACETS].minor);
    uint64_t seed = 1;
    for (int round = 0; round < 200000; round++) {
        const int32_t x = 1 + random_below(&seed, 2 << round % 23);
        const pf_vector vector = {x, -random_below(&seed, round % 2 ? x : PF_MAX_SIDE * CELL)};
        const double length = ldexp(hypot(vector.x, vector.y), PF_RULER_BITS);
        require(fabs((double)pf_measure(ruler, vector) - length) < 3.6e-8 * length &&
                    fabs((double)pf_true_length(ruler, vector) - length) < 8,
                "%d,%d", vector.x, vector.y);
    }
}
END_TEST

START_TEST(a_very_long_path_has_its_length) {
    enum { TURNS = 60 };
    plane_rig test = plane_attach(keep(scene_winding(PF_MAX_SIDE, 2 * TURNS + 1)), NULL, NULL);
    assert_ok(pf_map_rebuild(test.map, VISIBILITY));
    assert_ok(
        find_both_ways(&test, pf_shortest_query_between(0, (pf_position){CELL, 0},
                                                        (pf_position){CELL, 2 * TURNS * CELL})));
    const double length = TURNS * (hypot(PF_MAX_SIDE - 2, 1) + 1);
    ck_assert_double_eq_tol((double)test.path.length / CELL, length, 0.0005);
    plane_release(&test);
}
END_TEST

START_TEST(a_large_unit_needs_a_gap_of_its_size) {
    scene *model = keep(scene_drawn("........\n........\n........\n###..###\n"
                                    "........\n........\n........\n"));
    const pf_shortest_query query =
        pf_shortest_query_between(0, (pf_position){0, 0}, (pf_position){0, 4 * CELL});
    model->rules.size = 2 + (uint32_t)_i;
    plane_rig test = plane_with_table(model);
    assert_status(judge_shortest(&test, query), _i ? PF_UNREACHABLE : PF_OK);
    /* A square of one cell at this point has the wall's corner as its bottom left. */
    ck_assert(_i || pf_same_position(test.path.points[1], (pf_position){3 * CELL, 2 * CELL}));
    plane_release(&test);
}
END_TEST

static pf_status ask(plane_rig *test, pf_shortest_query query) {
    return pf_find_shortest_path(test->searcher, test->map, &query, &test->path);
}

START_TEST(bad_queries_are_refused_in_the_documented_order) {
    scene *model = keep(scene_drawn("...\n.#.\n...\n"));
    model->rules.weights[WATER] = 2;
    plane_rig test = plane_attach(model, NULL, NULL);
    const pf_shortest_query good = pf_shortest_query_between(
        0, (pf_position){0, 0}, (pf_position){3 * CELL - 1, 3 * CELL - 1});
    pf_shortest_query bad[] = {good, good, good, good, good};
    bad[0].class_index = bad[1].reserved[5] = bad[2].shape_count = 1;
    bad[3].source = PF_SOURCE_JPS;
    bad[4].shapes = keep(calloc(PF_MAX_SHAPES + 1, sizeof(pf_shape)));
    bad[4].shape_count = PF_MAX_SHAPES + 1;
    for (size_t index = 0; index < PF_COUNT(bad); index++) {
        assert_status(ask(&test, bad[index]), PF_INVALID_ARGUMENT);
    }
    assert_status(pf_find_shortest_path(NULL, test.map, &good, &test.path), PF_INVALID_ARGUMENT);
    assert_status(pf_find_shortest_path(test.searcher, NULL, &good, &test.path),
                  PF_INVALID_ARGUMENT);
    assert_status(pf_find_shortest_path(test.searcher, test.map, NULL, &test.path),
                  PF_INVALID_ARGUMENT);
    assert_status(pf_find_shortest_path(test.searcher, test.map, &good, NULL), PF_INVALID_ARGUMENT);
    const pf_position outside[] = {{-1, 0}, {0, 3 * CELL}, {INT32_MIN, INT32_MAX}};
    for (size_t index = 0; index < PF_COUNT(outside); index++) {
        assert_status(ask(&test, pf_shortest_query_between(0, good.start, outside[index])),
                      PF_OUT_OF_BOUNDS);
        assert_status(ask(&test, pf_shortest_query_between(0, outside[index], good.goal)),
                      PF_OUT_OF_BOUNDS);
    }
    pf_shortest_query forced = good;
    forced.source = PF_SOURCE_VISIBILITY;
    assert_status(ask(&test, forced), PF_UNAVAILABLE);
    assert_status(test.path.reason, PF_SWITCHED_OFF);
    test.path.capacity = 2;
    assert_status(ask(&test, good), PF_BUFFER_TOO_SMALL);
    ck_assert(test.path.count == 3 && test.path.length == 4578 &&
              test.path.points[1].x == 2 * CELL);
    plane_rig larger = plane_attach(keep(scene_filled(5, 2, CLEAR)), NULL, NULL);
    assert_status(pf_find_shortest_path(test.searcher, larger.map, &good, &test.path),
                  PF_SEARCHER_TOO_SMALL);
    plane_release(&larger);
    edit_both(model, test.map, (pf_rect){0, 2, 1, 1}, WATER);
    assert_status(ask(&test, forced), PF_NOT_APPLICABLE);
    plane_release(&test);
}
END_TEST

START_TEST(only_the_making_of_a_searcher_allocates) {
    uint64_t seed = 3;
    tally counts = {0};
    pf_map_options options = pf_map_defaults();
    options.hooks = tally_hooks(&counts);
    plane_rig test = plane_attach(random_ground(&seed, 1, 40, 40), NULL, &options);
    assert_ok(pf_map_rebuild(test.map, VISIBILITY));
    const long live = counts.live;
    pf_shortest_searcher *searcher = NULL;
    for (long failing = 1; !searcher; failing++) {
        counts.fail_at = counts.calls + failing;
        const pf_status status = pf_shortest_searcher_create(test.map, &searcher);
        ck_assert(searcher ? !status && failing > 5
                           : status == PF_OUT_OF_MEMORY && counts.live == live);
    }
    pf_shortest_searcher_destroy(searcher);
    counts.fail_at = 0;
    for (int round = 0; round < 200; round++) {
        pf_shortest_query query = random_trip(test.model, &seed);
        query.shapes = (pf_shape[]){pf_circle((pf_position){20 * CELL, 20 * CELL}, 5 * CELL)};
        query.shape_count = round % 2;
        const long calls = counts.calls;
        find_both_ways(&test, query);
        require(counts.calls == calls, "a query allocates");
        if (round % 40 == 39) {
            edit_at_random(&test, &seed, true);
        }
    }
    plane_release(&test);
    ck_assert_int_eq(counts.live, 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, paths_are_the_shortest_before_and_after_edits, 0, 20);
    tcase_add_loop_test(tests, every_tiny_map_has_its_shortest_paths, 0, 2);
    tcase_add_loop_test(tests, the_table_and_the_live_search_break_ties_alike, 0, 9);
    tcase_add_loop_test(tests, drawn_maps_give_the_documented_points, 0, PF_COUNT(DRAWN));
    tcase_add_test(tests, the_ruler_is_a_norm_and_nearly_true);
    tcase_add_test(tests, a_very_long_path_has_its_length);
    tcase_add_loop_test(tests, a_large_unit_needs_a_gap_of_its_size, 0, 2);
    tcase_add_test(tests, bad_queries_are_refused_in_the_documented_order);
    tcase_add_test(tests, only_the_making_of_a_searcher_allocates);
}
