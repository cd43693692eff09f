/* A cache that a release wrote must open whole, in this version and every later one. Those in
 * tests/fixtures are never baked again: format1.db is from 1.0, and release-1.1.db from 1.1. */
#include "support/baked.h"
#include "support/caches.h"
#include "support/plane_rig.h"

static const char ROWS[] = "....~~......\n"
                           ".##.~~..##..\n"
                           ".#..,,...#..\n"
                           "....~~......\n"
                           "....~~.+++..\n"
                           "............\n";

START_TEST(every_table_of_version_1_is_in_use) {
    run_ok("cp \"$PFBAKE_ROOT/tests/fixtures/format1.db\" c.db");
    ck_assert_str_eq(run_ok("pfbake verify c.db"), "c.db: ok\n");
    uint64_t seed = 1;
    scene *model = keep(scene_drawn(ROWS));
    model->rules.weights[WATER] = _i ? 3 : 0;
    model->definition.goals = &(pf_goal){.name = "east", .area = {10, 2, 2, 2}};
    model->definition.goal_count = 1;
    pf_map_options options = pf_map_defaults();
    options.class_names = (const char *[]){_i ? "wader" : "ground"};
    options.class_name_count = 1;
    rig test = rig_attach(model, NULL, NULL);
    pf_map_destroy(test.map);
    pf_cache *cache = NULL;
    assert_ok(pf_cache_open("c.db", NULL, &cache));
    assert_ok(pf_map_attach_named(cache, "fixture", &options, &test.map));
    for (pf_table table = PF_TABLE_JUMP; table <= PF_TABLE_LANDMARKS; table++) {
        const bool applies = table == PF_TABLE_ZONES || table == PF_TABLE_FLOW ||
                             (table == PF_TABLE_LANDMARKS) == _i;
        assert_status(pf_map_table_status(test.map, 0, table), applies ? PF_OK : PF_NOT_APPLICABLE);
    }
    judge_random_queries(&test, &seed, 20, 30);
    edit_both(model, test.map, (pf_rect){2, 3, 1, 2}, WALL);
    assert_ok(pf_map_table_status(test.map, 0, _i ? PF_TABLE_LANDMARKS : PF_TABLE_LABELS));
    ck_assert_int_eq(judge_random_queries(&test, &seed, 20, 30) >> PF_SOURCE_LABELS & 1, !_i);
    edit_both(model, test.map, (pf_rect){1, 1, 2, 1}, CLEAR);
    judge_random_queries(&test, &seed, 20, 30);
    assert_ok(pf_map_rebuild(test.map, PF_ALL_TABLES));
    edit_both(model, test.map, (pf_rect){8, 1, 2, 1}, CLEAR);
    assert_ok(pf_map_table_status(test.map, 0, PF_TABLE_LABELS));
    judge_random_queries(&test, &seed, 20, 30);
    pf_cache_close(cache);
    rig_release(&test);
}
END_TEST

/* The building spoils the path to the nearer goal, and these labels cannot guide a search. */
START_TEST(forced_labels_of_version_1_refuse_a_group_rather_than_pass_over_a_goal) {
    run_ok("cp \"$PFBAKE_ROOT/tests/fixtures/format1.db\" c.db");
    scene *model = keep(scene_drawn(ROWS));
    rig test = rig_from_file(model, "c.db");
    edit_both(model, test.map, (pf_rect){3, 4, 1, 1}, WALL);
    const pf_rect goals[] = {{3, 3, 1, 1}, {11, 5, 1, 1}};
    pf_group_query query = {.starts = &(pf_cell){3, 5},
                            .start_count = 1,
                            .goals = goals,
                            .goal_count = 2,
                            .source = PF_SOURCE_LABELS};
    pf_status status = PF_OK;
    assert_status(pf_find_best_path(test.searcher, test.map, &query, &test.path, NULL),
                  PF_UNAVAILABLE);
    assert_ok(pf_find_paths(test.searcher, test.map, &query, &test.path, &status));
    assert_status(status, PF_UNAVAILABLE);
    assert_status(test.path.reason, PF_STALE);
    query.source = PF_SOURCE_AUTO;
    assert_ok(pf_find_best_path(test.searcher, test.map, &query, &test.path, NULL));
    ck_assert_uint_eq(test.path.cost, 40);
    rig_release(&test);
}
END_TEST

