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
        int32_t level = test.searcher->scratch.labels.level;
        judge_random_queries(&test, &seed, 3, 5);
        restarts += test.searcher->scratch.labels.level < level;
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

START_TEST(auto_takes_labels_unless_they_are_switched_off) {
    scene *model = baked_scene(1, 40, 30);
    rig test = rig_from_file(model, "c.db");
    expect_answer(&test, (pf_rect){4, 5, 1, 1}, PF_SOURCE_LABELS, PF_OK);
    expect_answer(&test, (pf_rect){4, 5, 2, 1}, PF_SOURCE_LABELS, PF_OK);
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

static scene *noise(uint64_t *seed, int32_t side, int32_t one_in, uint8_t terrain) {
    scene *model = keep(scene_filled(side, side, CLEAR));
    for (int32_t index = 6 * side; index < side * side; index++) {
        model->terrain[index] = random_below(seed, one_in) ? CLEAR : terrain;
    }
    write_scene("noise.yaml", model, "");
    return model;
}

static uint32_t layout_of(const rig *test) {
    const pf_blob *table = pf_slot_table(&test->map->layers->slots[PF_TABLE_LABELS]);
    return ((const pf_labels_header *)table->data)->layout;
}

START_TEST(a_maze_of_noise_gets_labels_on_a_core_or_whole_ones_for_a_larger_budget) {
    uint64_t seed = 1;
    scene *model = noise(&seed, 230, 3, WALL);
    for (int budget = 1; budget <= 2; budget++) {
        write_text(
            "config.yaml",
            text_of(
                "classes: {ground: {passes: [clear], labels_budget: %d, tables: {zones: false}}}",
                budget));
        assert_contains(run_ok("pfbake bake --strict -c config.yaml -o c.db noise.yaml"),
                        budget == 1 ? "3 tables built" : "1 table built");
        ck_assert_str_eq(run_ok("pfbake verify c.db -c config.yaml noise.yaml"), "c.db: ok\n");
        rig test = rig_from_file(model, "c.db");
        ck_assert_uint_eq(layout_of(&test), budget == 1 ? PF_LABELS_ON_CORE : PF_LABELS_BY_SIDE);
        ck_assert(judge_random_queries(&test, &seed, 2, 10) >> PF_SOURCE_LABELS & 1);
        rig_release(&test);
    }
    write_text("config.yaml", "classes: {ground: {passes: [clear], labels_budget: 3}}");
    assert_contains(run("pfbake bake -c config.yaml -o c.db noise.yaml").err, "1, 2, 4, 8 or 16");
}
END_TEST

START_TEST(landmarks_are_baked_only_where_labels_are_not) {
    static const char *const kinds[] = {"jump\nlabels\n", "jump\nlandmarks\n", "jump\nlandmarks\n"};
    uint64_t seed = 1;
    scene *model = noise(&seed, 140, _i == 1 ? 4 : 900, RUBBLE);
    model->rules.weights[RUBBLE] = 3;
    write_text("config.yaml", text_of("classes: {ground: {passes: {clear: 1, rubble: 3}, tables: "
                                      "{zones: false, labels: %s}}}",
                                      _i == 2 ? "false" : "true"));
    run_ok("pfbake bake --strict -c config.yaml -o c.db noise.yaml");
    ck_assert_str_eq(
        run_ok("sqlite3 c.db 'SELECT kind FROM artifacts WHERE class NOT NULL ORDER BY kind'"),
        kinds[_i]);
    assert_contains(run_ok("pfbake bake -c config.yaml -o c.db noise.yaml"), "up to date");
    ck_assert_str_eq(run_ok("pfbake verify c.db -c config.yaml noise.yaml"), "c.db: ok\n");
    rig test = rig_from_file(model, "c.db");
    static const pf_status reasons[] = {PF_OK, PF_OVER_BUDGET, PF_SWITCHED_OFF};
    expect_answer(&test, (pf_rect){100, 3, 1, 1}, _i ? PF_SOURCE_ASTAR : PF_SOURCE_LABELS,
                  reasons[_i]);
    assert_status(pf_map_table_status(test.map, 0, PF_TABLE_LANDMARKS),
                  _i ? PF_OK : PF_NOT_APPLICABLE);
    rig_release(&test);
}
END_TEST

START_TEST(a_class_without_labels_does_not_hide_those_of_its_twin) {
    scene *model = baked_scene(1, 40, 30);
    write_text("config.yaml", "classes: {worker: {passes: [clear], tables: {labels: false}},\n"
                              "  ground: {passes: [clear], labels_budget: 4}}\n");
    run_ok("pfbake bake -c config.yaml -o twins.db m.yaml");
    rig test = rig_from_file(model, "twins.db");
    expect_answer(&test, (pf_rect){4, 5, 1, 1}, PF_SOURCE_LABELS, PF_OK);
    rig_release(&test);
}
END_TEST

START_TEST(a_goal_with_too_long_a_rim_is_left_to_jps) {
    rig test = rig_with_tables(keep(scene_filled(1100, 6, CLEAR)), NULL);
    expect_answer(&test, (pf_rect){10, 3, 1024, 2}, PF_SOURCE_LABELS, PF_OK);
    expect_answer(&test, (pf_rect){10, 3, 1025, 2}, PF_SOURCE_JPS, PF_OK);
    rig_release(&test);
}
END_TEST

START_TEST(a_map_past_the_budget_bakes_without_labels_and_says_so) {
    uint64_t seed = 1;
    scene *model = noise(&seed, 256, 10, WALL);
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
    tcase_add_loop_test(tests, auto_takes_labels_unless_they_are_switched_off, 0, 2);
    tcase_add_test(tests, a_maze_of_noise_gets_labels_on_a_core_or_whole_ones_for_a_larger_budget);
    tcase_add_loop_test(tests, landmarks_are_baked_only_where_labels_are_not, 0, 3);
    tcase_add_test(tests, a_class_without_labels_does_not_hide_those_of_its_twin);
    tcase_add_test(tests, a_goal_with_too_long_a_rim_is_left_to_jps);
    tcase_add_test(tests, a_map_past_the_budget_bakes_without_labels_and_says_so);
}
