/* The visibility table: who gets one, how it lasts through edits and rebuilds, what a forged one
 * can do, and the commands that use it. */
#include "search/plane/query.h"
#include "support/caches.h"
#include "support/plane_rig.h"
#include "support/slots.h"
#include "tables/visibility/build.h"

#define assert_table(test, kind, wanted)                                                           \
    assert_status(pf_map_table_status((test).map, 0, kind), wanted)

/* A wall down the middle, with a gap at the bottom. */
static scene *walled(void) {
    scene *model = keep(scene_filled(60, 60, CLEAR));
    scene_paint(model, (pf_rect){30, 0, 2, 50}, WALL);
    model->definition.name = "m";
    return model;
}

static const pf_shortest_query ACROSS = {.start = {20 * CELL, 5 * CELL},
                                         .goal = {40 * CELL, 5 * CELL}};

static void count_warning(void *count, pf_log_level level, const char *message) {
    *(int *)count += level == PF_LOG_WARNING && strstr(message, "visibility");
}

static plane_rig attach_file(scene *model, const char *path, uint32_t tables, int *warnings) {
    pf_cache *cache = NULL;
    assert_ok(pf_cache_open(path, NULL, &cache));
    pf_map_options options = pf_map_defaults();
    options.tables = tables;
    options.hooks = (pf_hooks){.log = count_warning, .context = warnings};
    plane_rig made = plane_attach(model, cache, &options);
    pf_cache_close(cache);
    return made;
}

START_TEST(nobody_pays_for_it_without_asking) {
    scene *model = walled();
    write_scene("m.yaml", model, "");
    run_ok("pfbake bake -o c.db m.yaml");
    if (_i == 1) {
        sql("DELETE FROM skipped WHERE kind = 'visibility'");
    }
    int warnings = 0;
    plane_rig test = attach_file(model, _i == 2 ? "absent.db" : "c.db", PF_ALL_TABLES, &warnings);
    for (int round = 0; round < 3; round++) {
        assert_ok(pf_map_rebuild(test.map, PF_ALL_TABLES & ~PF_TABLE_BIT(PF_TABLE_ZONES)));
        assert_table(test, PF_TABLE_VISIBILITY, PF_SWITCHED_OFF);
        edit_both(model, test.map, (pf_rect){round, 0, 1, 1}, WALL);
    }
    ck_assert_int_eq(warnings, 0);
    /* Once it is named, it is kept up with the rest. */
    assert_ok(pf_map_rebuild(test.map, VISIBILITY));
    edit_both(model, test.map, (pf_rect){30, 5, 2, 1}, CLEAR);
    assert_table(test, PF_TABLE_VISIBILITY, PF_OK);
    assert_table(test, PF_TABLE_LABELS, PF_OK);
    assert_ok(pf_map_rebuild(test.map, PF_ALL_TABLES));
    assert_ok(judge_shortest(&test, ACROSS));
    ck_assert(test.path.source == PF_SOURCE_VISIBILITY && test.path.count == 2);
    plane_release(&test);
}
END_TEST

START_TEST(a_class_that_asks_gets_it_from_the_cache) {
    scene *model = walled();
    write_scene("m.yaml", model, "");
    write_text(
        "c.yaml",
        "classes: {ground: {passes: [clear], labels_budget: 2, tables: {visibility: true}},\n"
        "  ship: {passes: [clear], diagonals: none, labels_budget: 2, tables: {visibility: "
        "true}}}");
    run_ok("pfbake bake -c c.yaml -o c.db m.yaml && pfbake verify c.db");
    ck_assert_str_eq(
        sql("SELECT count(*), count(DISTINCT key) FROM artifacts WHERE kind = 'visibility'"),
        "2|1\n");
    assert_contains(run_ok("pfbake ls c.db"), " visibility ");
    int warnings = 0;
    plane_rig test = attach_file(model, "c.db", PF_ALL_TABLES, &warnings);
    assert_ok(judge_shortest(&test, ACROSS));
    ck_assert(test.path.source == PF_SOURCE_VISIBILITY && test.path.reason == PF_OK);
    plane_release(&test);
    test = attach_file(model, "c.db", PF_ALL_TABLES & ~VISIBILITY, &warnings);
    assert_ok(pf_map_rebuild(test.map, VISIBILITY));
    assert_table(test, PF_TABLE_VISIBILITY, PF_SWITCHED_OFF);
    plane_release(&test);
    ck_assert_int_eq(warnings, 0);
    model->terrain[0] = WALL;
    test = attach_file(model, "c.db", PF_ALL_TABLES, &warnings);
    assert_ok(judge_shortest(&test, ACROSS));
    ck_assert(test.path.source == PF_SOURCE_ASTAR && test.path.reason == PF_STALE && warnings == 1);
    assert_ok(pf_map_rebuild(test.map, PF_ALL_TABLES));
    assert_table(test, PF_TABLE_VISIBILITY, PF_OK);
    plane_release(&test);
}
END_TEST

