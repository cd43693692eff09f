/* Components, zones and their matrices. */
#include "runtime/map.h"
#include "support/judge.h"
#include "tables/zones/zones.h"

static pf_zones zones_of(const rig *test) {
    const pf_layer *layer = test->map->layers;
    return pf_zones_in(&layer->view, pf_slot_table(&layer->slots[PF_TABLE_ZONES]));
}

static pf_cell cell_at(const scene *model, int32_t index) {
    return (pf_cell){index % model->width, index / model->width};
}

/* A zone's hops are one more than the least of any zone that a step leads to. */
static void check_hops(const scene *model, pf_zones zones, uint32_t from) {
    const uint16_t *hops = zones.hops + from * zones.header->zone_count;
    uint32_t wanted[PF_MAX_ZONES];
    for (uint32_t zone = 0; zone < PF_MAX_ZONES; zone++) {
        wanted[zone] = zone == from ? 0 : PF_NO_HOPS;
    }
    for (int32_t index = 0; index < model->width * model->height; index++) {
        for (int direction = 0; zones.zones[index] != PF_NO_ZONE && direction < 8; direction++) {
            pf_cell next = pf_step(cell_at(model, index), direction);
            if (scene_step_cost(model, cell_at(model, index), direction)) {
                uint32_t through = hops[zones.zones[next.y * model->width + next.x]] + 1U;
                wanted[zones.zones[index]] = PF_MIN(wanted[zones.zones[index]], through);
            }
        }
    }
    for (uint32_t zone = 0; zone < zones.header->zone_count; zone++) {
        require(hops[zone] == wanted[zone], "hops from %u to %u", from, zone);
    }
}

static void check_costs(const scene *model, pf_zones zones, uint32_t from) {
    const int32_t cells = model->width * model->height;
    pf_rect *members = keep(calloc((size_t)cells, sizeof *members));
    size_t member_count = 0;
    for (int32_t index = 0; index < cells; index++) {
        if (zones.zones[index] == from) {
            members[member_count++] = pf_cell_rect(cell_at(model, index));
        }
    }
    const uint64_t *costs = keep(scene_costs(model, members, member_count));
    for (uint32_t to = 0; to < zones.header->zone_count; to++) {
        uint64_t least = NO_COST;
        for (int32_t index = 0; index < cells; index++) {
            least = zones.zones[index] == to ? PF_MIN(least, costs[index]) : least;
        }
        require(zones.costs[from * zones.header->zone_count + to] == scene_reported(model, least),
                "cost from %u to %u", from, to);
    }
}

/* Neither side is a multiple of a sector's, so the last sectors are partial. */
START_TEST(the_matrices_are_exact) {
    uint64_t seed = (uint64_t)_i;
    scene *model = keep(scene_random(&seed, 27, 35));
    scene_random_rules(model, &seed, _i % 2);
    rig test = rig_with_tables(model, NULL);
    pf_zones zones = zones_of(&test);
    ck_assert_uint_gt(zones.header->zone_count, 0);
    for (int32_t index = 0; index < 27 * 35; index++) {
        require((zones.zones[index] != PF_NO_ZONE) == !!scene_weight(model, cell_at(model, index)),
                "cell %d", index);
    }
    for (uint32_t from = 0; from < zones.header->zone_count; from++) {
        check_costs(model, zones, from);
        check_hops(model, zones, from);
    }
    rig_release(&test);
}
END_TEST

/* With few nodes, the costs come from their graph and not from floods. */
START_TEST(the_matrices_are_exact_on_open_ground) {
    uint64_t seed = (uint64_t)_i;
    scene *model = keep(scene_filled(83, 69, CLEAR));
    scene_random_rules(model, &seed, _i % 4 == 0);
    model->rules.diagonal_cost = _i % 3 ? model->rules.diagonal_cost : model->rules.straight_cost;
    for (int left = 12; left; left--) {
        pf_rect wall = scene_random_area(model, &seed, 50);
        *(left % 2 ? &wall.width : &wall.height) = 1;
        scene_paint(model, wall, WALL);
    }
    for (int left = 3; left; left--) {
        scene_paint(model, scene_random_area(model, &seed, 9), RUBBLE);
    }
    pf_map_options options = pf_map_defaults();
    options.tables = PF_TABLE_BIT(PF_TABLE_ZONES);
    rig test = rig_with_tables(model, &options);
    const pf_view *view = &test.map->layers->view;
    uint32_t nodes = 0;
    for (uint32_t index = 0; index < view->cell_count; index++) {
        nodes += view->stops[index] != 0;
    }
    ck_assert_uint_lt(nodes * 16, pf_view_open_cells(view, pf_view_bounds(view)));
    for (uint32_t from = (uint32_t)_i % 9; from < zones_of(&test).header->zone_count; from += 9) {
        check_costs(model, zones_of(&test), from);
    }
    rig_release(&test);
}
END_TEST

START_TEST(the_bound_never_overestimates_and_walls_are_never_reachable) {
    uint64_t seed = (uint64_t)_i + 100;
    scene *model = keep(scene_random(&seed, 150, 77));
    scene_random_rules(model, &seed, _i % 2);
    rig test = rig_with_tables(model, NULL);
    pf_cell goal = scene_random_cell(model, &seed);
    pf_rect area = pf_cell_rect(goal);
    const uint64_t *costs = keep(scene_costs(model, &area, 1));
    for (int32_t index = 0; index < 150 * 77; index += 3) {
        pf_cell start = cell_at(model, index);
        pf_zone_bound bound;
        pf_status wanted = expected_status(model, costs, start);
        require(pf_map_reachable(test.map, 0, start, goal) == wanted &&
                    pf_map_zone_bound(test.map, 0, start, goal, &bound) == wanted &&
                    bound.cost <= costs[index],
                "from %d,%d", start.x, start.y);
    }
    rig_release(&test);
}
END_TEST

START_TEST(a_field_of_islands_keeps_its_components_and_few_zones) {
    scene *model = keep(scene_filled(700, 700, WALL));
    scene_paint(model, (pf_rect){0, 642, 700, 58}, CLEAR);
    for (int32_t island = 0; island < 350 * 320; island++) {
        model->terrain[island / 350 * 2 * 700 + island % 350 * 2] = CLEAR;
    }
    rig test = rig_with_tables(model, NULL);
    pf_zones zones = zones_of(&test);
    ck_assert_uint_eq(zones.header->component_count, 112001);
    ck_assert_uint_le(zones.header->zone_count, PF_MAX_ZONES);
    for (int32_t island = 1; island < 350 * 320; island++) {
        pf_cell cell = {island % 350 * 2, island / 350 * 2};
        require(pf_map_reachable(test.map, 0, (pf_cell){0, 0}, cell) == PF_UNREACHABLE, "island %d",
                island);
    }
    pf_zone_bound bound;
    assert_ok(pf_map_zone_bound(test.map, 0, (pf_cell){0, 699}, (pf_cell){699, 699}, &bound));
    ck_assert(bound.cost == 6990 && bound.hops > 10);
    assert_ok(pf_map_zone_bound(test.map, 0, (pf_cell){698, 638}, (pf_cell){698, 638}, &bound));
    ck_assert(bound.cost == 0 && bound.hops == 0);
    rig_release(&test);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_matrices_are_exact_on_open_ground, 0, 36);
    tcase_add_loop_test(tests, the_matrices_are_exact, 0, 16);
    tcase_add_loop_test(tests, the_bound_never_overestimates_and_walls_are_never_reachable, 0, 12);
    tcase_add_test(tests, a_field_of_islands_keeps_its_components_and_few_zones);
}
