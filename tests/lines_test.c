/* Line of sight, smoothing and Theta*, against a check that tests each cell and corner alone. */
#include "grid/sight.h"
#include "runtime/searcher.h"
#include "search/theta.h"
#include "support/judge.h"

/* Which side of the line a corner of the grid is on, in doubled coordinates. */
static int side_of(pf_cell from, pf_cell to, int32_t x, int32_t y) {
    int64_t cross = (int64_t)(to.x - from.x) * (2 * (y - from.y) - 1) -
                    (int64_t)(to.y - from.y) * (2 * (x - from.x) - 1);
    return (cross > 0) - (cross < 0);
}

static bool truly_visible(const scene *model, pf_cell from, pf_cell to) {
    const pf_rect box = pf_rect_with(pf_cell_rect(from), to);
    const bool falling = (to.x - from.x) * (to.y - from.y) > 0;
    bool visible = scene_weight(model, from) && (model->rules.diagonals != PF_DIAGONALS_NONE ||
                                                 box.width == 1 || box.height == 1);
    PF_FOR_CELLS (cell, box) {
        bool sides[3] = {false};
        for (int corner = 0; corner < 4; corner++) {
            sides[1 + side_of(from, to, cell.x + corner % 2, cell.y + corner / 2)] = true;
        }
        visible &= !(sides[0] && sides[2]) || scene_weight(model, cell);
        if (cell.x > box.x && cell.y > box.y && !side_of(from, to, cell.x, cell.y)) {
            visible &=
                falling ? scene_step_cost(model, cell, PF_NORTH_WEST) != 0
                        : scene_step_cost(model, (pf_cell){cell.x - 1, cell.y}, PF_NORTH_EAST) != 0;
        }
    }
    return visible;
}

static scene *random_scene(uint64_t *seed, int number) {
    scene *model = keep(scene_random(seed, 45, 33));
    scene_random_rules(model, seed, number % 2);
    return model;
}

START_TEST(line_of_sight_is_exact_and_symmetric) {
    uint64_t seed = (uint64_t)_i;
    scene *model = random_scene(&seed, _i);
    model->rules.diagonals = (pf_diagonals)(_i % 4);
    model->rules.size = 1 + (_i > 11);
    rig test = rig_attach(model, NULL, NULL);
    int seen = 0;
    for (int round = 0; round < 6000; round++) {
        const pf_rect box = scene_random_area(model, &seed, round % 10 ? 7 : 45);
        const pf_cell from = {box.x, round % 2 ? box.y : box.y + box.height - 1};
        const pf_cell to = {box.x + box.width - 1, round % 2 ? box.y + box.height - 1 : box.y};
        const pf_status wanted = truly_visible(model, from, to) ? PF_OK : PF_OBSTRUCTED;
        require(pf_map_line_of_sight(test.map, 0, from, to) == wanted &&
                    pf_map_line_of_sight(test.map, 0, to, from) == wanted,
                "%d,%d to %d,%d", from.x, from.y, to.x, to.y);
        seen += wanted == PF_OK;
    }
    ck_assert(seen > 100 && seen < 5900);
    rig_release(&test);
}
END_TEST

START_TEST(lengths_are_exact_square_roots_rounded_up) {
    uint64_t seed = 1;
    for (int round = 0; round < 100000; round++) {
        const int32_t limit = round % 2 ? 12 : PF_MAX_SIDE;
        const int32_t x = random_below(&seed, limit);
        const pf_cell to = {x, random_below(&seed, limit)};
        const uint64_t plain = (uint64_t)to.x * to.x + (uint64_t)to.y * to.y;
        const uint64_t square = plain * PF_CELL_LENGTH * PF_CELL_LENGTH;
        const uint64_t length = pf_line_length((pf_cell){0, 0}, to);
        const uint64_t root = pf_square_root(plain);
        require(length * length >= square && (!length || (length - 1) * (length - 1) < square) &&
                    root * root <= plain && (root + 1) * (root + 1) > plain,
                "%d,%d", to.x, to.y);
    }
}
END_TEST

static void judge_lines(const rig *test, pf_query query) {
    const pf_path *path = &test->path;
    require(pf_same_cell(path->cells[0], query.start) &&
                pf_rect_contains(query.goal, path->cells[path->count - 1]),
            "ends");
    for (uint32_t index = 1; index < path->count; index++) {
        require(truly_visible(test->model, path->cells[index - 1], path->cells[index]), "line %u",
                index);
    }
}

