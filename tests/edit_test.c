/* Edits during play: repairs, undoing and clones. */
#include "runtime/map.h"
#include "support/baked.h"

static scene *copy_of(const scene *model) {
    scene *copy = keep(scene_filled(model->width, model->height, CLEAR));
    memcpy(copy->terrain, model->terrain, (size_t)model->width * (size_t)model->height);
    copy->rules = model->rules;
    return copy;
}

/* Holds the view, the components and any jump table against those of a map that is made afresh. */
static void expect_as_if_fresh(const scene *model, const pf_map *map) {
    rig fresh = rig_attach(model, NULL, NULL);
    require(pf_map_rebuild(fresh.map, PF_TABLE_BIT(PF_TABLE_JUMP)) == PF_OK, "cannot build");
    const pf_layer *got = map->layers;
    const pf_layer *wanted = fresh.map->layers;
    const size_t cells = got->view.cell_count;
    const pf_blob *jumps = pf_slot_table(&got->slots[PF_TABLE_JUMP]);
    require(!memcmp(pf_map_describe(map)->terrain, model->terrain, cells), "terrain");
    require(!memcmp(got->view.weights, wanted->view.weights, PF_VIEW_PLANES * cells), "view");
    require(got->view.least_weight == wanted->view.least_weight &&
                got->view.most_weight == wanted->view.most_weight,
            "weight range");
    require(!memcmp(got->components, wanted->components, cells * sizeof(uint32_t)), "components");
    require(!jumps || !memcmp(jumps->data, pf_slot_table(&wanted->slots[PF_TABLE_JUMP])->data,
                              jumps->size),
            "jumps");
    rig_release(&fresh);
}

START_TEST(a_repaired_table_equals_a_fresh_one) {
    static const int32_t sides[] = {1, 2, 7, 30, 75};
    uint64_t seed = (uint64_t)_i;
    const bool uniform = _i % 3;
    scene *model = keep(scene_random(&seed, sides[_i % 5], sides[(_i / 5 + 2) % 5]));
    scene_random_rules(model, &seed, uniform);
    rig test = rig_with_tables(model, NULL);
    for (int round = 0; round < 300; round++) {
        pf_rect area = scene_random_area(model, &seed, round % 40 ? 1 + round % 5 : 60);
        edit_both(model, test.map, area,
                  (uint8_t)(random_below(&seed, 2) ? CLEAR : random_below(&seed, WALL + 1)));
        expect_as_if_fresh(model, test.map);
        require(pf_map_table_status(test.map, 0, PF_TABLE_JUMP) == PF_OK, "no jump table");
        if (round % 20 == 0) {
            judge_random_queries(&test, &seed, 2, 8);
            require(round % 60 || pf_map_rebuild(test.map, PF_ALL_TABLES) == PF_OK, "cannot build");
            judge_random_queries(&test, &seed, 2, 8);
        }
    }
    rig_release(&test);
}
END_TEST

static void expect_others(const pf_map *map, uint32_t class_index, pf_status status) {
    assert_ok(pf_map_table_status(map, class_index, PF_TABLE_JUMP));
    assert_ok(pf_map_table_status(map, class_index, PF_TABLE_LABELS));
    ck_assert_int_eq(pf_map_edited_cells(map, class_index) != 0, status == PF_STALE);
    assert_status(pf_map_table_status(map, class_index, PF_TABLE_ZONES), status);
    assert_status(pf_map_table_status(map, class_index, PF_TABLE_FLOW), status);
}

START_TEST(undoing_brings_the_baked_tables_back_and_leaves_the_files_alone) {
    uint64_t seed = 1;
    scene *model = baked_scene(3, 60, 40);
    const scene *first = copy_of(model);
    rig test = rig_from_file(model, "c.db");
    const pf_blob *labels = pf_slot_table(&test.map->layers->slots[PF_TABLE_LABELS]);
    const char *files = run_ok("cat c.db.d/* | cksum");
    if (_i) {
        run_ok("mv c.db.d gone");
    }
    for (int round = 0; round < 3; round++) {
        edit_both(model, test.map, (pf_rect){2, 4, 4, 2}, WALL);
        edit_both(model, test.map, (pf_rect){30, 0, 1, 40}, WALL);
        expect_others(test.map, 0, round == 2 ? PF_OK : PF_STALE); /* as last rebuilt */
        expect_as_if_fresh(model, test.map);
        judge_random_queries(&test, &seed, 4, 10);
        assert_ok(round == 1 ? pf_map_rebuild(test.map, PF_ALL_TABLES) : PF_OK);

        memcpy(model->terrain, first->terrain, (size_t)60 * 40);
        assert_ok(pf_map_write_terrain(test.map, (pf_rect){0, 0, 60, 40}, first->terrain));
        expect_others(test.map, 0, PF_OK);
        ck_assert_ptr_eq(pf_slot_table(&test.map->layers->slots[PF_TABLE_LABELS]), labels);
        judge_random_queries(&test, &seed, 4, 10);
    }
    ck_assert_str_eq(run_ok("cat %s/* | cksum", _i ? "gone" : "c.db.d"), files);
    rig_release(&test);
}
END_TEST

