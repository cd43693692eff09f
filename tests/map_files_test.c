/* Moving AI files, sources, folders and the sample maps, also on threads and short of memory. */
#include "base/memory.h"
#include "base/os/thread.h"
#include "support/reading.h"

#define HEADER "type octile\nheight 2\nwidth 4\nmap\n"
#define MOVING_AI HEADER ".GSW\n@OT.\n"
#define INLINE "legend: {.: clear}\ngrid: |\n ..\n ..\n ..\n"
#define TRIP "0\tm.map\t4\t2\t"

START_TEST(a_moving_ai_file_is_a_map) {
    ck_assert_str_eq(rows_of("m.MAP", replaced(MOVING_AI "\n", "\n", " \r\n")), "...~/###./");
    ck_assert_str_eq(rows_of("m.map", "Width\t1\nheight 1\nmap\nW"), "~/");
    ck_assert_str_eq(reported(), "");
    ck_assert_str_eq(rows_of("m.map", HEADER ".x..\n...?\n"), ".#../...#/");
    assert_contains(reported(), "m.map:5:2: warning: \"x\" is no Moving AI glyph");
}
END_TEST

static const mistake MISTAKES[] = {
    {"", "1:1", "empty"},
    {"....\n", "1:1", "Moving AI header"},
    {"height 2\nmap\n..\n", "2:1", "no `width`"},
    {"height 2\nheight 2\n", "2:1", "duplicate"},
    {"height 2000000000\n", "1:8", "8192"},
    {"height 2 3\n", "1:8", "whole number"},
    {HEADER "....\n", "6:1", "row is missing"},
    {HEADER "....\n...\n", "6:4", "too short"},
    {MOVING_AI "....\n", "7:1", "more rows"},
};

START_TEST(a_moving_ai_mistake_has_its_place) {
    rows_of("m.map", MISTAKES[_i].text);
    assert_one_error("m.map", &MISTAKES[_i]);
}
END_TEST

START_TEST(a_source_is_found_beside_its_map) {
    run_ok("mkdir -p 'my maps/art' && mkfifo pipe.map");
    write_text("my maps/art/t.map", MOVING_AI);
    ck_assert_str_eq(
        rows_of("my maps/m.yaml", "source: Art\\T.map\nlegend: {T: fence, S: rubble}\n"),
        "..,~/##+./");
    ck_assert_str_eq(rows_of("my maps/m.yaml", run_ok("echo \"source: $PWD/my maps/art/t.map\"")),
                     "...~/###./");
    static const mistake mistakes[] = {{"source: none.map\n", "1:9", "cannot read \"none.map\""},
                                       {"source: \"art\\t.map\"\n", "1:9", "single quotes"},
                                       {"source: m.yaml\n", "1:9", "unknown extension"},
                                       {"source: pipe.map\n", "1:9", "pipe"}};
    for (size_t index = 0; index < PF_COUNT(mistakes); index++) {
        rows_of("m.yaml", mistakes[index].text);
        assert_one_error("m.yaml", &mistakes[index]);
    }
}
END_TEST

START_TEST(a_map_has_its_name_goals_and_files) {
    pf_config *config =
        config_of("terrain: [wall, clear]\nclasses: {a: &a {passes: [clear]}, b: *a}");
    write_text("t.map", MOVING_AI);
    write_text("v1.2.yaml", "source: t.map\nlegend: {W: wall}\ngoals:\n  z: {at: [3, 1]}\n"
                            "  a: {rect: [1, 0, 3, 2], classes: [B]}\n");
    pf_map_file *map = NULL;
    assert_status(pf_map_file_read(NULL, "t.map", config, new_report(), &map), PF_INVALID_ARGUMENT);
    assert_one_error("t.map",
                     &(mistake){.place = "5:4", .words = "\"water\", which the config lacks"});
    assert_ok(pf_map_file_read(NULL, "v1.2.yaml", config, new_report(), &map));
    const pf_goal *goals = map->definition.goals;
    ck_assert_str_eq(map->definition.name, "v1.2");
    ck_assert_mem_eq(map->definition.terrain, "\1\1\1\0\0\0\0\1", 8);
    ck_assert_uint_eq(map->definition.goal_count, 2);
    ck_assert_str_eq(goals[0].name, "z");
    ck_assert_mem_eq(&goals[0].area, (&(pf_rect){3, 1, 1, 1}), sizeof(pf_rect));
    ck_assert_mem_eq(&goals[1].area, (&(pf_rect){1, 0, 3, 2}), sizeof(pf_rect));
    ck_assert(goals[0].classes == 0 && goals[1].classes == 2);
    ck_assert_str_eq(map->goal_places[1].file, "v1.2.yaml");
    ck_assert_uint_eq(map->goal_places[1].line, 5);
    ck_assert_uint_eq(map->path_count, 2);
    ck_assert_str_eq(map->paths[1], "t.map");
    pf_map_file_destroy(map);
    pf_config_destroy(config);
}
END_TEST

