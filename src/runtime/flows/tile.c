/* Labels give the costs round a tile. Without them a search from the goal does, which is kept and
 * resumed for the next tile of that goal. */
#include "runtime/flows/tile.h"

#include <string.h>

#include "base/memory.h"
#include "search/astar_backward.h"

enum { FRAME_SIDE = PF_FLOW_TILE_SIDE + 2, FRAME_CELLS = FRAME_SIDE * FRAME_SIDE, PLACE_BITS = 11 };
enum { REMEMBERED_COMPONENTS = 8 };

/* After edits, labels search from each cell. They are left once a tile's searches have taken about
 * as long as one from the goal over the whole map. */
enum { CELLS_PER_ROUTE = 16 };

_Static_assert(FRAME_CELLS <= 1 << PLACE_BITS, "a key holds a place");

struct pf_tile_builder {
    pf_scratch scratch;
    pf_label_query labels;
    bool labelled;
    /* The search, and what it is for. */
    pf_astar astar;
    const pf_layer *layer;
    uint64_t revision;
    pf_rect goal;
    /* The tile, with a cell more all round. */
    pf_rect tile, frame;
    uint64_t costs[FRAME_CELLS];
    pf_queue queue;
    uint64_t keys[FRAME_CELLS * PF_DIRECTIONS];
};

pf_tile_builder *pf_tile_builder_create(const pf_map *map) {
    pf_tile_builder *builder = pf_allocate(&map->hooks, 1, sizeof *builder);
    if (builder) {
        builder->layer = NULL;
        if (pf_scratch_create(&map->hooks, map->layers->view.cell_count, &builder->scratch) !=
            PF_OK) {
            pf_tile_builder_destroy(map, builder);
            return NULL;
        }
    }
    return builder;
}

void pf_tile_builder_destroy(const pf_map *map, pf_tile_builder *builder) {
    if (builder) {
        pf_scratch_release(&map->hooks, &builder->scratch);
        pf_release(&map->hooks, builder);
    }
}

static bool has_search(const pf_tile_builder *builder, const pf_layer *layer, pf_rect goal) {
    return builder->layer == layer && builder->revision == layer->revision &&
           pf_same_rect(builder->goal, goal);
}

static uint64_t by_search(pf_tile_builder *builder, const pf_layer *layer, pf_rect goal,
                          pf_cell cell) {
    pf_astar *astar = &builder->astar;
    if (!has_search(builder, layer, goal)) {
        builder->layer = layer;
        builder->revision = layer->revision;
        builder->goal = goal;
        pf_astar_begin(astar, &builder->scratch, &layer->view, builder->frame);
        pf_astar_seed(astar, pf_goal_of(&goal, 1));
    }
    return pf_backward_settle(astar, &cell, 1)
               ? PF_UNSEEN
               : pf_astar_cost(astar, pf_view_index(&layer->view, cell));
}

/* For a cell that has a route. Labels leave the search's nodes alone. */
static uint64_t cost_from(pf_tile_builder *builder, const pf_layer *layer, pf_rect goal,
                          pf_cell cell) {
    pf_trail trail = pf_trail_begin(&(pf_path){0}, PF_DETAIL_COST, cell);
    builder->labelled &= builder->labels.effort <= layer->view.cell_count / CELLS_PER_ROUTE;
    const uint64_t cost =
        builder->labelled ? pf_label_query_run(&builder->labels, &trail) : PF_UNSEEN;
    builder->labelled = cost != PF_UNSEEN;
    return builder->labelled ? cost : by_search(builder, layer, goal, cell);
}

static void offer(pf_tile_builder *builder, pf_cell cell, uint64_t cost) {
    const uint32_t place = (uint32_t)pf_rect_offset(builder->frame, cell);
    if (cost < builder->costs[place]) {
        builder->costs[place] = cost;
        pf_queue_push(&builder->queue, cost << PLACE_BITS | place);
    }
}

/* Whether a step leads from a cell into the tile. */
static bool enters(const pf_view *view, pf_rect tile, pf_cell cell) {
    for (unsigned left = view->moves[pf_view_index(view, cell)]; left; left &= left - 1) {
        if (pf_rect_contains(tile, pf_advance(cell, pf_lowest_bit(left), 1))) {
            return true;
        }
    }
    return false;
}

