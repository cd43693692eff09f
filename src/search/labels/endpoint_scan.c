/* This is pf_jump_scan arranged for a cold table. Each hop along a sweep is a cache miss, so all
 * the sweeps of two ends take turns, and no branch depends on an entry. */
#include "search/labels/endpoint_scan.h"

enum { CELLS_AHEAD = 4 };

/* A cell's index, and above it its place. Steps are added to both at once. */
typedef uint64_t position;

PF_INLINE position step_of(const pf_view *view, unsigned direction) {
    return (position)(int64_t)view->offsets[direction] +
           ((position)pf_pack_step(PF_STEP_X[direction], PF_STEP_Y[direction]) << 32);
}

typedef struct sweep {
    position at;
    uint32_t lane; /* and above its three bits, the end that it belongs to */
    uint32_t weight;
} sweep;

typedef struct scan_state {
    const pf_jump_grid *grid;
    position steps[PF_DIRECTIONS];
    position last[2 * PF_DIRECTIONS]; /* by ray: where it has got to */
} scan_state;

/* Writes a successor whatever the steps, and keeps it only if they lead to a jump point. */
PF_INLINE pf_successor *note_successor(pf_successor *next, const scan_state *scanner, sweep from,
                                       int32_t steps, unsigned direction) {
    const position at = from.at + (position)(int64_t)steps * scanner->steps[direction];
    next->index = (uint32_t)at;
    next->place = (uint32_t)(at >> 32);
    next->arrival = direction;
    next->weight = from.weight;
    return next + (steps > 0);
}

PF_INLINE const int16_t *entries_at(const pf_jump_grid *grid, position at, bool edited) {
    return pf_edited_jumps_at(grid->jumps, edited ? grid->edits : NULL, (uint32_t)at,
                              pf_unpack_cell((uint32_t)(at >> 32)));
}

/* Moves the ray to where its sweep next ends. Returns whether that is not a wall. */
PF_INLINE bool hop(scan_state *scanner, sweep *ray, bool four_way, bool edited) {
    const unsigned lane = ray->lane % PF_DIRECTIONS;
    const position step = scanner->steps[pf_lane_step(four_way, lane)];
    const int32_t entry = pf_paused_entry(
        edited ? scanner->grid->edits : NULL, entries_at(scanner->grid, ray->at, edited)[lane],
        pf_unpack_cell((uint32_t)(ray->at >> 32)), pf_lane_step(four_way, lane));
    scanner->last[ray->lane] = ray->at += (uint32_t)abs(entry) * step;
    if (edited) {
        PF_PREFETCH(entries_at(scanner->grid, ray->at, true));
        return entry > 0;
    }
    /* Along a ragged wall the next ends are close, so the cells after this one are sent for too.
     * They may be off the table, which is why their addresses are numbers. */
    uintptr_t ahead = (uintptr_t)pf_jumps_at(scanner->grid->jumps, (uint32_t)ray->at);
    PF_UNROLL(8)
    for (int cell = 0; cell <= CELLS_AHEAD; cell++) {
        PF_PREFETCH((const void *)ahead); /* NOLINT(performance-no-int-to-ptr) */
        ahead += (uintptr_t)(intptr_t)(int32_t)step * PF_DIRECTIONS * sizeof(int16_t);
    }
    return entry > 0;
}

/* Starts along one lane. Returns whether that leaves a sweep to go on with, in `waiting`. */
PF_INLINE bool cast(scan_state *scanner, sweep ray, unsigned lane, pf_successor **next,
                    sweep *waiting, bool uniform, bool edited) {
    const pf_jump_grid *grid = scanner->grid;
    const bool four_way = pf_grid_four_way(grid, uniform);
    ray.lane += lane;
    ray.weight =
        pf_jump_weight(&grid->view, (uint32_t)ray.at, pf_lane_step(four_way, lane), uniform);
    if (!pf_is_diagonal(lane)) {
        *next = note_successor(*next, scanner, ray, entries_at(grid, ray.at, edited)[lane], lane);
        return false;
    }
    const bool goes_on = hop(scanner, &ray, four_way, edited);
    *waiting = ray;
    return goes_on;
}