START_TEST(a_pipe_is_read_to_its_end) {
    write_text("m.yaml", text_of("%s" INLINE, repeated("# line %d\n", 20000)));
    run_ok("mkfifo pipe; cat m.yaml >pipe &");
    ck_assert_str_eq(read_rows("pipe"), "../../../");
}
END_TEST

static const char *found_in(const char *path) {
    pf_path_list list = {0};
    pf_config *config = config_of("classes: {a: {passes: [clear]}}");
    pf_status status = pf_map_files_find(NULL, path, config, new_report(), &list, NULL);
    const char *text = "";
    for (size_t index = 0; index < list.count; index++) {
        text = text_of("%s%s ", text, list.paths[index]);
    }
    pf_path_list_release(NULL, &list);
    pf_config_destroy(config);
    return status == PF_OK ? text : reported();
}

static void make_folder(void) {
    run_ok("mkdir -p d/sub d/.git empty && ln -s .. d/sub/loop && mkfifo d/pipe.yaml && cd d && "
           "touch bare.map sub/used.map .hidden.yaml .git/a.yaml notes.txt");
    write_text("d/b.YML", INLINE);
    write_text("d/sub/a.yaml", "source: ..\\sub\\Used.map\n");
    write_text("d/rules.yaml", "# for each grid\nclasses: {}\n");
    write_text("d/broken.yaml", "[");
    write_text("d/map.json", "{\"grid\": []}");
    write_text("d/other.json", "{\"tilesets\": [{\"source\": \"a\"}]}");
}

START_TEST(a_folder_gives_its_maps_only) {
    make_folder();
    write_text("d/typo.json", "{\"gird\": [], \"legend\": {}}");
    ck_assert_str_eq(found_in("d/"),
                     "d/b.YML d/bare.map d/broken.yaml d/map.json d/sub/a.yaml d/typo.json ");
    ck_assert_str_eq(found_in("d/notes.txt"), "d/notes.txt ");
    ck_assert_ptr_nonnull(strstr(found_in("empty"), "holds no map"));
    ck_assert_ptr_nonnull(strstr(found_in("none"), "none:1:1: error: cannot read"));
}
END_TEST

START_TEST(scenarios_take_tabs_or_spaces) {
    write_text("s", "version 1.0\r\n" TRIP "0\t1\t3\t0\t3.4\r\n\r\n7 my map.map 4 2 2 0 1 1 1.41");
    pf_trip *trips = NULL;
    size_t count = 0;
    assert_ok(pf_scenario_read(NULL, "s", 4, 2, new_report(), &trips, &count));
    static const pf_trip wanted[] = {{{0, 1}, {3, 0}}, {{2, 0}, {1, 1}}};
    ck_assert_uint_eq(count, 2);
    ck_assert_mem_eq(trips, wanted, sizeof wanted);
    pf_release(NULL, trips);
    static const mistake mistakes[] = {
        {"version 1\n", "1:1", "no trip"},
        {TRIP "0 0 1 1\n", "1:1", "found 8"},
        {TRIP "0 0 1 2 1\n", "1:19", "goal's y must be a whole number from 0 to 1"},
        {"0 m 2 4 0 0 1 1 1\n0 m 2 4 0 0 1 1 1\n", "1:5", "the map is 4 x 2"}};
    for (size_t index = 0; index < PF_COUNT(mistakes); index++) {
        write_text("s", mistakes[index].text);
        assert_status(pf_scenario_read(NULL, "s", 4, 2, new_report(), &trips, &count),
                      PF_INVALID_ARGUMENT);
        assert_one_error("s", &mistakes[index]);
    }
}
END_TEST

static pf_status read_everything(const pf_hooks *hooks, pf_report *report) {
    pf_config *config = NULL;
    pf_path_list list = {0};
    pf_trip *trips = NULL;
    size_t count = 0;
    pf_status status = pf_config_read(hooks, "d/rules.yaml", report, &config);
    status = status ? status : pf_map_files_find(hooks, "d", config, report, &list, NULL);
    for (size_t index = 0; status == PF_OK && index < list.count; index++) {
        pf_map_file *map = NULL;
        status = pf_map_file_read(hooks, list.paths[index], config, report, &map);
        pf_map_file_destroy(map);
    }
    status = status ? status : pf_scenario_read(hooks, "s", 4, 2, report, &trips, &count);
    pf_release(hooks, trips);
    pf_path_list_release(hooks, &list);
    pf_config_destroy(config);
    return status;
}

