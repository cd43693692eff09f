/* Movement range and building sites, against Dijkstra. */
#include "grid/geometry.h"
#include "support/crowd.h"
#include "support/patchy.h"

enum { RULES = PF_DIAGONALS_NONE + 1, STARTS = 3 };

/* The path to a cell is that from the first start which is as cheap as any. */
static void judge_range_path(rig *test, const pf_move_range *range, const pf_move_query *query,
                             pf_cell cell, pf_detail detail) {
    const scene *model = test->model;
    const pf_rect goal = pf_cell_rect(cell);
    uint64_t *costs = scene_costs(model, &goal, 1);
    pf_cell best = query->starts[0];
    for (const pf_cell *start = query->starts; start < query->starts + query->start_count;
         start++) {
        if (costs[start->y * model->width + start->x] < costs[best.y * model->width + best.x]) {
            best = *start;
        }
    }
    require(pf_move_range_path(range, cell, detail, &test->path) == PF_OK, "no path");
    judge_path(model, costs, best, detail, &test->path);
    pf_cell first[2];
    pf_path cut = pf_path_in(first, 2);
    require(pf_move_range_path(range, cell, detail, &cut) ==
                    (test->path.count > 2 ? PF_BUFFER_TOO_SMALL : PF_OK) &&
                cut.count == test->path.count &&
                !memcmp(first, test->path.cells, PF_MIN(cut.count, 2) * sizeof *first),
            "a short buffer");
    free(costs);
}

static void judge_range(rig *test, pf_move_range *range, const pf_move_query *query,
                        uint64_t *seed) {
    const scene *model = test->model;
    const pf_rect bounds = {0, 0, model->width, model->height};
    pf_rect starts[STARTS];
    for (uint32_t start = 0; start < query->start_count; start++) {
        starts[start] = pf_cell_rect(query->starts[start]);
    }
    uint64_t *costs = scene_costs(model, starts, query->start_count);
    const pf_status status = pf_find_move_range(test->searcher, test->map, query, range);
    uint32_t count = 0;
    uint32_t seen = 0;
    pf_move_range_cells(range, NULL, 0, &count);
    pf_reached_cell *cells = keep(calloc(count + 1, sizeof *cells));
    require(pf_move_range_cells(range, cells, count, &count) == PF_OK, "no room");
    PF_FOR_CELLS (cell, bounds) {
        const uint64_t cost = scene_reported(model, costs[pf_rect_offset(bounds, cell)]);
        const bool reached = cost != NO_COST && cost <= query->max_cost;
        require(pf_move_range_cost(range, cell) == (reached ? cost : PF_OUT_OF_RANGE) &&
                    (!reached || (seen < count && pf_same_cell(cells[seen].cell, cell) &&
                                  cells[seen].cost == cost)),
                "wrong at %d,%d", cell.x, cell.y);
        require(reached || pf_move_range_path(range, cell, PF_DETAIL_CELLS, &test->path) ==
                               (query->costs_only && count ? PF_UNAVAILABLE : PF_TOO_FAR),
                "a path out of range");
        seen += reached;
    }
    require(seen == count && status == (count ? PF_OK : PF_BLOCKED_START), "%u cells", count);
    for (int left = count && !query->costs_only ? 4 : 0; left; left--) {
        judge_range_path(test, range, query, cells[random_below(seed, (int32_t)count)].cell,
                         (pf_detail)(left % 3));
    }
    free(costs);
}

START_TEST(a_movement_range_has_the_cells_costs_and_paths_of_dijkstra) {
    uint64_t seed = (uint64_t)_i;
    scene *model = patchy_scene(&seed, (pf_diagonals)(_i % RULES), _i / RULES % 2);
    if (_i % 3 == 2) {
        use_king_moves(model, 2);
    }
    tally counts = {0};
    pf_map_options options = pf_map_defaults();
    options.hooks = tally_hooks(&counts);
    rig test = rig_attach(model, NULL, &options);
    crowd units = crowd_create(model, test.map);
    pf_move_range *range = NULL;
    assert_ok(pf_move_range_create(test.map, &range));
    const long calls = counts.calls;
    for (int round = 0; round < 10; round++) {
        pf_cell starts[STARTS];
        crowd_refill(&units, &seed, 30, round % 4 == 1);
        for (int start = 0; start < STARTS; start++) {
            starts[start] = scene_random_cell(model, &seed);
            crowd_block(&units, pf_cell_rect(starts[start]));
        }
        const uint64_t step = (uint64_t)model->rules.straight_cost * model->rules.weights[CLEAR];
        pf_move_query query = pf_move_query_from(
            0, starts, 1 + (uint32_t)round % STARTS,
            round == 7 ? PF_ANY_COST : (uint64_t)random_below(&seed, 25) * step + (round % 2));
        query.costs_only = round == 5;
        if (round % 2) {
            query.avoid = units.overlay;
            crowd_apply(&units, starts, query.start_count);
        }
        judge_range(&test, range, &query, &seed);
        crowd_lift(&units);
    }
    ck_assert_int_eq(counts.calls, calls);
    pf_move_range_destroy(range);
    pf_overlay_destroy(units.overlay);
    rig_release(&test);
    ck_assert_int_eq(counts.live, 0);
}
END_TEST

