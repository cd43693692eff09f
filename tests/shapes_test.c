/* Shortest paths round circles and boxes. */
#include "runtime/map.h"
#include "search/plane/query.h"
#include "support/plane_rig.h"

/* A box with a margin, or sixteen tangents to a circle with one. */
static polygon outline(pf_shape shape, int32_t margin) {
    const pf_position at = shape.centre;
    const int32_t x = shape.half_width + margin, y = shape.half_height + margin;
    polygon made = {
        4,
        {{at.x - x, at.y - y}, {at.x + x, at.y - y}, {at.x + x, at.y + y}, {at.x - x, at.y + y}}};
    for (int index = 0; shape.kind == PF_SHAPE_CIRCLE && index < 16; made.count = ++index) {
        const double angle = (index + 0.5) * M_PI / 8, spoke = x / cos(M_PI / 16);
        made.vertices[index] = (pf_position){at.x + (int32_t)lround(spoke * cos(angle)),
                                             at.y + (int32_t)lround(spoke * sin(angle))};
    }
    return made;
}

/* Below 0 inside the shape. Along a line, it falls and then rises. */
static double clearance(pf_shape shape, double x, double y) {
    x = fabs(x - shape.centre.x);
    y = fabs(y - shape.centre.y);
    return shape.kind == PF_SHAPE_CIRCLE ? hypot(x, y) - shape.half_width
                                         : fmax(x - shape.half_width, y - shape.half_height);
}

static double least_clearance(pf_shape shape, pf_position from, pf_position to) {
    double low = 0, high = 1, values[2] = {0};
    while (high - low > 1e-7) {
        const double shares[] = {(2 * low + high) / 3, (low + 2 * high) / 3};
        for (int index = 0; index < 2; index++) {
            values[index] = clearance(shape, from.x + shares[index] * (to.x - from.x),
                                      from.y + shares[index] * (to.y - from.y));
        }
        *(values[0] < values[1] ? &high : &low) = shares[values[0] < values[1]];
    }
    return values[0];
}

/* No line goes into a shape, or further in than the start is. Returns the length in cells. */
static double judge_clearance(const plane_rig *test, pf_shortest_query query) {
    for (const pf_shape *shape = query.shapes; shape < query.shapes + query.shape_count; shape++) {
        const double depth = clearance(*shape, query.start.x, query.start.y);
        for (uint32_t index = 1; index < test->path.count; index++) {
            const double least =
                least_clearance(*shape, test->path.points[index - 1], test->path.points[index]);
            require(depth >= 0 ? least >= 0 : shape->kind == PF_SHAPE_BOX || least > depth - 1,
                    TRIP ": line %u enters shape %d", TRIP_OF(query), index,
                    (int)(shape - query.shapes));
        }
    }
    return judge_points(test, query);
}

/* On a coarse lattice, so that they often touch, overlap and line up, with walls too. */
static pf_shape random_shape(const scene *model, uint64_t *seed, bool circles) {
    const int32_t step = CELL / 2;
    const int32_t x = (random_below(seed, 2 * model->width + 3) - 1) * step;
    const pf_position centre = {x, (random_below(seed, 2 * model->height + 3) - 1) * step};
    const int32_t half = (1 + random_below(seed, 3)) * step - random_below(seed, 2);
    return circles && random_below(seed, 2) ? pf_circle(centre, half)
                                            : pf_box(centre, half, random_below(seed, 3) * step);
}

static double length_round(const plane_rig *test, pf_shortest_query query, int32_t circle_margin) {
    polygon polygons[16];
    for (uint32_t index = 0; index < query.shape_count; index++) {
        const pf_shape shape = query.shapes[index];
        polygons[index] = outline(shape, shape.kind == PF_SHAPE_BOX ? 1 : circle_margin);
    }
    return plane_length(test->model, query.start, query.goal, polygons, (int)query.shape_count);
}

START_TEST(paths_are_the_shortest_that_keep_out_of_the_shapes) {
    uint64_t seed = (uint64_t)_i;
    plane_rig test = plane_with_table(keep(scene_random(&seed, 14, 11)));
    int detours = 0;
    for (int round = 0; round < 250; round++) {
        pf_shape shapes[10];
        pf_shortest_query query = random_trip(test.model, &seed);
        query.shapes = shapes;
        double nearest = NO_LENGTH;
        for (; query.shape_count < 3 + (uint32_t)round % 8; query.shape_count++) {
            const pf_shape shape = shapes[query.shape_count] =
                random_shape(test.model, &seed, _i % 2);
            nearest = fmin(nearest, fmin(clearance(shape, query.start.x, query.start.y),
                                         clearance(shape, query.goal.x, query.goal.y)));
        }
        const pf_status status = find_both_ways(&test, query);
        const double length = status == PF_OK ? judge_clearance(&test, query) : NO_LENGTH;
        detours += status == PF_OK && test.path.source == PF_SOURCE_ASTAR;
        if (nearest > 40 && stands_at(test.model, query.start) &&
            stands_at(test.model, query.goal)) {
            require(length >= length_round(&test, query, 0) - 1e-5 &&
                        length <= length_round(&test, query, 4) + 1e-5,
                    TRIP ": %g is not the shortest", TRIP_OF(query), length);
        }
    }
    ck_assert_int_gt(detours, 10);
    plane_release(&test);
}
END_TEST

