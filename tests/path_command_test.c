/* `pfbake path` and `pfbake bench`, through the real binary. */
#include "support/caches.h"

static void bake(void) {
    write_text("m.yaml", "legend: {'.': clear, '~': water, '#': wall}\n"
                         "grid: |\n"
                         "  ..#..~..\n"
                         "  ..#..~..\n"
                         "  .....~..\n"
                         "goals: {base: {rect: [6, 0, 2, 3]}}\n");
    write_text(
        "m.scen",
        "version 1\n0 m 8 3 0 0 4 2 0\n0 m 8 3 0 0 7 0 0\n0 m 8 3 2 0 2 1 0\n0 m 8 3 0 0 2 1 0\n");
    run_ok("pfbake bake -o c.db m.yaml");
}

static void expect(const char *words, int status, const char *line) {
    outcome done = run("pfbake path %s", words);
    ck_assert_msg(done.status == status, "%s: exit %d: %s", words, done.status, done.err);
    ck_assert_str_eq(done.out, text_of("%s\n", line));
}

START_TEST(each_source_prints_the_same_path) {
    static const char *const sources[] = {"labels", "jps", "flow", "astar"};
    bake();
    for (size_t index = 0; index < PF_COUNT(sources); index++) {
        expect(text_of("c.db m.yaml --via %s --scen m.scen --json", sources[index]), 0,
               text_of("{\"status\":\"found\",\"cost\":54,\"via\":\"%s\",\"waypoints\":[[0,0],[1,1]"
                       ",[1,2],[4,2]]}\n"
                       "{\"status\":\"unreachable\"}\n{\"status\":\"blocked_start\"}\n{\"status\":"
                       "\"blocked_goal\"}",
                       sources[index]));
    }
}
END_TEST

START_TEST(goals_details_and_stored_maps) {
    bake();
    expect("c.db m --class amphibious --from 3,0 --to base", 0,
           "found, cost 30, via flow: 3,0 6,0");
    expect("c.db m --from 3,0 --to base", 1, "unreachable");
    expect("c.db m --from 0,0 --to 0,2,3,1 --detail cells --json", 0,
           "{\"status\":\"found\",\"cost\":20,\"via\":\"labels\",\"cells\":[[0,0],[0,1],[0,2]]}");
    expect("none.db m.yaml --from 0,0 --to 1,1 --detail cost --json", 0,
           "{\"status\":\"found\",\"cost\":14,\"via\":\"astar\",\"reason\":\"no_cache\"}");
}
END_TEST

START_TEST(a_stored_map_takes_no_other_config) {
    write_text("m.yaml", SMALL_LEGEND SMALL_GRID "goals: {rally: {at: [0, 0]}}");
    write_text("a.yaml", "classes: {tank: {passes: [clear]}}");
    write_text("b.yaml", "classes: {tank: {passes: {clear: 2}}}");
    run_ok("pfbake bake -c a.yaml -o c.db m.yaml");
    expect("c.db m -c a.yaml --from rally --to 1,0", 0, "found, cost 10, via labels: 0,0 1,0");
    assert_contains(run_for(2, "pfbake path c.db m -c b.yaml --from 0,0 --to 1,0").err,
                    "baked with other classes");
}
END_TEST

START_TEST(edits_several_places_and_natural_routes) {
    bake();
    expect("c.db m --from 0,0 --to 7,0 --edit 5,0,1,1=clear --edit 2,0,1,1=Clear", 0,
           "found, cost 70, via labels: 0,0 7,0");
    expect("c.db m --from 7,0 --from 0,0 --from 4,0 --to 2,2 --to 0,2 --via astar", 0,
           "found, cost 20, via astar: 0,0 0,2");
    expect("c.db m --from 3,1 --to 7,1 --nearest", 0, "nearest, cost 10, via labels: 3,1 4,1");
    expect("c.db m --from 3,0 --to 7,2 --nearest --any-angle", 0,
           "nearest, cost 22, via astar: 3,0 4,2");
    expect("c.db m --from 0,0 --to 4,2 --smooth", 0, "found, cost 52, via labels: 0,0 1,2 4,2");
}
END_TEST