static void expect_source(plane_rig *test, pf_source source) {
    assert_ok(judge_shortest(test, ACROSS));
    ck_assert_str_eq(pf_source_name(test->path.source), pf_source_name(source));
    assert_status(test->path.reason, source == PF_SOURCE_ASTAR ? PF_STALE : PF_OK);
}

START_TEST(it_serves_through_buildings_and_doors_that_are_no_shortcut) {
    scene *model = walled();
    scene_paint(model, (pf_rect){24, 0, 1, 8}, WALL);
    scene_paint(model, (pf_rect){55, 10, 2, 2}, WALL);
    plane_rig test = plane_with_table(model);
    edit_both(model, test.map, (pf_rect){20, 30, 10, 2}, WALL);
    expect_source(&test, PF_SOURCE_VISIBILITY);
    edit_both(model, test.map, (pf_rect){55, 10, 2, 2}, CLEAR);
    expect_source(&test, PF_SOURCE_VISIBILITY);
    edit_both(model, test.map, (pf_rect){30, 20, 2, 1}, CLEAR);
    expect_source(&test, PF_SOURCE_ASTAR);
    plane_rig clone = test;
    assert_ok(pf_map_clone(test.map, &clone.map));
    expect_source(&clone, PF_SOURCE_ASTAR);
    pf_map_destroy(clone.map);
    edit_both(model, test.map, (pf_rect){30, 20, 2, 1}, WALL);
    expect_source(&test, PF_SOURCE_VISIBILITY);
    /* It belongs to one moment with the labels. */
    assert_ok(pf_map_rebuild(test.map, PF_TABLE_BIT(PF_TABLE_LABELS)));
    assert_table(test, PF_TABLE_VISIBILITY, PF_STALE);
    expect_source(&test, PF_SOURCE_ASTAR);
    plane_release(&test);
}
END_TEST

/* Acts in the middle of a rebuild, from its allocator. */
typedef struct ambush {
    plane_rig test;
    pf_cancel_token *token;
    long countdown;
} ambush;

static void *allocate_and_act(void *context, size_t size) {
    ambush *waiting = context;
    if (--waiting->countdown == 0 && waiting->token) {
        pf_cancel(waiting->token);
    } else if (waiting->countdown == 0) {
        edit_both(waiting->test.model, waiting->test.map, (pf_rect){30, 20, 2, 1}, CLEAR);
    }
    return malloc(size);
}

static void release_block(void *context, void *block) {
    (void)context;
    free(block);
}

START_TEST(a_rebuild_can_be_cancelled_or_overtaken_by_an_edit) {
    ambush waiting = {0};
    pf_map_options options = pf_map_defaults();
    options.hooks = (pf_hooks){allocate_and_act, release_block, NULL, &waiting};
    waiting.test = plane_attach(walled(), NULL, &options);
    plane_rig *test = &waiting.test;
    assert_ok(_i ? pf_cancel_token_create(test->map, &waiting.token) : PF_OK);
    waiting.countdown = 12;
    assert_status(pf_map_rebuild_cancellable(test->map, VISIBILITY, waiting.token),
                  _i ? PF_CANCELLED : PF_STALE);
    assert_table(*test, PF_TABLE_VISIBILITY, _i ? PF_NOT_BAKED : PF_OK);
    assert_ok(judge_shortest(test, ACROSS));
    pf_cancel_token_destroy(waiting.token);
    plane_release(test);
}
END_TEST

START_TEST(a_map_that_is_over_budget_is_searched_live) {
    /* A branch holds less than the length of this corridor, whichever corner is the hub. */
    plane_rig test = plane_attach(keep(scene_winding(PF_MAX_SIDE, 71)), NULL, NULL);
    assert_ok(pf_map_rebuild(test.map, VISIBILITY));
    assert_ok(find_both_ways(
        &test, pf_shortest_query_between(0, (pf_position){0, 0}, (pf_position){0, 70 * CELL})));
    assert_status(test.path.reason, PF_OVER_BUDGET);
    plane_release(&test);
}
END_TEST

