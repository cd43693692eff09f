/* Keeps the windows, and scans across them. Within a window a walk goes a cell at a time. Outside,
 * it hops by the jump table, but never past a cell from which it or a branch could enter one. */
#include "search/labels/windows.h"

#include "grid/canonical.h"

/* What expanding a cell and rating its successors costs, in cells looked at. */
enum { EXPANSION_WORK = 150 };

/* Where a walk has got to. */
typedef struct probe {
    pf_cell cell;
    uint32_t index; /* in `view` */
    const pf_view *view;
    const pf_cluster *in; /* NULL outside them */
} probe;

typedef struct scan {
    pf_windows *windows;
    const pf_view *base;
    pf_cell origin;
    uint32_t weight; /* of the lane being scanned */
    pf_successor *next;
    pf_ending *ending;
    int64_t work;
    uint32_t near_count;
    const pf_cluster *near[PF_MOST_WINDOWS]; /* those that the lane's walks could meet */
} scan;

PF_INLINE probe probe_in(const scan *state, const pf_cluster *in, pf_cell cell) {
    return in ? (probe){cell, pf_window_index(&in->window, cell), &in->window.view, in}
              : (probe){cell, pf_view_index(state->base, cell), state->base, NULL};
}

PF_INLINE probe advance(const scan *state, probe from, unsigned direction, int32_t steps) {
    const pf_cell cell = pf_advance(from.cell, direction, steps);
    if (from.in && pf_rect_contains(from.in->area, cell)) {
        return (probe){cell, pf_view_neighbour(from.view, from.index, direction), from.view,
                       from.in};
    }
    for (uint32_t index = 0; index < state->near_count; index++) {
        if (pf_rect_contains(state->near[index]->area, cell)) {
            return probe_in(state, state->near[index], cell);
        }
    }
    return probe_in(state, NULL, cell);
}

/* The steps along a lane after which it, or a branch from there, first may be in an area. INT32_MAX
 * if it never is. */
PF_INLINE int32_t steps_to(pf_rect area, pf_cell cell, unsigned lane, bool four_way) {
    const pf_steps x = pf_steps_within(cell.x, PF_STEP_X[lane], area.x, area.width);
    const pf_steps y = pf_steps_within(cell.y, PF_STEP_Y[lane], area.y, area.height);
    if (pf_is_diagonal(lane) && !four_way) {
        return PF_MIN(x.last, y.last) > 0 ? PF_MAX(PF_MIN(x.first, y.first), 1) : INT32_MAX;
    }
    const bool along_x = PF_STEP_X[pf_lane_step(four_way, lane)];
    const pf_steps along = along_x ? x : y;
    const pf_steps across = along_x ? y : x;
    const bool meets =
        along.last > 0 && across.last >= 0 && (pf_is_diagonal(lane) || across.first <= 0);
    return meets ? PF_MAX(along.first, 1) : INT32_MAX;
}

/* The steps to the next cell of the lane that needs a look, or 0 if there is none. */
PF_INLINE int32_t hop(scan *state, probe at, unsigned lane, unsigned step) {
    state->work++;
    if (at.in) {
        return at.view->moves[at.index] >> step & 1;
    }
    const pf_jumps jumps = state->windows->jumps;
    const int32_t entry = pf_paused_entry(
        pf_is_diagonal(lane) ? jumps.edits : NULL,
        pf_edited_jumps_at(jumps.entries, jumps.edits, at.index, at.cell)[lane], at.cell, step);
    int32_t steps = INT32_MAX;
    for (uint32_t index = 0; index < state->near_count; index++) {
        const int32_t own =
            steps_to(state->near[index]->area, at.cell, lane, state->base->four_way);
        steps = PF_MIN(steps, own);
    }
    return steps <= abs(entry) ? steps : PF_MAX(entry, 0);
}

/* Whether the walk ends here, in the goal. */
PF_INLINE bool arrives(const scan *state, probe at) {
    const pf_windows *windows = state->windows;
    if (!pf_rect_contains(windows->goal_bounds, at.cell) ||
        !pf_goal_holds(windows->goal, state->base, at.cell)) {
        return false;
    }
    pf_ending_offer(state->ending,
                    pf_view_walk_cost(state->base, state->origin, at.cell, state->weight),
                    pf_walk_rank(state->base->four_way, state->origin, at.cell), at.cell);
    return true;
}

PF_INLINE void note(scan *state, pf_cell cell, unsigned arrival) {
    *state->next++ = (pf_successor){.index = pf_view_index(state->base, cell),
                                    .place = pf_pack_step(cell.x, cell.y),
                                    .arrival = arrival,
                                    .weight = state->weight};
}

static void scan_run(scan *state, probe at, unsigned direction) {
    for (int32_t steps; (steps = hop(state, at, direction & ~1U, direction));) {
        at = advance(state, at, direction, steps);
        if (arrives(state, at)) {
            return;
        }
        /* Outside the windows a run hops only to stops, but it leaves a window by one step. */
        if (at.view->stops[at.index] >> direction & 1) {
            note(state, at.cell, direction);
            return;
        }
    }
}

