/* The runtime with real caches: fresh, stale and bad ones, bad arguments, and failing memory. */
#include <unistd.h>

#include "support/baked.h"

/* Checks the reason that the game is given, and that the paths are right whatever it is. */
static void expect_tables(const scene *model, const char *cache, pf_status reason) {
    uint64_t seed = 1;
    rig test = rig_from_file(model, cache);
    assert_status(pf_map_table_status(test.map, 0, PF_TABLE_JUMP), reason);
    assert_status(pf_map_table_status(test.map, 0, PF_TABLE_ZONES), reason);
    assert_status(pf_map_table_status(test.map, 0, PF_TABLE_FLOW), reason);
    pf_query query = pf_query_to_cell(0, (pf_cell){1, 1}, (pf_cell){5, 4});
    assert_ok(pf_find_path(test.searcher, test.map, &query, &test.path));
    assert_status(test.path.reason, reason);
    ck_assert((test.path.source == PF_SOURCE_ASTAR) == (reason != PF_OK));
    query.source = PF_SOURCE_JPS;
    assert_status(pf_find_path(test.searcher, test.map, &query, &test.path),
                  reason ? PF_UNAVAILABLE : PF_OK);
    assert_status(test.path.reason, reason);
    pf_zone_bound bound;
    assert_status(pf_map_zone_bound(test.map, 0, query.start, query.start, &bound),
                  reason ? PF_UNAVAILABLE : PF_OK);
    ck_assert((judge_random_queries(&test, &seed, 5, 20) >> PF_SOURCE_FLOW & 1) ==
              (reason == PF_OK));
    rig_release(&test);
}

START_TEST(only_a_change_that_the_class_sees_makes_it_stale) {
    scene *model = baked_scene(1, 50, 37);
    expect_tables(model, "c.db", PF_OK);
    model->terrain[0] = WALL;
    expect_tables(model, "c.db", PF_OK);
    model->terrain[0] = CLEAR;
    expect_tables(model, "c.db", PF_STALE);
    model->definition.name = NULL;
    expect_tables(model, "c.db", PF_STALE);
    model->definition.name = "another";
    expect_tables(model, "c.db", PF_NOT_BAKED);
}
END_TEST

START_TEST(a_bad_cache_means_astar_and_a_reason) {
    scene *model = baked_scene(2, 50, 37);
    expect_tables(model, "absent.db", PF_NO_CACHE);
    expect_tables(model, "m.yaml", PF_NOT_A_CACHE);
    run_ok("cp c.db new.db && sqlite3 new.db 'PRAGMA user_version = 9999'");
    expect_tables(model, "new.db", PF_TOO_NEW);
    run_ok("sqlite3 c.db 'UPDATE blobs SET data = substr(data, 1, length(data) - 1)'");
    expect_tables(model, "c.db", PF_DAMAGED);
}
END_TEST

START_TEST(fresh_tables_are_mapped_from_files) {
    rig test = rig_from_file(baked_scene(3, 50, 37), "c.db");
    run_ok("grep -q '/c.db.d/' /proc/%d/maps", getpid());
    rig_release(&test);
    ck_assert_int_eq(run("grep -q '/c.db.d/' /proc/%d/maps", getpid()).status, 1);
}
END_TEST

START_TEST(a_map_attaches_by_name_from_bytes_in_memory) {
    scene *model = baked_scene(4, 50, 37);
    size_t size = 0;
    const char *bytes = read_file("c.db", &size);
    pf_cache *cache = NULL;
    assert_ok(pf_cache_open_memory(bytes, size, NULL, &cache));
    rig test = rig_attach(model, NULL, NULL);
    pf_map_destroy(test.map);
    assert_status(pf_map_attach_named(cache, "other", NULL, &test.map), PF_UNKNOWN_NAME);
    pf_map_options options = pf_map_defaults();
    options.class_names = (const char *[]){"Amphibious", "ground"};
    options.class_name_count = 2;
    options.tables &= ~PF_TABLE_BIT(PF_TABLE_ZONES);
    assert_ok(pf_map_attach_named(cache, "m", &options, &test.map));
    pf_cache_close(cache);

    uint32_t class_index = 9;
    uint8_t terrain = 0;
    ck_assert(pf_map_find_class(test.map, "GROUND", &class_index) == PF_OK && class_index == 1);
    assert_status(pf_map_find_class(test.map, "crusher", &class_index), PF_UNKNOWN_NAME);
    ck_assert(pf_map_find_terrain(test.map, "fence", &terrain) == PF_OK && terrain == FENCE);
    assert_status(pf_map_table_status(test.map, 0, PF_TABLE_ZONES), PF_SWITCHED_OFF);
    model->rules.weights[WATER] = 1;
    uint64_t seed = 2;
    unsigned served = judge_random_queries(&test, &seed, 5, 20);
    ck_assert(served >> PF_SOURCE_JPS & served >> PF_SOURCE_FLOW & 1);
    rig_release(&test);
}
END_TEST

