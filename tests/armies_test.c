/* Groups, several goals, the nearest cell, node budgets and the flow cache. */
#include "grid/geometry.h"
#include "support/judge.h"

enum { MOST_STARTS = 30, MOST_GOALS = 5 };

/* Every third has weights, and every other has no tables. */
static rig random_rig(uint64_t *seed, int number) {
    int32_t width = 1 + random_below(seed, 50);
    scene *model = keep(scene_random(seed, width, 1 + random_below(seed, 40)));
    scene_random_rules(model, seed, number % 3);
    return number % 2 ? rig_with_tables(model, NULL) : rig_attach(model, NULL, NULL);
}

static void judge_group(rig *test, const pf_group_query *query, const uint64_t *costs) {
    pf_path paths[MOST_STARTS];
    pf_status statuses[MOST_STARTS];
    pf_cell *cells = malloc((size_t)MOST_STARTS * test->path.capacity * sizeof *cells);
    for (uint32_t unit = 0; unit < MOST_STARTS; unit++) {
        paths[unit] = pf_path_in(cells + (size_t)unit * test->path.capacity, test->path.capacity);
    }
    require(pf_find_paths(test->searcher, test->map, query, paths, statuses) == PF_OK, "refused");
    for (uint32_t unit = 0; unit < query->start_count; unit++) {
        require(statuses[unit] == expected_status(test->model, costs, query->starts[unit]),
                "unit %u", unit);
        if (statuses[unit] == PF_OK) {
            require(!query->source || paths[unit].source == query->source, "source swapped");
            judge_path(test->model, costs, query->starts[unit], query->detail, &paths[unit]);
        }
    }
    free(cells);
}

static void judge_best(rig *test, const pf_group_query *query, const uint64_t *costs,
                       pf_status status, pf_pair winner) {
    const scene *model = test->model;
    uint32_t best = 0;
    pf_status failure = PF_BLOCKED_START;
    for (uint32_t start = 0; start < query->start_count; start++) {
        const pf_cell cell = query->starts[start];
        const pf_cell leader = query->starts[best];
        best = costs[cell.y * model->width + cell.x] < costs[leader.y * model->width + leader.x]
                   ? start
                   : best;
        failure = PF_MAX(failure, expected_status(model, costs, cell));
    }
    pf_cell end = query->starts[best];
    require(status == (expected_status(model, costs, end) ? failure : PF_OK), "%s",
            pf_status_name(status));
    if (status == PF_OK) {
        judge_path(model, costs, end, query->detail, &test->path);
        while (scene_direction(model, costs, end) != PF_AT_GOAL) {
            end = pf_step(end, scene_direction(model, costs, end));
        }
        uint32_t goal = 0;
        while (!pf_rect_contains(query->goals[goal], end)) {
            goal++;
        }
        require(winner.start == best && winner.goal == goal, "%u to %u won", winner.start,
                winner.goal);
    }
}

START_TEST(groups_and_best_pairs_get_the_one_path) {
    uint64_t seed = (uint64_t)_i;
    rig test = random_rig(&seed, _i);
    for (int round = 0; round < 40; round++) {
        pf_cell starts[MOST_STARTS];
        pf_rect goals[MOST_GOALS];
        pf_group_query query = {.starts = starts, .goals = goals, .detail = (pf_detail)(round % 3)};
        for (int left = 1 + random_below(&seed, round % 2 ? 3 : MOST_STARTS); left > 0; left--) {
            starts[query.start_count++] = scene_random_cell(test.model, &seed);
        }
        for (int left = 1 + random_below(&seed, MOST_GOALS); left > 0; left--) {
            goals[query.goal_count++] = scene_random_area(test.model, &seed, round % 4 ? 1 : 8);
        }
        const uint64_t *costs = keep(scene_costs(test.model, goals, query.goal_count));
        for (; pf_source_name(query.source); query.source += query.source ? 1 : 2) {
            pf_pair winner;
            pf_status status =
                pf_find_best_path(test.searcher, test.map, &query, &test.path, &winner);
            if (status != PF_UNAVAILABLE || query.source <= PF_SOURCE_ASTAR) {
                judge_best(&test, &query, costs, status, winner);
                judge_group(&test, &query, costs);
            }
        }
    }
    rig_release(&test);
}
END_TEST

START_TEST(equal_goals_at_the_end_of_a_long_shared_way_follow_the_tie_break) {
    scene *model = keep(scene_winding(9, 81));
    scene_paint(model, (pf_rect){8, 79, 1, 1}, WALL);
    scene_paint(model, (pf_rect){4, 79, 1, 1}, CLEAR);
    scene_paint(model, (pf_rect){0, 79, 1, 1}, WALL);
    rig test = rig_with_tables(model, NULL);
    const pf_rect goals[] = {{1, 80, 1, 1}, {7, 80, 1, 1}};
    pf_group_query query = {0,  &(pf_cell){0, 0}, 1, goals, 2, PF_DETAIL_WAYPOINTS, PF_SOURCE_JPS,
                            {0}};
    pf_pair winner;
    assert_ok(pf_find_best_path(test.searcher, test.map, &query, &test.path, &winner));
    ck_assert(winner.goal == 1 && test.path.count > 64);
    query.starts = &(pf_cell){9, 0};
    assert_status(pf_find_best_path(test.searcher, test.map, &query, &test.path, NULL),
                  PF_OUT_OF_BOUNDS);
    query.goal_count = 0;
    assert_status(pf_find_best_path(test.searcher, test.map, &query, &test.path, NULL),
                  PF_INVALID_ARGUMENT);
    rig_release(&test);
}
END_TEST

