/* Paths that avoid places, end in range of a target or have a limit, against Dijkstra. */
#include "grid/geometry.h"
#include "support/crowd.h"
#include "support/patchy.h"

enum { JUMPS_ALONE = TABLE_SETS, NO_TABLES, SETS };
enum { RULES = PF_DIAGONALS_NONE + 1, CASES = RULES * 2 * SETS };
enum { UNITS = 3, ROOM = 600, MOST_PLACES = 70 * 60 };

typedef struct trial {
    rig test;
    crowd units;
    pf_sliced_search *sliced;
    pf_target_range range;
    pf_order order;
    pf_rect goals[2];
    uint32_t goal_count;
    unsigned served; /* the sources that found a path, as bits */
} trial;

static bool is_clear(const scene *model, pf_rect target, pf_cell cell) {
    return model->rules.weights[model->terrain[cell.y * model->width + cell.x]] ||
           pf_rect_contains(target, cell);
}

/* By the cells whose inside the line passes through, and the corners that lie on it. */
static bool line_is_clear(const scene *model, pf_rect target, pf_cell from, pf_cell to) {
    static const int sides_needed[] = {2, 1, 0, 2};
    const pf_cell along = {to.x - from.x, to.y - from.y};
    const pf_rect box = pf_rect_with(pf_cell_rect(from), to);
    PF_FOR_CELLS (cell, box) {
        const int32_t off = 2 * (along.x * (cell.y - from.y) - along.y * (cell.x - from.x));
        if (abs(off) >= abs(along.x) + abs(along.y) && !pf_same_cell(cell, from)) {
            continue;
        }
        const pf_cell next = {cell.x + pf_sign(along.x), cell.y + pf_sign(along.y)};
        const bool by_corner = along.x && along.y && !pf_same_cell(cell, to) &&
                               off + along.x * pf_sign(along.y) - along.y * pf_sign(along.x) == 0;
        if ((!pf_same_cell(cell, from) && !is_clear(model, target, cell)) ||
            (by_corner && is_clear(model, target, (pf_cell){next.x, cell.y}) +
                                  is_clear(model, target, (pf_cell){cell.x, next.y}) <
                              sides_needed[model->rules.diagonals])) {
            return false;
        }
    }
    return true;
}

static bool in_range(const scene *model, const pf_target_range *range, pf_cell place,
                     pf_rect target) {
    const pf_rect covered = {place.x, place.y, (int32_t)model->rules.size,
                             (int32_t)model->rules.size};
    uint32_t least = UINT32_MAX;
    bool sees = false;
    PF_FOR_CELLS (cell, covered) {
        const pf_cell nearest = pf_rect_clamp(target, cell);
        const uint32_t distance = pf_squared_distance(cell, nearest);
        const uint32_t steps = pf_octile(cell, nearest, 1, range->shape == PF_RANGE_SQUARE ? 1 : 2);
        if (distance <= least &&
            (range->shape ? steps * steps : distance) <= range->squared_distance) {
            sees = (sees && distance == least) || !range->needs_sight ||
                   line_is_clear(model, target, cell, nearest);
            least = distance;
        }
    }
    return sees;
}

/* Each cell's cost for a unit at `start`. The marks stay on the scene. */
static uint64_t *costs_for(trial *of, pf_cell start) {
    static pf_rect places[2 * MOST_PLACES];
    const scene *model = of->test.model;
    const pf_rect bounds = {0, 0, model->width, model->height};
    size_t count = 0;
    crowd_lift(&of->units);
    for (const pf_rect *goal = of->goals; goal < of->goals + of->goal_count; goal++) {
        const pf_rect near = pf_rect_grown(*goal, 12, bounds);
        PF_FOR_CELLS (cell, near) {
            if (!scene_weight(model, cell)) {
                continue;
            }
            const bool inside = of->order.within ? in_range(model, &of->range, cell, *goal)
                                                 : pf_rect_contains(*goal, cell);
            require(!of->order.within || inside == (pf_map_in_range(of->test.map, 0, cell, *goal,
                                                                    &of->range) == PF_OK),
                    "range at %d,%d", cell.x, cell.y);
            places[count] = pf_cell_rect(cell);
            count += inside;
        }
    }
    if (of->order.avoid) {
        crowd_apply(&of->units, &start, 1);
    }
    return scene_costs(model, places, count);
}

