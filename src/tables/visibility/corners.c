/* Finds the visibility graph. */
#include "tables/visibility/corners.h"

#include "tables/labels/labels.h"

enum { COSTS_PER_CELL = 256 };

static pf_status list_corners(const pf_hooks *hooks, const pf_budget *budget,
                              pf_corner_graph *found) {
    const pf_view *view = found->view;
    size_t count = 0, capacity = 0;
    for (int32_t y = 0; y < view->height; y++) {
        found->row_starts[y] = (uint32_t)count;
        for (int32_t x = 1; y && x < view->width; x++) {
            const unsigned walls = pf_walls_round(view, (pf_cell){x, y});
            if (pf_is_corner(walls)) {
                if (!PF_RESERVE(hooks, found->corners, capacity, count + 1)) {
                    return PF_OUT_OF_MEMORY;
                }
                found->corners[count++] = (pf_corner){pf_position_of((pf_cell){x, y}), walls};
            }
        }
        const pf_status status = count > PF_MAX_HUBS ? PF_OVER_BUDGET : pf_budget_status(budget);
        if (status != PF_OK) {
            return status;
        }
    }
    found->row_starts[view->height] = (uint32_t)count;
    return pf_graph_create(hooks, (uint32_t)count, &found->graph);
}

static uint32_t corner_at(const pf_corner_graph *graph, pf_position at) {
    const uint32_t *row = graph->row_starts + pf_cell_at(at).y;
    uint32_t first = row[0];
    for (uint32_t left = row[1] - first; left > 1; left -= left / 2) {
        first += graph->corners[first + left / 2].at.x <= at.x ? left / 2 : 0;
    }
    return first;
}

typedef struct linker {
    const pf_hooks *hooks;
    pf_corner_graph *found;
    pf_budget *budget;
    uint32_t corner;
    bool short_of_memory;
} linker;

static void link_corner(void *context, pf_position at) {
    linker *work = context;
    pf_corner_graph *found = work->found;
    const uint64_t measure = pf_distance(found->ruler, found->corners[work->corner].at, at);
    const pf_edge edge = {corner_at(found, at),
                          (uint32_t)(measure / (PF_CELL_MEASURE / COSTS_PER_CELL))};
    work->short_of_memory |= !pf_graph_add(work->hooks, &found->graph, work->corner, edge);
}

static void count_work(void *context, const pf_glimpse *glimpse) {
    ((linker *)context)->budget->work_left -= pf_glimpse_work(glimpse);
}

pf_status pf_corner_graph_find(const pf_hooks *hooks, const pf_view *view, size_t most_edges,
                               pf_budget *budget, pf_corner_graph *found) {
    *found = (pf_corner_graph){
        .view = view,
        .row_starts = pf_allocate(hooks, (size_t)view->height + 1, sizeof *found->row_starts),
        .ruler = pf_allocate(hooks, 1, sizeof *found->ruler),
        .cones = pf_allocate(hooks, pf_most_cones(view->cell_count), sizeof *found->cones)};
    if (!found->row_starts || !found->ruler || !found->cones) {
        return PF_OUT_OF_MEMORY;
    }
    pf_ruler_make(found->ruler);
    pf_status status = list_corners(hooks, budget, found);
    linker work = {.hooks = hooks, .found = found, .budget = budget};
    const pf_caster caster = {view, found->cones, link_corner, count_work, &work};
    for (size_t edges = 0; status == PF_OK && work.corner < found->graph.count; work.corner++) {
        const pf_corner corner = found->corners[work.corner];
        const pf_fan fan = {.quadrants = pf_grazing_quadrants(corner.walls)};
        pf_scan_corners(&caster, corner.at, &fan, PF_MAX_SIDE);
        edges += found->graph.spans[work.corner].count;
        status = work.short_of_memory ? PF_OUT_OF_MEMORY
                 : edges > most_edges ? PF_OVER_BUDGET
                                      : pf_budget_status(budget);
    }
    return status;
}

void pf_corner_graph_release(const pf_hooks *hooks, pf_corner_graph *graph) {
    pf_release(hooks, graph->corners);
    pf_release(hooks, graph->row_starts);
    pf_graph_release(hooks, &graph->graph);
    pf_release(hooks, graph->ruler);
    pf_release(hooks, graph->cones);
}