START_TEST(every_allocation_can_fail) {
    run_ok("mkdir d");
    write_text("d/rules.yaml", "classes: {a: &a {passes: [clear]}, b: {<<: *a}} # \xE9\n");
    write_text("d/a.yaml", INLINE "goals: {g: {at: [0, 0], classes: [a]}}\n");
    write_text("d/b.yaml", "source: T.map\n");
    write_text("d/t.map", MOVING_AI);
    run_ok("cd \"$PFBAKE_ROOT/maps\" && cp arena.* atoll.* harbour.* quarry.* \"$OLDPWD/d\"");
    write_text("s", TRIP "0 0 1 1 1\n");
    run_ok("cp \"$PFBAKE_ROOT\"/tests/fixtures/editors/* d");
    for (long fail_at = 1;; fail_at++) {
        tally counts = {.fail_at = fail_at};
        pf_hooks hooks = tally_hooks(&counts);
        pf_status status = read_everything(&hooks, new_report());
        bool failed = counts.calls >= fail_at;
        require(status == (failed ? PF_OUT_OF_MEMORY : PF_OK) && !counts.live && !*reported(),
                "allocation %ld: %s, %ld live: %s", fail_at, pf_status_name(status), counts.live,
                reported());
        if (!failed) {
            break;
        }
    }
}
END_TEST

typedef struct reading {
    const pf_config *config;
    pf_report report;
    size_t maps;
} reading;

static void *read_samples(void *argument) {
    reading *work = argument;
    pf_path_list list = {0};
    pf_map_files_find(NULL, "maps", work->config, &work->report, &list, NULL);
    for (size_t index = 0; index < list.count; index++) {
        pf_map_file *map = NULL;
        work->maps +=
            pf_map_file_read(NULL, list.paths[index], work->config, &work->report, &map) == PF_OK;
        pf_map_file_destroy(map);
    }
    pf_path_list_release(NULL, &list);
    return NULL;
}

START_TEST(threads_read_the_samples_with_one_config) {
    size_t samples =
        strtoul(run_ok("ln -s \"$PFBAKE_ROOT/maps\" . && ls maps/*.yaml | wc -l"), NULL, 10);
    pf_config *config = config_of(NULL);
    reading work[3];
    pf_thread threads[PF_COUNT(work)];
    for (size_t index = 0; index < PF_COUNT(work); index++) {
        work[index] = (reading){.config = config};
        ck_assert(pf_thread_start(&threads[index], read_samples, &work[index]));
    }
    for (size_t index = 0; index < PF_COUNT(work); index++) {
        pf_thread_join(&threads[index]);
        ck_assert_uint_eq(work[index].maps, samples);
        ck_assert_uint_eq(work[index].report.errors + work[index].report.warnings, 0);
    }
    pf_config_destroy(config);
}
END_TEST

START_TEST(the_samples_bake_without_a_warning) {
    outcome baked = run("pfbake bake -o c.db \"$PFBAKE_ROOT/maps\"");
    ck_assert_msg(baked.status == 0 && !strstr(baked.err, "warning"), "%s", baked.err);
    const char *costs = run_ok(
        "for class in ground amphibious cliff_climber rubble_walker crusher; do "
        "pfbake path c.db riverlands --class $class --from 27,128 --to east_base --json; done | "
        "grep -o '\"cost\":[0-9]*' | cut -d: -f2");
    ck_assert_str_eq(costs, "3126\n2498\n2010\n2698\n2630\n");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_moving_ai_file_is_a_map);
    tcase_add_loop_test(tests, a_moving_ai_mistake_has_its_place, 0, PF_COUNT(MISTAKES));
    tcase_add_test(tests, a_source_is_found_beside_its_map);
    tcase_add_test(tests, a_map_has_its_name_goals_and_files);
    tcase_add_test(tests, a_pipe_is_read_to_its_end);
    tcase_add_test(tests, a_folder_gives_its_maps_only);
    tcase_add_test(tests, scenarios_take_tabs_or_spaces);
    tcase_add_test(tests, every_allocation_can_fail);
    tcase_add_test(tests, threads_read_the_samples_with_one_config);
    tcase_add_test(tests, the_samples_bake_without_a_warning);
}
