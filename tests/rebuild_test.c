/* Rebuilds that edits overtake, and rebuilds that are cancelled. */
#include "support/judge.h"

/* The allocator is where a test can get in, part way through a rebuild. It does so once. */
typedef struct ambush {
    long calls_left;
    scene *model;
    pf_map *map;
    pf_cancel_token *token; /* to cancel; with none, it edits */
} ambush;

static const pf_rect DOOR = {9, 4, 1, 2};

static void *spring(void *context, size_t size) {
    ambush *waiting = context;
    if (waiting->calls_left-- == 1) {
        if (waiting->token) {
            pf_cancel(waiting->token);
        } else {
            edit_both(waiting->model, waiting->map, DOOR, CLEAR);
            edit_both(waiting->model, waiting->map, (pf_rect){3, 0, 1, 9}, WALL);
        }
    }
    return malloc(size);
}

static void release_plainly(void *context, void *block) {
    (void)context;
    free(block);
}

static rig lay_ambush(ambush *waiting, uint32_t tables) {
    *waiting = (ambush){.model = keep(scene_filled(16, 12, CLEAR))};
    waiting->model->rules.weights[RUBBLE] = 3;
    scene_paint(waiting->model, (pf_rect){9, 0, 1, 11}, WALL);
    scene_paint(waiting->model, (pf_rect){11, 2, 3, 3}, RUBBLE);
    pf_map_options options = pf_map_defaults();
    options.hooks = (pf_hooks){spring, release_plainly, NULL, waiting};
    options.tables = tables;
    rig test = rig_attach(waiting->model, NULL, &options);
    waiting->map = test.map;
    return test;
}

START_TEST(a_rebuild_is_published_whenever_an_edit_comes) {
    const pf_table kind = _i ? PF_TABLE_LANDMARKS : PF_TABLE_LABELS;
    long overtaken = 0;
    for (pf_status status = PF_STALE; status == PF_STALE; overtaken++) {
        uint64_t seed = 1;
        ambush waiting;
        rig test = lay_ambush(&waiting, PF_TABLE_BIT(kind));
        waiting.calls_left = overtaken + 1;
        status = pf_map_rebuild(test.map, PF_ALL_TABLES);
        assert_status(status, waiting.calls_left > 0 ? PF_OK : PF_STALE);
        waiting.calls_left = 0;
        assert_ok(pf_map_table_status(test.map, 0, kind));
        assert_status(pf_map_table_status(test.map, 0, PF_TABLE_ZONES), PF_SWITCHED_OFF);
        ck_assert_uint_eq(pf_map_edited_cells(test.map, 0), status == PF_OK ? 0 : 11);
        ck_assert_int_eq(judge_random_queries(&test, &seed, 3, 10) >> PF_SOURCE_LABELS & 1, !_i);
        assert_ok(pf_map_rebuild(test.map, PF_ALL_TABLES));
        ck_assert_uint_eq(pf_map_edited_cells(test.map, 0), 0);
        judge_random_queries(&test, &seed, 3, 10);
        rig_release(&test);
    }
    ck_assert_int_gt(overtaken, 10);
}
END_TEST

START_TEST(the_tables_of_the_bake_and_of_the_last_rebuild_come_back) {
    const pf_rect site = {1, 1, 2, 2};
    uint64_t seed = 3;
    ambush waiting;
    rig test = lay_ambush(&waiting, _i ? PF_TABLE_BIT(PF_TABLE_ZONES) : PF_ALL_TABLES);
    assert_ok(pf_map_rebuild(test.map, PF_ALL_TABLES));
    edit_both(waiting.model, test.map, site, WALL);
    ck_assert_uint_eq(pf_map_edited_cells(test.map, 0), 4);
    assert_ok(pf_map_rebuild(test.map, PF_ALL_TABLES));
    for (int round = 0; round < 4; round++) {
        assert_ok(pf_map_table_status(test.map, 0, PF_TABLE_ZONES));
        ck_assert_uint_eq(pf_map_edited_cells(test.map, 0), 0);
        edit_both(waiting.model, test.map, DOOR, CLEAR);
        assert_status(pf_map_table_status(test.map, 0, PF_TABLE_ZONES), PF_STALE);
        ck_assert_uint_eq(pf_map_edited_cells(test.map, 0), 2);
        judge_random_queries(&test, &seed, 3, 10);
        pf_map *original = test.map;
        assert_ok(pf_map_clone(original, &test.map));
        pf_map_destroy(original);
        edit_both(waiting.model, test.map, DOOR, WALL);
        assert_ok(pf_map_table_status(test.map, 0, PF_TABLE_ZONES));
        edit_both(waiting.model, test.map, site, round % 2 ? WALL : CLEAR);
    }
    rig_release(&test);
}
END_TEST

/* The map is edited before it has any table, so that of its first terrain comes late. */
START_TEST(no_edit_is_left_after_a_full_rebuild) {
    uint64_t seed = (uint64_t)_i;
    scene *model = keep(scene_filled(40, 40, CLEAR));
    rig test = rig_attach(model, NULL, NULL);
    for (int round = 0; round < 12; round++) {
        edit_both(model, test.map, (pf_rect){5, 5, 30, 30}, round % 2 ? CLEAR : WALL);
        if (!_i || random_below(&seed, 3)) {
            assert_ok(pf_map_rebuild(test.map, PF_ALL_TABLES));
            ck_assert_uint_eq(pf_map_edited_cells(test.map, 0), 0);
            assert_ok(pf_map_table_status(test.map, 0, PF_TABLE_LABELS));
        }
        judge_random_queries(&test, &seed, 3, 10);
    }
    rig_release(&test);
}
END_TEST

START_TEST(a_cancelled_rebuild_stops_and_keeps_what_was_done) {
    unsigned outcomes = 0;
    pf_status status = PF_CANCELLED;
    for (long calls = 1; status == PF_CANCELLED; calls++) {
        uint64_t seed = 2;
        ambush waiting;
        rig test = lay_ambush(&waiting, PF_ALL_TABLES);
        assert_ok(pf_cancel_token_create(test.map, &waiting.token));
        waiting.calls_left = calls;
        status = pf_map_rebuild_cancellable(test.map, PF_ALL_TABLES, waiting.token);
        unsigned done = 0;
        for (pf_table kind = PF_TABLE_JUMP; kind <= PF_TABLE_LABELS; kind++) {
            done += kind != PF_TABLE_FLOW && pf_map_table_status(test.map, 0, kind) == PF_OK;
        }
        assert_status(status, done == 3 ? PF_OK : PF_CANCELLED);
        outcomes |= 1U << done;
        judge_random_queries(&test, &seed, 1, 5);
        assert_ok(pf_map_rebuild(test.map, PF_ALL_TABLES));
        assert_ok(pf_map_table_status(test.map, 0, PF_TABLE_ZONES));
        rig_release(&test);
        pf_cancel_token_destroy(waiting.token);
    }
    ck_assert_uint_eq(outcomes, 15);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, no_edit_is_left_after_a_full_rebuild, 0, 12);
    tcase_add_loop_test(tests, a_rebuild_is_published_whenever_an_edit_comes, 0, 2);
    tcase_add_loop_test(tests, the_tables_of_the_bake_and_of_the_last_rebuild_come_back, 0, 2);
    tcase_add_test(tests, a_cancelled_rebuild_stops_and_keeps_what_was_done);
}