static pf_position tenths(int32_t x, int32_t y) {
    return (pf_position){x * CELL / 10, y * CELL / 10};
}

static pf_status go_round(plane_rig *test, pf_position start, pf_position goal,
                          const pf_shape *shapes, uint32_t count) {
    pf_shortest_query query = pf_shortest_query_between(0, start, goal);
    query.shapes = shapes;
    query.shape_count = count;
    const pf_status status = find_both_ways(test, query);
    require(status || judge_clearance(test, query) >= 0, "a length");
    return status;
}

START_TEST(shapes_that_touch_each_other_or_a_wall_leave_no_way_between) {
    plane_rig test = plane_with_table(keep(scene_drawn("...#....\n........\n........\n")));
    const pf_shape barriers[][2] = {
        {pf_box(tenths(35, 15), CELL / 2, CELL / 2), pf_box(tenths(35, 25), CELL / 2, CELL / 2)},
        {pf_box(tenths(45, 15), CELL / 2, CELL / 2), pf_box(tenths(55, 25), CELL / 2, CELL / 2)},
        {pf_circle(tenths(35, 15), CELL / 2), pf_circle(tenths(35, 25), CELL / 2)},
        {pf_circle(tenths(35, 15), CELL / 2), pf_box(tenths(35, 25), 0, CELL / 2)}};
    pf_shape shapes[] = {barriers[_i][0], barriers[_i][1]};
    assert_status(go_round(&test, tenths(5, 20), tenths(75, 20), shapes, 2), PF_UNREACHABLE);
    /* Nor from a start on a shape's side, along it and under the wall. */
    assert_status(go_round(&test, (pf_position){3 * CELL, CELL}, tenths(75, 10), shapes, 2),
                  PF_UNREACHABLE);
    shapes[1].centre.y += 2;
    assert_ok(go_round(&test, tenths(5, 20), tenths(75, 20), shapes, 2));
    plane_release(&test);
}
END_TEST

START_TEST(an_end_in_or_on_a_shape_has_its_documented_answer) {
    plane_rig test = plane_with_table(keep(scene_filled(10, 10, CLEAR)));
    const pf_position centre = tenths(50, 50), east = tenths(90, 50);
    const pf_shape shape = _i ? pf_box(centre, 2 * CELL, 2 * CELL) : pf_circle(centre, 2 * CELL);
    assert_status(go_round(&test, east, tenths(60, 50), &shape, 1), PF_BLOCKED_GOAL);
    assert_status(go_round(&test, east, centre, &shape, 1), PF_BLOCKED_GOAL);
    /* A unit's own shape is not in its way. */
    ck_assert(go_round(&test, centre, tenths(60, 50), &shape, 1) == PF_OK && test.path.count == 2);
    /* One that it has been pushed into still is. */
    assert_ok(go_round(&test, tenths(31, 50), east, &shape, 1));
    ck_assert(test.path.count > 3 && test.path.length > 7 * CELL);
    /* Any two points of the rim are joined round it. */
    uint64_t seed = 1;
    for (int round = 0; round < 400; round++) {
        pf_position ends[2];
        for (int end = 0; end < 2; end++) {
            const double angle = random_below(&seed, 96) * M_PI / 48;
            ends[end] = centre;
            for (int spoke = 2 * CELL; clearance(shape, ends[end].x, ends[end].y) < 0; spoke++) {
                ends[end] = (pf_position){centre.x + (int32_t)(spoke * cos(angle)),
                                          centre.y + (int32_t)(spoke * sin(angle))};
            }
        }
        require(go_round(&test, ends[0], ends[1], &shape, 1) == PF_OK &&
                    (double)test.path.length / CELL < 2 * cells_between(ends[0], ends[1]) + 0.5,
                "round %d", round);
    }
    plane_release(&test);
}
END_TEST

