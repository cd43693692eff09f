/* The jump points that the two ends of a query see.
 *
 * This is pf_jump_scan arranged for a cold table. Each hop along a diagonal is a cache miss, so all
 * eight diagonals take turns, and no branch depends on an entry. */
#ifndef PF_SEARCH_ENDPOINT_SCAN_H
#define PF_SEARCH_ENDPOINT_SCAN_H

#include "search/scratch.h"
#include "tables/jump/scan.h"

enum { PF_START_END, PF_GOAL_END, PF_ENDS };
enum { PF_CELLS_AHEAD = 4 };

typedef struct pf_endpoint {
    pf_cell cell;
    pf_successor *successors; /* with room for pf_most_walks */
    uint32_t count;
    int32_t reach[PF_DIRECTIONS]; /* open steps along each diagonal; 0 for the straight ones */
} pf_endpoint;

/* A cell as one number, to which steps can be added. */
PF_INLINE uint32_t pf_pack_step(int32_t x, int32_t y) {
    return (uint32_t)x + ((uint32_t)y << 16);
}

PF_INLINE pf_cell pf_successor_cell(const pf_successor *seen) {
    return (pf_cell){(int32_t)(seen->place & 0xFFFF), (int32_t)(seen->place >> 16)};
}

typedef struct pf_ray {
    uint32_t index, place;
    uint32_t travelled;
    uint16_t direction, end;
} pf_ray;

typedef struct pf_strides {
    uint32_t index[PF_DIRECTIONS], place[PF_DIRECTIONS];
    uint32_t last_index; /* of the map */
} pf_strides;

/* Writes a successor whatever the entry, and keeps it only for a jump point. */
PF_INLINE pf_successor *pf_note_successor(pf_successor *next, const pf_strides *strides,
                                          pf_ray from, const int16_t *entries, unsigned direction) {
    const uint32_t steps = (uint32_t)entries[direction];
    next->place = from.place + steps * strides->place[direction];
    next->index = from.index + steps * strides->index[direction];
    next->arrival = direction;
    return next + (entries[direction] > 0);
}

/* Moves the ray to its next stop. Returns whether there is one. */
PF_INLINE bool pf_hop(pf_ray *ray, const pf_strides *strides, const int16_t *jumps,
                      pf_endpoint *ends) {
    const int32_t entry = pf_jumps_at(jumps, ray->index)[ray->direction];
    const uint32_t steps = (uint32_t)abs(entry);
    ray->index += steps * strides->index[ray->direction];
    ray->place += steps * strides->place[ray->direction];
    ray->travelled += steps;
    ends[ray->end].reach[ray->direction] = (int32_t)ray->travelled;
    /* Along a ragged wall the next stops are close, so the cells after this one are sent for too.
     */
#pragma GCC unroll 8
    for (uint32_t ahead = 0; ahead <= PF_CELLS_AHEAD; ahead++) {
        __builtin_prefetch(
            pf_jumps_at(jumps, PF_MIN(ray->index + ahead * strides->index[ray->direction],
                                      strides->last_index)));
    }
    return entry > 0;
}

PF_INLINE void pf_scan_endpoints(const pf_view *view, const int16_t *jumps,
                                 pf_endpoint ends[PF_ENDS]) {
    enum { MOST_RAYS = 16 };
    pf_strides strides;
    strides.last_index = view->cell_count - 1;
    for (unsigned direction = 0; direction < PF_DIRECTIONS; direction++) {
        strides.index[direction] = (uint32_t)view->offsets[direction];
        strides.place[direction] = pf_pack_step(PF_STEP_X[direction], PF_STEP_Y[direction]);
    }
    pf_successor *next[PF_ENDS];
    pf_ray waiting[MOST_RAYS];
    uint32_t tail = 0;
    for (unsigned end = 0; end < PF_ENDS; end++) {
        const pf_cell cell = ends[end].cell;
        const pf_ray origin = {pf_view_index(view, cell), pf_pack_step(cell.x, cell.y), 0, 0,
                               (uint16_t)end};
        next[end] = ends[end].successors;
        for (unsigned direction = 0; direction < PF_DIRECTIONS; direction += 2) {
            next[end] = pf_note_successor(next[end], &strides, origin,
                                          pf_jumps_at(jumps, origin.index), direction);
            pf_ray ray = origin;
            ray.direction = (uint16_t)(direction + 1);
            bool goes_on = pf_hop(&ray, &strides, jumps, ends);
            waiting[tail] = ray;
            tail += goes_on;
        }
    }
    for (uint32_t head = 0; head != tail; head++) {
        pf_ray ray = waiting[head % MOST_RAYS];
        const int16_t *entries = pf_jumps_at(jumps, ray.index);
        pf_successor *seen =
            pf_note_successor(next[ray.end], &strides, ray, entries, pf_turn(ray.direction, -1));
        next[ray.end] = pf_note_successor(seen, &strides, ray, entries, pf_turn(ray.direction, 1));
        bool goes_on = pf_hop(&ray, &strides, jumps, ends);
        waiting[tail % MOST_RAYS] = ray;
        tail += goes_on;
    }
    for (unsigned end = 0; end < PF_ENDS; end++) {
        ends[end].count = (uint32_t)(next[end] - ends[end].successors);
    }
}

#endif
