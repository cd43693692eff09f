/* Cells are closed first, and then opened a run at a time. Where that splits or joins components,
 * a flood finds the smaller parts, which get other numbers. */
#include "tables/common/components_repair.h"

#include <string.h>

#include "base/memory.h"

enum { MOST_SEEDS = 4096 };

/* The unit of work is a run that is flooded. So many cells can be compared in that time. */
enum { CELLS_PER_RUN = 32, LEAST_WORK = 4096 };

int64_t pf_components_repair_allowance(const pf_view *view) {
    return LEAST_WORK + view->cell_count / CELLS_PER_RUN;
}

static size_t seed_room(const pf_view *view) {
    return PF_MIN(pf_most_runs(view), MOST_SEEDS);
}

bool pf_repair_space_make(const pf_hooks *hooks, const pf_view *view, pf_repair_space *space) {
    const size_t runs = PF_MIN(pf_most_runs(view), (size_t)pf_components_repair_allowance(view) +
                                                       MOST_SEEDS + 2 * (size_t)view->width);
    const size_t flooding = seed_room(view) * sizeof(pf_split_side) + runs * sizeof(pf_split_run);
    if (!space->marks) {
        space->marks = pf_allocate_zeroed(hooks, pf_split_mark_count(view), sizeof *space->marks);
    }
    if (!space->room) {
        space->room = pf_allocate(hooks, PF_MAX(flooding, pf_components_room(view)), 1);
    }
    return space->marks && space->room;
}

void pf_repair_space_release(const pf_hooks *hooks, pf_repair_space *space) {
    pf_release(hooks, space->marks);
    pf_release(hooks, space->room);
}

static pf_split begin_split(const pf_components_repair *work) {
    pf_split_side *sides = work->space.room;
    return (pf_split){.view = work->view,
                      .marks = work->space.marks,
                      .runs = (pf_split_run *)(sides + seed_room(work->view)),
                      .run_limit = (uint32_t)work->work_left,
                      .sides = sides};
}

static uint32_t component_at(const pf_components_repair *work, pf_cell cell) {
    return work->components[pf_view_index(work->view, cell)];
}

static void seed(pf_components_repair *work, pf_split *split, pf_cell cell) {
    if (split->side_count < MOST_SEEDS) {
        pf_split_seed(split, cell);
    } else {
        work->work_left = -1;
    }
}

static bool flood(pf_components_repair *work, pf_split *split) {
    const uint32_t before = split->spread_count;
    const bool done = work->work_left >= 0 && pf_split_flood(split);
    work->work_left = done ? work->work_left - (split->run_count - before) : -1;
    return done;
}

static void number_run(const pf_components_repair *work, uint32_t first, uint32_t length,
                       uint32_t number) {
    for (uint32_t *component = work->components + first; length; length--) {
        *component++ = number;
    }
}

/* Each side that a flood has finished becomes a component of its own. */
static void part_sides(pf_components_repair *work, const pf_split *split) {
    for (const pf_split_run *run = split->runs; run < split->runs + split->run_count; run++) {
        const uint32_t side = pf_split_side_of_run(split, run);
        if (side != PF_REST) {
            number_run(work, run->first, run->length, work->last_number + 1 + side);
        }
    }
    work->last_number += split->side_count;
}

static bool close_cells(const pf_components_repair *work, const pf_patch *patch) {
    const pf_rect changed = patch->changed;
    bool closed = false;
    for (int32_t y = changed.y; y < changed.y + changed.height; y++) {
        const uint32_t first = pf_view_index(work->view, (pf_cell){changed.x, y});
        const uint8_t *after = pf_patch_row(patch, y);
        for (uint32_t x = 0; x < (uint32_t)changed.width; x++) {
            if (work->view->weights[first + x] && !after[x]) {
                work->components[first + x] = work->view->weights[first + x] = 0;
                closed = true;
            }
        }
    }
    return closed;
}