PF_INLINE void scan(const pf_jump_grid *grid, pf_endpoint *const *ends, pf_successor **next,
                    unsigned count, bool uniform, bool edited) {
    enum { MOST_RAYS = 16 };
    const pf_view *view = &grid->view;
    const bool four_way = pf_grid_four_way(grid, uniform);
    scan_state scanner;
    scanner.grid = grid;
    PF_UNROLL(8)
    for (unsigned direction = 0; direction < PF_DIRECTIONS; direction++) {
        scanner.steps[direction] = step_of(view, direction);
    }
    sweep waiting[MOST_RAYS];
    uint32_t tail = 0;
    for (unsigned end = 0; end < count; end++) {
        const pf_cell cell = ends[end]->cell;
        const sweep origin = {pf_view_index(view, cell) | (position)pf_pack_step(cell.x, cell.y)
                                                              << 32,
                              end * PF_DIRECTIONS, 0};
        for (unsigned lane = 1; lane < PF_DIRECTIONS; lane += 2) {
            scanner.last[origin.lane + lane] = origin.at;
        }
        if (uniform && !edited && ends[end]->lanes == PF_ALL_DIRECTIONS) {
            PF_UNROLL(8)
            for (unsigned lane = 0; lane < PF_DIRECTIONS; lane++) {
                tail += cast(&scanner, origin, lane, &next[end], waiting + tail, true, false);
            }
        } else {
            for (unsigned left = ends[end]->lanes; left; left &= left - 1) {
                tail += cast(&scanner, origin, pf_lowest_bit(left), &next[end], waiting + tail,
                             uniform, edited);
            }
        }
    }
    unsigned stopped = 0; /* by ray */
    for (uint32_t head = 0; head != tail; head++) {
        sweep ray = waiting[head % MOST_RAYS];
        const unsigned lane = ray.lane % PF_DIRECTIONS;
        pf_successor **seen = &next[ray.lane / PF_DIRECTIONS];
        if (!uniform && view->stops[(uint32_t)ray.at] >> pf_lane_step(four_way, lane) & 1) {
            note_successor(*seen, &scanner, ray, 0, lane);
            *seen += !four_way; /* or else the run in this direction finds it */
            stopped |= 1U << ray.lane;
            continue;
        }
        const int16_t *entries = entries_at(grid, ray.at, edited);
        const unsigned left = four_way ? pf_lane_branch(true, lane, 0) : lane - 1;
        pf_successor *written = note_successor(*seen, &scanner, ray, entries[left], left);
        const unsigned right = pf_turn(lane, 1);
        *seen = four_way ? written : note_successor(written, &scanner, ray, entries[right], right);
        const bool goes_on = hop(&scanner, &ray, four_way, edited);
        waiting[tail % MOST_RAYS] = ray;
        tail += goes_on;
    }
    for (unsigned end = 0; end < count; end++) {
        PF_UNROLL(4)
        for (unsigned lane = 1; lane < PF_DIRECTIONS; lane += 2) {
            const unsigned ray = end * PF_DIRECTIONS + lane;
            const pf_cell last = pf_unpack_cell((uint32_t)(scanner.last[ray] >> 32));
            const int32_t steps = lane == PF_SOUTH_EAST ? last.x - ends[end]->cell.x
                                                        : abs(last.y - ends[end]->cell.y);
            ends[end]->reach.halves[lane / 2] = 2 * steps - (int32_t)(stopped >> ray & 1);
        }
    }
}

void pf_scan_uniform(const pf_jump_grid *grid, pf_endpoint *const *ends, pf_successor **next,
                     unsigned count) {
    scan(grid, ends, next, count, true, false);
}

void pf_scan_general(const pf_jump_grid *grid, pf_endpoint *const *ends, pf_successor **next,
                     unsigned count) {
    scan(grid, ends, next, count, false, false);
}

void pf_scan_edited(const pf_jump_grid *grid, pf_endpoint *end, pf_successor **next, bool uniform) {
    if (uniform) {
        scan(grid, &end, next, 1, true, true);
    } else {
        scan(grid, &end, next, 1, false, true);
    }
}
