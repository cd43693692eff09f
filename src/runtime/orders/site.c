/* Tests a building site by flooding from the cells round it. */
#include "pfbake/site.h"

#include "runtime/groups/request.h"
#include "tables/common/split.h"

/* The next cell of the frame's rim, row by row. */
static pf_cell next_round(pf_rect frame, pf_rect hole, pf_cell cell) {
    for (cell = pf_rect_next(frame, cell); pf_rect_contains(hole, cell);) {
        cell = pf_rect_next(frame, (pf_cell){hole.x + hole.width - 1, cell.y});
    }
    return cell;
}

/* Returns whether some component is split. */
static bool flood_round(pf_scratch *scratch, const pf_map *map, uint32_t class_index, pf_rect site,
                        pf_split *split) {
    const pf_layer *layer = &map->layers[class_index];
    const pf_rect hole =
        pf_rect_covering(site, (int32_t)map->definition->classes[class_index].size);
    const pf_rect frame = pf_rect_grown(hole, 1, pf_view_bounds(&layer->view));
    /* The heap has room for pf_most_runs: a key for each cell, and four on a narrow map. */
    *split = (pf_split){.view = &layer->view,
                        .hole = hole,
                        .marks = scratch->heap_nodes,
                        .runs = (pf_split_run *)scratch->heap_keys,
                        .run_limit = UINT32_MAX,
                        .sides = scratch->orders->room};
    bool splits = false;
    for (pf_cell first = {frame.x, frame.y}; first.y < frame.y + frame.height;
         first = next_round(frame, hole, first)) {
        if (!pf_split_is_open(split, first) || !pf_split_seed(split, first)) {
            continue;
        }
        for (pf_cell cell = next_round(frame, hole, first); cell.y < frame.y + frame.height;
             cell = next_round(frame, hole, cell)) {
            if (pf_layer_component(layer, cell) == pf_layer_component(layer, first)) {
                pf_split_seed(split, cell);
            }
        }
        splits |= pf_split_flood(split) > 1;
    }
    return splits;
}

pf_status pf_site_splits(pf_searcher *searcher, const pf_map *map, uint32_t class_index,
                         pf_rect site, bool *splits) {
    if (!splits) {
        return PF_INVALID_ARGUMENT;
    }
    const pf_query query = pf_query_to_area(class_index, (pf_cell){0, 0}, site);
    const pf_status status = pf_query_check(searcher, map, &query, &(pf_path){0});
    pf_split split;
    *splits = status == PF_OK && flood_round(&searcher->scratch, map, class_index, site, &split);
    return status;
}

static pf_status check_start(const pf_group *group, const pf_split *split, pf_cell start) {
    if (!pf_split_is_open(split, start)) {
        return PF_BLOCKED_START;
    }
    const uint32_t component = pf_layer_component(group->layer, start);
    const uint32_t side = pf_split_side_of(split, start, NULL);
    pf_status status = PF_BLOCKED_GOAL;
    PF_FOR_GOAL_AREAS (area, group->goal) {
        PF_FOR_CELLS (cell, *area) {
            if (!pf_split_is_open(split, cell)) {
                continue;
            }
            int32_t end = 0;
            if (pf_split_side_of(split, cell, &end) == side &&
                pf_layer_component(group->layer, cell) == component) {
                return PF_OK;
            }
            status = PF_UNREACHABLE;
            cell.x = end;
        }
    }
    return status;
}

pf_status pf_site_check(pf_searcher *searcher, const pf_map *map, const pf_group_query *query,
                        pf_rect site, pf_status *statuses) {
    pf_group_query trips = query ? *query : (pf_group_query){0};
    trips.detail = PF_DETAIL_COST;
    trips.source = PF_SOURCE_AUTO;
    pf_group group = {.searcher = searcher, .map = map, .query = &trips};
    pf_status status = pf_group_check(&group, &(pf_path){0});
    if (status != PF_OK) {
        return status;
    }
    bool inside = pf_layer_holds(group.layer, site);
    for (uint32_t unit = 0; unit < trips.start_count; unit++) {
        inside &= pf_layer_holds(group.layer, pf_cell_rect(trips.starts[unit]));
    }
    if (!inside) {
        return PF_OUT_OF_BOUNDS;
    }
    pf_split split;
    flood_round(&searcher->scratch, map, trips.class_index, site, &split);
    for (uint32_t unit = 0; unit < trips.start_count && (statuses || status == PF_OK); unit++) {
        const pf_status own = check_start(&group, &split, trips.starts[unit]);
        status = status == PF_OK ? own : status;
        if (statuses) {
            statuses[unit] = own;
        }
    }
    return status;
}