static pf_status find_natural(rig *test, const pf_query *query, bool any_angle) {
    if (any_angle) {
        return pf_find_any_angle_path(test->searcher, test->map, query, &test->path);
    }
    pf_status status = pf_find_path(test->searcher, test->map, query, &test->path);
    uint64_t length = pf_path_length(&test->path);
    require(status || (pf_smooth_path(test->map, 0, &test->path) == PF_OK &&
                       pf_path_length(&test->path) <= length),
            "longer");
    const pf_path once = test->path;
    require(status || (pf_smooth_path(test->map, 0, &test->path) == PF_OK &&
                       test->path.count == once.count && test->path.cost == once.cost),
            "a second call drops more");
    return status;
}

START_TEST(natural_routes_can_be_walked_and_need_no_cache) {
    uint64_t seed = (uint64_t)_i + 30;
    scene *model = random_scene(&seed, _i);
    rig peers[] = {rig_with_tables(model, NULL), rig_attach(model, NULL, NULL)};
    uint64_t lengths[2] = {0};
    for (int round = 0; round < 150; round++) {
        pf_cell start = scene_random_cell(model, &seed);
        pf_query query = pf_query_to_area(0, start, scene_random_area(model, &seed, 1 + round % 3));
        const pf_status wanted =
            expected_status(model, keep(scene_costs(model, &query.goal, 1)), start);
        uint64_t smoothed = UINT64_MAX;
        for (int any_angle = 0; any_angle < 2; any_angle++) {
            query.detail = any_angle ? PF_DETAIL_WAYPOINTS : (pf_detail)(round % 2);
            require(find_natural(&peers[0], &query, any_angle) == wanted &&
                        find_natural(&peers[1], &query, any_angle) == wanted,
                    "status");
            if (wanted == PF_OK) {
                judge_lines(peers, query);
                require(peers[0].path.cost == peers[1].path.cost &&
                            peers[0].path.count == peers[1].path.count &&
                            !memcmp(peers[0].path.cells, peers[1].path.cells,
                                    peers->path.count * sizeof start),
                        "the peers differ");
                require(peers->path.cost <= smoothed, "Theta* is dearer");
                smoothed = peers->path.cost;
                lengths[any_angle] += pf_path_length(&peers->path);
            }
        }
    }
    ck_assert(_i % 2 == 0 || lengths[1] <= lengths[0] + lengths[0] / 200);
    rig_release(&peers[0]);
    rig_release(&peers[1]);
}
END_TEST

START_TEST(a_line_crosses_open_ground_but_not_a_swamp) {
    scene *model = keep(scene_drawn(".......\n"
                                    "..~~~..\n"
                                    "..~~~..\n"
                                    "..~~~..\n"
                                    ".......\n"));
    const pf_query query = pf_query_to_cell(0, (pf_cell){0, 1}, (pf_cell){6, 2});
    for (uint8_t weight = 1; weight < 10; weight += 8) {
        model->rules.weights[WATER] = weight;
        rig test = rig_attach(model, NULL, NULL);
        assert_ok(find_natural(&test, &query, _i));
        if (weight == 1) {
            ck_assert(test.path.count == 2 && test.path.cost == 61 &&
                      pf_path_length(&test.path) == 6229);
        } else {
            ck_assert(test.path.count > 2 && test.path.cells[1].y == 0 && test.path.cost < 85);
        }
        rig_release(&test);
    }
}
END_TEST

START_TEST(theta_is_not_misled_by_a_cheap_last_step) {
    scene *model = keep(scene_drawn("......\n...#..\n....#.\n~....~\n"));
    model->rules.weights[WATER] = 5;
    rig test = rig_attach(model, NULL, NULL);
    pf_query query = pf_query_to_cell(0, (pf_cell){5, 1}, (pf_cell){4, 3});
    assert_ok(find_natural(&test, &query, true));
    judge_lines(&test, query);
    ck_assert_uint_le(test.path.cost, 77);
    const pf_path whole = test.path;
    test.path.capacity = 2;
    assert_status(find_natural(&test, &query, true), PF_BUFFER_TOO_SMALL);
    ck_assert(test.path.count == whole.count && test.path.cost == whole.cost);
    /* A detail that is not valid is refused whether or not there is a route. */
    query.detail = PF_DETAIL_CELLS;
    assert_status(find_natural(&test, &query, true), PF_INVALID_ARGUMENT);
    query.start = (pf_cell){3, 1};
    assert_status(find_natural(&test, &query, true), PF_INVALID_ARGUMENT);
    rig_release(&test);
}
END_TEST