START_TEST(on_open_ground_few_hubs_are_tried_and_none_for_a_goal_that_is_cut_off) {
    uint64_t seed = 1;
    scene *model = keep(scene_filled(128, 128, CLEAR));
    for (int building = 0; building < 90; building++) {
        const int32_t x = 4 + random_below(&seed, 120);
        scene_paint(model, (pf_rect){x, 4 + random_below(&seed, 120), 2, 2}, WALL);
    }
    scene_paint(model, (pf_rect){0, 0, 2, 2}, WALL);
    scene_paint(model, (pf_rect){0, 0, 1, 1}, CLEAR);
    plane_rig test = plane_with_table(model);
    const pf_layer *layer = test.map->layers;
    const pf_plane plane = {&layer->view,
                            layer->components,
                            {.blob = pf_slot_table(&layer->slots[PF_TABLE_VISIBILITY])}};
    pf_workspace *space = keep(malloc(sizeof *space));
    assert_ok(pf_workspace_create(NULL, plane.view->cell_count, space));
    const pf_shortest_query cut_off = {.start = ACROSS.start};
    assert_status(pf_plane_find(space, &plane, &cut_off, &test.path), PF_UNREACHABLE);
    ck_assert(test.path.source == PF_SOURCE_COMPONENTS && !space->first_mark);
    uint32_t trips = 0, tried = 0;
    for (int round = 0; round < 400; round++) {
        const pf_shortest_query query = random_trip(model, &seed);
        if (find_both_ways(&test, query) == PF_OK && test.path.count > 2) {
            pf_lookup lookup;
            pf_lookup_begin(&lookup, space, plane.view, plane.table.blob, query.start);
            pf_lookup_measure(&lookup, query.goal);
            trips += pf_lookup_is_on_open_ground(&lookup);
            tried += lookup.tried_count;
        }
    }
    require(trips > 100 && tried < 12 * trips, "%u hubs for %u trips", tried, trips);
    pf_workspace_release(NULL, space);
    for (int round = 0; round < 400; round++) {
        if (round % 20 == 0) {
            const pf_cell cell = scene_random_cell(model, &seed);
            edit_both(model, test.map, (pf_rect){cell.x * 7 / 8, cell.y * 7 / 8, 8, 8},
                      round % 40 ? CLEAR : WALL);
        }
        find_both_ways(&test, random_trip(model, &seed));
    }
    plane_release(&test);
}
END_TEST

START_TEST(a_table_that_is_one_huge_block_gives_way_to_a_search) {
    plane_rig test = plane_with_table(walled());
    const pf_layer *layer = test.map->layers;
    const pf_visibility_header header = {.corner_count = 1,
                                         .branch_count = 1,
                                         .signpost_count = 1,
                                         .lead_count = 240000,
                                         .block_bits = 6};
    pf_blob *blob = pf_blob_create(NULL, (size_t)pf_visibility_size(&layer->view, header));
    memcpy(memset(blob->data, 0, blob->size), &header, sizeof header);
    const pf_visibility table = pf_visibility_in(&layer->view, blob);
    table.blocks[1] = 1;
    table.signposts[1].first_lead = header.lead_count;
    const pf_plane plane = {&layer->view, layer->components, {.blob = blob}};
    pf_workspace *space = keep(malloc(sizeof *space));
    assert_ok(pf_workspace_create(NULL, plane.view->cell_count, space));
    assert_ok(pf_plane_find(space, &plane, &ACROSS, &test.path));
    ck_assert(test.path.reason == PF_OVER_BUDGET && test.path.count == 4 && !space->first_mark);
    pf_workspace_release(NULL, space);
    pf_blob_release(blob);
    plane_release(&test);
}
END_TEST

START_TEST(a_forged_table_is_refused_or_harmless) {
    uint64_t seed = (uint64_t)_i + 5;
    plane_rig test = plane_with_table(keep(scene_random(&seed, 24, 18)));
    const pf_recipe recipe = {.kind = PF_TABLE_VISIBILITY, .view = &test.map->layers->view};
    pf_blob *table = pf_blob_retain(pf_slot_table(&test.map->layers->slots[recipe.kind]));
    if (_i % 2) {
        edit_both(test.model, test.map, (pf_rect){10, 8, 3, 2}, WALL);
        edit_both(test.model, test.map, (pf_rect){2, 2, 4, 4}, CLEAR);
    }
    const pf_recipe as_baked = {.kind = recipe.kind, .view = &test.map->layers->latest->view};
    pf_blob *forged = pf_blob_create(NULL, table->size);
    pf_slot *slots = _i % 2 ? test.map->layers->latest->slots : test.map->layers->slots;
    pf_slot_share(&slots[recipe.kind], &(pf_slot){forged, PF_STALE});
    uint8_t *bytes = memcpy(forged->data, table->data, table->size);
    int accepted = 0;
    /* Changes that pass are kept, so the table gets ever further from the truth. */
    for (int round = 0; round < 3000; round++) {
        uint8_t *byte = &bytes[random_below(&seed, round % 50 ? (int32_t)table->size : 24)];
        const uint8_t before = *byte;
        *byte ^= (uint8_t)(1 << random_below(&seed, 8));
        if (pf_table_validate(NULL, &as_baked, forged) != PF_OK) {
            *byte = before;
            continue;
        }
        accepted++;
        const pf_shortest_query query = random_trip(test.model, &seed);
        const pf_status status = pf_find_shortest_path(test.searcher, test.map, &query, &test.path);
        require(status <= PF_UNREACHABLE, "%s", pf_status_name(status));
        for (uint32_t index = 0; index < test.path.count; index++) {
            require(pf_view_holds(recipe.view, test.path.points[index]), "a point is off the map");
        }
    }
    ck_assert(accepted > 300 && accepted < 2700);
    pf_blob_release(forged);
    pf_blob_release(table);
    plane_release(&test);
}
END_TEST

