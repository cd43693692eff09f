/* Repairs a JPS+ table after an edit. An entry depends only on the next cell along its run, so each
 * change is carried backward until an entry comes out as it was. */
#include "tables/jump/jump.h"

typedef struct repair {
    pf_view view;
    int16_t *jumps;
    pf_rect area;      /* the entries that the edit can change directly */
    int64_t work_left; /* after so many entries, building afresh is faster */
} repair;

/* Makes an entry right, and returns what it was. One that is right already is not written, which
 * spares its page a copy. */
PF_INLINE int16_t refresh(repair *work, uint32_t index, unsigned lane, int16_t *now) {
    int16_t *entry = work->jumps + (size_t)index * PF_DIRECTIONS + lane;
    const int16_t before = *entry;
    *now = pf_jump_entry(&work->view, work->jumps, index, lane);
    if (*now != before) {
        *entry = *now;
    }
    work->work_left--;
    return before;
}

/* Moves `index` one step back along the lane. False at its beginning. */
static inline bool step_back(const repair *work, uint32_t *index, unsigned lane) {
    const unsigned back = pf_turn(pf_lane_step(work->view.four_way, lane), 4);
    const bool open = work->view.moves[*index] >> back & 1;
    *index = pf_view_neighbour(&work->view, *index, back);
    return open;
}

static void carry_sweep(repair *work, uint32_t index, unsigned lane) {
    int16_t now = 0;
    while (step_back(work, &index, lane) && refresh(work, index, lane, &now) != now) {
    }
}

/* Returns whether the entry changed. Sweeps end where one of their branches finds a jump point. */
static bool refresh_run(repair *work, uint32_t index, unsigned direction) {
    int16_t now = 0;
    const int16_t before = refresh(work, index, direction, &now);
    for (int turn = -1; (before > 0) != (now > 0) && turn <= 1; turn += 2) {
        const unsigned lane = pf_turn(direction, turn);
        if (!work->view.four_way || pf_lane_branch(true, lane, 0) == direction) {
            carry_sweep(work, index, lane);
        }
    }
    return before != now;
}

/* Takes the area from the side that the lane points to, so each entry is made once. */
static void repair_lane(repair *work, unsigned lane) {
    const pf_rect area = work->area;
    const unsigned step = pf_lane_step(work->view.four_way, lane);
    PF_FOR_CELLS (turn, area) {
        const pf_cell cell = {PF_STEP_X[step] > 0 ? 2 * area.x + area.width - 1 - turn.x : turn.x,
                              PF_STEP_Y[step] > 0 ? 2 * area.y + area.height - 1 - turn.y : turn.y};
        const bool last = !pf_rect_contains(area, pf_advance(cell, step, -1));
        uint32_t index = pf_view_index(&work->view, cell);
        if (work->work_left < 0) {
            return;
        }
        if (pf_is_diagonal(lane)) {
            int16_t now = 0;
            refresh(work, index, lane, &now);
            if (last) {
                carry_sweep(work, index, lane);
            }
        } else {
            while (refresh_run(work, index, lane) && last && step_back(work, &index, lane)) {
            }
        }
    }
}

void pf_jump_repair(const pf_view *view, pf_rect changed, int16_t *jumps, int16_t *spare) {
    /* Moves and stops change one cell out, and an entry reads its neighbour's stops. */
    repair work = {*view, jumps, pf_rect_grown(changed, 2, pf_view_bounds(view)), view->cell_count};
    for (unsigned rank = PF_DIRECTIONS; rank-- > 0;) {
        repair_lane(&work, PF_TIE_ORDER[rank]);
    }
    if (work.work_left < 0) {
        pf_jump_fill(view, jumps, spare);
    }
}
