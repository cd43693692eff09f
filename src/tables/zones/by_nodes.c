/* The cheapest route between two zones is one walk from a border, or else a walk from each border
 * to a node and a route between those. */
#include "tables/zones/by_nodes.h"

#include <string.h>

#include "base/priority_queue.h"
#include "grid/goal.h"
#include "tables/labels/node_graph.h"

enum { NODE_BITS = 20, MIXED = PF_NO_ZONE - 1 };

/* Open cells for each node, and edges for each open cell before the graph is thinned, past which
 * floods are faster. */
enum { CELLS_PER_NODE = 16, EDGES_PER_CELL = 8 };

/* The walks from a zone's border may take one step for so many cells of the map. */
enum { CELLS_PER_STEP = 8, LEAST_WORK = 1 << 16 };

typedef struct survey {
    const pf_hooks *hooks;
    pf_zones zones;
    pf_budget budget;
    pf_node_graph nodes;
    int32_t side, across; /* of the sectors */
    uint16_t *sectors;    /* the one zone of each, or MIXED */
    pf_graph approaches;  /* from each zone to the nodes that its walks come to first */
    uint64_t *costs;      /* by node */
    pf_queue queue;
    uint32_t zone; /* the one being walked from */
    bool failed;
} survey;

static void find_sectors(survey *work, const pf_borders *borders) {
    for (uint32_t zone = 0; zone < work->zones.header->zone_count; zone++) {
        if (borders->starts[zone] < borders->starts[zone + 1]) {
            const pf_cell cell =
                pf_view_cell(&work->nodes.grid.view, borders->cells[borders->starts[zone]]);
            uint16_t *sector =
                &work->sectors[cell.y / work->side * work->across + cell.x / work->side];
            *sector = *sector == PF_NO_ZONE ? (uint16_t)zone : MIXED;
        }
    }
}

static void lower(const survey *work, uint32_t a, uint32_t b, uint64_t cost) {
    uint64_t *entry =
        &work->zones.costs[PF_MIN(a, b) * work->zones.header->zone_count + PF_MAX(a, b)];
    *entry = PF_MIN(*entry, cost);
}

/* For a cell that a walk has come to, whose zone therefore has a border. */
static void enter(survey *work, pf_cell cell, uint64_t cost) {
    uint16_t zone = work->sectors[cell.y / work->side * work->across + cell.x / work->side];
    if (zone == MIXED) {
        zone = work->zones.zones[pf_view_index(&work->nodes.grid.view, cell)];
    }
    lower(work, work->zone, zone, cost);
    work->budget.work_left--;
}

/* A run changes zone only where it crosses into another sector. */
static void follow_run(survey *work, pf_cell from, unsigned direction, uint64_t cost,
                       uint32_t step_cost) {
    const pf_jump_grid *grid = &work->nodes.grid;
    const int32_t length =
        abs(pf_jumps_at(grid->jumps, pf_view_index(&grid->view, from))[direction]);
    const int32_t within = (PF_STEP_X[direction] ? from.x : from.y) % work->side;
    const bool forward = PF_STEP_X[direction] + PF_STEP_Y[direction] > 0;
    for (int32_t steps = forward ? work->side - within : within + 1; steps <= length;
         steps += work->side) {
        enter(work, pf_advance(from, direction, steps), cost + (uint64_t)steps * step_cost);
    }
}

static void follow_lane(survey *work, pf_cell from, unsigned lane, int32_t halves) {
    const pf_view *view = &work->nodes.grid.view;
    const unsigned step = pf_lane_step(view->four_way, lane);
    const uint32_t index = pf_view_index(view, from);
    const uint32_t straight = view->straight_cost * pf_view_step_weight(view, index, step);
    if (!pf_is_diagonal(lane)) {
        follow_run(work, from, lane, 0, straight);
        return;
    }
    const uint64_t step_cost = pf_view_step_cost(view, index, step);
    for (int32_t steps = 1; 2 * steps - 1 <= halves; steps++) {
        const pf_cell cell = pf_advance(from, step, steps);
        enter(work, cell, (uint64_t)steps * step_cost);
        for (int side = 0; 2 * steps <= halves && side < (view->four_way ? 1 : 2); side++) {
            follow_run(work, cell, pf_lane_branch(view->four_way, lane, side),
                       (uint64_t)steps * step_cost, straight);
        }
    }
}

static void approach(void *context, pf_jump_point point) {
    survey *work = context;
    const pf_edge edge = {pf_node_number(work->nodes.blocks, point.index), (uint32_t)point.cost};
    work->budget.work_left = point.cost < PF_HUB_FAR ? work->budget.work_left - 1 : -1;
    work->failed |= !pf_graph_add(work->hooks, &work->approaches, work->zone, edge);
}