START_TEST(a_unit_that_is_pressed_between_two_others_gets_out_and_back) {
    plane_rig test = plane_with_table(keep(scene_filled(20, 20, CLEAR)));
    const pf_position pressed = tenths(100, 100);
    uint64_t seed = 1;
    for (int round = 0; round < 1500; round++) {
        pf_shape others[2];
        double angle = random_below(&seed, 360) * M_PI / 180;
        for (int index = 0; index < 2; index++) {
            const int32_t radius = 100 + random_below(&seed, 2 * CELL);
            /* Each touches it, stands just off, or on the way out overlaps it. */
            const double apart =
                radius + 1.5 - (round % 2 ? random_below(&seed, 50) : -random_below(&seed, 9));
            others[index] = pf_circle((pf_position){pressed.x + (int32_t)(apart * cos(angle)),
                                                    pressed.y + (int32_t)(apart * sin(angle))},
                                      radius);
            angle += random_below(&seed, 150) * M_PI / 180;
        }
        const pf_position away = tenths(random_below(&seed, 200), round % 4 < 2 ? 0 : 199);
        require(go_round(&test, round % 2 ? pressed : away, round % 2 ? away : pressed, others,
                         2) == PF_OK,
                "round %d", round);
    }
    plane_release(&test);
}
END_TEST

