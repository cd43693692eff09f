/* Theta*, held to the cost of the smoothed path on the grid. Theta* guesses that a line will cost
 * what its last step does, which weights can prove wrong, and it gives up on wide open ground. */
#include "grid/smooth.h"
#include "runtime/searcher.h"
#include "search/theta.h"

/* Smoothing every cell of a path takes time in the square of their number. */
enum { MOST_SMOOTHED_CELLS = 4096 };

enum { USUAL_WAYPOINTS = 512 };

static void smooth(const pf_view *view, pf_path *path) {
    path->cost = pf_effort_cost(view, pf_smooth_cells(view, path->cells, &path->count));
}

/* The cheaper of what smoothing makes of the path's waypoints and of its cells. `smoothed` brings a
 * buffer for the waypoints. What does not fit there is put in memory that A* does not use. */
static pf_status find_smoothed(pf_searcher *searcher, const pf_map *map, pf_query query,
                               pf_path *smoothed) {
    pf_scratch *scratch = &searcher->scratch;
    const pf_view *view = &map->layers[query.class_index].view;
    query.detail = PF_DETAIL_WAYPOINTS;
    pf_status status = pf_find_path(searcher, map, &query, smoothed);
    if (status == PF_BUFFER_TOO_SMALL) {
        query.source = PF_SOURCE_ASTAR;
        *smoothed = pf_path_in((pf_cell *)scratch->heap_keys, scratch->capacity);
        status = pf_find_path(searcher, map, &query, smoothed);
    }
    if (status != PF_OK) {
        return status;
    }
    pf_path cells = pf_path_in((pf_cell *)scratch->labels.waiting,
                               PF_MIN(scratch->capacity, MOST_SMOOTHED_CELLS));
    pf_trail trail = pf_trail_begin(&cells, PF_DETAIL_CELLS, query.start);
    for (uint32_t index = 1; index < smoothed->count; index++) {
        pf_trail_walk(&trail, view->four_way, smoothed->cells[index]);
    }
    smooth(view, smoothed);
    if (pf_trail_finish(&trail, 0, &cells) == PF_OK) {
        smooth(view, &cells);
        *smoothed = cells.cost < smoothed->cost ? cells : *smoothed;
    }
    return PF_OK;
}

pf_status pf_find_any_angle_path(pf_searcher *searcher, const pf_map *map, const pf_query *query,
                                 pf_path *path) {
    pf_status status = pf_query_check_for_astar(searcher, map, query, path);
    if (!query || query->detail == PF_DETAIL_CELLS) {
        return PF_INVALID_ARGUMENT;
    }
    if (status != PF_OK) {
        return status;
    }
    pf_trail trail = pf_trail_begin(path, query->detail, query->start);
    const uint64_t cost = pf_theta_search(&searcher->scratch, &map->layers[query->class_index].view,
                                          query->goal, &trail);
    path->source = PF_SOURCE_ASTAR;
    pf_cell waypoints[USUAL_WAYPOINTS];
    pf_path smoothed = pf_path_in(waypoints, USUAL_WAYPOINTS);
    status = find_smoothed(searcher, map, *query, &smoothed);
    if (status != PF_OK || cost <= smoothed.cost) {
        return status == PF_OK ? pf_trail_finish(&trail, cost, path) : status;
    }
    trail = pf_trail_begin(path, query->detail, smoothed.cells[smoothed.count - 1]);
    for (uint32_t index = 0; index + 1 < smoothed.count; index++) {
        pf_trail_put(&trail, smoothed.cells[index]);
    }
    return pf_trail_finish(&trail, smoothed.cost, path);
}
