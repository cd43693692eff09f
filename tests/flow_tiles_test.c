/* Flow fields by tiles, against Dijkstra, and the budget that they share with whole fields. */
#include "grid/geometry.h"
#include "support/patchy.h"

enum { RULES = PF_DIAGONALS_NONE + 1, NO_TABLES = TABLE_SETS };

static void judge_tiles(const rig *test, pf_flow_cache *cache, pf_rect goal) {
    const scene *model = test->model;
    uint64_t *costs = scene_costs(model, &goal, 1);
    const pf_rect around = {-1, -1, model->width + 2, model->height + 2};
    const uint32_t count = (uint32_t)(around.width * around.height);
    pf_cell *cells = keep(calloc(count, sizeof *cells));
    pf_direction *directions = keep(calloc(count, sizeof *directions));
    PF_FOR_CELLS (cell, around) {
        cells[pf_rect_offset(around, cell)] = cell;
    }
    require(pf_flow_cache_directions(cache, 0, goal, cells, count, directions) == PF_OK, "refused");
    for (uint32_t index = 0; index < count; index++) {
        const pf_cell cell = cells[index];
        require(directions[index] ==
                    (scene_weight(model, cell) ? scene_direction(model, costs, cell) : PF_NO_ROUTE),
                "wrong at %d,%d", cell.x, cell.y);
    }
    free(costs);
}

START_TEST(tiles_give_the_directions_of_the_whole_field) {
    uint64_t seed = (uint64_t)_i;
    const int set = _i / (2 * RULES) % (TABLE_SETS + 1);
    scene *model = patchy_scene(&seed, (pf_diagonals)(_i % RULES), _i / RULES % 2);
    if (_i % 5 == 4) {
        use_king_moves(model, 1);
    }
    rig test = set == NO_TABLES ? rig_attach(model, NULL, NULL) : rig_with(model, set, false);
    pf_flow_cache *cache = NULL;
    assert_ok(pf_flow_cache_create(test.map, 1 << 20, &cache));
    for (int round = 0; round < 4; round++) {
        const pf_rect goal = scene_random_area(model, &seed, round % 2 ? 1 : 12);
        judge_tiles(&test, cache, goal);
        edit_both(model, test.map, scene_random_area(model, &seed, 8), round < 2 ? WALL : CLEAR);
        judge_tiles(&test, cache, goal);
    }
    pf_flow_cache_destroy(cache);
    rig_release(&test);
}
END_TEST

static uint64_t builds_after_visit(pf_flow_cache *cache, int32_t x) {
    pf_direction direction = PF_NO_ROUTE;
    assert_ok(
        pf_flow_cache_directions(cache, 0, (pf_rect){0, 0, 1, 1}, &(pf_cell){x, 0}, 1, &direction));
    ck_assert_int_eq(direction, x < 190 ? PF_WEST : PF_NO_ROUTE);
    return pf_flow_cache_describe(cache).builds;
}

START_TEST(only_the_tiles_in_use_are_built_and_kept) {
    scene *model = keep(scene_filled(250, 9, CLEAR));
    scene_paint(model, (pf_rect){190, 0, 1, 9}, WALL);
    rig test = rig_attach(model, NULL, NULL);
    pf_flow_cache *cache = NULL;
    assert_ok(pf_flow_cache_create(test.map, 2400, &cache)); /* two tiles, or one whole field */
    static const int visits[][2] = {{5, 1},   {31, 1}, {32, 2}, {6, 2},
                                    {100, 3}, {7, 3},  {33, 4}, {240, 4}};
    for (size_t index = 0; index < PF_COUNT(visits); index++) {
        ck_assert_uint_eq(builds_after_visit(cache, visits[index][0]), visits[index][1]);
    }
    edit_both(model, test.map, (pf_rect){50, 5, 1, 1}, WALL);
    ck_assert_uint_eq(builds_after_visit(cache, 33), 5);
    ck_assert_uint_lt(pf_flow_cache_describe(cache).bytes, 1200);
    pf_flow *flow = NULL;
    assert_ok(pf_flow_cache_acquire(cache, 0, (pf_cell){1, 1}, (pf_rect){0, 0, 1, 1}, &flow));
    ck_assert_uint_eq(pf_flow_cache_describe(cache).bytes, 250 * 9);
    ck_assert_uint_eq(builds_after_visit(cache, 150), 6);
    assert_status(pf_flow_cache_directions(cache, 0, (pf_rect){250, 0, 1, 1}, NULL, 0, NULL),
                  PF_OUT_OF_BOUNDS);
    assert_status(pf_flow_cache_directions(cache, 0, (pf_rect){0, 0, 1, 1}, NULL, 1, NULL),
                  PF_INVALID_ARGUMENT);
    pf_flow_release(flow);
    pf_flow_cache_destroy(cache);
    rig_release(&test);
}
END_TEST

START_TEST(a_call_builds_a_tile_once_whatever_the_budget) {
    scene *model = keep(scene_filled(90, 40, CLEAR));
    scene_paint(model, (pf_rect){20, 5, 30, 3}, WALL);
    rig test = rig_attach(model, NULL, NULL);
    pf_flow_cache *cache = NULL;
    assert_ok(pf_flow_cache_create(test.map, 1200 * (size_t)_i, &cache));
    judge_tiles(&test, cache, (pf_rect){0, 0, 1, 1});
    ck_assert_uint_eq(pf_flow_cache_describe(cache).builds, 6);
    pf_flow_cache_destroy(cache);
    rig_release(&test);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_call_builds_a_tile_once_whatever_the_budget, 0, 3);
    tcase_add_loop_test(tests, tiles_give_the_directions_of_the_whole_field, 0, 64);
    tcase_add_test(tests, only_the_tiles_in_use_are_built_and_kept);
}
