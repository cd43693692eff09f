/* Paths on random and on awkward maps, against plain Dijkstra. */
#include "support/judge.h"

static const int32_t SIDES[] = {1, 2, 3, 9, 17, 31, 40, 66};

static unsigned judge_random_map(uint64_t seed, bool uniform) {
    int32_t width = SIDES[random_below(&seed, PF_COUNT(SIDES))];
    scene *model = scene_random(&seed, width, SIDES[random_below(&seed, PF_COUNT(SIDES))]);
    scene_random_rules(model, &seed, uniform);
    pf_goal goal = {.name = "hot", .area = scene_random_area(model, &seed, 4)};
    model->definition.goals = &goal;
    model->definition.goal_count = 1;
    pf_map_options options = pf_map_defaults();
    options.plain_code = random_below(&seed, 2);
    options.tables &= seed % 4 ? PF_ALL_TABLES : ~PF_TABLE_BIT(PF_TABLE_LABELS); /* for landmarks */
    rig test = rig_with_tables(model, &options);
    unsigned served = judge_random_queries(&test, &seed, 9, 40);
    rig_release(&test);
    free(model);
    return served;
}

START_TEST(random_maps_agree_with_dijkstra) {
    unsigned served = 0;
    for (int round = 0; round < 100; round++) {
        served |= judge_random_map((uint64_t)_i * 1000 + (uint64_t)round, _i % 2);
    }
    for (pf_source source = PF_SOURCE_ASTAR; source <= PF_SOURCE_LABELS; source++) {
        ck_assert_msg(served >> source & 1, "%s never answered", pf_source_name(source));
    }
}
END_TEST

static const char *waypoints(rig *test, pf_cell start, pf_cell goal) {
    pf_query query = pf_query_to_cell(0, start, goal);
    judge_sources(test, keep(scene_costs(test->model, &query.goal, 1)), query);
    const char *text = pf_status_name(pf_find_path(test->searcher, test->map, &query, &test->path));
    text = text_of("%s %llu", text, (unsigned long long)test->path.cost);
    for (uint32_t index = 0; index < test->path.count; index++) {
        text = text_of("%s %d,%d", text, test->path.cells[index].x, test->path.cells[index].y);
    }
    return text;
}

START_TEST(ties_go_diagonal_first_and_north_before_south) {
    rig test = rig_with_tables(keep(scene_drawn(".....\n"
                                                "..#..\n"
                                                ".....\n")),
                               NULL);
    ck_assert_str_eq(waypoints(&test, (pf_cell){0, 1}, (pf_cell){4, 1}), "ok 48 0,1 1,0 3,0 4,1");
    ck_assert_str_eq(waypoints(&test, (pf_cell){4, 1}, (pf_cell){0, 1}), "ok 48 4,1 3,2 1,2 0,1");
    ck_assert_str_eq(waypoints(&test, (pf_cell){3, 1}, (pf_cell){3, 1}), "ok 0 3,1");
    rig_release(&test);
}
END_TEST

START_TEST(no_jump_crosses_a_single_wall) {
    rig test = rig_with_tables(keep(scene_drawn("...#...\n")), NULL);
    ck_assert_str_eq(waypoints(&test, (pf_cell){0, 0}, (pf_cell){6, 0}), "unreachable 0");
    rig_release(&test);
    test = rig_with_tables(keep(scene_drawn("...#...\n"
                                            ".......\n")),
                           NULL);
    ck_assert_str_eq(waypoints(&test, (pf_cell){2, 0}, (pf_cell){4, 0}), "ok 40 2,0 2,1 4,1 4,0");
    rig_release(&test);
}
END_TEST

START_TEST(a_cost_does_not_overflow_on_a_long_winding_map) {
    scene *model = keep(scene_winding(400, 401));
    model->rules.straight_cost = 60000;
    model->rules.diagonal_cost = PF_MAX_STEP_COST;
    model->rules.weights[CLEAR] = 255;
    model->rules.weights[WATER] = 254;
    model->terrain[0] = _i ? WATER : CLEAR;
    pf_goal goal = {.name = "end", .area = {399, 400, 1, 1}};
    model->definition.goals = &goal;
    model->definition.goal_count = 1;
    rig test = rig_with_tables(model, NULL);
    pf_query query = pf_query_to_area(0, (pf_cell){0, 0}, goal.area);
    ck_assert(
        judge_sources(&test, keep(scene_costs(model, &goal.area, 1)), query) >> PF_SOURCE_FLOW & 1);
    uint64_t cost = 0;
    assert_ok(pf_find_cost(test.searcher, test.map, &query, &cost));
    ck_assert_uint_eq(cost, UINT64_C(60000) * 255 * (201 * 399 + 400));
    pf_zone_bound bound;
    assert_ok(pf_map_zone_bound(test.map, 0, query.start, (pf_cell){399, 400}, &bound));
    ck_assert(bound.cost <= cost && bound.cost > cost / 2);
    rig_release(&test);
}
END_TEST

START_TEST(a_used_searcher_serves_other_maps) {
    uint64_t seed = 5;
    rig first = rig_with_tables(keep(scene_random(&seed, 48, 48)), NULL);
    for (int round = 0; round < 12; round++) {
        scene *model = keep(scene_random(&seed, 48 - round % 2 * 9, 48));
        scene_random_rules(model, &seed, round % 3);
        rig second = rig_with_tables(model, NULL);
        rig borrowed = second;
        borrowed.searcher = first.searcher;
        judge_random_queries(&first, &seed, 2, 10);
        judge_random_queries(&borrowed, &seed, 3, 10);
        rig_release(&second);
    }
    rig_release(&first);
}
END_TEST

START_TEST(a_short_buffer_gets_the_first_cells_and_the_count) {
    uint64_t seed = 9;
    rig test = rig_with_tables(keep(scene_winding(7, 5)), NULL);
    pf_query query = pf_query_to_cell(0, (pf_cell){0, 0}, (pf_cell){6, 4});
    for (int round = 0; round < 100; round++) {
        query.detail = (pf_detail)(round % 2);
        query.source = round % 3 ? PF_SOURCE_AUTO : PF_SOURCE_ASTAR;
        assert_ok(pf_find_path(test.searcher, test.map, &query, &test.path));
        ck_assert_uint_eq(test.path.count, query.detail == PF_DETAIL_CELLS ? 23 : 6);
        uint32_t capacity = (uint32_t)random_below(&seed, (int32_t)test.path.count);
        pf_path part = pf_path_in(keep(malloc(capacity * sizeof(pf_cell) + 1)), capacity);
        assert_status(pf_find_path(test.searcher, test.map, &query, &part), PF_BUFFER_TOO_SMALL);
        ck_assert(part.count == test.path.count && part.cost == 220);
        ck_assert_mem_eq(part.cells, test.path.cells, capacity * sizeof(pf_cell));
    }
    rig_release(&test);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, random_maps_agree_with_dijkstra, 0, 6);
    tcase_add_test(tests, ties_go_diagonal_first_and_north_before_south);
    tcase_add_test(tests, no_jump_crosses_a_single_wall);
    tcase_add_loop_test(tests, a_cost_does_not_overflow_on_a_long_winding_map, 0, 2);
    tcase_add_test(tests, a_used_searcher_serves_other_maps);
    tcase_add_test(tests, a_short_buffer_gets_the_first_cells_and_the_count);
}
