/* Times attaching, the jump builder, and the flow builder beside a binary-heap Dijkstra. Prints
 * JSON. */
#include <string.h>

#include "base/priority_queue.h"
#include "tables/flow/flow.h"
#include "workload.h"

enum { ROUNDS = 9, FLOW_GOALS = 20 };

/* The yardstick. It has the same precomputed moves, and skips the tie-break. Both sides
 * keep their memory from one field to the next. */
static void dijkstra(const pf_view *view, uint32_t goal, uint32_t *costs, uint8_t *field,
                     pf_queue *kept) {
    pf_queue queue = *kept;
    memset(costs, 0xFF, view->cell_count * sizeof *costs);
    memset(field, PF_NO_ROUTE, view->cell_count);
    must(pf_queue_reserve(NULL, &queue, view->cell_count), "memory");
    costs[goal] = 0;
    field[goal] = PF_AT_GOAL;
    pf_queue_push(&queue, goal);
    while (queue.count) {
        const uint64_t key = pf_queue_pop(&queue);
        const uint32_t index = (uint32_t)key;
        must(pf_queue_reserve(NULL, &queue, PF_DIRECTIONS), "memory");
        for (unsigned left = key >> 32 == costs[index] ? view->moves[index] : 0; left;
             left &= left - 1) {
            unsigned direction = (unsigned)__builtin_ctz(left);
            uint32_t next = pf_view_neighbour(view, index, direction);
            uint32_t cost = costs[index] +
                            (pf_is_diagonal(direction) ? view->diagonal_cost : view->straight_cost);
            if (cost < costs[next]) {
                costs[next] = cost;
                field[next] = (uint8_t)pf_turn(direction, 4);
                pf_queue_push(&queue, (uint64_t)cost << 32 | next);
            }
        }
    }
    *kept = queue;
}

static void check_field(const pf_view *view, const uint8_t *field, const uint32_t *costs) {
    for (uint32_t index = 0; index < view->cell_count; index++) {
        must(field[index] < PF_DIRECTIONS
                 ? costs[index] == costs[pf_view_neighbour(view, index, field[index])] +
                                       pf_view_step_cost(view, index, field[index])
                 : costs[index] == (field[index] == PF_AT_GOAL ? 0 : UINT32_MAX),
             "the field disagrees with Dijkstra");
    }
}

/* From the terrain, so the class's view is included. */
static double time_jump(const pf_map_definition *definition) {
    double times[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        pf_view view;
        pf_blob *table = NULL;
        uint64_t began = pf_nanoseconds();
        must(pf_view_create(NULL, definition, 0, true, &view) == PF_OK &&
                 pf_table_build(NULL, &(pf_recipe){.kind = PF_TABLE_JUMP, .view = &view}, &table) ==
                     PF_OK,
             "jump");
        times[round] = microseconds_since(began);
        pf_blob_release(table);
        pf_view_release(&view);
    }
    return percentile(times, ROUNDS, 50);
}

/* Again and again in one process, whose memory is then warm. */
static double time_attach(const pf_map_definition *definition, const char *path) {
    double times[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        pf_cache *cache = NULL;
        pf_map *map = NULL;
        uint64_t began = pf_nanoseconds();
        must(pf_cache_open(path, NULL, &cache) == PF_OK &&
                 pf_map_attach(cache, definition, NULL, &map) == PF_OK &&
                 pf_map_table_status(map, 0, PF_TABLE_JUMP) == PF_OK,
             "attach");
        times[round] = microseconds_since(began);
        pf_map_destroy(map);
        pf_cache_close(cache);
    }
    return percentile(times, ROUNDS, 50);
}

int main(int count, char **words) {
    must(count == 4, "usage: builds MAP SCENARIO CACHE");
    workload work = workload_read(words[1], words[2]);
    pf_view view;
    must(pf_view_create(NULL, &work.definition, 0, true, &view) == PF_OK, "view");
    uint32_t *costs = pf_allocate(NULL, view.cell_count, sizeof *costs);
    uint8_t *field = pf_allocate(NULL, view.cell_count, 1);

    pf_flood flood = {0};
    pf_queue queue = {0};
    must(costs && field, "memory");
    double flow_times[FLOW_GOALS];
    double dijkstra_times[FLOW_GOALS];
    for (size_t round = 0; round < FLOW_GOALS; round++) {
        pf_cell goal = work.trips[round * work.trip_count / FLOW_GOALS].goal;
        pf_blob *ours = NULL;
        uint64_t began = pf_nanoseconds();
        must(pf_flow_build_with(
                 NULL,
                 &(pf_recipe){.kind = PF_TABLE_FLOW, .view = &view, .goal = pf_cell_rect(goal)},
                 &flood, &ours) == PF_OK,
             "flow");
        flow_times[round] = microseconds_since(began);
        began = pf_nanoseconds();
        dijkstra(&view, pf_view_index(&view, goal), costs, field, &queue);
        dijkstra_times[round] = microseconds_since(began);
        check_field(&view, ours->data, costs);
        pf_blob_release(ours);
    }
    printf("{\"attach_us\":%.1f,", time_attach(&work.definition, words[3]));
    printf("\"jump_us\":%.1f,\"flow_us\":%.1f,\"dijkstra_us\":%.1f}\n", time_jump(&work.definition),
           percentile(flow_times, FLOW_GOALS, 50), percentile(dijkstra_times, FLOW_GOALS, 50));
    pf_release(NULL, costs);
    pf_release(NULL, field);

    pf_release(NULL, queue.keys);
    pf_flood_release(&flood);
    pf_view_release(&view);
    workload_release(&work);
    return 0;
}