START_TEST(a_unit_against_a_wall_gets_away_from_one_that_overlaps_it) {
    scene *model = keep(scene_filled(20, 20, CLEAR));
    scene_paint(model, (pf_rect){0, 0, 20, 1}, WALL);
    scene_paint(model, (pf_rect){0, 0, 1, 20}, WALL);
    plane_rig test = plane_with_table(model);
    const pf_position starts[] = {{10 * CELL, CELL},
                                  {CELL, 10 * CELL},
                                  {10 * CELL, CELL + 3},
                                  {20 * CELL - 1, 10 * CELL},
                                  {10 * CELL, 20 * CELL - 1}};
    const pf_vector inward[] = {{0, 1}, {1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    for (size_t side = 0; side < PF_COUNT(starts); side++) {
        const pf_position at = starts[side];
        const pf_vector in = inward[side];
        for (int32_t along = -400; along <= 400; along += 25) {
            const pf_shape other = pf_circle(
                (pf_position){at.x + in.x * CELL + in.y * along, at.y + in.y * CELL + in.x * along},
                CELL * 11 / 10);
            require(go_round(&test, at, tenths(100, 100), &other, 1) == PF_OK, "side %d, %d along",
                    (int)side, along);
        }
    }
    plane_release(&test);
}
END_TEST

START_TEST(the_radius_of_a_query_is_added_to_each_shape) {
    uint64_t seed = 3;
    plane_rig test = plane_with_table(keep(scene_filled(14, 11, CLEAR)));
    pf_shape shapes[4], grown[4];
    pf_shortest_query query;
    for (int round = 0; round < 200; round++) {
        query = random_trip(test.model, &seed);
        query.shapes = grown;
        query.shape_count = PF_COUNT(shapes);
        const int32_t radius = random_below(&seed, CELL);
        for (size_t index = 0; index < PF_COUNT(shapes); index++) {
            grown[index] = shapes[index] = random_shape(test.model, &seed, true);
            grown[index].half_width += radius;
            grown[index].half_height += radius;
        }
        const pf_status status = find_both_ways(&test, query);
        const uint64_t length = test.path.length;
        query.shapes = shapes;
        query.radius = radius;
        require(find_both_ways(&test, query) == status && test.path.length == length, "round %d",
                round);
    }
    const int32_t bad[] = {-1, PF_MAX_SIDE * CELL, INT32_MAX};
    for (size_t index = 0; index < PF_COUNT(bad); index++) {
        query.radius = bad[index];
        assert_status(find_both_ways(&test, query), PF_INVALID_ARGUMENT);
    }
    plane_release(&test);
}
END_TEST

enum { STACK, STACK_ON_START, RANK, RING, FORMATIONS };

START_TEST(a_search_takes_in_few_of_a_stack_a_rank_or_a_ring) {
    const int formation = _i / 2;
    const pf_position start = tenths(150, 200);
    pf_shape *units = keep(malloc(PF_MAX_SHAPES * sizeof *units));
    for (int unit = 0; unit < PF_MAX_SHAPES; unit++) {
        const double angle = unit * 2 * M_PI / PF_MAX_SHAPES;
        const pf_position places[] = {[STACK] = tenths(300, 200),
                                      [STACK_ON_START] = tenths(153, 200),
                                      [RANK] = {20 * CELL + 16 * unit, start.y},
                                      [RING] = {start.x + (int32_t)(6 * CELL * cos(angle)),
                                                start.y + (int32_t)(6 * CELL * sin(angle))}};
        units[unit] =
            _i % 2 ? pf_box(places[formation], CELL, CELL) : pf_circle(places[formation], CELL);
    }
    plane_rig test = plane_with_table(keep(scene_filled(40, 40, CLEAR)));
    pf_shortest_query query = pf_shortest_query_between(0, start, tenths(390, 200));
    query.shapes = units;
    query.shape_count = PF_MAX_SHAPES;
    const pf_status status = formation == RING ? PF_UNREACHABLE : PF_OK;
    assert_status(go_round(&test, start, query.goal, units, PF_MAX_SHAPES), status);
    pf_workspace *space = keep(malloc(sizeof *space));
    const pf_plane plane = {.view = &test.map->layers->view,
                            .components = test.map->layers->components};
    assert_ok(pf_workspace_create(NULL, plane.view->cell_count, space));
    pf_shortest_path path = pf_shortest_path_in(test.live.points, MOST_POINTS);
    assert_status(pf_plane_find(space, &plane, &query, &path), status);
    ck_assert_uint_le(space->searched_obstacles, formation == RING ? 200 : PF_RINGS + 2);
    pf_workspace_release(NULL, space);
    plane_release(&test);
}
END_TEST

START_TEST(the_polygon_of_every_circle_is_convex_and_clear_of_it) {
    for (int32_t radius = 0; radius <= PF_MAX_SIDE * CELL; radius += 1 + radius / 2000) {
        const pf_shape circle = pf_circle((pf_position){-PF_MAX_SIDE * CELL, 0}, radius);
        pf_shortest_query query = {
            .start = {CELL, 0}, .goal = {CELL, 0}, .shapes = &circle, .shape_count = 1};
        pf_obstacle obstacles[PF_RINGS + 1];
        uint32_t count = 0;
        require(pf_obstacles_make(&query, obstacles, &count) && count == PF_COUNT(obstacles),
                "radius %d", radius);
        const pf_obstacle made = obstacles[PF_RINGS];
        for (uint32_t index = 0; index < made.vertex_count; index++) {
            const pf_position at = made.vertices[index];
            const pf_position next = made.vertices[(index + 1) % made.vertex_count];
            const pf_vector side = pf_toward(at, next);
            require(pf_cross(side,
                             pf_toward(next, made.vertices[(index + 2) % made.vertex_count])) > 0 &&
                        (double)pf_cross(side, pf_toward(at, circle.centre)) >=
                            (radius + 0.999) * hypot(side.x, side.y) &&
                        cells_between(at, circle.centre) * CELL < 1.02 * radius + 16,
                    "radius %d", radius);
        }
    }
}
END_TEST

START_TEST(a_full_crowd_is_crossed_and_bad_shapes_are_refused) {
    plane_rig test = plane_with_table(keep(scene_filled(40, 40, CLEAR)));
    pf_shape *crowd = keep(malloc(PF_MAX_SHAPES * sizeof *crowd));
    for (int unit = 0; unit < PF_MAX_SHAPES; unit++) {
        crowd[unit] = pf_circle(
            tenths(40 + unit % 32 * 10 + unit / 32 % 2 * 5, 40 + unit / 32 * 10), CELL * 2 / 5);
    }
    assert_ok(go_round(&test, tenths(200, 10), tenths(210, 390), crowd, PF_MAX_SHAPES));
    ck_assert(test.path.count > 30 && test.path.length < 44 * CELL);
    const int32_t most = PF_MAX_SIDE * CELL;
    const pf_shape largest = pf_box((pf_position){-most, most}, most, most);
    assert_ok(go_round(&test, tenths(0, 0), tenths(0, 390), &largest, 1));
    const pf_shape bad[] = {pf_circle(tenths(5, 5), -1),
                            pf_box(tenths(5, 5), 1, most + 1),
                            pf_circle((pf_position){INT32_MIN, 0}, 1),
                            {.kind = 2},
                            {.half_width = 1},
                            {.reserved = {0, 0, 1}}};
    for (size_t index = 0; index < PF_COUNT(bad); index++) {
        assert_status(go_round(&test, tenths(0, 0), tenths(9, 9), &bad[index], 1),
                      PF_INVALID_ARGUMENT);
    }
    plane_release(&test);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, paths_are_the_shortest_that_keep_out_of_the_shapes, 0, 10);
    tcase_add_loop_test(tests, shapes_that_touch_each_other_or_a_wall_leave_no_way_between, 0, 4);
    tcase_add_loop_test(tests, an_end_in_or_on_a_shape_has_its_documented_answer, 0, 2);
    tcase_add_test(tests, a_unit_that_is_pressed_between_two_others_gets_out_and_back);
    tcase_add_test(tests, a_unit_against_a_wall_gets_away_from_one_that_overlaps_it);
    tcase_add_test(tests, the_radius_of_a_query_is_added_to_each_shape);
    tcase_add_loop_test(tests, a_search_takes_in_few_of_a_stack_a_rank_or_a_ring, 0,
                        2 * FORMATIONS);
    tcase_add_test(tests, the_polygon_of_every_circle_is_convex_and_clear_of_it);
    tcase_add_test(tests, a_full_crowd_is_crossed_and_bad_shapes_are_refused);
}