/* Only the first cell of each run in the area need be looked at. */
static bool starts_run(const pf_components_repair *work, pf_rect area, pf_cell cell) {
    const uint8_t *weight = work->view->weights + pf_view_index(work->view, cell);
    return *weight && (cell.x == area.x || !weight[-1]);
}

static void find_splits(pf_components_repair *work, pf_rect around) {
    pf_split split = begin_split(work);
    PF_FOR_CELLS (first, around) {
        if (!starts_run(work, around, first)) {
            continue;
        }
        seed(work, &split, first);
        for (pf_cell cell = first; split.growing && cell.y < around.y + around.height;
             cell = pf_rect_next(around, cell)) {
            if (starts_run(work, around, cell) &&
                component_at(work, cell) == component_at(work, first)) {
                seed(work, &split, cell);
            }
        }
        if (split.growing) {
            work->work_left -= around.width * around.height / CELLS_PER_RUN;
            flood(work, &split);
        }
        if (work->work_left < 0) {
            return;
        }
    }
    part_sides(work, &split);
}

/* Seeds one cell of each component that touches a run, and returns the number that they all get. */
static uint32_t join_round(pf_components_repair *work, pf_rect run) {
    const pf_rect around = pf_rect_grown(run, 1, pf_view_bounds(work->view));
    const bool by_corners = work->view->diagonals == PF_DIAGONALS_FREE;
    pf_split split = begin_split(work);
    uint32_t number = 0;
    PF_FOR_CELLS (cell, around) {
        const pf_cell nearest = pf_rect_clamp(run, cell);
        const uint32_t own = component_at(work, cell);
        if (!own || own == number || (!by_corners && nearest.x != cell.x && nearest.y != cell.y)) {
            continue;
        }
        number = own;
        uint32_t side = 0;
        while (side < split.side_count && work->components[split.runs[side].first] != own) {
            side++;
        }
        work->work_left -= side / CELLS_PER_RUN;
        if (side == split.side_count) {
            seed(work, &split, cell);
        }
    }
    if (split.side_count < 2 || !flood(work, &split)) {
        return number ? number : ++work->last_number;
    }
    for (uint32_t side = 0; side < split.side_count; side++) {
        if (pf_split_side_of_run(&split, &split.runs[side]) == PF_REST) {
            number = work->components[split.runs[side].first];
        }
    }
    for (const pf_split_run *each = split.runs; each < split.runs + split.run_count; each++) {
        if (work->components[each->first] != number) {
            number_run(work, each->first, each->length, number);
        }
    }
    return number;
}

static void open_row(pf_components_repair *work, const pf_patch *patch, int32_t y) {
    const pf_rect changed = patch->changed;
    const uint32_t first = pf_view_index(work->view, (pf_cell){changed.x, y});
    const uint8_t *after = pf_patch_row(patch, y);
    uint8_t *weights = work->view->weights + first;
    for (int32_t x = 0, end = 0; x < changed.width && work->work_left >= 0; x = ++end) {
        while (end < changed.width && after[end] && !weights[end]) {
            end++;
        }
        if (end > x) {
            const uint32_t number = join_round(work, (pf_rect){changed.x + x, y, end - x, 1});
            number_run(work, first + (uint32_t)x, (uint32_t)(end - x), number);
            memcpy(weights + x, after + x, (size_t)(end - x));
            work->work_left--;
        }
    }
}

void pf_components_patch(pf_components_repair *work, const pf_patch *patch) {
    const pf_rect changed = patch->changed;
    work->work_left -= changed.width * changed.height / (CELLS_PER_RUN / 4);
    if (work->work_left < 0 || work->last_number > UINT32_MAX / 2) {
        work->work_left = -1;
        return;
    }
    if (close_cells(work, patch)) {
        find_splits(work, pf_rect_grown(changed, 1, pf_view_bounds(work->view)));
    }
    for (int32_t y = changed.y; y < changed.y + changed.height; y++) {
        open_row(work, patch, y);
    }
}