/* With a limit, no route is PF_TOO_FAR unless the map itself has none. */
static pf_status wanted_status(const trial *of, const uint64_t *costs, pf_cell start) {
    const scene *model = of->test.model;
    const pf_status status = expected_status(model, costs, start);
    if (of->order.max_cost == PF_ANY_COST || (status != PF_OK && status != PF_UNREACHABLE)) {
        return status;
    }
    const pf_order free_order = {.within = of->order.within, .max_cost = PF_ANY_COST};
    const pf_group_query query = {.starts = &start,
                                  .start_count = 1,
                                  .goals = of->goals,
                                  .goal_count = of->goal_count,
                                  .detail = PF_DETAIL_COST,
                                  .source = PF_SOURCE_ASTAR};
    if (status != PF_OK && pf_find_best_path_with(of->test.searcher, of->test.map, &query,
                                                  &free_order, &(pf_path){0}, NULL) != PF_OK) {
        return PF_UNREACHABLE;
    }
    return scene_reported(model, costs[start.y * model->width + start.x]) > of->order.max_cost
               ? PF_TOO_FAR
               : PF_OK;
}

static void judge(trial *of, const uint64_t *costs, pf_query query, pf_status status,
                  const pf_path *path) {
    const pf_status wanted = wanted_status(of, costs, query.start);
    require(status == wanted, "%s from %d,%d: %s, wanted %s", pf_source_name(path->source),
            query.start.x, query.start.y, pf_status_name(status), pf_status_name(wanted));
    if (status == PF_OK) {
        judge_path(of->test.model, costs, query.start, query.detail, path);
        of->served |= 1U << path->source;
    }
}

/* The overlay is emptied under it, as a game's next tick would. */
static void judge_sliced(trial *of, const uint64_t *costs, pf_query query) {
    pf_status status = pf_sliced_search_begin_with(of->sliced, &query, &of->order);
    pf_overlay_clear(of->units.overlay);
    for (status = status == PF_OK ? PF_PARTIAL : status; status == PF_PARTIAL;) {
        status = pf_sliced_search_continue(of->sliced, 50, &of->test.path);
    }
    judge(of, costs, query, status, &of->test.path);
}

static void judge_one(trial *of, pf_cell start, pf_detail detail, bool sliced) {
    static const pf_source sources[] = {PF_SOURCE_AUTO, PF_SOURCE_ASTAR, PF_SOURCE_LABELS,
                                        PF_SOURCE_JPS};
    uint64_t *costs = costs_for(of, start);
    pf_query query = pf_query_to_area(0, start, of->goals[0]);
    query.detail = detail;
    for (size_t index = 0; index < PF_COUNT(sources); index++) {
        query.source = sources[index];
        const pf_status status =
            pf_find_path_with(of->test.searcher, of->test.map, &query, &of->order, &of->test.path);
        if (status != PF_UNAVAILABLE || index < 2) {
            judge(of, costs, query, status, &of->test.path);
            require(status != PF_OK || !index || of->test.path.source == query.source, "swapped");
        }
    }
    query.source = PF_SOURCE_AUTO;
    if (sliced) {
        judge_sliced(of, costs, query);
    }
    free(costs);
}

