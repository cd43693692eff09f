/* Finds the convex corners, and joins two where the whole parallelogram of cheapest walks between
 * them is open and holds no other corner. */
#include "tables/labels/corners.h"

#include "base/memory.h"

enum { STRAIGHTS = PF_DIRECTIONS / 2 };

typedef struct finder {
    const pf_view *view;
    pf_corners *graph;
    /* By cell and straight direction: the steps to the next corner, or minus those that are open.
     */
    int16_t (*runs)[STRAIGHTS];
    uint32_t edge_count;
} finder;

static void number_corners(const pf_view *view, pf_corners *graph) {
    for (uint32_t block = 0; block < pf_corner_block_count(view); block++) {
        graph->blocks[block] = (pf_corner_block){pf_corners_of_block(view, block), graph->count};
        graph->count += (uint32_t)__builtin_popcount(graph->blocks[block].corners);
    }
}

static inline void measure_run(const finder *work, uint32_t index, unsigned direction) {
    int run = 0;
    if (work->view->moves[index] >> direction & 1) {
        uint32_t next = pf_view_neighbour(work->view, index, direction);
        run = work->runs[next][direction / 2];
        run = pf_is_corner(work->view->moves[next]) ? 1 : run + (run > 0 ? 1 : -1);
    }
    work->runs[index][direction / 2] = (int16_t)run;
}

static void measure_runs(const finder *work) {
    const uint32_t cells = work->view->cell_count;
    for (uint32_t index = 0; index < cells; index++) {
        measure_run(work, index, PF_NORTH);
        measure_run(work, index, PF_WEST);
        measure_run(work, cells - 1 - index, PF_SOUTH);
        measure_run(work, cells - 1 - index, PF_EAST);
    }
}

static void add_edge(finder *work, uint32_t index, uint32_t cost) {
    work->graph->edges[work->edge_count++] =
        (pf_corner_edge){pf_corner_number(work->graph->blocks, index), cost};
}

/* Joins the corner that ends this run, if it is within `limit` steps. Returns the limit for the
 * runs further along the diagonal, which must stop short of whatever ended this one. */
static int32_t join_straight(finder *work, uint32_t index, uint32_t cost, unsigned direction,
                             int32_t limit) {
    int32_t run = work->runs[index][direction / 2];
    if (run > 0 && run <= limit) {
        add_edge(work, index + (uint32_t)(run * work->view->offsets[direction]),
                 cost + (uint32_t)run * work->view->straight_cost);
    }
    return PF_MIN(limit, run > 0 ? run - 1 : -run);
}

static void join_corner(finder *work, uint32_t from) {
    const pf_view *view = work->view;
    int32_t limits[PF_DIRECTIONS];
    for (unsigned direction = 0; direction < PF_DIRECTIONS; direction += 2) {
        limits[direction] = join_straight(work, from, 0, direction, PF_MAX_SIDE);
    }
    for (unsigned direction = 1; direction < PF_DIRECTIONS; direction += 2) {
        int32_t left = limits[pf_turn(direction, -1)];
        int32_t right = limits[pf_turn(direction, 1)];
        for (uint32_t index = from, cost = 0; view->moves[index] >> direction & 1;) {
            index = pf_view_neighbour(view, index, direction);
            cost += view->diagonal_cost;
            if (pf_is_corner(view->moves[index])) {
                add_edge(work, index, cost);
                break;
            }
            left = join_straight(work, index, cost, pf_turn(direction, -1), left);
            right = join_straight(work, index, cost, pf_turn(direction, 1), right);
        }
    }
}

static pf_status join_all(const pf_hooks *hooks, finder *work, uint32_t most_edges) {
    const pf_view *view = work->view;
    pf_corners *graph = work->graph;
    size_t capacity = 0;
    for (uint32_t index = 0, corner = 0; index < view->cell_count; index++) {
        if (!pf_is_corner(view->moves[index])) {
            continue;
        }
        if (!PF_RESERVE(hooks, graph->edges, capacity, work->edge_count + pf_most_walks(view))) {
            return PF_OUT_OF_MEMORY;
        }
        join_corner(work, index);
        graph->cells[corner++] = pf_view_cell(view, index);
        graph->edge_starts[corner] = work->edge_count;
        if (work->edge_count > most_edges) {
            return PF_OVER_BUDGET;
        }
    }
    return PF_OK;
}

pf_status pf_corners_find(const pf_hooks *hooks, const pf_view *view, uint32_t most_corners,
                          uint32_t most_edges, pf_corners *graph) {
    *graph = (pf_corners){
        .blocks = pf_allocate(hooks, pf_corner_block_count(view), sizeof *graph->blocks)};
    if (!graph->blocks) {
        return PF_OUT_OF_MEMORY;
    }
    number_corners(view, graph);
    if (graph->count > most_corners) {
        return PF_OVER_BUDGET;
    }
    finder work = {view, graph, pf_allocate(hooks, view->cell_count, sizeof *work.runs), 0};
    graph->cells = pf_allocate(hooks, graph->count, sizeof *graph->cells);
    graph->edge_starts = pf_allocate_zeroed(hooks, graph->count + 1, sizeof *graph->edge_starts);
    pf_status status = PF_OUT_OF_MEMORY;
    if (work.runs && graph->cells && graph->edge_starts) {
        measure_runs(&work);
        status = join_all(hooks, &work, most_edges);
    }
    pf_release(hooks, work.runs);
    return status;
}

void pf_corners_release(const pf_hooks *hooks, pf_corners *graph) {
    pf_release(hooks, graph->blocks);
    pf_release(hooks, graph->cells);
    pf_release(hooks, graph->edge_starts);
    pf_release(hooks, graph->edges);
}