START_TEST(a_range_that_is_refused_is_left_empty) {
    rig small = rig_attach(keep(scene_filled(4, 4, CLEAR)), NULL, NULL);
    rig large = rig_attach(keep(scene_filled(5, 4, CLEAR)), NULL, NULL);
    pf_move_range *range = NULL;
    assert_ok(pf_move_range_create(small.map, &range));
    pf_cell start = {3, 3};
    const pf_move_query query = pf_move_query_from(0, &start, 1, 10);
    assert_ok(pf_find_move_range(large.searcher, small.map, &query, range));
    pf_reached_cell cells[2];
    uint32_t count = 0;
    assert_status(pf_move_range_cells(range, cells, 2, &count), PF_BUFFER_TOO_SMALL);
    ck_assert(count == 3 && pf_same_cell(cells[1].cell, (pf_cell){2, 3}));
    assert_status(pf_find_move_range(large.searcher, large.map, &query, range),
                  PF_SEARCHER_TOO_SMALL);
    ck_assert_uint_eq(pf_move_range_cost(range, start), PF_OUT_OF_RANGE);
    start.x = 4;
    assert_status(pf_find_move_range(small.searcher, small.map, &query, range), PF_OUT_OF_BOUNDS);
    pf_move_range_destroy(range);
    rig_release(&large);
    rig_release(&small);
}
END_TEST

/* Whether a flood from a cell by the site misses one that the map connects it with. */
static bool model_splits(const rig *test, pf_rect site) {
    const scene *model = test->model;
    const pf_rect bounds = {0, 0, model->width, model->height};
    const pf_rect around = pf_rect_grown(site, (int32_t)model->rules.size, bounds);
    bool *flooded = keep(calloc((size_t)model->width * (size_t)model->height, 1));
    bool splits = false;
    PF_FOR_CELLS (first, around) {
        if (flooded[pf_rect_offset(bounds, first)] || !scene_weight(model, first)) {
            continue;
        }
        uint64_t *costs = scene_costs(model, &(pf_rect){first.x, first.y, 1, 1}, 1);
        PF_FOR_CELLS (cell, bounds) {
            const bool reached = costs[pf_rect_offset(bounds, cell)] != NO_COST;
            flooded[pf_rect_offset(bounds, cell)] |= reached;
            splits |= !reached && scene_weight(model, cell) &&
                      pf_map_reachable(test->map, 0, first, cell) == PF_OK;
        }
        free(costs);
    }
    return splits;
}

START_TEST(a_site_test_tells_what_the_building_would_do) {
    uint64_t seed = (uint64_t)_i;
    scene *model =
        keep(scene_random(&seed, 1 + random_below(&seed, 45), 1 + random_below(&seed, 30)));
    scene_random_rules(model, &seed, false);
    rig test = rig_attach(model, NULL, NULL);
    crowd building = crowd_create(model, test.map);
    for (int round = 0; round < 25; round++) {
        const pf_rect site = scene_random_area(model, &seed, round % 5 ? 4 : 30);
        const pf_rect goals[] = {scene_random_area(model, &seed, 5),
                                 scene_random_area(model, &seed, 1)};
        pf_cell starts[8];
        pf_status statuses[PF_COUNT(starts)];
        for (size_t start = 0; start < PF_COUNT(starts); start++) {
            starts[start] = scene_random_cell(model, &seed);
        }
        const pf_group_query query = {
            .starts = starts, .start_count = PF_COUNT(starts), .goals = goals, .goal_count = 2};
        crowd_refill(&building, &seed, 0, true);
        crowd_block(&building, site);
        crowd_apply(&building, NULL, 0);
        bool splits = false;
        require(pf_site_splits(test.searcher, test.map, 0, site, &splits) == PF_OK &&
                    splits == model_splits(&test, site),
                "round %d: %d", round, splits);
        const pf_status status = pf_site_check(test.searcher, test.map, &query, site, statuses);
        const uint64_t *costs = keep(scene_costs(model, goals, 2));
        pf_status first = PF_OK;
        for (size_t start = 0; start < PF_COUNT(starts); start++) {
            require(statuses[start] == expected_status(model, costs, starts[start]), "round %d",
                    round);
            first = first == PF_OK ? statuses[start] : first;
        }
        require(status == first &&
                    pf_site_check(test.searcher, test.map, &query, site, NULL) == first,
                "%s", pf_status_name(status));
        crowd_lift(&building);
    }
    bool splits = true;
    assert_status(pf_site_splits(test.searcher, test.map, 0, (pf_rect){0, 0, 46, 1}, &splits),
                  PF_OUT_OF_BOUNDS);
    pf_overlay_destroy(building.overlay);
    rig_release(&test);
}
END_TEST

START_TEST(the_example_plays_its_turn) {
    ck_assert_str_eq(run_ok("\"$PFBAKE_BUILD/examples/tactics\""),
                     "2222#.....~.....\n"
                     "1112#.....~..#..\n"
                     "1A12f.....~..E..\n"
                     "11f3#.....~.....\n"
                     "2234#...........\n"
                     "3334......~.....\n"
                     "4444#.....~.....\n"
                     "shoots from 9,2 after 10 moves\n"
                     "a barricade at 9,4 would cut them apart\n"
                     "a barricade at 10,4 would cut them apart\n"
                     "a barricade at 11,4 would cut them apart\n");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_example_plays_its_turn);
    tcase_add_loop_test(tests, a_movement_range_has_the_cells_costs_and_paths_of_dijkstra, 0, 48);
    tcase_add_test(tests, a_range_that_is_refused_is_left_empty);
    tcase_add_loop_test(tests, a_site_test_tells_what_the_building_would_do, 0, 80);
}
