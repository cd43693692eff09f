/* Answers a query by A*, with whichever table sharpens its heuristic. */
#include "runtime/live.h"

#include "search/astar_backward.h"
#include "search/astar_forward.h"

static uint64_t by_landmarks(pf_scratch *scratch, const pf_layer *layer, pf_landmarks landmarks,
                             pf_rect goal, pf_trail *trail) {
    pf_forward search;
    pf_astar_begin(&search.astar, scratch, &layer->view, goal);
    PF_FOR_CELLS (cell, goal) {
        if (pf_layer_component(layer, cell) == pf_layer_component(layer, trail->end)) {
            pf_astar_use_landmarks(&search.astar, landmarks, cell);
        }
    }
    pf_forward_begin(&search, trail->end, NULL);
    return pf_forward_run(&search, UINT64_MAX) == PF_ARRIVED ? pf_forward_trace(&search, trail)
                                                             : PF_UNSEEN;
}

static uint64_t from_goal(pf_scratch *scratch, const pf_view *view, const pf_blob *zones,
                          pf_rect goal, pf_trail *trail) {
    pf_astar astar;
    pf_astar_begin(&astar, scratch, view, pf_cell_rect(trail->end));
    if (zones) {
        pf_astar_use_zones(&astar, zones, pf_rect_clamp(goal, trail->end));
    }
    pf_astar_seed(&astar, pf_goal_of(&goal, 1));
    return pf_backward_settle(&astar, &trail->end, 1) == 0 ? pf_backward_trace(&astar, trail)
                                                           : PF_UNSEEN;
}

uint64_t pf_live_search(pf_scratch *scratch, const pf_layer *layer, pf_rect goal, pf_trail *trail) {
    const pf_landmarks landmarks = pf_layer_landmarks(layer);
    if (landmarks.table) {
        return by_landmarks(scratch, layer, landmarks, goal, trail);
    }
    const pf_blob *zones = pf_slot_table(&layer->slots[PF_TABLE_ZONES]);
    const pf_trail unwritten = *trail;
    uint64_t cost = from_goal(scratch, &layer->view, zones, goal, trail);
    if (cost == PF_UNSEEN && zones) {
        /* The table may be forged, and no source comes after this one. */
        *trail = unwritten;
        cost = from_goal(scratch, &layer->view, NULL, goal, trail);
    }
    return cost;
}
