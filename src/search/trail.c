/* Writes a path into the caller's buffer. */
#include "search/trail.h"

PF_INLINE int32_t heading_of(int32_t x, int32_t y) {
    return x + 4 * y;
}

void pf_trail_run(pf_trail *trail, unsigned direction, int32_t steps) {
    const int32_t heading = heading_of(PF_STEP_X[direction], PF_STEP_Y[direction]);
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
    } else if (heading != trail->heading) {
        pf_trail_put(trail, trail->end);
    }
    trail->heading = heading;
    trail->end = pf_advance(trail->end, direction, steps);
}

PF_NOINLINE static void add_runs(pf_trail *trail, bool four_way, pf_cell to) {
    const pf_walk walk = pf_walk_between(four_way, trail->end, to);
    if (walk.sweep_steps) {
        pf_trail_run(trail, walk.sweep, walk.sweep_steps);
    }
    if (walk.run_steps) {
        pf_trail_run(trail, walk.run, walk.run_steps);
    }
}

/* The usual case has no branch to guess: it writes both cells, and keeps those that turn. */
void pf_trail_walk(pf_trail *trail, bool four_way, pf_cell to) {
    const pf_cell from = trail->end;
    if (trail->detail != PF_DETAIL_WAYPOINTS || trail->count + 1 >= trail->capacity ||
        pf_same_cell(from, to)) {
        add_runs(trail, four_way, to);
        return;
    }
    const pf_cell sign = {pf_sign(to.x - from.x), pf_sign(to.y - from.y)};
    pf_cell elbow;
    int32_t first = heading_of(sign.x, sign.y);
    if (four_way) {
        elbow = sign.x > 0 && sign.y > 0 ? (pf_cell){to.x, from.y} : (pf_cell){from.x, to.y};
        first = pf_same_cell(elbow, from) ? first
                : elbow.x == from.x       ? heading_of(0, sign.y)
                                          : sign.x;
    } else {
        const int32_t both = PF_MIN(abs(to.x - from.x), abs(to.y - from.y));
        elbow = (pf_cell){from.x + sign.x * both, from.y + sign.y * both};
    }
    const int32_t run = heading_of(elbow.x == to.x ? 0 : sign.x, elbow.y == to.y ? 0 : sign.y);
    const int32_t last = run ? run : first;
    const uint32_t count = trail->count + (first != trail->heading);
    pf_cell *cells = trail->cells;
    cells[trail->count] = from;
    cells[count] = elbow;
    trail->count = count + (last != first);
    trail->heading = last;
    trail->end = to;
}
