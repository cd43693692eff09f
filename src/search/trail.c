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

PF_INLINE void add_walk(pf_trail *trail, pf_cell to, bool four_way) {
    const pf_walk walk = pf_walk_between(four_way, trail->end, to);
    if (trail->detail == PF_DETAIL_WAYPOINTS && trail->count + 1 < trail->capacity &&
        (walk.sweep_steps | walk.run_steps)) {
        /* The usual case, with no branch to guess: write both cells, and keep those that turn. */
        const uint32_t count = trail->count + (walk.sweep != trail->heading);
        trail->cells[trail->count] = trail->end;
        trail->cells[count] = pf_advance(trail->end, walk.sweep, walk.sweep_steps);
        trail->count = count + ((unsigned)(walk.sweep_steps != 0) & (walk.run_steps != 0));
        trail->heading = walk.run_steps ? walk.run : walk.sweep;
        trail->end = to;
        return;
    }
    if (walk.sweep_steps) {
        pf_trail_run(trail, walk.sweep, walk.sweep_steps);
    }
    if (walk.run_steps) {
        pf_trail_run(trail, walk.run, walk.run_steps);
    }
}

void pf_trail_walk(pf_trail *trail, bool four_way, pf_cell to) {
    if (four_way) {
        add_walk(trail, to, true);
    } else {
        add_walk(trail, to, false);
    }
}
