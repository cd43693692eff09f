/* Finds connected regions by joining the runs of open cells in each row to those in the row above.
 */
#include "tables/common/components.h"

#include <string.h>

#include "base/memory.h"

typedef struct pf_run {
    uint16_t first, end; /* columns */
    uint32_t parent;     /* an earlier run of the same region, or itself; at the end, its number */
} run;

typedef struct pf_run_space {
    const pf_hooks *hooks;
    run *runs;
    uint32_t *row_starts;
    size_t capacity;
    uint32_t count;
} pf_run_space;

static uint32_t root_of(run *runs, uint32_t index) {
    while (runs[index].parent != index) {
        runs[index].parent = runs[runs[index].parent].parent;
        index = runs[index].parent;
    }
    return index;
}

static int32_t skip_blocked(const uint8_t *row, int32_t x, int32_t width) {
    static const uint8_t blocked[8];
    while (x + (int32_t)sizeof blocked <= width && !memcmp(row + x, blocked, sizeof blocked)) {
        x += (int32_t)sizeof blocked;
    }
    while (x < width && !row[x]) {
        x++;
    }
    return x;
}

static void add_runs(pf_run_space *list, const uint8_t *row, int32_t width, int32_t sector_side) {
    for (int32_t x = skip_blocked(row, 0, width); x < width;) {
        int32_t limit = PF_MIN(width, (x / sector_side + 1) * sector_side);
        const uint8_t *wall = memchr(row + x, 0, (size_t)(limit - x));
        int32_t end = wall ? (int32_t)(wall - row) : limit;
        list->runs[list->count] = (run){(uint16_t)x, (uint16_t)end, list->count};
        list->count++;
        x = skip_blocked(row, end, width);
    }
}

/* Joins the runs from `row` on to those from `above` to `row`. Only free diagonals connect cells
 * that straight steps do not, and those reach one column further. */
static void join_rows(pf_run_space *list, uint32_t above, uint32_t row, int32_t sector_side,
                      bool by_corners) {
    run *runs = list->runs;
    for (uint32_t index = row; index < list->count; index++) {
        int32_t first = runs[index].first - (by_corners && runs[index].first % sector_side);
        int32_t end = runs[index].end + (by_corners && runs[index].end % sector_side);
        while (above < row && runs[above].end <= first) {
            above++;
        }
        for (uint32_t other = above; other < row && runs[other].first < end; other++) {
            uint32_t a = root_of(runs, index);
            uint32_t b = root_of(runs, other);
            runs[PF_MAX(a, b)].parent = PF_MIN(a, b);
        }
    }
}

static uint32_t number_cells(run *runs, const uint32_t *row_starts, const pf_view *view,
                             uint32_t *regions) {
    uint32_t count = 0;
    for (int32_t y = 0; y < view->height; y++) {
        uint32_t *row = memset(regions + y * view->width, 0, (size_t)view->width * sizeof *row);
        for (uint32_t index = row_starts[y]; index < row_starts[y + 1]; index++) {
            run here = runs[index];
            uint32_t number = here.parent == index ? ++count : runs[here.parent].parent;
            runs[index].parent = number;
            for (int32_t x = here.first; x < here.end; x++) {
                row[x] = number;
            }
        }
    }
    return count;
}

static pf_status find(pf_run_space *space, const pf_view *view, int32_t sector_side,
                      uint32_t *regions, uint32_t *count) {
    space->count = 0;
    for (int32_t y = 0; y < view->height; y++) {
        if (!PF_RESERVE(space->hooks, space->runs, space->capacity,
                        space->count + (size_t)view->width)) {
            return PF_OUT_OF_MEMORY;
        }
        space->row_starts[y] = space->count;
        add_runs(space, view->weights + y * view->width, view->width, sector_side);
        space->row_starts[y + 1] = space->count;
        if (y % sector_side) {
            join_rows(space, space->row_starts[y - 1], space->row_starts[y], sector_side,
                      view->diagonals == PF_DIAGONALS_FREE);
        }
    }
    *count = number_cells(space->runs, space->row_starts, view, regions);
    return PF_OK;
}

pf_status pf_regions_find(const pf_hooks *hooks, const pf_view *view, int32_t sector_side,
                          uint32_t *regions, uint32_t *count) {
    pf_run_space space = {
        .hooks = hooks,
        .row_starts = pf_allocate(hooks, (size_t)view->height + 1, sizeof *space.row_starts)};
    const pf_status status =
        space.row_starts ? find(&space, view, sector_side, regions, count) : PF_OUT_OF_MEMORY;
    pf_release(hooks, space.runs);
    pf_release(hooks, space.row_starts);
    return status;
}

static size_t run_capacity(const pf_view *view) {
    return pf_most_runs(view) + (size_t)view->width;
}

size_t pf_components_room(const pf_view *view) {
    return run_capacity(view) * sizeof(run) + ((size_t)view->height + 1) * sizeof(uint32_t);
}

uint32_t pf_components_find_in(void *room, const pf_view *view, uint32_t *components) {
    pf_run_space space = {.runs = room,
                          .row_starts = (uint32_t *)((run *)room + run_capacity(view)),
                          .capacity = run_capacity(view)};
    uint32_t count = 0;
    find(&space, view, PF_MAX_SIDE, components, &count);
    return count;
}
