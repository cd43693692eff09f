/* Every source against Dijkstra while a match edits the map, for all rules, sizes and weights. */
#include "runtime/map.h"
#include "support/patchy.h"

enum { BUILDINGS, ANY_EDITS, EDIT_KINDS };
enum { RULES = PF_DIAGONALS_NONE + 1, CASES = RULES * 2 * TABLE_SETS * EDIT_KINDS };

static void judge_group(rig *test, uint64_t *seed, pf_source source) {
    enum { UNITS = 16, ROOM = 400 };
    const scene *model = test->model;
    pf_rect goals[3];
    pf_cell starts[UNITS];
    pf_cell cells[UNITS][ROOM];
    pf_path paths[UNITS];
    pf_status statuses[UNITS];
    for (int index = 0; index < UNITS; index++) {
        goals[index % 3] = scene_random_area(model, seed, 1 + index % 5);
        starts[index] = scene_random_cell(model, seed);
        if (index % 8) { /* squads, whose paths join */
            starts[index].x = (starts[index - index % 8].x + starts[index].x % 5) % model->width;
            starts[index].y = (starts[index - index % 8].y + starts[index].y % 5) % model->height;
        }
        paths[index] = pf_path_in(cells[index], ROOM);
    }
    const pf_group_query query = {
        .starts = starts, .start_count = UNITS, .goals = goals, .goal_count = 3, .source = source};
    uint64_t *costs = scene_costs(model, goals, 3);
    require(pf_find_paths(test->searcher, test->map, &query, paths, statuses) == PF_OK, "refused");
    for (int unit = 0; unit < UNITS; unit++) {
        require(statuses[unit] == expected_status(model, costs, starts[unit]), "%s",
                pf_status_name(statuses[unit]));
        if (statuses[unit] == PF_OK) {
            judge_path(model, costs, starts[unit], query.detail, &paths[unit]);
        }
    }
    free(costs);
}

/* Labels are forced, so that no other source can stand in for them. */
static void judge_all(rig *test, uint64_t *seed, bool labelled) {
    const pf_source source = labelled ? PF_SOURCE_LABELS : PF_SOURCE_AUTO;
    for (int32_t side = 1; side < 9; side += 5) {
        const pf_rect goal = scene_random_area(test->model, seed, side);
        uint64_t *costs = scene_costs(test->model, &goal, 1);
        for (int left = 40; left; left--) {
            pf_query query = pf_query_to_area(0, scene_random_cell(test->model, seed), goal);
            query.detail = (pf_detail)(left % 8 < 3 ? left % 8 : 0);
            query.source = source;
            judge_query(test, costs, query);
            if (left % 8 == 0) {
                judge_sources(test, costs, query);
            }
        }
        free(costs);
    }
    judge_group(test, seed, source);
}

START_TEST(every_source_gives_the_path_through_a_match) {
    uint64_t seed = (uint64_t)_i;
    const int table_set = _i / (2 * RULES) % TABLE_SETS;
    const int edits = _i / (2 * RULES * TABLE_SETS) % EDIT_KINDS;
    scene *model = patchy_scene(&seed, (pf_diagonals)(_i % RULES), _i / RULES % 2);
    if (_i / CASES % 4 == 3) {
        use_king_moves(model, _i % 3 ? 1 : 10);
    }
    rig test = rig_with(model, table_set, _i / CASES % 4 == 2);
    for (int round = 0; round < 12; round++) {
        judge_all(&test, &seed, table_set != LANDMARKS);
        for (int left = 1 + round / 4; left; left--) {
            edit_both(model, test.map, scene_random_area(model, &seed, round == 7 ? 16 : 5),
                      (uint8_t)(edits == BUILDINGS
                                    ? WALL
                                    : random_below(&seed, 2) * random_below(&seed, WALL + 1)));
        }
    }
    rig_release(&test);
}
END_TEST