static void judge_group(trial *of, const pf_cell *starts, pf_source source) {
    const scene *model = of->test.model;
    pf_cell cells[UNITS][ROOM];
    pf_path paths[UNITS];
    pf_status statuses[UNITS];
    for (int unit = 0; unit < UNITS; unit++) {
        paths[unit] = pf_path_in(cells[unit], ROOM);
    }
    const pf_group_query query = {.starts = starts,
                                  .start_count = UNITS,
                                  .goals = of->goals,
                                  .goal_count = of->goal_count,
                                  .source = source};
    pf_pair winner;
    require(pf_find_paths_with(of->test.searcher, of->test.map, &query, &of->order, paths,
                               statuses) == PF_OK,
            "refused");
    const pf_status best = pf_find_best_path_with(of->test.searcher, of->test.map, &query,
                                                  &of->order, &of->test.path, &winner);
    uint64_t least = NO_COST;
    uint32_t first = 0;
    for (uint32_t unit = 0; unit < UNITS; unit++) {
        uint64_t *costs = costs_for(of, starts[unit]);
        const pf_query one = pf_query_to_area(0, starts[unit], of->goals[0]);
        judge(of, costs, one, statuses[unit], &paths[unit]);
        if (best == PF_OK && unit == winner.start) {
            judge(of, costs, one, best, &of->test.path);
        }
        const uint64_t cost = costs[starts[unit].y * model->width + starts[unit].x];
        if (statuses[unit] == PF_OK && cost < least) {
            least = cost;
            first = unit;
        }
        free(costs);
    }
    require(least == NO_COST ? best == PF_MAX(statuses[0], PF_MAX(statuses[1], statuses[2]))
                             : best == PF_OK && winner.start == first,
            "best: %s, from %u", pf_status_name(best), winner.start);
    for (uint32_t goal = 0; best == PF_OK && goal <= winner.goal; goal++) {
        const pf_cell end = of->test.path.cells[of->test.path.count - 1];
        require((of->order.within
                     ? in_range(model, &of->range, end, of->goals[goal])
                     : pf_rect_contains(of->goals[goal], end)) == (goal == winner.goal),
                "the winner's goal");
    }
}

static pf_cell open_cell(const scene *model, uint64_t *seed) {
    pf_cell cell = scene_random_cell(model, seed);
    for (int left = 3; left && !scene_weight(model, cell); left--) {
        cell = scene_random_cell(model, seed);
    }
    return cell;
}

static void play_round(trial *of, uint64_t *seed, int round) {
    scene *model = of->units.model;
    pf_cell starts[UNITS];
    crowd_refill(&of->units, seed, 1 + random_below(seed, round % 2 ? 60 : 15), round % 3 == 0);
    for (int unit = 0; unit < UNITS; unit++) {
        starts[unit] = open_cell(model, seed);
        starts[unit].x = unit == 1 && round % 2 ? PF_MAX(starts[0].x - 1, 0) : starts[unit].x;
        starts[unit].y = unit == 1 && round % 2 ? starts[0].y : starts[unit].y;
        crowd_block(&of->units, pf_cell_rect(starts[unit]));
    }
    of->goals[0] =
        round % 4 ? pf_cell_rect(open_cell(model, seed)) : scene_random_area(model, seed, 6);
    of->goals[1] = scene_random_area(model, seed, 3);
    of->range = pf_target_range_of(0);
    of->range.squared_distance = (uint32_t)random_below(seed, round % 2 ? 3 : 60);
    of->range.needs_sight = random_below(seed, 2);
    of->range.shape = (pf_range_shape)random_below(seed, 3);
    of->order = pf_order_defaults();
    of->order.avoid = random_below(seed, 5) ? of->units.overlay : NULL;
    of->order.within = random_below(seed, 3) ? NULL : &of->range;
    if (!random_below(seed, 4)) {
        of->order.max_cost = (uint64_t)random_below(seed, 60) * model->rules.straight_cost *
                             model->rules.weights[CLEAR];
    }
    of->goal_count = 1 + (uint32_t)round % 2;
    judge_group(of, starts, round % 3 ? PF_SOURCE_AUTO : PF_SOURCE_ASTAR);
    of->goal_count = 1;
    for (int unit = 0; unit < UNITS; unit++) {
        judge_one(of, starts[unit], (pf_detail)((round + unit) % 3), unit == UNITS - 1);
    }
    crowd_lift(&of->units);
}

START_TEST(every_source_carries_orders_out_as_dijkstra_does) {
    uint64_t seed = (uint64_t)_i;
    const int set = _i / (2 * RULES) % SETS;
    scene *model = patchy_scene(&seed, (pf_diagonals)(_i % RULES), _i / RULES % 2);
    if (_i % 5 == 4) {
        use_king_moves(model, 3);
    }
    trial of = {.test = set < TABLE_SETS ? rig_with(model, set, _i % 7 == 0)
                                         : rig_attach(model, NULL, NULL)};
    assert_ok(pf_map_rebuild(of.test.map, set == JUMPS_ALONE ? PF_TABLE_BIT(PF_TABLE_JUMP) : 0));
    of.units = crowd_create(model, of.test.map);
    assert_ok(pf_sliced_search_create(of.test.map, &of.sliced));
    for (int round = 0; round < 12; round++) {
        play_round(&of, &seed, round);
        if (round > 4) {
            edit_both(model, of.test.map, scene_random_area(model, &seed, 5),
                      round > 7 ? CLEAR : WALL);
        }
    }
    ck_assert(set > LABELS_ON_CORE || of.served >> PF_SOURCE_LABELS & 1);
    pf_sliced_search_destroy(of.sliced);
    pf_overlay_destroy(of.units.overlay);
    rig_release(&of.test);
}
END_TEST

