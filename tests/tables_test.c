/* The tables' bytes, their keys, and their validators against forgeries. */
#include "grid/hash.h"
#include "runtime/map.h"
#include "support/judge.h"
#include "support/slots.h"
#include "tables/labels/build.h"

static pf_view view_of(const scene *model, bool vector) {
    pf_view view;
    assert_ok(pf_view_create(NULL, &model->definition, 0, vector, &view));
    return view;
}

static pf_blob *build(const pf_recipe *recipe) {
    pf_blob *table = NULL;
    assert_ok(pf_table_build(NULL, recipe, &table));
    ck_assert_uint_le(table->size, pf_table_size_limit(recipe));
    assert_ok(pf_table_validate(NULL, recipe, table));
    return table;
}

START_TEST(the_jump_table_has_the_documented_entries) {
    pf_view view = view_of(keep(scene_drawn(".#...\n"
                                            ".....\n"
                                            ".....\n")),
                           true);
    pf_blob *table = build(&(pf_recipe){.kind = PF_TABLE_JUMP, .view = &view});
    const int16_t(*cells)[8] = table->data;
    ck_assert_mem_eq(cells[5], ((int16_t[]){-1, 0, 2, -1, -1, 0, 0, 0}), sizeof *cells);
    ck_assert_mem_eq(cells[10], ((int16_t[]){-2, 1, -4, 0, 0, 0, 0, 0}), sizeof *cells);
    ck_assert_mem_eq(cells[2], ((int16_t[]){0, 0, -2, -2, 1, 0, 0, 0}), sizeof *cells);
    pf_blob_release(table);
    pf_view_release(&view);
}
END_TEST

START_TEST(vector_and_plain_code_build_the_same_bytes) {
    uint64_t seed = (uint64_t)_i;
    scene *model = keep(scene_random(&seed, 1 + _i * 5, 70 - _i * 3));
    scene_random_rules(model, &seed, _i % 4);
    model->terrain[model->width * (model->height / 2)] = _i % 2 ? 16 : 200;
    pf_view views[] = {view_of(model, true), view_of(model, false)};
    ck_assert_mem_eq(views[0].weights, views[1].weights, views[0].cell_count);
    ck_assert_mem_eq(views[0].moves, views[1].moves, views[0].cell_count);
    ck_assert_mem_eq(views[0].stops, views[1].stops, views[0].cell_count);
    for (int kind = PF_FIRST_CLASS_TABLE; kind < PF_TABLE_KINDS; kind++) {
        pf_recipe vector = {
            .kind = kind, .view = &views[0], .goal = scene_random_area(model, &seed, 6)};
        pf_recipe plain = {.kind = kind, .view = &views[1], .goal = vector.goal};
        if (pf_table_applies(&vector) == PF_OK) {
            pf_blob *tables[] = {build(&vector), build(&plain)};
            ck_assert_uint_eq(tables[0]->size, tables[1]->size);
            ck_assert(memcmp(tables[0]->data, tables[1]->data, tables[0]->size) == 0);
            pf_blob_release(tables[0]);
            pf_blob_release(tables[1]);
        }
    }
    pf_view_release(&views[0]);
    pf_view_release(&views[1]);
}
END_TEST

START_TEST(any_change_to_a_jump_table_is_refused) {
    uint64_t seed = 3;
    scene *model = keep(scene_random(&seed, 13, 9));
    model->rules.diagonals = (pf_diagonals)(_i / 2 % 4);
    model->rules.weights[WATER] = _i / 8 ? 3 : 0;
    pf_view view = view_of(model, _i % 2);
    pf_recipe recipe = {.kind = PF_TABLE_JUMP, .view = &view};
    pf_blob *table = build(&recipe);
    int16_t *entries = table->data;
    for (size_t index = 0; index < table->size / sizeof *entries; index++) {
        int16_t right = entries[index];
        entries[index] = (int16_t)(right ^ 1 << random_below(&seed, 16));
        require(pf_table_validate(NULL, &recipe, table) == PF_DAMAGED, "entry %zu", index);
        entries[index] = right;
    }
    assert_ok(pf_table_validate(NULL, &recipe, table));
    pf_blob_release(table);
    pf_view_release(&view);
}
END_TEST

START_TEST(a_flow_field_must_lead_to_its_goal) {
    enum { END = PF_AT_GOAL, NONE = PF_NO_ROUTE };
    static const uint8_t forged[][5] = {
        {END, PF_EAST, PF_WEST, NONE, NONE},     /* a cycle */
        {END, PF_WEST, PF_EAST, NONE, NONE},     /* into a wall */
        {END, PF_WEST, PF_NORTH, NONE, NONE},    /* off the map */
        {END, END, PF_WEST, NONE, NONE},         /* a false goal */
        {END, PF_WEST, NONE, NONE, NONE},        /* a cell left out */
        {NONE, NONE, NONE, NONE, END},           /* another goal */
        {END, PF_WEST, PF_WEST + 8, NONE, NONE}, /* no direction */
    };
    pf_view view = view_of(keep(scene_drawn("...#.\n")), true);
    pf_recipe recipe = {.kind = PF_TABLE_FLOW, .view = &view, .goal = {0, 0, 1, 1}};
    pf_blob *table = build(&recipe);
    ck_assert_mem_eq(table->data, ((uint8_t[]){END, PF_WEST, PF_WEST, NONE, NONE}), 5);
    for (size_t index = 0; index < PF_COUNT(forged); index++) {
        memcpy(table->data, forged[index], 5);
        assert_status(pf_table_validate(NULL, &recipe, table), PF_DAMAGED);
    }
    pf_blob_release(table);
    pf_view_release(&view);
}
END_TEST