static void seed(pf_tile_builder *builder, const pf_layer *layer, pf_rect goal) {
    const pf_view *view = &layer->view;
    struct {
        uint32_t component;
        bool reaches;
    } known[REMEMBERED_COMPONENTS] = {{0, false}}; /* a large goal is slow to look through */
    PF_FOR_CELLS (cell, builder->frame) {
        if (pf_rect_contains(goal, cell) && view->weights[pf_view_index(view, cell)]) {
            offer(builder, cell, 0);
        } else if (!pf_rect_contains(builder->tile, cell) && enters(view, builder->tile, cell)) {
            const uint32_t component = pf_layer_component(layer, cell);
            const uint32_t place = component % REMEMBERED_COMPONENTS;
            if (known[place].component != component) {
                known[place].component = component;
                known[place].reaches = pf_layer_reaches(layer, cell, goal) == PF_OK;
            }
            offer(builder, cell,
                  known[place].reaches ? cost_from(builder, layer, goal, cell) : PF_UNSEEN);
        }
    }
}

/* Dijkstra's algorithm within the tile. */
static void spread(pf_tile_builder *builder, const pf_view *view) {
    const pf_rect frame = builder->frame;
    while (builder->queue.count) {
        const uint64_t key = pf_queue_pop(&builder->queue);
        const int32_t place = (int32_t)(key % (1U << PLACE_BITS));
        const pf_cell cell = {frame.x + place % frame.width, frame.y + place / frame.width};
        const uint32_t index = pf_view_index(view, cell);
        const uint64_t cost = key >> PLACE_BITS;
        for (unsigned left = cost == builder->costs[place] ? view->moves[index] : 0; left;
             left &= left - 1) {
            const unsigned direction = pf_lowest_bit(left);
            const pf_cell next = pf_advance(cell, direction, 1);
            if (pf_rect_contains(builder->tile, next)) {
                offer(builder, next, cost + pf_view_step_cost(view, index, direction));
            }
        }
    }
}

static uint8_t direction_at(const pf_tile_builder *builder, const pf_view *view, pf_cell cell) {
    const uint64_t here = builder->costs[pf_rect_offset(builder->frame, cell)];
    const uint32_t index = pf_view_index(view, cell);
    for (unsigned rank = 0; here && here != PF_UNSEEN && rank < PF_DIRECTIONS; rank++) {
        const uint8_t direction = PF_TIE_ORDER[rank];
        if (view->moves[index] >> direction & 1 &&
            builder->costs[pf_rect_offset(builder->frame, pf_advance(cell, direction, 1))] +
                    pf_view_step_cost(view, index, direction) ==
                here) {
            return direction;
        }
    }
    return here ? PF_NO_ROUTE : PF_AT_GOAL;
}

void pf_flow_tile_build(pf_tile_builder *builder, const pf_layer *layer, pf_rect goal, pf_cell cell,
                        uint8_t *directions) {
    const pf_view *view = &layer->view;
    const pf_rect whole = {cell.x & -PF_FLOW_TILE_SIDE, cell.y & -PF_FLOW_TILE_SIDE,
                           PF_FLOW_TILE_SIDE, PF_FLOW_TILE_SIDE};
    builder->tile = pf_rect_clipped(whole, pf_view_bounds(view));
    builder->frame = pf_rect_grown(builder->tile, 1, pf_view_bounds(view));
    builder->queue = (pf_queue){.keys = builder->keys};
    builder->labels.scratch = &builder->scratch;
    builder->labels.goal = pf_goal_of(&goal, 1);
    builder->labelled = pf_oracle_accepts(builder->labels.goal) &&
                        pf_layer_labels(layer, &builder->labels) &&
                        !(builder->labels.changes.tiles && has_search(builder, layer, goal));
    for (size_t place = 0; place < FRAME_CELLS; place++) {
        builder->costs[place] = PF_UNSEEN;
    }
    seed(builder, layer, goal);
    spread(builder, view);
    memset(directions, PF_NO_ROUTE, PF_FLOW_TILE_CELLS);
    PF_FOR_CELLS (each, builder->tile) {
        directions[pf_rect_offset(whole, each)] = direction_at(builder, view, each);
    }
}