START_TEST(a_class_that_cannot_see_an_edit_stays_fresh) {
    baked_scene(4, 30, 20);
    pf_cache *cache = NULL;
    pf_map *map = NULL;
    assert_ok(pf_cache_open("c.db", NULL, &cache));
    assert_ok(pf_map_attach_named(cache, "m", NULL, &map));
    assert_ok(pf_map_fill_terrain(map, (pf_rect){0, 0, 1, 1}, WALL));
    expect_others(map, 0, PF_OK);
    expect_others(map, 1, PF_STALE);
    assert_status(pf_map_fill_terrain(map, (pf_rect){29, 0, 2, 1}, WALL), PF_OUT_OF_BOUNDS);
    assert_status(pf_map_write_terrain(map, (pf_rect){0, 0, 1, 1}, NULL), PF_INVALID_ARGUMENT);
    pf_map_destroy(map);
    pf_cache_close(cache);
}
END_TEST

START_TEST(terrain_of_another_weight_keeps_the_jump_table) {
    uint64_t seed = 2;
    scene *model = keep(scene_filled(20, 20, CLEAR));
    model->rules.weights[RUBBLE] = 5;
    rig test = rig_with_tables(model, NULL);
    edit_both(model, test.map, (pf_rect){5, 5, 9, 9}, RUBBLE);
    assert_ok(pf_map_table_status(test.map, 0, PF_TABLE_JUMP));
    ck_assert_uint_eq(pf_map_edited_cells(test.map, 0), 81);
    judge_random_queries(&test, &seed, 6, 20);
    edit_both(model, test.map, (pf_rect){5, 5, 9, 9}, CLEAR);
    expect_others(test.map, 0, PF_OK);
    judge_random_queries(&test, &seed, 6, 20);
    rig_release(&test);
}
END_TEST

START_TEST(clones_are_cheap_and_are_edited_apart) {
    uint64_t seed = 6;
    scene *models[] = {baked_scene(5, 60, 40), NULL, NULL};
    rig teams[3] = {rig_from_file(models[0], "c.db")};
    for (int team = 1; team < 3; team++) {
        teams[team] = rig_attach(models[team] = copy_of(models[team - 1]), NULL, NULL);
        pf_map_destroy(teams[team].map);
        assert_ok(pf_map_clone(teams[team - 1].map, &teams[team].map));
        ck_assert_ptr_eq(pf_slot_table(&teams[team].map->layers->slots[PF_TABLE_JUMP]),
                         pf_slot_table(&teams[team - 1].map->layers->slots[PF_TABLE_JUMP]));
        edit_both(models[team], teams[team].map, (pf_rect){team, 4, 1, 2}, WALL);
    }
    edit_both(models[2], teams[2].map, (pf_rect){1, 4, 2, 2}, CLEAR);
    expect_others(teams[0].map, 0, PF_OK);
    expect_others(teams[1].map, 0, PF_STALE);
    expect_others(teams[2].map, 0, PF_OK);
    for (int team = 0; team < 3; team++) {
        edit_both(models[team], teams[team].map, scene_random_area(models[team], &seed, 9), WALL);
    }
    for (int team = 0; team < 3; team++) {
        expect_as_if_fresh(models[team], teams[team].map);
        judge_random_queries(&teams[team], &seed, 4, 10);
        rig_release(&teams[team]);
    }
}
END_TEST

