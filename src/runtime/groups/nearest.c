/* Finds the cells that are nearest to a place where a unit cannot be. */
#include "pfbake/nearest.h"

#include "grid/sight.h"
#include "pfbake/group.h"
#include "runtime/searcher.h"

/* No squared distance on a map is the sum of two squares in more than 288 ways, signs included. */
enum { MOST_PLACES = 288 + 4 };

typedef struct finding {
    uint32_t squared_distance; /* UINT32_MAX for none */
    pf_cell cell;
} finding;

/* The nearest cell of a component, or with 0 of any; among equals the first by rows. It looks at
 * the area, and then at ever wider frames round it. */
static finding find_nearest(const pf_layer *layer, pf_rect area, uint32_t component) {
    const pf_rect bounds = pf_view_bounds(&layer->view);
    finding best = {UINT32_MAX, {0, 0}};
    pf_rect done = {0};
    for (int32_t gap = 0;
         !pf_same_rect(done, bounds) && (uint32_t)(gap * gap) <= best.squared_distance; gap++) {
        const pf_rect frame = pf_rect_grown(area, gap, bounds);
        PF_FOR_CELLS (cell, frame) {
            if (pf_rect_contains(done, cell)) {
                cell.x = done.x + done.width - 1;
                continue;
            }
            const uint32_t own = pf_layer_component(layer, cell);
            if (!own || (component && own != component)) {
                continue;
            }
            const uint32_t distance = pf_squared_distance(cell, pf_rect_clamp(area, cell));
            if (distance < best.squared_distance ||
                (distance == best.squared_distance &&
                 pf_view_index(&layer->view, cell) < pf_view_index(&layer->view, best.cell))) {
                best = (finding){distance, cell};
            }
        }
        done = frame;
    }
    return best;
}

pf_status pf_map_nearest_open(const pf_map *map, uint32_t class_index, pf_cell cell,
                              pf_cell *nearest) {
    const pf_layer *layer = pf_map_layer(map, class_index);
    if (!layer || !nearest) {
        return PF_INVALID_ARGUMENT;
    }
    if (!pf_layer_holds(layer, pf_cell_rect(cell))) {
        return PF_OUT_OF_BOUNDS;
    }
    const finding best = find_nearest(layer, pf_cell_rect(cell), 0);
    *nearest = best.squared_distance == UINT32_MAX ? cell : best.cell;
    return best.squared_distance == UINT32_MAX ? PF_UNREACHABLE : PF_OK;
}

/* The cells that lie (dx, dy) from `area`: a strip beside it where one of them is 0, or else a
 * cell. */
static pf_rect offset_by(pf_rect area, int32_t dx, int32_t dy) {
    return (pf_rect){area.x + dx + (dx > 0 ? area.width - 1 : 0),
                     area.y + dy + (dy > 0 ? area.height - 1 : 0), dx ? 1 : area.width,
                     dy ? 1 : area.height};
}

/* The places at exactly this distance from the goal that the start can reach. */
static uint32_t list_places(const pf_layer *layer, const pf_query *query, uint32_t squared_distance,
                            pf_rect *places) {
    const int32_t radius = (int32_t)pf_square_root(squared_distance);
    uint32_t count = 0;
    for (int32_t dx = -radius; dx <= radius; dx++) {
        const uint32_t rest = squared_distance - (uint32_t)(dx * dx);
        const int32_t root = (int32_t)pf_square_root(rest);
        for (int32_t dy = -root; (uint32_t)(root * root) == rest && dy <= root;
             dy += PF_MAX(2 * root, 1)) {
            const pf_rect place = offset_by(query->goal, dx, dy);
            if (pf_layer_holds(layer, place) &&
                pf_layer_reaches(layer, query->start, place) == PF_OK) {
                places[count++] = place;
            }
        }
    }
    return count;
}

pf_status pf_find_nearest_path(pf_searcher *searcher, const pf_map *map, const pf_query *query,
                               pf_path *path) {
    pf_status status = pf_find_path(searcher, map, query, path);
    if (status != PF_BLOCKED_GOAL && status != PF_UNREACHABLE) {
        return status;
    }
    const pf_layer *layer = &map->layers[query->class_index];
    const finding best = find_nearest(layer, query->goal, pf_layer_component(layer, query->start));
    pf_rect places[MOST_PLACES];
    const pf_group_query group = {.class_index = query->class_index,
                                  .starts = &query->start,
                                  .start_count = 1,
                                  .goals = places,
                                  .goal_count =
                                      list_places(layer, query, best.squared_distance, places),
                                  .detail = query->detail,
                                  .source = query->source};
    status = group.goal_count ? pf_find_best_path(searcher, map, &group, path, NULL) : status;
    return status == PF_OK ? PF_NEAREST : status;
}