static const struct {
    int status;
    const char *words, *output;
} COMMANDS[] = {
    {0, "--from 0,2 --to 1,3.9999 --json",
     "{\"status\":\"found\",\"length\":2.2352,\"points\":[[0,2],[1,3.999]],\"via\":\"visibility\"}"
     "\n"},
    {0, "--from .5,0.3 --to base --via astar",
     "found, length 4.8484, via astar: 0.5,0.3 2,2 3,2 4.5,1.5\n"},
    {0, "--from 0,3 --to 4,3 --box 1,2.5,1,2 --detail cost", "found, length 4.18"},
    {0, "--from 0,3 --to 4,3 --circle 2,4,1.25 --json",
     "\"via\":\"astar\",\"reason\":\"not_applicable\"}"},
    {1, "--from 0,0 --to 4,0 --edit 2,2,1,2=wall --json", "{\"status\":\"unreachable\"}\n"},
    {1, "--from 0,3 --to 4,3 --circle 4,2,0.5 --radius 0.75", "blocked_goal\n"},
    {2, "--from 0,3 --to 4,3 --radius -1", "--radius is in cells"},
    {1, "--from 2.99,0 --to 4,0", "blocked_start\n"},
    {2, "--from 0,0 --to 5,0", "not inside the map"},
    {2, "--from -0.00001,0 --to 1,0", "not inside the map"},
    {2, "--from 0,99999999999999999999 --to 1,0", "not inside the map"},
    {2, "--from 0,0 --to 1,1,2,2", "a point is X,Y"},
    {2, "--from 0,. --to 1,1", "a point is X,Y"},
    {2, "--from 0,0 --from 1,0 --to 1,1", "one --from"},
    {2, "--from 0,0 --to 1,1 --circle 1,1,-2", "a circle is X,Y,R"},
    {2, "--from 0,0 --to 1,1 --smooth", "--smooth is for paths on the grid"},
    {2, "--from 0,0 --to 1,1 --via jps", "no sources but"},
    {2, "--from 0,0 --to 1,1 --class plain --via visibility --edit 0,3,1,1=water", "one weight"},
};

START_TEST(the_path_command_reads_and_prints_decimals) {
    write_text("m.yaml", SMALL_LEGEND
               "grid: |\n  ..#..\n  ..#..\n  .....\n  .....\ngoals: {base: {at: [4, 1]}}");
    write_text("c.yaml", "classes: {ship: {passes: [clear], tables: {visibility: true}}, plain: "
                         "{passes: {clear: 1, water: 2}}}");
    run_ok("pfbake bake -c c.yaml -o c.db m.yaml");
    for (size_t index = 0; index < PF_COUNT(COMMANDS); index++) {
        const outcome done =
            run_for(COMMANDS[index].status,
                    text_of("pfbake path c.db m --shortest %s", COMMANDS[index].words));
        assert_contains(done.status == 2 ? done.err : done.out, COMMANDS[index].output);
    }
    assert_contains(run_for(2, "pfbake path c.db m --from 0,0 --to 1,1 --box 0,0,1,1").err,
                    "need --shortest");
    assert_contains(run_for(2, "pfbake path c.db m --from 0,0 --to 1,1 --via visibility").err,
                    "is refused");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, nobody_pays_for_it_without_asking, 0, 3);
    tcase_add_test(tests, a_class_that_asks_gets_it_from_the_cache);
    tcase_add_test(tests, it_serves_through_buildings_and_doors_that_are_no_shortcut);
    tcase_add_loop_test(tests, a_rebuild_can_be_cancelled_or_overtaken_by_an_edit, 0, 2);
    tcase_add_test(tests, a_map_that_is_over_budget_is_searched_live);
    tcase_add_test(tests, on_open_ground_few_hubs_are_tried_and_none_for_a_goal_that_is_cut_off);
    tcase_add_test(tests, a_table_that_is_one_huge_block_gives_way_to_a_search);
    tcase_add_loop_test(tests, a_forged_table_is_refused_or_harmless, 0, 4);
    tcase_add_test(tests, the_path_command_reads_and_prints_decimals);
}
