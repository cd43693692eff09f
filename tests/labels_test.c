/* What is particular to hub labels: larger maps, their budget, and the searcher's hub array. */
#include "runtime/searcher.h"
#include "support/baked.h"

/* Blobs with stepped edges, as on real game maps, where a cell sees dozens of jump points. */
static scene *rugged_scene(uint64_t *seed, int32_t width, int32_t height) {
    scene *model = keep(scene_filled(width, height, CLEAR));
    for (int32_t left = width * height / 700; left > 0; left--) {
        pf_cell centre = scene_random_cell(model, seed);
        int32_t radius = 1 + random_below(seed, 14);
        for (int32_t index = 0; index < width * height; index++) {
            int32_t dx = index % width - centre.x;
            int32_t dy = index / width - centre.y;
            model->terrain[index] =
                dx * dx + dy * dy < radius * radius ? WALL : model->terrain[index];
        }
    }
    return model;
}

START_TEST(labels_agree_with_dijkstra_on_rugged_maps) {
    uint64_t seed = (uint64_t)_i;
    scene *model = rugged_scene(&seed, 160, 110);
    scene_random_rules(model, &seed, true);
    pf_map_options options = pf_map_defaults();
    options.plain_code = _i % 2;
    rig test = rig_with_tables(model, &options);
    for (int round = 0; round < 12; round++) {
        pf_rect goal = scene_random_area(model, &seed, 1);
        const uint64_t *costs = keep(scene_costs(model, &goal, 1));
        for (int left = 300; left > 0; left--) {
            pf_query query = pf_query_to_area(0, scene_random_cell(model, &seed), goal);
            query.source = PF_SOURCE_LABELS;
            judge_query(&test, costs, query);
        }
    }
    rig_release(&test);
}
END_TEST

START_TEST(answers_hold_when_the_level_starts_again) {
    uint64_t seed = 4;
    scene *model = rugged_scene(&seed, 70, 60);
    model->rules.straight_cost = 50000;
    model->rules.diagonal_cost = 65000;
    rig test = rig_with_tables(model, NULL);
    int restarts = 0;
    for (int round = 0; round < 200; round++) {
        int32_t level = test.searcher->scratch.level;
        judge_random_queries(&test, &seed, 3, 5);
        restarts += test.searcher->scratch.level < level;
    }
    ck_assert_int_gt(restarts, 3);
    rig_release(&test);
}
END_TEST

static void expect_answer(rig *test, pf_rect goal, pf_source source, pf_status reason) {
    pf_query query = pf_query_to_area(0, (pf_cell){1, 1}, goal);
    assert_ok(pf_find_path(test->searcher, test->map, &query, &test->path));
    ck_assert_str_eq(pf_source_name(test->path.source), pf_source_name(source));
    assert_status(test->path.reason, reason);
}

START_TEST(auto_takes_labels_for_a_cell_unless_they_are_switched_off) {
    scene *model = baked_scene(1, 40, 30);
    rig test = rig_from_file(model, "c.db");
    expect_answer(&test, (pf_rect){4, 5, 1, 1}, PF_SOURCE_LABELS, PF_OK);
    expect_answer(&test, (pf_rect){4, 5, 2, 1}, PF_SOURCE_JPS, PF_OK);
    rig_release(&test);

    write_text("config.yaml", _i ? "classes: {ground: {passes: [clear], tables: {labels: false}}}\n"
                                 : "classes: {ground: {passes: [clear], tables: {jump: false}}}\n");
    run_ok("pfbake bake -c config.yaml -o off.db m.yaml");
    test = rig_from_file(model, "off.db");
    expect_answer(&test, (pf_rect){4, 5, 1, 1}, _i ? PF_SOURCE_JPS : PF_SOURCE_ASTAR,
                  PF_SWITCHED_OFF);
    rig_release(&test);
}
END_TEST

START_TEST(a_map_past_the_budget_bakes_without_labels_and_says_so) {
    uint64_t seed = 1;
    scene *model = keep(scene_filled(256, 256, CLEAR));
    for (int32_t index = 6 * 256; index < 256 * 256; index++) {
        model->terrain[index] = random_below(&seed, 10) ? CLEAR : WALL;
    }
    write_scene("noise.yaml", model, "");
    outcome done = run("pfbake bake -o c.db noise.yaml");
    ck_assert_int_eq(done.status, 0);
    assert_contains(done.err, "labels");
    ck_assert_str_eq(run_ok("sqlite3 c.db \"SELECT DISTINCT kind, reason FROM skipped WHERE reason "
                            "= 'over_budget'\""),
                     "labels|over_budget\n");
    rig test = rig_from_file(model, "c.db");
    expect_answer(&test, (pf_rect){200, 3, 1, 1}, PF_SOURCE_JPS, PF_OVER_BUDGET);
    judge_random_queries(&test, &seed, 2, 5);
    rig_release(&test);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, labels_agree_with_dijkstra_on_rugged_maps, 0, 8);
    tcase_add_test(tests, answers_hold_when_the_level_starts_again);
    tcase_add_loop_test(tests, auto_takes_labels_for_a_cell_unless_they_are_switched_off, 0, 2);
    tcase_add_test(tests, a_map_past_the_budget_bakes_without_labels_and_says_so);
}