START_TEST(a_saved_game_keeps_the_labels_as_its_single_edits_did) {
    uint64_t seed = (uint64_t)_i;
    scene *model = patchy_scene(&seed, (pf_diagonals)_i, true);
    rig played = rig_with_tables(model, NULL);
    rig restored = rig_with_tables(model, NULL);
    for (int left = 12; left; left--) {
        edit_both(model, played.map, scene_random_area(model, &seed, 4), left % 2 ? WALL : CLEAR);
    }
    assert_ok(pf_map_write_terrain(restored.map, (pf_rect){0, 0, model->width, model->height},
                                   model->terrain));
    ck_assert_uint_gt(pf_map_edited_cells(played.map, 0), 0);
    ck_assert_uint_eq(pf_map_edited_cells(restored.map, 0), pf_map_edited_cells(played.map, 0));
    judge_all(&restored, &seed, true);
    pf_map_destroy(played.map);
    assert_ok(pf_map_clone(restored.map, &played.map));
    rig_release(&restored);
    edit_both(model, played.map, (pf_rect){4, 4, 3, 3}, CLEAR);
    judge_all(&played, &seed, true);
    rig_release(&played);
}
END_TEST

START_TEST(past_too_many_openings_jps_answers_until_they_close) {
    uint64_t seed = 1;
    scene *model = keep(scene_filled(70, 70, CLEAR));
    for (int32_t index = 0; index < 13 * 13; index++) {
        scene_paint(model, (pf_rect){2 + index % 13 * 5, 2 + index / 13 * 5, 1, 1}, WALL);
    }
    model->rules.diagonals = _i ? PF_DIAGONALS_NONE : PF_DIAGONALS_NO_CUT;
    rig test = rig_with_tables(model, NULL);
    const pf_query query = pf_query_to_cell(0, (pf_cell){0, 0}, (pf_cell){69, 69});
    for (int32_t turn = 0; turn < 2 * 140; turn++) {
        /* They close in another order than they open. */
        const int32_t index = turn < 140 ? turn : turn * 37 % 140;
        edit_both(model, test.map, (pf_rect){2 + index % 13 * 5, 2 + index / 13 * 5, 1, 1},
                  turn < 140 ? CLEAR : WALL);
        const bool too_many = (turn < 140 ? turn + 1 : 279 - turn) > (_i ? PF_MOST_OPENINGS : 32);
        assert_ok(pf_find_path(test.searcher, test.map, &query, &test.path));
        ck_assert_int_eq(test.path.source, too_many ? PF_SOURCE_JPS : PF_SOURCE_LABELS);
        assert_status(test.path.reason, too_many ? PF_STALE : PF_OK);
        judge_random_queries(&test, &seed, turn % 20 == 0, 10);
    }
    rig_release(&test);
}
END_TEST

START_TEST(landmarks_stay_through_buildings_and_a_small_opening) {
    uint64_t seed = 5;
    scene *model = patchy_scene(&seed, PF_DIAGONALS_NO_CUT, true);
    rig test = rig_with(model, LANDMARKS, false);
    for (int round = 0; round < 8; round++) {
        edit_both(model, test.map, scene_random_area(model, &seed, 3), round < 7 ? WALL : CLEAR);
        assert_ok(pf_map_table_status(test.map, 0, PF_TABLE_LANDMARKS));
    }
    edit_both(model, test.map, (pf_rect){8, 8, 5, 5}, CLEAR);
    const pf_landmarks lowered = pf_layer_landmarks(test.map->layers);
    ck_assert_ptr_ne(lowered.table,
                     pf_slot_table(&test.map->layers->latest->slots[PF_TABLE_LANDMARKS]));
    ck_assert_uint_eq(lowered.dropped, 0);
    assert_ok(
        pf_landmarks_validate(NULL, &(pf_recipe){.view = &test.map->layers->view}, lowered.table));
    rig_release(&test);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_source_gives_the_path_through_a_match, 0, 4 * CASES);
    tcase_add_loop_test(tests, a_saved_game_keeps_the_labels_as_its_single_edits_did, 0, RULES);
    tcase_add_loop_test(tests, past_too_many_openings_jps_answers_until_they_close, 0, 2);
    tcase_add_test(tests, landmarks_stay_through_buildings_and_a_small_opening);
}