START_TEST(theta_is_held_to_a_smoothed_path_of_very_many_waypoints) {
    scene *model = keep(scene_winding(5, 701));
    rig test = rig_with_tables(model, NULL);
    const pf_query query = pf_query_to_cell(0, (pf_cell){0, 0}, (pf_cell){0, 700});
    assert_ok(find_natural(&test, &query, false));
    const pf_path smoothed = test.path;
    assert_ok(find_natural(&test, &query, true));
    judge_lines(&test, query);
    ck_assert(smoothed.count > 600 && test.path.cost == smoothed.cost);
    rig_release(&test);
}
END_TEST

START_TEST(smoothing_leaves_no_cell_that_a_line_can_skip) {
    rig test = rig_attach(keep(scene_drawn(".#...\n.....\n")), NULL, NULL);
    const pf_query query = pf_query_to_cell(0, (pf_cell){0, 1}, (pf_cell){4, 0});
    assert_ok(find_natural(&test, &query, false));
    ck_assert(test.path.count == 2 && test.path.cost == 41);
    rig_release(&test);
}
END_TEST

START_TEST(theta_gives_up_on_wide_open_ground_for_a_smoothed_path) {
    scene *model = keep(scene_filled(1024, 1024, CLEAR));
    scene_paint(model, (pf_rect){512, 0, 1, 900}, WALL);
    rig test = rig_attach(model, NULL, NULL);
    const pf_query query = pf_query_to_cell(0, (pf_cell){100, 100}, (pf_cell){900, 100});
    pf_trail trail = pf_trail_begin(&test.path, query.detail, query.start);
    ck_assert(pf_theta_search(&test.searcher->scratch, &test.map->layers->view, query.goal,
                              &trail) == PF_UNSEEN);
    assert_ok(find_natural(&test, &query, true));
    judge_lines(&test, query);
    /* Straight to the wall's end and back would cost 17,890. */
    ck_assert_uint_le(test.path.cost, 17950);
    rig_release(&test);
}
END_TEST

START_TEST(a_held_path_is_walkable_up_to_a_new_building) {
    rig test = rig_attach(keep(scene_filled(9, 9, CLEAR)), NULL, NULL);
    pf_cell cells[] = {{0, 0}, {3, 3}, {8, 3}, {8, 8}};
    uint32_t walkable = 0;
    ck_assert(pf_check_path(test.map, 0, cells, 4, &walkable) == PF_OK && walkable == 4);
    assert_ok(pf_map_fill_terrain(test.map, (pf_rect){5, 2, 2, 2}, WALL));
    ck_assert(pf_check_path(test.map, 0, cells, 4, &walkable) == PF_OBSTRUCTED && walkable == 2);
    assert_status(
        pf_smooth_path(test.map, 0, &(pf_path){.cells = cells, .capacity = 4, .count = 4}),
        PF_OBSTRUCTED);
    assert_ok(pf_map_fill_terrain(test.map, (pf_rect){1, 0, 1, 1}, WALL));
    ck_assert(pf_check_path(test.map, 0, cells, 4, &walkable) == PF_OBSTRUCTED && walkable == 1);
    assert_status(pf_map_line_of_sight(test.map, 0, cells[0], (pf_cell){INT32_MIN, 0}),
                  PF_OUT_OF_BOUNDS);
    rig_release(&test);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, line_of_sight_is_exact_and_symmetric, 0, 16);
    tcase_add_test(tests, lengths_are_exact_square_roots_rounded_up);
    tcase_add_loop_test(tests, natural_routes_can_be_walked_and_need_no_cache, 0, 16);
    tcase_add_loop_test(tests, a_line_crosses_open_ground_but_not_a_swamp, 0, 2);
    tcase_add_test(tests, theta_is_not_misled_by_a_cheap_last_step);
    tcase_add_test(tests, theta_is_held_to_a_smoothed_path_of_very_many_waypoints);
    tcase_add_test(tests, smoothing_leaves_no_cell_that_a_line_can_skip);
    tcase_add_test(tests, theta_gives_up_on_wide_open_ground_for_a_smoothed_path);
    tcase_add_test(tests, a_held_path_is_walkable_up_to_a_new_building);
}