START_TEST(mistakes_are_named_with_exit_2) {
    static const char *const cases[][2] = {
        {"path c.db m --from 0,0", "either --from and --to, or --scen"},
        {"path c.db m --from 0,0 --to 1,1 --scen m.scen", "either --from and --to, or --scen"},
        {"path c.db m --from 0 --to 1,1", "a start is a cell"},
        {"path c.db m --from -1,0 --to 1,1", "'-1,0' is not inside the map"},
        {"path c.db m --from 0,0 --to 8,1", "runs from 0,0 to 7,2"},
        {"path c.db m --from 0,0 --to camp", "'camp' is not a cell"},
        {"path c.db m --from 0,0 --to bsae", "did you mean \"base\"?"},
        {"path c.db m --from base --to 0,0", "a hot goal of one cell"},
        {"path c.db m --from 0,0 --to 1,1 --class air", "the classes are ground, amphibious"},
        {"path c.db m --from 0,0 --to 1,1 --via components", "--via takes"},
        {"path c.db m --from 0,0 --to 1,1 --detail all", "--detail takes"},
        {"path c.db other --from 0,0 --to 1,1", "'other' is not a file, nor a map"},
        {"path none.db m.yaml --from 0,0 --to 1,1 --via jps",
         "--via jps is refused: there is no cache"},
        {"bench none.db m.yaml --scen m.scen --via jps", "--via jps is refused"},
        {"path c.db m --from 0,0 --to 1,1 --edit 0,0,1=wall", "an edit is X,Y,W,H=TERRAIN"},
        {"path c.db m --from 0,0 --to 1,1 --edit 0,0,1,1=lava", "no terrain 'lava'"},
        {"path c.db m --from 0,0 --to 1,1 --edit 0,0,9,1=wall", "is not inside the map"},
        {"path c.db m --from 0,0 --to 1,1 --to 1,0 --nearest", "take one --from and one --to"},
        {"path c.db m --from 0,0 --to 1,1 --smooth --detail cost", "give waypoints"},
        {"path c.db m --from 0,0 --to 1,1 --any-angle --via jps", "no source but astar"},
        {"bench c.db m", "--scen is required"},
    };
    bake();
    for (size_t index = 0; index < PF_COUNT(cases); index++) {
        outcome done = run("pfbake %s", cases[index][0]);
        assert_contains(done.err, cases[index][1]);
        ck_assert_int_eq(done.status, 2);
        ck_assert_str_eq(done.out, "");
    }
}
END_TEST

START_TEST(bench_counts_and_times_the_queries) {
    bake();
    const char *json = run_ok("pfbake bench c.db m.yaml --scen m.scen --via jps --json");
    assert_contains(json, "{\"via\":\"jps\",\"queries\":4,\"found\":1,\"mean_us\":");
    ck_assert_str_eq(run_ok("sqlite3 :memory: \"SELECT json_extract(j, '$.mean_us') BETWEEN 1e-9 "
                            "AND json_extract(j, '$.max_us') FROM (SELECT '$(pfbake bench c.db m "
                            "--scen m.scen --json)' AS j)\""),
                     "1\n");
}
END_TEST

START_TEST(orders_and_reach) {
    bake();
    expect("c.db m --from 0,0 --to 1,2 --avoid 0,0 --avoid 1,1,1,1 --draw", 0,
           "found, cost 30, via labels: 0,0 0,2 1,2\nS.#..#..\n*x#..#..\n*G...#..");
    expect("c.db m --from 0,0 --to 0,2 --avoid 0,1,2,1=2 --avoid 0,1=3 --detail cost", 0,
           "found, cost 80, via labels");
    expect("c.db m --from 0,0 --to 0,2 --avoid 0,1,2,1", 1, "unreachable");
    expect("c.db m --from 0,0 --to 4,0 --within 3 --detail cost", 0, "found, cost 10, via labels");
    expect("c.db m --from 0,0 --to 4,0 --within 2.99 --sight --detail cost", 0,
           "found, cost 44, via labels");
    expect("c.db m --from 0,0 --to 2,0 --within .9", 1, "blocked_goal");
    expect("c.db m --from 0,0 --from 0,2 --to 4,2 --max-cost 39 --json", 1,
           "{\"status\":\"too_far\"}");
    ck_assert_str_eq(run_ok("pfbake reach c.db m --from 0,0 --max-cost 14 --avoid 1,0=1 --json"),
                     "{\"cells\":[[0,0,0],[0,1,10],[1,1,14]]}\n");
    ck_assert_str_eq(run_ok("pfbake reach c.db m --from 4,0 --from 6,0 --max-cost 0"),
                     "4,0 0\n6,0 0\n");
    const outcome blocked = run("pfbake reach c.db m --from 2,0 --json");
    ck_assert_int_eq(blocked.status, 1);
    ck_assert_str_eq(blocked.out, "{\"status\":\"blocked_start\",\"cells\":[]}\n");
}
END_TEST

static const char *const BAD_ORDERS[][2] = {
    {"--avoid 1,1,1", "a place to avoid"}, {"--avoid 1,1,1,1=256", "up to 255"},
    {"--avoid 7,2,2,1", "not inside"},     {"--within -1", "a number of cells"},
    {"--within 1e3", "a number of cells"}, {"--sight", "goes with --within"},
    {"--max-cost 1.5", "a whole number"},  {"--within 1 --nearest", "take no --avoid"},
    {"--avoid 1,1 --smooth", "would cut"}, {"--avoid 1,1 --via jps", "does not suit"},
};

START_TEST(a_bad_order_is_named) {
    bake();
    const outcome done = run("pfbake path c.db m --from 0,0 --to 4,2 %s", BAD_ORDERS[_i][0]);
    ck_assert_int_eq(done.status, 2);
    assert_contains(done.err, BAD_ORDERS[_i][1]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, orders_and_reach);
    tcase_add_loop_test(tests, a_bad_order_is_named, 0, PF_COUNT(BAD_ORDERS));
    tcase_add_test(tests, a_stored_map_takes_no_other_config);
    tcase_add_test(tests, each_source_prints_the_same_path);
    tcase_add_test(tests, goals_details_and_stored_maps);
    tcase_add_test(tests, edits_several_places_and_natural_routes);
    tcase_add_test(tests, mistakes_are_named_with_exit_2);
    tcase_add_test(tests, bench_counts_and_times_the_queries);
}