/* The cells that are nearest to `area`, of those that have a cost or, with no costs, are open. */
static size_t nearest_cells(const scene *model, const uint64_t *costs, pf_rect area,
                            pf_rect *found) {
    size_t count = 0;
    int64_t least = INT64_MAX;
    for (int32_t index = 0; index < model->width * model->height; index++) {
        const pf_cell cell = {index % model->width, index / model->width};
        int64_t dx = PF_MAX(0, PF_MAX(area.x - cell.x, cell.x - area.x - area.width + 1));
        int64_t dy = PF_MAX(0, PF_MAX(area.y - cell.y, cell.y - area.y - area.height + 1));
        if ((costs ? costs[index] != NO_COST : scene_weight(model, cell)) &&
            dx * dx + dy * dy <= least) {
            count = dx * dx + dy * dy < least ? 0 : count;
            least = dx * dx + dy * dy;
            found[count++] = pf_cell_rect(cell);
        }
    }
    return count;
}

START_TEST(the_nearest_cells_are_those_that_a_full_scan_finds) {
    uint64_t seed = (uint64_t)_i + 50;
    rig test = random_rig(&seed, _i);
    pf_rect *found = keep(calloc(test.path.capacity, sizeof *found));
    for (int round = 0; round < 60; round++) {
        const pf_rect here = scene_random_area(test.model, &seed, 1);
        pf_query query = pf_query_to_area(0, (pf_cell){here.x, here.y},
                                          scene_random_area(test.model, &seed, 1 + round % 3));
        pf_cell way_out;
        size_t count = nearest_cells(test.model, NULL, here, found);
        require(pf_map_nearest_open(test.map, 0, query.start, &way_out) ==
                        (count ? PF_OK : PF_UNREACHABLE) &&
                    (!count || pf_rect_contains(found[0], way_out)),
                "way out of %d,%d", here.x, here.y);

        count =
            nearest_cells(test.model, keep(scene_costs(test.model, &here, 1)), query.goal, found);
        pf_status wanted = !count ? PF_BLOCKED_START
                           : pf_rect_contains(query.goal, (pf_cell){found->x, found->y})
                               ? PF_OK
                               : PF_NEAREST;
        assert_status(pf_find_nearest_path(test.searcher, test.map, &query, &test.path), wanted);
        if (count) {
            judge_path(test.model, keep(scene_costs(test.model, found, count)), query.start,
                       query.detail, &test.path);
        }
    }
    rig_release(&test);
}
END_TEST

/* Runs the query in step on a map with tables and on one without. Returns the frames taken. */
static int judge_in_frames(rig peers[2], pf_sliced_search *searches[2], pf_query query,
                           uint32_t budget) {
    const uint64_t *costs = keep(scene_costs(peers->model, &query.goal, 1));
    pf_status status = expected_status(peers->model, costs, query.start);
    assert_status(pf_sliced_search_begin(searches[0], &query), status);
    assert_status(pf_sliced_search_begin(searches[1], &query), status);
    int frames = 0;
    for (status = status ? status : PF_PARTIAL; status == PF_PARTIAL; frames++) {
        const pf_path *path = &peers[0].path;
        status = pf_sliced_search_continue(searches[0], budget, &peers[0].path);
        require(pf_sliced_search_continue(searches[1], budget, &peers[1].path) == status &&
                    peers[1].path.count == path->count &&
                    !memcmp(peers[1].path.cells, path->cells, path->count * sizeof(pf_cell)),
                "the peers differ");
        require(pf_same_cell(path->cells[0], query.start) &&
                    pf_check_path(peers->map, 0, path->cells, path->count, NULL) == PF_OK,
                "not walkable");
    }
    if (frames) {
        assert_ok(status);
        judge_path(peers->model, costs, query.start, query.detail, &peers[0].path);
    }
    return frames;
}