static const struct {
    const char *map, *name;
    pf_diagonals diagonals;
    uint8_t water;
    bool king_moves;
    pf_table guide;
} CLASSES_OF_1_1[] = {
    {"fixture", "ground", PF_DIAGONALS_NO_CUT, 0, false, PF_TABLE_LABELS},
    {"fixture", "wader", PF_DIAGONALS_NO_CUT, 3, false, PF_TABLE_LABELS},
    {"fixture", "cutter", PF_DIAGONALS_FREE, 0, false, PF_TABLE_LABELS},
    {"fixture", "rook", PF_DIAGONALS_NONE, 0, false, PF_TABLE_LABELS},
    {"fixture", "plodder", PF_DIAGONALS_NO_CUT, 5, false, PF_TABLE_LANDMARKS},
    {"kings", "king", PF_DIAGONALS_NO_CUT, 0, true, PF_TABLE_LABELS},
};

START_TEST(every_table_of_release_1_1_is_in_use) {
    run_ok("cp \"$PFBAKE_ROOT/tests/fixtures/release-1.1.db\" c.db");
    ck_assert_str_eq(run_ok("pfbake verify c.db"), "c.db: ok\n");
    uint64_t seed = 1;
    scene *model = keep(scene_drawn(ROWS));
    model->rules.diagonals = CLASSES_OF_1_1[_i].diagonals;
    model->rules.weights[WATER] = CLASSES_OF_1_1[_i].water;
    if (CLASSES_OF_1_1[_i].king_moves) {
        model->rules.straight_cost = model->rules.diagonal_cost = 1;
    }
    pf_map_options options = pf_map_defaults();
    options.class_names = &CLASSES_OF_1_1[_i].name;
    options.class_name_count = 1;
    rig test = rig_attach(model, NULL, NULL);
    pf_map_destroy(test.map);
    pf_cache *cache = NULL;
    assert_ok(pf_cache_open("c.db", NULL, &cache));
    assert_ok(pf_map_attach_named(cache, CLASSES_OF_1_1[_i].map, &options, &test.map));
    for (pf_table table = PF_TABLE_JUMP; table <= PF_TABLE_FLOW; table++) {
        assert_ok(pf_map_table_status(test.map, 0, table));
    }
    for (int round = 0; round < 3; round++) {
        assert_ok(pf_map_table_status(test.map, 0, CLASSES_OF_1_1[_i].guide));
        judge_random_queries(&test, &seed, 20, 30);
        edit_both(model, test.map, (pf_rect){2, 3 - round, 1, 2}, round ? CLEAR : WALL);
    }
    pf_cache_close(cache);
    rig_release(&test);
}
END_TEST

START_TEST(the_visibility_table_of_release_1_1_is_in_use) {
    run_ok("cp \"$PFBAKE_ROOT/tests/fixtures/release-1.1.db\" c.db");
    uint64_t seed = 1;
    pf_cache *cache = NULL;
    assert_ok(pf_cache_open("c.db", NULL, &cache));
    plane_rig test = plane_attach(keep(scene_drawn(ROWS)), cache, NULL);
    int served = 0;
    for (int trip = 0; trip < 200; trip++) {
        served += find_both_ways(&test, random_trip(test.model, &seed)) == PF_OK &&
                  test.path.source == PF_SOURCE_VISIBILITY && test.path.count > 2;
    }
    ck_assert_int_gt(served, 20);
    pf_cache_close(cache);
    plane_release(&test);
}
END_TEST

START_TEST(a_new_cache_has_every_sql_name_of_each_release) {
    bake_small();
    const char *columns =
        "SELECT s.name, c.name FROM %s.sqlite_schema AS s, pragma_table_info(s.name, '%s') AS c";
    run_ok("cp \"$PFBAKE_ROOT/tests/fixtures/%s.db\" old.db", _i ? "release-1.1" : "format1");
    const char *old = text_of(columns, "old", "old");
    assert_contains(sql(text_of("ATTACH 'old.db' AS old; %s", old)), "goal_distances|from_goal\n");
    ck_assert_str_eq(
        sql(text_of("ATTACH 'old.db' AS old; %s EXCEPT %s", old, text_of(columns, "main", "main"))),
        "");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_table_of_version_1_is_in_use, 0, 2);
    tcase_add_test(tests, forced_labels_of_version_1_refuse_a_group_rather_than_pass_over_a_goal);
    tcase_add_loop_test(tests, every_table_of_release_1_1_is_in_use, 0, PF_COUNT(CLASSES_OF_1_1));
    tcase_add_test(tests, the_visibility_table_of_release_1_1_is_in_use);
    tcase_add_loop_test(tests, a_new_cache_has_every_sql_name_of_each_release, 0, 2);
}