START_TEST(coordinates_outside_the_map_get_a_status) {
    static const int32_t outside[] = {-1, 50, INT32_MAX, INT32_MIN};
    rig test = rig_from_file(baked_scene(5, 50, 50), "c.db");
    const pf_cell inside = {2, 2};
    pf_flow *flow = NULL;
    assert_ok(pf_flow_acquire(test.map, 0, (pf_rect){1, 1, 3, 2}, &flow));
    for (size_t index = 0; index < 2 * PF_COUNT(outside); index++) {
        pf_cell bad =
            index % 2 ? (pf_cell){outside[index / 2], 2} : (pf_cell){2, outside[index / 2]};
        pf_query queries[] = {pf_query_to_cell(0, bad, inside), pf_query_to_cell(0, inside, bad),
                              pf_query_to_area(0, inside, (pf_rect){1, 1, bad.x, bad.y})};
        for (size_t each = 0; each < PF_COUNT(queries); each++) {
            assert_status(pf_find_path(test.searcher, test.map, &queries[each], &test.path),
                          PF_OUT_OF_BOUNDS);
        }
        pf_zone_bound bound;
        pf_flow *none = NULL;
        assert_status(pf_map_reachable(test.map, 0, bad, inside), PF_OUT_OF_BOUNDS);
        assert_status(pf_map_zone_bound(test.map, 0, inside, bad, &bound), PF_OUT_OF_BOUNDS);
        assert_status(pf_flow_acquire(test.map, 0, queries[2].goal, &none), PF_OUT_OF_BOUNDS);
        assert_status(pf_flow_path(flow, bad, PF_DETAIL_CELLS, &test.path), PF_OUT_OF_BOUNDS);
        ck_assert_int_eq(pf_flow_direction(flow, bad), PF_NO_ROUTE);
    }
    pf_flow_release(flow);
    rig_release(&test);
}
END_TEST

START_TEST(bad_arguments_get_a_status) {
    scene *model = keep(scene_filled(4, 4, CLEAR));
    rig small = rig_attach(model, NULL, NULL);
    rig large = rig_attach(keep(scene_filled(5, 4, CLEAR)), NULL, NULL);
    pf_query query = pf_query_to_cell(0, (pf_cell){0, 0}, (pf_cell){1, 1});
    assert_status(pf_find_path(small.searcher, large.map, &query, &large.path),
                  PF_SEARCHER_TOO_SMALL);
    assert_status(pf_find_path(NULL, small.map, &query, &small.path), PF_INVALID_ARGUMENT);
    assert_status(pf_find_path(small.searcher, small.map, &query, &(pf_path){.capacity = 1}),
                  PF_INVALID_ARGUMENT);
    query.class_index = 1;
    assert_status(pf_find_path(small.searcher, small.map, &query, &small.path),
                  PF_INVALID_ARGUMENT);

    pf_map *map = small.map;
    model->rules.diagonal_cost = 20;
    assert_status(pf_map_attach(NULL, &model->definition, NULL, &map), PF_INVALID_ARGUMENT);
    ck_assert_ptr_null(map);
    model->rules.diagonal_cost = 19;
    model->definition.width = PF_MAX_SIDE + 1;
    assert_status(pf_map_attach(NULL, &model->definition, NULL, &map), PF_INVALID_ARGUMENT);
    assert_status(pf_map_attach_named(NULL, "m", NULL, &map), PF_NO_CACHE);
    rig_release(&small);
    rig_release(&large);
}
END_TEST

/* A whole game. If it gets as far as a path, that path is judged, and must take no allocation. */
static pf_status play(const scene *model, const uint64_t *costs, tally *counts, bool in_memory) {
    pf_cache_options cache_options = pf_cache_defaults();
    pf_map_options options = pf_map_defaults();
    cache_options.hooks = options.hooks = tally_hooks(counts);
    cache_options.unpack_to_memory = in_memory;
    options.class_names = (const char *[]){"ground"};
    options.class_name_count = 1;
    pf_cell cells[200];
    rig test = {.model = model, .path = pf_path_in(cells, 200)};
    pf_cache *cache = NULL;
    pf_flow *flow = NULL;
    pf_query query = pf_query_to_cell(0, (pf_cell){1, 1}, (pf_cell){5, 4});
    pf_status status = pf_cache_open("c.db", &cache_options, &cache);
    status = status ? status : pf_map_attach_named(cache, "m", &options, &test.map);
    status = status ? status : pf_searcher_create(test.map, &test.searcher);
    status = status ? status : pf_flow_acquire(test.map, 0, query.goal, &flow);
    if (status == PF_OK) {
        long calls = counts->calls;
        judge_sources(&test, costs, query);
        assert_ok(pf_flow_path(flow, query.start, PF_DETAIL_CELLS, &test.path));
        judge_path(model, costs, query.start, PF_DETAIL_CELLS, &test.path);
        ck_assert_int_eq(counts->calls, calls);
    }
    pf_cache_close(cache);
    pf_map_destroy(test.map);
    pf_searcher_destroy(test.searcher);
    pf_flow_release(flow);
    return status;
}

