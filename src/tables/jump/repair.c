/* Repairs a JPS+ table after an edit. An entry depends only on the next cell along its run, so each
 * change is carried backward until an entry comes out as it was. */
#include "tables/jump/jump.h"

typedef struct repair {
    pf_view view;
    int16_t *jumps;
    pf_rect area;      /* the entries that the edit can change directly */
    int64_t work_left; /* after so many entries, building afresh is faster */
} repair;

/* Makes an entry right, and returns what it was. */
static inline int16_t refresh(repair *work, uint32_t index, unsigned direction, int16_t *now) {
    int16_t *entry = work->jumps + (size_t)index * PF_DIRECTIONS + direction;
    const int16_t before = *entry;
    *now = *entry = pf_jump_entry(&work->view, work->jumps, index, direction);
    work->work_left--;
    return before;
}

/* Moves `index` one step back along the run. False at the run's beginning. */
static inline bool step_back(const repair *work, uint32_t *index, unsigned direction) {
    const unsigned back = pf_turn(direction, 4);
    const bool open = work->view.moves[*index] >> back & 1;
    *index = pf_view_neighbour(&work->view, *index, back);
    return open;
}

static void carry_diagonal(repair *work, uint32_t index, unsigned direction) {
    int16_t now = 0;
    while (step_back(work, &index, direction) && refresh(work, index, direction, &now) != now) {
    }
}

/* Returns whether the entry changed. Diagonals stop where a straight run finds a jump point. */
static bool refresh_straight(repair *work, uint32_t index, unsigned direction) {
    int16_t now = 0;
    const int16_t before = refresh(work, index, direction, &now);
    if ((before > 0) != (now > 0)) {
        carry_diagonal(work, index, pf_turn(direction, -1));
        carry_diagonal(work, index, pf_turn(direction, 1));
    }
    return before != now;
}

/* Takes the area from the side that the direction points to, so each entry is made once. */
static void repair_direction(repair *work, unsigned direction) {
    const pf_rect area = work->area;
    PF_FOR_CELLS (turn, area) {
        const pf_cell cell = {
            PF_STEP_X[direction] > 0 ? 2 * area.x + area.width - 1 - turn.x : turn.x,
            PF_STEP_Y[direction] > 0 ? 2 * area.y + area.height - 1 - turn.y : turn.y};
        const bool last = !pf_rect_contains(area, pf_advance(cell, direction, -1));
        uint32_t index = pf_view_index(&work->view, cell);
        if (work->work_left < 0) {
            return;
        }
        if (pf_is_diagonal(direction)) {
            int16_t now = 0;
            refresh(work, index, direction, &now);
            if (last) {
                carry_diagonal(work, index, direction);
            }
        } else {
            while (refresh_straight(work, index, direction) && last &&
                   step_back(work, &index, direction)) {
            }
        }
    }
}

void pf_jump_repair(const pf_view *view, pf_rect changed, int16_t *jumps, int16_t *spare) {
    /* Moves change one cell out, and an entry reads its neighbour's moves. */
    repair work = {*view, jumps, pf_rect_grown(changed, 2, pf_view_bounds(view)), view->cell_count};
    for (unsigned rank = PF_DIRECTIONS; rank-- > 0;) {
        repair_direction(&work, PF_TIE_ORDER[rank]);
    }
    if (work.work_left < 0) {
        pf_jump_fill(view, jumps, spare);
    }
}