static void walk_from(survey *work, uint32_t index) {
    const pf_jump_grid *grid = &work->nodes.grid;
    const pf_view *view = &grid->view;
    unsigned inside = 0;
    for (unsigned left = view->moves[index]; left; left &= left - 1) {
        const unsigned direction = pf_lowest_bit(left);
        inside |=
            (unsigned)(work->zones.zones[pf_view_neighbour(view, index, direction)] == work->zone)
            << direction;
    }
    const unsigned moves = pf_moves_out_of_set(view, index, inside);
    const pf_cell cell = pf_view_cell(view, index);
    const pf_reach reach = pf_jump_scan(grid, cell, moves, false, approach, work);
    for (unsigned left = pf_lanes_of(view->four_way, moves); left; left &= left - 1) {
        const unsigned lane = pf_lowest_bit(left);
        follow_lane(work, cell, lane, reach.halves[lane / 2]);
    }
}

static pf_status status_of(const survey *work) {
    return work->failed ? PF_OUT_OF_MEMORY : pf_budget_status(&work->budget);
}

static inline void relax(survey *work, const pf_graph *graph, uint32_t from, uint64_t here) {
    const pf_edge *edge = pf_graph_edges(graph, from);
    uint64_t *costs = work->costs;
    work->failed |= !pf_queue_reserve(work->hooks, &work->queue, graph->spans[from].count);
    for (const pf_edge *end = edge + (work->failed ? 0 : graph->spans[from].count); edge < end;
         edge++) {
        if (here + edge->cost < costs[edge->node]) {
            costs[edge->node] = here + edge->cost;
            pf_queue_push(&work->queue, costs[edge->node] << NODE_BITS | edge->node);
            PF_PREFETCH(pf_graph_edges(&work->nodes.graph, edge->node));
        }
    }
}

/* Dijkstra's algorithm from a zone. */
static void search_from(survey *work, uint32_t zone) {
    const uint64_t far = UINT64_C(1) << (63 - NODE_BITS);
    for (uint32_t node = 0; node < work->nodes.graph.count; node++) {
        work->costs[node] = UINT64_MAX / 2;
    }
    relax(work, &work->approaches, zone, 0);
    while (work->queue.count && !work->failed) {
        const uint64_t key = pf_queue_pop(&work->queue);
        const uint32_t node = (uint32_t)key % (1U << NODE_BITS);
        if (key >> NODE_BITS >= far) {
            work->budget.work_left = -1;
            return;
        }
        if (key >> NODE_BITS == work->costs[node]) {
            relax(work, &work->nodes.graph, node, key >> NODE_BITS);
        }
    }
    for (uint32_t to = zone + 1; to < work->approaches.count; to++) {
        uint64_t least = UINT64_MAX;
        const pf_edge *edge = pf_graph_edges(&work->approaches, to);
        for (const pf_edge *end = edge + work->approaches.spans[to].count; edge < end; edge++) {
            least = PF_MIN(least, work->costs[edge->node] + edge->cost);
        }
        lower(work, zone, to, least < UINT64_MAX / 2 ? least : UINT64_MAX);
    }
}

static pf_status measure(survey *work, const pf_view *view, const pf_borders *borders) {
    const uint32_t count = work->zones.header->zone_count;
    work->side = (int32_t)work->zones.header->sector_side;
    work->across = (view->width - 1) / work->side + 1;
    const size_t sectors = (size_t)work->across * (size_t)((view->height - 1) / work->side + 1);
    work->sectors = pf_allocate(work->hooks, sectors, sizeof *work->sectors);
    work->costs = pf_allocate(work->hooks, work->nodes.graph.count, sizeof *work->costs);
    if (!work->sectors || !work->costs ||
        pf_graph_create(work->hooks, count, &work->approaches) != PF_OK) {
        return PF_OUT_OF_MEMORY;
    }
    memset(work->sectors, 0xFF, sectors * sizeof *work->sectors);
    find_sectors(work, borders);
    work->budget.work_left = LEAST_WORK;
    for (work->zone = 0; work->zone < count && status_of(work) == PF_OK; work->zone++) {
        work->budget.work_left += view->cell_count / CELLS_PER_STEP;
        for (uint32_t place = borders->starts[work->zone];
             place < borders->starts[work->zone + 1] && status_of(work) == PF_OK; place++) {
            walk_from(work, borders->cells[place]);
        }
    }
    pf_node_graph_drop_grid(work->hooks, &work->nodes);
    for (uint32_t zone = 0; zone + 1 < count && status_of(work) == PF_OK; zone++) {
        search_from(work, zone);
    }
    return status_of(work);
}

pf_status pf_zones_measure_by_nodes(const pf_hooks *hooks, const pf_recipe *recipe, pf_zones zones,
                                    const pf_borders *borders) {
    const pf_view *view = recipe->view;
    const uint32_t open = pf_view_open_cells(view, pf_view_bounds(view));
    survey work = {.hooks = hooks, .zones = zones, .budget = {INT64_MAX, recipe->cancel}};
    pf_status status =
        pf_node_graph_find(hooks, view, PF_MIN(open / CELLS_PER_NODE, 1U << NODE_BITS),
                           (size_t)open * EDGES_PER_CELL, &work.budget, &work.nodes);
    status = status == PF_OK ? measure(&work, view, borders) : status;
    pf_node_graph_release(hooks, &work.nodes);
    pf_graph_release(hooks, &work.approaches);
    pf_release(hooks, work.sectors);
    pf_release(hooks, work.costs);
    pf_release(hooks, work.queue.keys);
    return status;
}