START_TEST(labels_take_a_path_round_units_without_allocating) {
    tally counts = {0};
    pf_map_options options = pf_map_defaults();
    options.hooks = tally_hooks(&counts);
    scene *model = keep(scene_filled(90, 40, CLEAR));
    scene_paint(model, (pf_rect){40, 0, 2, 30}, WALL);
    rig test = rig_with_tables(model, &options);
    crowd units = crowd_create(model, test.map);
    pf_query query = pf_query_to_cell(0, (pf_cell){2, 2}, (pf_cell){85, 5});
    query.detail = PF_DETAIL_CELLS;
    pf_order order = pf_order_defaults();
    order.avoid = units.overlay;
    const long calls = counts.calls;
    for (int round = 0; round < 4; round++) {
        assert_ok(pf_find_path_with(test.searcher, test.map, &query, &order, &test.path));
        ck_assert_int_eq(test.path.source, PF_SOURCE_LABELS);
        crowd_apply(&units, &query.start, 1);
        judge_path(model, keep(scene_costs(model, &query.goal, 1)), query.start, query.detail,
                   &test.path);
        crowd_block(&units, pf_cell_rect(test.path.cells[10 + 20 * round]));
    }
    ck_assert_int_eq(counts.calls, calls);
    pf_overlay_destroy(units.overlay);
    rig_release(&test);
    ck_assert_int_eq(counts.live, 0);
}
END_TEST

START_TEST(a_large_unit_beside_a_building_is_in_range_where_it_stands) {
    scene *model = keep(scene_drawn("......\n"
                                    "..###.\n"
                                    "..###.\n"
                                    "......\n"
                                    "......\n"));
    model->rules.size = 2;
    rig test = rig_attach(model, NULL, NULL);
    const pf_target_range touching = pf_target_range_of(1);
    pf_order order = pf_order_defaults();
    order.within = &touching;
    const pf_query query = pf_query_to_area(0, (pf_cell){0, 1}, (pf_rect){2, 1, 3, 2});
    assert_ok(pf_find_path_with(test.searcher, test.map, &query, &order, &test.path));
    ck_assert_uint_eq(test.path.count, 1);
    ck_assert_uint_eq(test.path.cost, 0);
    rig_release(&test);
}
END_TEST

START_TEST(sight_goes_by_the_class_that_is_named) {
    scene *model = keep(scene_drawn(".~.#.#\n"));
    pf_class classes[] = {model->rules, pf_class_defaults("arrow")};
    classes[1].weights[CLEAR] = classes[1].weights[WATER] = 1;
    model->definition.classes = classes;
    model->definition.class_count = 2;
    rig test = rig_attach(model, NULL, NULL);
    pf_target_range range = pf_target_range_of(5);
    const pf_cell here = {0, 0};
    range.needs_sight = true;
    assert_status(pf_map_in_range(test.map, 0, here, (pf_rect){3, 0, 1, 1}, &range), PF_OBSTRUCTED);
    range.sight_class = 1;
    assert_ok(pf_map_in_range(test.map, 0, here, (pf_rect){3, 0, 1, 1}, &range));
    assert_status(pf_map_in_range(test.map, 0, here, (pf_rect){5, 0, 1, 1}, &range), PF_OBSTRUCTED);
    pf_sliced_search *search = NULL;
    pf_order order = pf_order_defaults();
    order.within = &range;
    const pf_query query = pf_query_to_cell(0, here, (pf_cell){3, 0});
    assert_ok(pf_sliced_search_create(test.map, &search));
    assert_ok(pf_sliced_search_begin_with(search, &query, &order));
    assert_ok(
        pf_map_fill_terrain(test.map, (pf_rect){1, 0, 1, 1}, WALL)); /* the walker sees no change */
    assert_status(pf_sliced_search_continue(search, 9, &test.path), PF_STALE);
    pf_sliced_search_destroy(search);
    range.squared_distance = 8;
    assert_status(pf_map_in_range(test.map, 0, here, (pf_rect){3, 0, 1, 1}, &range), PF_TOO_FAR);
    range.sight_class = 2;
    assert_status(pf_map_in_range(test.map, 0, here, (pf_rect){3, 0, 1, 1}, &range),
                  PF_INVALID_ARGUMENT);
    rig_release(&test);
}
END_TEST

