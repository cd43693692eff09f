/* Edits during play: repairs, undoing and clones. */
#include "runtime/map.h"
#include "support/baked.h"

static scene *copy_of(const scene *model) {
    scene *copy = keep(scene_filled(model->width, model->height, CLEAR));
    memcpy(copy->terrain, model->terrain, (size_t)model->width * (size_t)model->height);
    copy->rules = model->rules;
    return copy;
}

/* The numbers may differ, but each must stand for just one of the other's. */
static bool same_components(const pf_layer *got, const pf_layer *wanted) {
    uint32_t *partners =
        calloc((size_t)got->last_component + wanted->last_component + 2, sizeof *partners);
    uint32_t *others = partners + got->last_component + 1;
    bool same = true;
    for (uint32_t index = 0; same && index < got->view.cell_count; index++) {
        const uint32_t a = got->components[index];
        const uint32_t b = wanted->components[index];
        same = a <= got->last_component && !a == !b && (!partners[a] || partners[a] == b) &&
               (!others[b] || others[b] == a);
        partners[same ? a : 0] = b;
        others[b] = a;
    }
    free(partners);
    return same;
}

/* Runs must be exact. A sweep may stop sooner than it has to, but never later. */
static bool same_jumps(const pf_layer *got, const pf_layer *wanted) {
    const pf_jump_grid grid = {got->view, pf_layer_jumps(got).entries, pf_layer_jumps(got).edits};
    const pf_rect bounds = pf_view_bounds(&got->view);
    bool same = true;
    PF_FOR_CELLS (cell, bounds) {
        const uint32_t index = pf_view_index(&got->view, cell);
        const int16_t *exact = pf_jumps_at(pf_layer_jumps(wanted).entries, index);
        for (unsigned lane = 0; lane < PF_DIRECTIONS; lane += 2) {
            const int32_t sweep = pf_grid_sweep(&grid, index, cell, lane + 1,
                                                pf_lane_step(grid.view.four_way, lane + 1));
            same &= pf_grid_entries(&grid, index, cell)[lane] == exact[lane] &&
                    (sweep == exact[lane + 1] || (sweep > 0 && sweep <= abs(exact[lane + 1])));
        }
    }
    return same;
}