START_TEST(a_failed_allocation_leaves_the_map_whole) {
    scene *first = baked_scene(7, 24, 18);
    pf_cache *cache = NULL;
    assert_ok(pf_cache_open("c.db", NULL, &cache));
    bool done = false;
    for (long fail_after = 1; !done; fail_after++) {
        uint64_t seed = 3;
        tally counts = {0};
        pf_map_options options = pf_map_defaults();
        options.hooks = tally_hooks(&counts);
        scene *model = copy_of(first);
        rig test = rig_attach(model, cache, &options);
        counts.fail_at = counts.calls + fail_after;
        pf_map *clone = NULL;
        pf_sliced_search *search = NULL;
        pf_flow_cache *flows = NULL;
        pf_flow *flow = NULL;
        pf_status status = pf_map_clone(test.map, &clone);
        status = status ? status : pf_map_fill_terrain(test.map, (pf_rect){2, 2, 2, 2}, WALL);
        if (status == PF_OK) {
            scene_paint(model, (pf_rect){2, 2, 2, 2}, WALL);
        }
        status = status ? status : pf_map_rebuild(test.map, PF_ALL_TABLES);
        status = status ? status : pf_sliced_search_create(test.map, &search);
        status = status ? status : pf_flow_cache_create(test.map, 9999, &flows);
        status =
            status ? status
                   : pf_flow_cache_acquire(flows, 0, (pf_cell){1, 1}, (pf_rect){5, 5, 1, 1}, &flow);
        done = counts.calls < counts.fail_at;
        require(status == PF_OK || (status == PF_OUT_OF_MEMORY && !done), "%s",
                pf_status_name(status));
        expect_as_if_fresh(model, test.map);
        judge_random_queries(&test, &seed, 3, 5);
        pf_flow_release(flow);
        pf_flow_cache_destroy(flows);
        pf_sliced_search_destroy(search);
        pf_map_destroy(clone);
        rig_release(&test);
        require(!counts.live, "allocation %ld leaks", fail_after);
    }
    pf_cache_close(cache);
}
END_TEST

START_TEST(an_edit_may_take_its_bytes_from_the_map_itself) {
    const scene *before = keep(scene_drawn("#.\n..\n.#\n"));
    rig test = rig_with_tables(before, NULL);
    assert_ok(
        pf_map_write_terrain(test.map, (pf_rect){0, 1, 2, 2}, pf_map_describe(test.map)->terrain));
    expect_as_if_fresh(keep(scene_drawn("#.\n#.\n..\n")), test.map);
    rig_release(&test);
}
END_TEST

START_TEST(asking_for_labels_brings_the_jump_table_that_they_need) {
    pf_map_options options = pf_map_defaults();
    options.tables = _i ? PF_TABLE_BIT(PF_TABLE_LABELS) : PF_ALL_TABLES;
    rig test = rig_attach(keep(scene_drawn("...\n.#.\n...\n")), NULL, &options);
    assert_ok(pf_map_rebuild(test.map, PF_TABLE_BIT(PF_TABLE_LABELS)));
    assert_ok(pf_map_table_status(test.map, 0, PF_TABLE_LABELS));
    assert_ok(pf_map_table_status(test.map, 0, PF_TABLE_JUMP));
    rig_release(&test);
}
END_TEST

START_TEST(a_sliced_search_with_no_route_goes_stale_too) {
    rig test = rig_attach(keep(scene_drawn(".#.\n")), NULL, NULL);
    const pf_query query = pf_query_to_cell(0, (pf_cell){0, 0}, (pf_cell){2, 0});
    pf_sliced_search *search = NULL;
    assert_ok(pf_sliced_search_create(test.map, &search));
    assert_status(pf_sliced_search_begin(search, &query), PF_UNREACHABLE);
    assert_status(pf_sliced_search_continue(search, 9, &test.path), PF_UNREACHABLE);
    assert_ok(pf_map_fill_terrain(test.map, (pf_rect){1, 0, 1, 1}, CLEAR));
    assert_status(pf_sliced_search_continue(search, 9, &test.path), PF_STALE);
    pf_sliced_search_destroy(search);
    rig_release(&test);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, an_edit_may_take_its_bytes_from_the_map_itself);
    tcase_add_loop_test(tests, asking_for_labels_brings_the_jump_table_that_they_need, 0, 2);
    tcase_add_test(tests, a_sliced_search_with_no_route_goes_stale_too);
    tcase_add_loop_test(tests, a_repaired_table_equals_a_fresh_one, 0, 50);
    tcase_add_loop_test(tests, undoing_brings_the_baked_tables_back_and_leaves_the_files_alone, 0,
                        2);
    tcase_add_test(tests, a_class_that_cannot_see_an_edit_stays_fresh);
    tcase_add_test(tests, terrain_of_another_weight_keeps_the_jump_table);
    tcase_add_test(tests, clones_are_cheap_and_are_edited_apart);
    tcase_add_test(tests, a_failed_allocation_leaves_the_map_whole);
}