static void query_at_random(rig *test, uint64_t *seed, pf_rect hot) {
    for (int round = 0; round < 24; round++) {
        pf_cell start = scene_random_cell(test->model, seed);
        pf_rect goal = round % 4 ? pf_cell_rect(scene_random_cell(test->model, seed)) : hot;
        pf_query query = pf_query_to_area(0, start, goal);
        pf_zone_bound bound;
        pf_map_zone_bound(test->map, 0, start, (pf_cell){goal.x, goal.y}, &bound);
        pf_status status = pf_find_path(test->searcher, test->map, &query, &test->path);
        require(status == pf_layer_reaches(test->map->layers, start, goal), "%s",
                pf_status_name(status));
        for (uint32_t index = 0; index < test->path.count; index++) {
            require(pf_layer_holds(test->map->layers, pf_cell_rect(test->path.cells[index])),
                    "outside");
        }
    }
}

/* Whatever passes its validator is queried, which the sanitizers watch. */
START_TEST(forged_tables_are_refused_or_harmless) {
    uint64_t seed = (uint64_t)_i + 40;
    scene *model = keep(scene_random(&seed, 19, 14));
    model->rules.weights[WATER] = _i % 2 ? 3 : 0;
    pf_goal goal = {.name = "hot", .area = {3, 3, 5, 5}};
    model->definition.goals = &goal;
    model->definition.goal_count = 1;
    pf_map_options options = pf_map_defaults();
    options.plain_code = _i / 2;
    options.tables &= _i % 2 ? ~PF_TABLE_BIT(PF_TABLE_LABELS) : PF_ALL_TABLES; /* for landmarks */
    rig test = rig_with_tables(model, &options);
    for (uint32_t slot = 0; slot < pf_slot_count(test.map); slot++) {
        pf_blob *table = pf_slot_table(&test.map->layers->slots[slot]);
        pf_recipe recipe = {.kind = slot < PF_TABLE_KINDS ? slot : PF_TABLE_FLOW,
                            .view = &test.map->layers->view,
                            .goal = goal.area};
        int refused = 0;
        for (int round = 0; table && round < 3000; round++) {
            uint8_t *byte =
                (uint8_t *)table->data + random_below(&seed, round % 8 ? (int32_t)table->size : 32);
            uint8_t right = *byte;
            *byte ^= (uint8_t)(1 << random_below(&seed, 8));
            if (pf_table_validate(NULL, &recipe, table) == PF_OK) {
                query_at_random(&test, &seed, goal.area);
            } else {
                refused++;
            }
            *byte = right;
        }
        for (size_t cut = 1; table && cut <= table->size; cut += 1 + cut / 4) {
            pf_blob *shorter = pf_blob_create(NULL, table->size - cut);
            memcpy(shorter->data, table->data, shorter->size);
            assert_status(pf_table_validate(NULL, &recipe, shorter), PF_DAMAGED);
            pf_blob_release(shorter);
        }
        ck_assert(!table || refused);
    }
    rig_release(&test);
}
END_TEST

/* Forged labels also guide searches, and give openings their labels. */
START_TEST(forged_labels_are_harmless_after_edits_and_on_a_core) {
    uint64_t seed = (uint64_t)_i + 50;
    scene *model = keep(scene_random(&seed, 19, 14));
    model->rules.diagonals = (pf_diagonals)(_i % 4);
    model->rules.weights[WATER] = _i % 3 ? 0 : 3;
    rig original = rig_with_tables(model, NULL);
    const pf_recipe recipe = {.kind = PF_TABLE_LABELS, .view = &original.map->layers->view};
    pf_blob *table = NULL;
    assert_ok((_i / 4 ? pf_labels_build_on_core : pf_labels_build)(NULL, &recipe, &table));
    put_labels(original.map, table);
    int accepted = 0;
    for (int round = 0; round < 600; round++) {
        uint8_t *byte = (uint8_t *)table->data + random_below(&seed, (int32_t)table->size);
        const uint8_t right = *byte;
        *byte ^= (uint8_t)(1 << random_below(&seed, 8));
        if (pf_table_validate(NULL, &recipe, table) == PF_OK) {
            rig test = original;
            assert_ok(pf_map_clone(original.map, &test.map));
            query_at_random(&test, &seed, (pf_rect){3, 3, 5, 5});
            assert_ok(pf_map_fill_terrain(test.map, scene_random_area(model, &seed, 3),
                                          round % 2 ? WALL : CLEAR));
            query_at_random(&test, &seed, (pf_rect){3, 3, 5, 5});
            pf_map_destroy(test.map);
            accepted++;
        }
        *byte = right;
    }
    ck_assert(accepted > 20 && accepted < 580);
    pf_blob_release(table);
    rig_release(&original);
}
END_TEST