/* Holds the view, the components and any jump table against those of a map that is made afresh. */
static void expect_as_if_fresh(const scene *model, const pf_map *map) {
    rig fresh = rig_attach(model, NULL, NULL);
    require(pf_map_rebuild(fresh.map, PF_TABLE_BIT(PF_TABLE_JUMP)) == PF_OK, "cannot build");
    const pf_layer *got = map->layers;
    const pf_layer *wanted = fresh.map->layers;
    const size_t cells = got->view.cell_count;
    require(!memcmp(pf_map_describe(map)->terrain, model->terrain, cells), "terrain");
    require(!memcmp(got->view.weights, wanted->view.weights, PF_VIEW_PLANES * cells), "view");
    require(got->view.least_weight == wanted->view.least_weight &&
                got->view.most_weight == wanted->view.most_weight,
            "weight range");
    require(same_components(got, wanted), "components");
    require(!pf_layer_jumps(got).entries || same_jumps(got, wanted), "jumps");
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

/* Long runs on open ground make pauses, and a whole wall parts the map. */
START_TEST(a_batch_equals_its_edits_one_by_one) {
    enum { MOST = 40, SIDE = 6 };
    uint64_t seed = (uint64_t)_i;
    scene *model = keep(_i % 4 == 3 ? scene_random(&seed, 170, 60)
                                    : scene_filled(_i % 2 ? 130 : 260, _i % 2 ? 260 : 130, CLEAR));
    scene_random_rules(model, &seed, _i % 3 == 0);
    pf_map_options options = pf_map_defaults();
    options.tables = PF_TABLE_BIT(_i % 5 ? PF_TABLE_JUMP : PF_TABLE_LABELS);
    rig test = rig_with_tables(model, &options);
    assert_ok(_i % 2 ? pf_map_prepare_edits(test.map) : PF_OK);
    bool paused = false;
    for (int round = 0; round < 24; round++) {
        pf_terrain_edit edits[MOST] = {0};
        uint8_t bytes[MOST][SIDE * SIDE];
        const uint32_t count = round == 15 ? MOST : 1 + (uint32_t)random_below(&seed, 4);
        for (uint32_t index = 0; index < count; index++) {
            pf_terrain_edit *edit = &edits[index];
            edit->area = index % 3 == 2 ? edits[0].area : scene_random_area(model, &seed, SIDE);
            edit->fill = random_below(&seed, 3) ? WALL : CLEAR;
            edit->terrain = index % 2 ? bytes[index] : NULL;
            if (round % 8 == 5 && count < 3 && !index) {
                edit->area =
                    _i % 2 ? (pf_rect){0, 50, model->width, 1} : (pf_rect){99, 0, 1, model->height};
            }
            PF_FOR_CELLS (cell, edit->area) {
                const uint8_t terrain =
                    edit->terrain ? (uint8_t)random_below(&seed, WALL + 1) : edit->fill;
                bytes[index][edit->terrain ? pf_rect_offset(edit->area, cell) : 0] = terrain;
                scene_paint(model, pf_cell_rect(cell), terrain);
            }
        }
        assert_ok(pf_map_edit(test.map, edits, count));
        paused |= test.map->layers->jump_edits && test.map->layers->jump_edits->paused;
        if (round == 9) {
            pf_map *original = test.map;
            assert_ok(pf_map_clone(original, &test.map));
            pf_map_destroy(original);
        }
        expect_as_if_fresh(model, test.map);
        judge_random_queries(&test, &seed, round % 4 == 0, 12);
        assert_ok(round == 11 ? pf_map_rebuild(test.map, PF_ALL_TABLES) : PF_OK);
    }
    ck_assert(paused || _i % 2);
    rig_release(&test);
}
END_TEST

START_TEST(a_batch_is_refused_whole_and_counts_only_what_it_leaves) {
    scene *model = keep(scene_filled(9, 9, CLEAR));
    rig test = rig_with_tables(model, NULL);
    pf_flow *flow = NULL;
    assert_ok(pf_flow_acquire(test.map, 0, (pf_rect){0, 0, 1, 1}, &flow));
    pf_terrain_edit edits[] = {{.area = {1, 1, 3, 3}, .fill = WALL},
                               {.area = {1, 1, 3, 3}, .fill = CLEAR},
                               {.area = {8, 8, 2, 1}, .fill = WALL}};
    assert_ok(pf_map_edit(test.map, edits, 2));
    assert_ok(pf_map_edit(test.map, NULL, 0));
    edits[1].fill = WALL;
    assert_status(pf_map_edit(test.map, edits, 3), PF_OUT_OF_BOUNDS);
    edits[1].reserved[2] = 1;
    assert_status(pf_map_edit(test.map, edits, 2), PF_INVALID_ARGUMENT);
    assert_status(pf_map_edit(test.map, NULL, 1), PF_INVALID_ARGUMENT);
    ck_assert(pf_flow_is_current(flow, test.map, 0));
    expect_as_if_fresh(model, test.map);
    pf_flow_release(flow);
    rig_release(&test);
}
END_TEST

START_TEST(an_edit_copies_only_the_tiles_that_it_writes_and_no_grid_for_a_held_field) {
    scene *model = keep(scene_filled(400, 400, CLEAR));
    pf_map_options options = pf_map_defaults();
    options.tables = PF_TABLE_BIT(PF_TABLE_JUMP);
    rig test = rig_with_tables(model, &options);
    const pf_layer *layer = test.map->layers;
    const int16_t *table = pf_layer_jumps(layer).entries;
    edit_both(model, test.map, (pf_rect){100, 200, 1, 1}, WALL);
    ck_assert_ptr_eq(pf_layer_jumps(layer).entries, table);
    ck_assert_uint_lt(layer->jump_edits->copy_count, pf_tile_count(&layer->view) / 3);
    const uint8_t *weights = layer->view.weights;
    pf_flow *flow = NULL;
    assert_ok(pf_flow_acquire(test.map, 0, (pf_rect){102, 200, 1, 1}, &flow));
    edit_both(model, test.map, (pf_rect){100, 200, 1, 1}, CLEAR);
    ck_assert(layer->view.weights == weights && !pf_layer_jumps(layer).edits);
    ck_assert(!pf_flow_is_current(flow, test.map, 0));
    assert_status(pf_flow_path(flow, (pf_cell){100, 200}, PF_DETAIL_COST, &test.path),
                  PF_BLOCKED_START);
    assert_ok(pf_flow_path(flow, (pf_cell){99, 200}, PF_DETAIL_COST, &test.path));
    ck_assert_uint_eq(test.path.cost, 44);
    pf_flow_release(flow);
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
        status = status
                     ? status
                     : pf_flow_cache_directions(flows, 0, (pf_rect){6, 5, 3, 3}, &(pf_cell){1, 1},
                                                1, &(pf_direction){PF_NO_ROUTE});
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

/* On the second attach, every unpacked file has been spoiled. */
START_TEST(a_large_grid_comes_from_a_file_and_its_clones_keep_their_own_edits) {
    scene *model = keep(scene_filled(1024, 512, CLEAR));
    scene_paint(model, (pf_rect){500, 0, 1, 500}, WALL);
    write_scene("m.yaml", model, "");
    write_text("g.yaml", "classes: {ground: {passes: [clear]}}");
    run_ok("pfbake bake -c g.yaml -o c.db m.yaml && pfbake path c.db m --from 0,0 --to 1,1");
    run_ok(_i ? "for f in c.db.d/*; do printf X | dd of=$f bs=1 seek=5000 conv=notrunc; done"
              : "true");
    rig test = rig_from_file(model, "c.db");
    ck_assert(test.map->layers->view.storage->mapped && test.map->terrain->mapped);
    const char *files = run_ok("cat c.db.d/* | cksum");
    edit_both(model, test.map, (pf_rect){20, 20, 4, 4}, WALL);
    scene *other = copy_of(model);
    pf_map *clone = NULL;
    assert_ok(pf_map_clone(test.map, &clone));
    edit_both(other, clone, (pf_rect){500, 500, 1, 12}, WALL);
    ck_assert(clone->layers->view.storage->mapped && clone->terrain->mapped);
    edit_both(model, test.map, (pf_rect){500, 9, 1, 1}, CLEAR);
    expect_as_if_fresh(other, clone);
    assert_ok(pf_map_prepare_edits(clone));
    ck_assert(!clone->layers->view.storage->mapped && !clone->layers->component_storage->mapped);
    expect_as_if_fresh(other, clone);
    expect_as_if_fresh(model, test.map);
    ck_assert_str_eq(run_ok("cat c.db.d/* | cksum"), files);
    pf_map_destroy(clone);
    rig_release(&test);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_large_grid_comes_from_a_file_and_its_clones_keep_their_own_edits,
                        0, 2);
    tcase_add_loop_test(tests, a_batch_equals_its_edits_one_by_one, 0, 12);
    tcase_add_test(tests, a_batch_is_refused_whole_and_counts_only_what_it_leaves);
    tcase_add_test(tests,
                   an_edit_copies_only_the_tiles_that_it_writes_and_no_grid_for_a_held_field);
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
