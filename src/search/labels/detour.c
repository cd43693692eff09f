/* Chooses the windows that a detour needs, and searches until they are enough. */
#include "search/labels/detour.h"

#include "search/labels/windows.h"

/* The work that a detour may do, in that of windows.h: some, and more for each step of the path. */
enum { LEAST_WORK = 4000, WORK_PER_STEP = 300 };

/* The cells whose marks bear on some steps from a cell. */
static pf_rect touched_by(const pf_overlaid *overlaid, pf_cell cell, unsigned direction,
                          int32_t steps) {
    const pf_cell end = pf_advance(cell, direction, steps);
    return pf_overlaid_covered(overlaid,
                               (pf_rect){PF_MIN(cell.x, end.x), PF_MIN(cell.y, end.y),
                                         abs(end.x - cell.x) + 1, abs(end.y - cell.y) + 1});
}

/* Returns whether the steps touch no marks outside the windows. Those that they touch get windows,
 * unless `windows` is NULL. */
static bool check_steps(const pf_overlaid *overlaid, pf_windows *windows, pf_cell cell,
                        unsigned direction, int32_t steps) {
    bool spared = true;
    for (; steps && (spared || windows); steps--, cell = pf_advance(cell, direction, 1)) {
        if (windows && pf_windows_find(windows, cell)) {
            continue;
        }
        const pf_rect marks =
            pf_overlaid_marks(overlaid, touched_by(overlaid, cell, direction, 1), (pf_rect){0});
        spared &= !marks.width;
        if (marks.width && windows) {
            pf_windows_add(windows, marks);
        }
    }
    return spared;
}

static bool check_path(const pf_overlaid *overlaid, pf_windows *windows,
                       const pf_trail *waypoints) {
    enum { STRETCH = 12 };
    bool spared = true;
    for (uint32_t next = 1; next < waypoints->count; next++) {
        pf_cell cell = waypoints->cells[next - 1];
        const pf_cell end = waypoints->cells[next];
        const unsigned direction = pf_heading(end.x - cell.x, end.y - cell.y);
        for (int32_t left = (int32_t)pf_octile(cell, end, 1, 1); left > 0; left -= STRETCH) {
            const int32_t steps = PF_MIN(left, STRETCH);
            if (pf_overlaid_marks(overlaid, touched_by(overlaid, cell, direction, steps),
                                  (pf_rect){0})
                    .width) {
                spared &= check_steps(overlaid, windows, cell, direction, steps);
                if (!spared && (!windows || windows->full)) {
                    return false;
                }
            }
            cell = pf_advance(cell, direction, steps);
        }
    }
    return spared;
}

bool pf_overlay_spares(const pf_overlaid *overlaid, const pf_trail *waypoints) {
    return check_path(overlaid, NULL, waypoints);
}

static int64_t count_steps(const pf_trail *waypoints) {
    int64_t steps = 0;
    for (uint32_t next = 1; next < waypoints->count; next++) {
        steps += pf_octile(waypoints->cells[next - 1], waypoints->cells[next], 1, 1);
    }
    return steps;
}

uint64_t pf_detour(pf_label_query *query, const pf_overlaid *overlaid, uint64_t limit, bool patient,
                   pf_trail *waypoints) {
    const pf_path room = {.cells = waypoints->cells, .capacity = waypoints->capacity};
    const pf_cell start = waypoints->cells[0];
    pf_windows windows;
    pf_windows_begin(&windows, overlaid, query->live_jumps, query->goal, query->scratch->orders);
    windows.work_left = patient ? INT64_MAX : LEAST_WORK + WORK_PER_STEP * count_steps(waypoints);
    uint64_t cost = PF_UNSEEN;
    while (!check_path(overlaid, &windows, waypoints)) {
        if (!pf_windows_draw(&windows)) {
            return PF_UNSEEN;
        }
        *waypoints = pf_trail_begin(&room, PF_DETAIL_WAYPOINTS, start);
        query->scanner = &windows.scanner;
        cost = pf_label_query_run(query, waypoints);
        query->scanner = NULL;
        if (cost > limit) {
            return cost;
        }
        pf_trail_put(waypoints, waypoints->end);
        if (waypoints->count > waypoints->capacity) {
            return PF_UNSEEN;
        }
    }
    return cost;
}