START_TEST(every_allocation_can_fail) {
    scene *model = baked_scene(6, 20, 15);
    const uint64_t *costs = keep(scene_costs(model, &(pf_rect){5, 4, 1, 1}, 1));
    int refusals = 0;
    for (tally counts = {.fail_at = 1};; counts = (tally){.fail_at = counts.fail_at + 1}) {
        run_ok("rm -rf c.db.d");
        pf_status status = play(model, costs, &counts, _i);
        ck_assert_int_eq(counts.live, 0);
        if (counts.calls < counts.fail_at) {
            assert_ok(status);
            break;
        }
        ck_assert_msg(status == PF_OK || status == PF_OUT_OF_MEMORY, "%s", pf_status_name(status));
        refusals += status != PF_OK;
    }
    ck_assert_int_gt(refusals, 10);
}
END_TEST

static void remember(void *context, pf_log_level level, const char *message) {
    *(char **)context = text_of("%s%d %s\n", *(char **)context, level, message);
}

START_TEST(the_log_hook_hears_of_a_stale_table) {
    scene *model = baked_scene(7, 20, 15);
    model->terrain[5] = WALL;
    char *heard = "";
    pf_map_options options = pf_map_defaults();
    options.hooks = (pf_hooks){.log = remember, .context = &heard};
    pf_cache *cache = NULL;
    assert_ok(pf_cache_open("c.db", NULL, &cache));
    rig test = rig_attach(model, cache, &options);
    assert_contains(
        heard, "1 class ground is without its flow table for hot: the table was baked from other");
    pf_cache_close(cache);
    rig_release(&test);
}
END_TEST

/* Or a later version could not give those fields a meaning. */
START_TEST(reserved_fields_must_be_zero) {
    scene *model = keep(scene_drawn("..\n"));
    rig test = rig_attach(model, NULL, NULL);
    pf_query query = pf_query_to_cell(0, (pf_cell){0, 0}, (pf_cell){1, 0});
    const pf_group_query group = {.starts = &query.start,
                                  .start_count = 1,
                                  .goals = &query.goal,
                                  .goal_count = 1,
                                  .reserved[3] = 1};
    assert_status(pf_find_best_path(test.searcher, test.map, &group, &test.path, NULL),
                  PF_INVALID_ARGUMENT);
    query.reserved[2] = 1;
    assert_status(pf_find_path(test.searcher, test.map, &query, &test.path), PF_INVALID_ARGUMENT);
    rig_release(&test);
    pf_cache *cache = NULL;
    assert_status(pf_cache_open("c.db", &(pf_cache_options){.reserved[3] = 1}, &cache),
                  PF_INVALID_ARGUMENT);
    pf_map_options options = pf_map_defaults();
    pf_goal goal = {.name = "a", .area = query.goal};
    model->definition.goals = &goal;
    model->definition.goal_count = 1;
    uint64_t *const fields[] = {&options.reserved[3], &goal.reserved[1], &model->rules.reserved[1],
                                &model->definition.reserved[3]};
    pf_map *map = NULL;
    for (size_t index = 0; index < PF_COUNT(fields); index++) {
        *fields[index] = 1;
        assert_status(pf_map_attach(NULL, &model->definition, &options, &map), PF_INVALID_ARGUMENT);
        *fields[index] = 0;
    }
    assert_ok(pf_map_attach(NULL, &model->definition, &options, &map));
    pf_map_destroy(map);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, reserved_fields_must_be_zero);
    tcase_add_test(tests, only_a_change_that_the_class_sees_makes_it_stale);
    tcase_add_test(tests, a_bad_cache_means_astar_and_a_reason);
    tcase_add_test(tests, fresh_tables_are_mapped_from_files);
    tcase_add_test(tests, a_map_attaches_by_name_from_bytes_in_memory);
    tcase_add_test(tests, coordinates_outside_the_map_get_a_status);
    tcase_add_test(tests, bad_arguments_get_a_status);
    tcase_add_loop_test(tests, every_allocation_can_fail, 0, 2);
    tcase_add_test(tests, the_log_hook_hears_of_a_stale_table);
}