START_TEST(bad_orders_are_refused_and_areas_are_clipped) {
    rig test = rig_attach(keep(scene_filled(20, 20, CLEAR)), NULL, NULL);
    rig other = rig_attach(keep(scene_filled(10, 40, CLEAR)), NULL, NULL);
    pf_overlay *overlay = NULL;
    assert_ok(pf_overlay_create(test.map, &overlay));
    const pf_rect areas[] = {{INT32_MIN, 3, INT32_MAX, 1},
                             {18, 19, INT32_MAX, INT32_MAX},
                             {INT32_MAX, 0, 5, 5},
                             {4, 4, 0, 3},
                             {1, 1, 1, 1},
                             {0, 0, -1, 1}};
    assert_status(pf_overlay_block(overlay, areas, 6), PF_INVALID_ARGUMENT);
    assert_ok(pf_overlay_block(overlay, areas, 4));
    assert_ok(pf_overlay_add(overlay, areas + 1, 1, 200));
    assert_ok(pf_overlay_add(overlay, areas + 1, 1, 200));
    const pf_rect around = {-1, -1, 22, 22};
    PF_FOR_CELLS (cell, around) {
        const bool marked = pf_rect_contains((pf_rect){18, 19, 2, 1}, cell);
        ck_assert(pf_overlay_blocks(overlay, cell) == marked);
        ck_assert_uint_eq(pf_overlay_adds(overlay, cell), marked ? 255 : 0);
    }
    assert_status(pf_overlay_add_cells(overlay, areas[4], NULL), PF_INVALID_ARGUMENT);
    pf_order order = pf_order_defaults();
    order.avoid = overlay;
    const pf_query query = pf_query_to_cell(0, (pf_cell){0, 0}, (pf_cell){5, 5});
    assert_status(pf_find_path_with(other.searcher, other.map, &query, &order, &other.path),
                  PF_INVALID_ARGUMENT);
    assert_ok(pf_find_path_with(test.searcher, test.map, &query, NULL, &test.path));
    order.reserved[3] = 1;
    assert_status(pf_find_path_with(test.searcher, test.map, &query, &order, &test.path),
                  PF_INVALID_ARGUMENT);
    pf_overlay_destroy(overlay);
    rig_release(&other);
    rig_release(&test);
}
END_TEST

/* The nearer goal in diagonal steps wins, though the reported costs are equal. */
START_TEST(kings_choose_among_goals_by_their_diagonal_steps) {
    scene *model = keep(scene_filled(9, 9, CLEAR));
    use_king_moves(model, 1);
    rig test = rig_with_tables(model, NULL);
    const pf_group_query query = {
        .starts = &(pf_cell){4, 4},
        .start_count = 1,
        .goals = (pf_rect[]){{8, 0, 1, 1}, {0, 4, 1, 1}},
        .goal_count = 2,
        .source = (pf_source[]){PF_SOURCE_JPS, PF_SOURCE_LABELS, PF_SOURCE_ASTAR}[_i]};
    pf_pair winner;
    assert_ok(pf_find_best_path(test.searcher, test.map, &query, &test.path, &winner));
    ck_assert_uint_eq(winner.goal, 1);
    ck_assert_uint_eq(test.path.cost, 4);
    rig_release(&test);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_source_carries_orders_out_as_dijkstra_does, 0, 2 * CASES);
    tcase_add_test(tests, labels_take_a_path_round_units_without_allocating);
    tcase_add_test(tests, a_large_unit_beside_a_building_is_in_range_where_it_stands);
    tcase_add_test(tests, sight_goes_by_the_class_that_is_named);
    tcase_add_test(tests, bad_orders_are_refused_and_areas_are_clipped);
    tcase_add_loop_test(tests, kings_choose_among_goals_by_their_diagonal_steps, 0, 3);
}
