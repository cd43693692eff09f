/* Weights and unit sizes, from a config through the baked tables and through the fallback. */
#include "support/caches.h"
#include "support/judge.h"

static void expect_route(const char *words, const char *route) {
    const char *found = run("pfbake path -c config.yaml c.db m.yaml %s --json", words).out;
    const char *live = run("pfbake path -c config.yaml absent.db m.yaml %s --json", words).out;
    assert_contains(found, route);
    assert_contains(live, route);
    ck_assert_msg(!strstr(found, "reason"), "the cache did not answer: %s", found);
}

START_TEST(a_cheap_road_wins_though_it_is_longer) {
    write_text(
        "config.yaml",
        "classes: {cart: {passes: {clear: 1, rubble: 3}}, goat: {passes: {clear: 3, rubble: 3}}}");
    write_scene("m.yaml",
                keep(scene_drawn(".......\n"
                                 ".,,,,,.\n"
                                 ".,,,,,.\n")),
                "");
    run_ok("pfbake bake -c config.yaml -o c.db m.yaml");
    expect_route("--class cart --from 0,2 --to 6,2", "[[0,2],[0,1],[1,0],[5,0],[6,1],[6,2]]");
    expect_route("--class goat --from 0,2 --to 6,2", "[[0,2],[6,2]]");
    ck_assert_str_eq(sql("SELECT class, kinds FROM overview"),
                     "cart|jump labels zones\ngoat|jump labels zones\n");
}
END_TEST

START_TEST(a_size_2_unit_does_not_fit_a_one_cell_door) {
    write_text("config.yaml",
               "classes: {foot: {passes: [clear]}, tank: {passes: [clear], size: 2}}");
    write_scene("m.yaml",
                keep(scene_drawn("..#..\n"
                                 ".....\n"
                                 "..#..\n"
                                 ".....\n"
                                 ".....\n")),
                "");
    run_ok("pfbake bake -c config.yaml -o c.db m.yaml");
    expect_route("--class foot --from 0,0 --to 3,0", "[[0,0],[1,1],[3,1],[3,0]]");
    expect_route("--class tank --from 0,0 --to 3,0", "[[0,0],[0,3],[3,3],[3,0]]");
    expect_route("--class tank --from 0,0 --to 4,0", "blocked_goal");
}
END_TEST

START_TEST(units_of_any_size_see_what_they_cover) {
    uint64_t seed = (uint64_t)_i;
    scene *model = keep(scene_filled(70, 66, CLEAR));
    model->rules.size = _i < 8 ? (uint32_t)_i + 2 : PF_MAX_UNIT_SIZE;
    model->rules.weights[RUBBLE] = 4;
    for (int left = _i < 8 ? 12 : 0; left > 0; left--) {
        scene_paint(model, scene_random_area(model, &seed, 2), left % 2 ? RUBBLE : WALL);
    }
    rig test = rig_with_tables(model, NULL);
    judge_random_queries(&test, &seed, 2, 200);
    rig_release(&test);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_cheap_road_wins_though_it_is_longer);
    tcase_add_test(tests, a_size_2_unit_does_not_fit_a_one_cell_door);
    tcase_add_loop_test(tests, units_of_any_size_see_what_they_cover, 0, 9);
}
