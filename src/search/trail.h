/* Writes a path into the caller's buffer, run by run, in the detail that was asked for. */
#ifndef PF_SEARCH_TRAIL_H
#define PF_SEARCH_TRAIL_H

#include "grid/geometry.h"
#include "pfbake/path.h"

typedef struct pf_trail {
    pf_cell *cells;
    uint32_t capacity;
    uint32_t count; /* goes on counting past the capacity */
    pf_detail detail;
    pf_cell end;
    unsigned heading; /* of the last run */
} pf_trail;

static inline pf_trail pf_trail_begin(const pf_path *path, pf_detail detail, pf_cell start) {
    return (pf_trail){path->cells, path->capacity, 0, detail, start, PF_DIRECTIONS};
}

static inline void pf_trail_put(pf_trail *trail, pf_cell cell) {
    if (trail->count < trail->capacity) {
        trail->cells[trail->count] = cell;
    }
    trail->count++;
}

/* Each run writes its first cell, and pf_trail_finish the last. */
PF_INLINE void pf_trail_run(pf_trail *trail, unsigned direction, int32_t steps) {
    if (trail->detail == PF_DETAIL_CELLS) {
        uint32_t room = trail->capacity - PF_MIN(trail->count, trail->capacity);
        int32_t written = (int32_t)PF_MIN((uint32_t)steps, room);
        pf_cell cell = trail->end;
        const pf_cell step = pf_advance((pf_cell){0, 0}, direction, 1);
        for (int32_t index = 0; index < written; index++) {
            trail->cells[(size_t)trail->count + (size_t)index] = cell;
            cell = (pf_cell){cell.x + step.x, cell.y + step.y};
        }
        trail->count += (uint32_t)steps;
    } else if (direction != trail->heading) {
        pf_trail_put(trail, trail->end);
    }
    trail->heading = direction;
    trail->end = pf_advance(trail->end, direction, steps);
}

/* The diagonal-first walk to `to`. */
PF_INLINE void pf_trail_walk(pf_trail *trail, pf_cell to) {
    const int32_t dx = to.x - trail->end.x;
    const int32_t dy = to.y - trail->end.y;
    const int32_t diagonal_steps = PF_MIN(abs(dx), abs(dy));
    const int32_t straight_steps = PF_MAX(abs(dx), abs(dy)) - diagonal_steps;
    const unsigned first = pf_heading(dx, dy);
    const pf_cell elbow = pf_advance(trail->end, first, diagonal_steps);
    const unsigned last = pf_heading(to.x - elbow.x, to.y - elbow.y);
    if (trail->detail == PF_DETAIL_WAYPOINTS && trail->count + 1 < trail->capacity && (dx | dy)) {
        /* The usual case, with no branch to guess: write both cells, and keep those that turn. */
        trail->cells[trail->count] = trail->end;
        trail->count += first != trail->heading;
        trail->cells[trail->count] = elbow;
        trail->count += (unsigned)(diagonal_steps != 0) & (straight_steps != 0);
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

static inline bool pf_trail_wanted(const pf_trail *trail) {
    return trail->detail != PF_DETAIL_COST;
}

/* Completes `path` but for its source and reason. PF_OK or PF_BUFFER_TOO_SMALL. */
static inline pf_status pf_trail_finish(pf_trail *trail, uint64_t cost, pf_path *path) {
    pf_trail_put(trail, trail->end);
    path->cost = cost;
    path->count = pf_trail_wanted(trail) ? trail->count : 0;
    return path->count <= path->capacity ? PF_OK : PF_BUFFER_TOO_SMALL;
}

/* Whether a result can be written to `path` in this detail. */
static inline bool pf_trail_valid(const pf_path *path, pf_detail detail) {
    return path && (path->cells || !path->capacity) && (unsigned)detail <= PF_DETAIL_COST;
}

/* Leaves nothing of an earlier result. */
static inline void pf_path_clear(pf_path *path) {
    *path = (pf_path){.cells = path->cells, .capacity = path->capacity};
}

#endif
