/* Floods by runs, breadth first, with a union-find over the sides. */
#include "tables/common/split.h"

#include <string.h>

static bool crosses_hole(const pf_split *split, int32_t y) {
    return y >= split->hole.y && y < split->hole.y + split->hole.height;
}

/* The column where the run of an open cell starts. */
static int32_t run_start(const pf_split *split, pf_cell cell) {
    const uint64_t each = UINT64_C(0x0101010101010101);
    const uint8_t *row = split->view->weights + cell.y * split->view->width;
    const int32_t least = crosses_hole(split, cell.y) && cell.x > split->hole.x
                              ? split->hole.x + split->hole.width
                              : 0;
    int32_t x = cell.x;
    for (uint64_t group; x - (int32_t)sizeof group >= least; x -= (int32_t)sizeof group) {
        memcpy(&group, row + x - sizeof group, sizeof group);
        if ((group - each) & ~group & each * 0x80) { /* some byte is 0 */
            break;
        }
    }
    while (x > least && row[x - 1]) {
        x--;
    }
    return x;
}

static int32_t run_end(const pf_split *split, pf_cell cell) {
    const uint8_t *row = split->view->weights + cell.y * split->view->width;
    const int32_t most =
        crosses_hole(split, cell.y) && cell.x < split->hole.x ? split->hole.x : split->view->width;
    const uint8_t *wall = memchr(row + cell.x, 0, (size_t)(most - cell.x));
    return wall ? (int32_t)(wall - row) : most;
}

/* A mark counts only if it names a run of these floods that belongs there. */
static const pf_split_run *latest_near(const pf_split *split, uint32_t index) {
    const uint32_t number = split->marks[index / PF_CELLS_PER_MARK];
    return number < split->run_count &&
                   split->runs[number].first / PF_CELLS_PER_MARK == index / PF_CELLS_PER_MARK
               ? &split->runs[number]
               : NULL;
}

/* The run that starts at this index, or NULL if no flood has come to it. */
static const pf_split_run *find_run(const pf_split *split, uint32_t first) {
    const pf_split_run *run = latest_near(split, first);
    while (run && run->first != first) {
        run = split->runs + run->next == run ? NULL : split->runs + run->next;
    }
    return run;
}

static uint32_t root_of(pf_split_side *sides, uint32_t side) {
    while (sides[side].parent != side) {
        side = sides[side].parent = sides[sides[side].parent].parent;
    }
    return side;
}

static const pf_split_run *add_run(pf_split *split, pf_cell first, uint32_t side) {
    const uint32_t index = pf_view_index(split->view, first);
    const pf_split_run *near = latest_near(split, index);
    const uint32_t next = near ? (uint32_t)(near - split->runs) : split->run_count;
    split->marks[index / PF_CELLS_PER_MARK] = split->run_count;
    split->runs[split->run_count] =
        (pf_split_run){index, next, (uint16_t)(run_end(split, first) - first.x), (uint16_t)side};
    split->sides[side].waiting++;
    return &split->runs[split->run_count++];
}

bool pf_split_seed(pf_split *split, pf_cell cell) {
    cell.x = run_start(split, cell);
    if (find_run(split, pf_view_index(split->view, cell))) {
        return false;
    }
    split->sides[split->side_count] = (pf_split_side){split->side_count, 0};
    add_run(split, cell, split->side_count++);
    split->growing++;
    return true;
}

/* Takes the runs of a row that lie in some columns into a side. */
static void spread_to(pf_split *split, uint32_t side, pf_cell cell, int32_t end) {
    for (; cell.x < end; cell.x++) {
        if (!pf_split_is_open(split, cell)) {
            continue;
        }
        cell.x = run_start(split, cell);
        const pf_split_run *run = find_run(split, pf_view_index(split->view, cell));
        run = run ? run : add_run(split, cell, side);
        const uint32_t other = root_of(split->sides, run->side);
        if (other != side) {
            split->sides[other].parent = side;
            split->sides[side].waiting += split->sides[other].waiting;
            split->growing--;
        }
        cell.x += run->length;
    }
}

uint32_t pf_split_flood(pf_split *split) {
    const pf_view *view = split->view;
    /* Only free diagonals connect cells that straight steps do not. */
    const int32_t overhang = view->diagonals == PF_DIAGONALS_FREE;
    uint32_t finished = 0;
    while (split->growing > 1) {
        if (split->run_count > split->run_limit) {
            return 0;
        }
        const pf_split_run run = split->runs[split->spread_count++];
        const uint32_t side = root_of(split->sides, run.side);
        const pf_cell first = pf_view_cell(view, run.first);
        for (int32_t y = first.y - 1; y <= first.y + 1; y += 2) {
            if (y >= 0 && y < view->height) {
                spread_to(split, side, (pf_cell){PF_MAX(first.x - overhang, 0), y},
                          PF_MIN(first.x + run.length + overhang, view->width));
            }
        }
        if (!--split->sides[side].waiting) {
            split->growing--;
            finished++;
        }
    }
    finished += split->growing;
    split->growing = 0;
    split->spread_count = split->run_count;
    return finished;
}

uint32_t pf_split_side_of_run(const pf_split *split, const pf_split_run *run) {
    const uint32_t side = root_of(split->sides, run->side);
    return split->sides[side].waiting ? PF_REST : side;
}

uint32_t pf_split_side_of(const pf_split *split, pf_cell cell, int32_t *end) {
    if (end) {
        *end = run_end(split, cell);
    }
    cell.x = run_start(split, cell);
    const pf_split_run *run = find_run(split, pf_view_index(split->view, cell));
    return run ? pf_split_side_of_run(split, run) : PF_REST;
}
