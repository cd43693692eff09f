/* Line of sight, and the checking and smoothing of paths with it. */
#include "pfbake/line.h"

#include "grid/smooth.h"
#include "runtime/map.h"

pf_status pf_map_line_of_sight(const pf_map *map, uint32_t class_index, pf_cell from, pf_cell to) {
    return pf_check_path(map, class_index, (pf_cell[]){from, to}, 2, NULL);
}

pf_status pf_check_path(const pf_map *map, uint32_t class_index, const pf_cell *cells,
                        uint32_t count, uint32_t *walkable) {
    const pf_layer *layer = pf_map_layer(map, class_index);
    pf_status status = layer && (cells || !count) ? PF_OK : PF_INVALID_ARGUMENT;
    uint32_t reached = 0;
    while (status == PF_OK && reached < count) {
        if (!pf_layer_holds(layer, pf_cell_rect(cells[reached]))) {
            status = PF_OUT_OF_BOUNDS;
        } else if (pf_line_effort(&layer->view, cells[reached ? reached - 1 : 0], cells[reached]) ==
                   PF_NO_SIGHT) {
            status = PF_OBSTRUCTED;
        } else {
            reached++;
        }
    }
    if (walkable) {
        *walkable = reached;
    }
    return status;
}

uint64_t pf_path_length(const pf_path *path) {
    const pf_rect largest = {0, 0, PF_MAX_SIDE, PF_MAX_SIDE};
    uint64_t length = 0;
    for (uint32_t index = 1; path && index < PF_MIN(path->count, path->capacity); index++) {
        length += pf_line_length(pf_rect_clamp(largest, path->cells[index - 1]),
                                 pf_rect_clamp(largest, path->cells[index]));
    }
    return length;
}

pf_status pf_smooth_path(const pf_map *map, uint32_t class_index, pf_path *path) {
    pf_status status = path && path->count <= path->capacity
                           ? pf_check_path(map, class_index, path->cells, path->count, NULL)
                           : PF_INVALID_ARGUMENT;
    if (status != PF_OK || !path->count) {
        return status;
    }
    const pf_view *view = &map->layers[class_index].view;
    path->cost = pf_effort_cost(view, pf_smooth_cells(view, path->cells, &path->count));
    return PF_OK;
}
