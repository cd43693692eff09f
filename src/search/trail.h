/* Writes a path into the caller's buffer, run by run, in the detail that was asked for. */
#ifndef PF_SEARCH_TRAIL_H
#define PF_SEARCH_TRAIL_H

#include "grid/walk.h"
#include "pfbake/path.h"

typedef struct pf_trail {
    pf_cell *cells;
    uint32_t capacity;
    uint32_t count; /* goes on counting past the capacity */
    pf_detail detail;
    pf_cell end;
    int32_t heading; /* of the last run, as one number for its step; 0 before the first */
} pf_trail;

static inline pf_trail pf_trail_begin(const pf_path *path, pf_detail detail, pf_cell start) {
    return (pf_trail){path->cells, path->capacity, 0, detail, start, 0};
}

static inline void pf_trail_put(pf_trail *trail, pf_cell cell) {
    if (trail->count < trail->capacity) {
        trail->cells[trail->count] = cell;
    }
    trail->count++;
}

/* Each run writes its first cell, and pf_trail_finish the last. */
void pf_trail_run(pf_trail *trail, unsigned direction, int32_t steps);

/* The walk of grid/walk.h. */
void pf_trail_walk(pf_trail *trail, bool four_way, pf_cell to);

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
