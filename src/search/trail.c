/* Writes a path into the caller's buffer. */
#include "search/trail.h"

void pf_trail_run(pf_trail *trail, unsigned direction, int32_t steps) {
    if (trail->detail == PF_DETAIL_CELLS) {
        const uint32_t room = trail->capacity - PF_MIN(trail->count, trail->capacity);
        const size_t written = PF_MIN((uint32_t)steps, room);
        const pf_cell step = pf_advance((pf_cell){0, 0}, direction, 1);
        pf_cell cell = trail->end;
        for (size_t index = 0, first = trail->count; index < written; index++) {
            trail->cells[first + index] = cell;
            cell = (pf_cell){cell.x + step.x, cell.y + step.y};
        }
        trail->count += (uint32_t)steps;
    } else if (direction != trail->heading) {
        pf_trail_put(trail, trail->end);
    }
    trail->heading = direction;
    trail->end = pf_advance(trail->end, direction, steps);
}

void pf_trail_walk(pf_trail *trail, pf_cell to) {
    const int32_t dx = to.x - trail->end.x;
    const int32_t dy = to.y - trail->end.y;
    const int32_t diagonal_steps = PF_MIN(abs(dx), abs(dy));
    const int32_t straight_steps = PF_MAX(abs(dx), abs(dy)) - diagonal_steps;
    const unsigned first = pf_heading(dx, dy);
    const pf_cell elbow = pf_advance(trail->end, first, diagonal_steps);
    const unsigned last = pf_heading(to.x - elbow.x, to.y - elbow.y);
    if (trail->detail == PF_DETAIL_WAYPOINTS && trail->count + 1 < trail->capacity && (dx | dy)) {
        /* The usual case, with no branch to guess: write both cells, and keep those that turn. */
        const uint32_t count = trail->count + (first != trail->heading);
        trail->cells[trail->count] = trail->end;
        trail->cells[count] = elbow;
        trail->count = count + ((unsigned)(diagonal_steps != 0) & (straight_steps != 0));
        trail->heading = straight_steps ? last : first;
        trail->end = to;
        return;
    }
    if (diagonal_steps) {
        pf_trail_run(trail, first, diagonal_steps);
    }
    if (straight_steps) {
        pf_trail_run(trail, last, straight_steps);
    }
}
