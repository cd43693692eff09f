/* Every source against plain Dijkstra, for every pair of open cells on every 4 x 4 map. */
#include "support/judge.h"

enum { SIDE = 4, CELLS = SIDE * SIDE, PARTS = 16 };

/* Sanitizers make it many times slower, so they get one map in so many. The number is odd, so that
 * no cell is the same in all the maps of the sample. */
enum { SANITIZED_STRIDE = 13 };

static void judge_all_pairs(const scene *model) {
    rig test = rig_with_tables(model, NULL);
    for (int32_t to = 0; to < CELLS; to++) {
        if (model->terrain[to] == WALL) {
            continue;
        }
        pf_rect goal = {to % SIDE, to / SIDE, 1, 1};
        uint64_t *costs = scene_costs(model, &goal, 1);
        pf_flow *flow = NULL;
        require(pf_flow_acquire(test.map, 0, goal, &flow) == PF_OK, "no field");
        for (int32_t from = 0; from < CELLS; from++) {
            pf_query query = pf_query_to_area(0, (pf_cell){from % SIDE, from / SIDE}, goal);
            require(pf_flow_direction(flow, query.start) ==
                        scene_direction(model, costs, query.start),
                    "wrong flow from %d to %d", from, to);
            if (model->terrain[from] != WALL) {
                require(judge_sources(&test, costs, query) >> PF_SOURCE_JPS & 1, "JPS+ refused");
            }
        }
        pf_flow_release(flow);
        free(costs);
    }
    rig_release(&test);
}

START_TEST(every_source_agrees_with_dijkstra) {
    scene *model = keep(scene_filled(SIDE, SIDE, CLEAR));
    const int stride = sanitized() ? SANITIZED_STRIDE : 1;
    for (int walls = _i * stride; walls < 1 << CELLS; walls += PARTS * stride) {
        for (int index = 0; index < CELLS; index++) {
            model->terrain[index] = walls >> index & 1 ? WALL : CLEAR;
        }
        judge_all_pairs(model);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_source_agrees_with_dijkstra, 0, PARTS);
}