static void scan_sweep(scan *state, probe at, unsigned lane) {
    const bool four_way = state->base->four_way;
    const unsigned step = pf_lane_step(four_way, lane);
    for (int32_t steps; (steps = hop(state, at, lane, step));) {
        at = advance(state, at, step, steps);
        if (arrives(state, at)) {
            return;
        }
        if (at.view->stops[at.index] >> step & 1) {
            if (!four_way) { /* or else the run in this direction finds it */
                note(state, at.cell, step);
            }
            return;
        }
        for (int side = 0; side < (four_way ? 1 : 2); side++) {
            scan_run(state, at, pf_lane_branch(four_way, lane, side));
        }
    }
}

static pf_successor *scan_cell(pf_scanner *scanner, pf_cell cell, unsigned arrival,
                               pf_successor *next, pf_ending *ending) {
    pf_windows *windows = (pf_windows *)scanner;
    const pf_view *base = windows->overlaid->base;
    scan state;
    state.windows = windows;
    state.base = base;
    state.origin = cell;
    state.next = next;
    state.ending = ending;
    state.work = EXPANSION_WORK;
    const probe at = probe_in(&state, pf_windows_find(windows, cell), cell);
    const unsigned moves = pf_onward_moves(at.view, at.index, arrival);
    for (unsigned left = pf_lanes_of(base->four_way, moves); left; left &= left - 1) {
        const unsigned lane = pf_lowest_bit(left);
        state.weight = pf_view_step_weight(at.view, at.index, pf_lane_step(base->four_way, lane));
        state.near_count = 0;
        for (uint32_t index = 0; index < windows->count; index++) {
            state.near[state.near_count] = &windows->clusters[index];
            state.near_count +=
                steps_to(windows->clusters[index].area, cell, lane, base->four_way) != INT32_MAX;
        }
        (pf_is_diagonal(lane) ? scan_sweep : scan_run)(&state, at, lane);
    }
    windows->work_left -= state.work;
    return windows->work_left < 0 ? NULL : state.next;
}

void pf_windows_begin(pf_windows *windows, const pf_overlaid *overlaid, pf_jumps jumps,
                      pf_goal_set goal, pf_order_scratch *scratch) {
    windows->scanner.scan = scan_cell;
    windows->overlaid = overlaid;
    windows->jumps = jumps;
    windows->goal = goal;
    windows->goal_bounds = pf_goal_bounds(goal);
    windows->room = scratch->room;
    windows->room_left = scratch->room_size;
    windows->full = windows->has_goal = false;
    windows->count = 0;
}

static pf_rect area_of(const pf_overlaid *overlaid, pf_rect marks) {
    return pf_rect_grown(pf_rect_covering(marks, pf_overlaid_size(overlaid)), 1,
                         overlaid->overlay->bounds);
}

/* A cell of the area looks at its neighbours' moves, so those are drawn too. */
static pf_rect drawn_for(const pf_overlaid *overlaid, pf_rect area) {
    return pf_rect_grown(area, 1, overlaid->overlay->bounds);
}

void pf_windows_add(pf_windows *windows, pf_rect marks) {
    const pf_overlaid *overlaid = windows->overlaid;
    /* Marks further off than this change no weight in the area or next to it. */
    const int32_t margin = pf_overlaid_size(overlaid) + 1;
    for (pf_rect before = {0}; !pf_same_rect(before, marks) && !windows->full;) {
        before = marks;
        marks = pf_overlaid_marks(overlaid, pf_rect_grown(marks, margin, overlaid->overlay->bounds),
                                  marks);
        windows->full = marks.width * marks.height > windows->work_left / 4 ||
                        pf_window_size(overlaid, marks) > windows->room_left;
    }
    uint32_t kept = 0;
    for (uint32_t index = 0; index < windows->count; index++) {
        if (!pf_rect_holds(marks, windows->clusters[index].marks)) {
            windows->clusters[kept++] = windows->clusters[index];
        }
    }
    windows->count = kept;
    windows->full |= kept == PF_MOST_WINDOWS;
    if (!windows->full) {
        pf_cluster *added = &windows->clusters[windows->count++];
        added->marks = marks;
        added->area = area_of(overlaid, marks);
        added->drawn = false;
    }
}

bool pf_windows_draw(pf_windows *windows) {
    if (!windows->has_goal) {
        windows->has_goal = true;
        pf_windows_add(windows, windows->goal_bounds);
    }
    for (uint32_t index = 0; !windows->full && index < windows->count; index++) {
        pf_cluster *cluster = &windows->clusters[index];
        const pf_rect drawn = drawn_for(windows->overlaid, cluster->area);
        const size_t size = cluster->drawn ? 0 : pf_window_size(windows->overlaid, drawn);
        windows->full = size > windows->room_left;
        if (size && !windows->full) {
            pf_window_draw(windows->overlaid, drawn, windows->room, &cluster->window);
            cluster->drawn = true;
            windows->room += size;
            windows->room_left -= size;
        }
    }
    return !windows->full;
}