START_TEST(every_allocation_of_a_builder_can_fail) {
    uint64_t seed = 8;
    scene *model = keep(scene_random(&seed, 30, 22));
    model->rules.weights[WATER] = _i ? 3 : 0;
    pf_view view = view_of(model, true);
    for (int turn = PF_FIRST_CLASS_TABLE; turn <= PF_TABLE_KINDS; turn++) {
        const bool on_core = turn == PF_TABLE_KINDS;
        const pf_table kind = on_core ? PF_TABLE_LABELS : turn;
        pf_recipe recipe = {.kind = kind, .view = &view, .goal = {0, 0, 9, 9}};
        bool done = pf_table_applies(&recipe) != PF_OK;
        for (long fail_at = 1; !done; fail_at++) {
            tally counts = {.fail_at = fail_at};
            pf_hooks hooks = tally_hooks(&counts);
            pf_blob *table = NULL;
            pf_status status =
                (on_core ? pf_labels_build_on_core : pf_table_build)(&hooks, &recipe, &table);
            status = status ? status : pf_table_validate(&hooks, &recipe, table);
            pf_blob_release(table);
            done = counts.calls < fail_at;
            require(status == (done ? PF_OK : PF_OUT_OF_MEMORY) && !counts.live,
                    "%s, allocation %ld", pf_table_name(kind), fail_at);
        }
    }
    pf_view_release(&view);
}
END_TEST

/* pf_hash_grid is the plain code, over the same bytes. */
START_TEST(the_vector_hash_equals_the_plain_one) {
    uint64_t seed = 1;
    static int32_t bytes[2 + 1500];
    for (int32_t length = 1000; length < 6000; length += 37) {
        for (size_t index = 0; index < PF_COUNT(bytes); index++) {
            bytes[index] = index == 0 ? length : index == 1 ? 1 : random_below(&seed, INT32_MAX);
        }
        const pf_hash plain = pf_hash_grid(length, 1, (const uint8_t *)(bytes + 2));
        const pf_hash chosen = pf_hash_bytes(bytes, 2 * sizeof *bytes + (size_t)length);
        ck_assert(pf_hash_equal(&plain, &chosen));
    }
}
END_TEST

static bool keys_equal(const scene *a, const scene *b, pf_table kind) {
    pf_hash keys[2];
    for (int side = 0; side < 2; side++) {
        pf_view view = view_of(side ? b : a, true);
        pf_hash view_hash = pf_view_hash(&view);
        keys[side] = pf_table_key(&(pf_recipe){.kind = kind, .view = &view, .goal = {0, 0, 1, 1}},
                                  &view_hash);
        pf_view_release(&view);
    }
    return pf_hash_equal(&keys[0], &keys[1]);
}

START_TEST(a_key_covers_what_the_class_sees_and_nothing_else) {
    scene *base = keep(scene_drawn("..~\n...\n"));
    scene *expensive = keep(scene_drawn("..~\n...\n"));
    scene *cutting = keep(scene_drawn("..~\n...\n"));
    expensive->rules.diagonal_cost = 15;
    cutting->rules.diagonals = PF_DIAGONALS_FREE;
    for (int kind = PF_FIRST_CLASS_TABLE; kind < PF_TABLE_KINDS; kind++) {
        ck_assert(keys_equal(base, keep(scene_drawn("..#\n...\n")), kind));
        ck_assert(!keys_equal(base, keep(scene_drawn("...\n...\n")), kind));
        ck_assert(!keys_equal(base, keep(scene_drawn("..\n~.\n..\n")), kind));
        ck_assert(keys_equal(base, cutting, kind) == (kind == PF_TABLE_VISIBILITY));
        ck_assert(keys_equal(base, expensive, kind) ==
                  (kind == PF_TABLE_JUMP || kind == PF_TABLE_VISIBILITY));
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, forged_labels_are_harmless_after_edits_and_on_a_core, 0, 8);
    tcase_add_test(tests, the_jump_table_has_the_documented_entries);
    tcase_add_loop_test(tests, vector_and_plain_code_build_the_same_bytes, 0, 24);
    tcase_add_loop_test(tests, any_change_to_a_jump_table_is_refused, 0, 16);
    tcase_add_test(tests, a_flow_field_must_lead_to_its_goal);
    tcase_add_loop_test(tests, forged_tables_are_refused_or_harmless, 0, 4);
    tcase_add_loop_test(tests, every_allocation_of_a_builder_can_fail, 0, 2);
    tcase_add_test(tests, the_vector_hash_equals_the_plain_one);
    tcase_add_test(tests, a_key_covers_what_the_class_sees_and_nothing_else);
}
