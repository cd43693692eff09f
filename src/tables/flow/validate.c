/* Checks that a flow field's steps are legal, cover the goal's components and end on the goal. */
#include "base/memory.h"
#include "tables/flow/flow.h"

static bool steps_valid(const pf_view *view, pf_rect goal, const uint8_t *field) {
    const uint8_t *moves = view->moves;
    uint32_t goal_cells = 0;
    bool valid = true;
    for (uint32_t index = 0; index < view->cell_count; index++) {
        uint8_t step = field[index];
        goal_cells += step == PF_AT_GOAL;
        valid &= step < PF_DIRECTIONS ? moves[index] >> step & 1 : step >= PF_AT_GOAL;
        for (unsigned left = step == PF_NO_ROUTE ? moves[index] : 0; left; left &= left - 1) {
            valid &= field[pf_view_neighbour(view, index, pf_lowest_bit(left))] == PF_NO_ROUTE;
        }
    }
    PF_FOR_CELLS (cell, goal) {
        uint32_t index = pf_view_index(view, cell);
        valid &= (field[index] == PF_AT_GOAL) == (view->weights[index] != 0);
    }
    return valid && goal_cells == pf_view_open_cells(view, goal);
}

/* Walks from each cell until it meets the goal or an earlier walk. Meeting itself is a cycle. */
static bool walks_end(const pf_view *view, const uint8_t *field, uint32_t *walk_of) {
    for (uint32_t start = 0; start < view->cell_count; start++) {
        uint32_t index = start;
        while (field[index] < PF_DIRECTIONS && !walk_of[index]) {
            walk_of[index] = start + 1;
            index = pf_view_neighbour(view, index, field[index]);
        }
        if (walk_of[index] == start + 1) {
            return false;
        }
    }
    return true;
}

pf_status pf_flow_validate(const pf_hooks *hooks, const pf_recipe *recipe, const pf_blob *table) {
    const pf_view *view = recipe->view;
    if (table->size != view->cell_count || !steps_valid(view, recipe->goal, table->data)) {
        return PF_DAMAGED;
    }
    uint32_t *walk_of = pf_allocate_zeroed(hooks, view->cell_count, sizeof *walk_of);
    if (!walk_of) {
        return PF_OUT_OF_MEMORY;
    }
    bool valid = walks_end(view, table->data, walk_of);
    pf_release(hooks, walk_of);
    return valid ? PF_OK : PF_DAMAGED;
}