START_TEST(a_budgeted_search_gets_equally_far_with_and_without_tables) {
    uint64_t seed = (uint64_t)_i + 90;
    rig peers[2] = {random_rig(&seed, 2 * _i + 1)};
    pf_map_options plain = pf_map_defaults();
    plain.plain_code = true;
    peers[1] = rig_attach(peers[0].model, NULL, &plain);
    pf_sliced_search *searches[2];
    assert_ok(pf_sliced_search_create(peers[0].map, &searches[0]));
    assert_ok(pf_sliced_search_create(peers[1].map, &searches[1]));
    for (int round = 0; round < 40; round++) {
        pf_cell start = scene_random_cell(peers->model, &seed);
        pf_query query =
            pf_query_to_area(0, start, scene_random_area(peers->model, &seed, 1 + round % 4));
        judge_in_frames(peers, searches, query, 1 + (uint32_t)random_below(&seed, 40));
    }
    for (int peer = 0; peer < 2; peer++) {
        pf_sliced_search_destroy(searches[peer]);
        rig_release(&peers[peer]);
    }
}
END_TEST

START_TEST(a_partial_path_heads_for_the_goal_and_an_edit_ends_the_search) {
    rig test = rig_attach(keep(scene_filled(100, 3, CLEAR)), NULL, NULL);
    pf_sliced_search *search = NULL;
    pf_query query = pf_query_to_cell(0, (pf_cell){0, 1}, (pf_cell){99, 1});
    assert_ok(pf_sliced_search_create(test.map, &search));
    assert_status(pf_sliced_search_continue(search, 10, &test.path), PF_INVALID_ARGUMENT);
    assert_ok(pf_sliced_search_begin(search, &query));
    for (int32_t frame = 1; frame <= 3; frame++) {
        assert_status(pf_sliced_search_continue(search, 10, &test.path), PF_PARTIAL);
        ck_assert(test.path.count == 2 &&
                  pf_same_cell(test.path.cells[1], (pf_cell){10 * frame - 1, 1}));
    }
    assert_ok(pf_map_fill_terrain(test.map, (pf_rect){50, 1, 1, 1}, WALL));
    assert_status(pf_sliced_search_continue(search, 10, &test.path), PF_STALE);
    pf_sliced_search_destroy(search);
    rig_release(&test);
}
END_TEST

static uint64_t builds_after_visit(pf_flow_cache *cache, int32_t x) {
    pf_flow *flow = NULL;
    assert_ok(pf_flow_cache_acquire(cache, 0, (pf_cell){0, 0}, (pf_rect){x, 0, 1, 1}, &flow));
    ck_assert_int_eq(pf_flow_direction(flow, (pf_cell){x, 0}), PF_AT_GOAL);
    pf_flow_release(flow);
    return pf_flow_cache_describe(cache).builds;
}

START_TEST(the_flow_cache_keeps_the_last_used_and_never_frees_a_field_in_use) {
    rig test = rig_attach(keep(scene_drawn("......#.\n"
                                           "......#.\n")),
                          NULL, NULL);
    pf_flow_cache *cache = NULL;
    pf_flow *held = NULL;
    pf_flow *none = NULL;
    assert_ok(pf_flow_cache_create(test.map, 2 * 16 + 15, &cache));
    assert_status(pf_flow_cache_acquire(cache, 0, (pf_cell){0, 0}, (pf_rect){7, 0, 1, 1}, &none),
                  PF_UNREACHABLE);
    assert_ok(pf_flow_cache_acquire(cache, 0, (pf_cell){0, 0}, (pf_rect){5, 0, 1, 1}, &held));
    static const int visits[][2] = {{5, 1}, {1, 2}, {2, 3}, {1, 3}, {3, 4}, {1, 4}, {2, 5}};
    for (size_t index = 0; index < PF_COUNT(visits); index++) {
        ck_assert_uint_eq(builds_after_visit(cache, visits[index][0]), visits[index][1]);
    }
    ck_assert(pf_flow_cache_describe(cache).bytes == 32 && pf_flow_cache_describe(cache).hits == 3);

    assert_ok(pf_map_fill_terrain(test.map, (pf_rect){6, 0, 1, 1}, WATER));
    ck_assert(builds_after_visit(cache, 2) == 5 && pf_flow_is_current(held, test.map, 0));
    assert_ok(pf_map_fill_terrain(test.map, (pf_rect){4, 0, 1, 1}, WALL));
    ck_assert(builds_after_visit(cache, 2) == 6 && !pf_flow_is_current(held, test.map, 0));
    ck_assert_uint_eq(pf_flow_cache_describe(cache).bytes, 16);
    pf_flow_cache_destroy(cache);
    rig_release(&test);
    ck_assert_int_eq(pf_flow_direction(held, (pf_cell){3, 0}), PF_EAST);
    pf_flow_release(held);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, groups_and_best_pairs_get_the_one_path, 0, 36);
    tcase_add_test(tests, equal_goals_at_the_end_of_a_long_shared_way_follow_the_tie_break);
    tcase_add_loop_test(tests, the_nearest_cells_are_those_that_a_full_scan_finds, 0, 24);
    tcase_add_loop_test(tests, a_budgeted_search_gets_equally_far_with_and_without_tables, 0, 24);
    tcase_add_test(tests, a_partial_path_heads_for_the_goal_and_an_edit_ends_the_search);
    tcase_add_test(tests, the_flow_cache_keeps_the_last_used_and_never_frees_a_field_in_use);
}
