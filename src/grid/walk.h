/* The walk between two cells: the path that the tie-break picks on open ground.
 *
 * It is a sweep and then a straight run, either of which may be empty. With diagonal moves the
 * sweep is the diagonal. Without them it goes along whichever axis comes first in the tie-break.
 * Walks are grouped in eight lanes: an even lane holds the plain run in that direction, and an odd
 * lane all the walks into that quadrant. */
#ifndef PF_GRID_WALK_H
#define PF_GRID_WALK_H

#include "grid/geometry.h"

typedef struct pf_walk {
    unsigned lane;
    unsigned sweep, run; /* directions; with no sweep, both are the run's */
    int32_t sweep_steps, run_steps;
} pf_walk;

/* The direction of the first step of a lane's walks. */
PF_INLINE unsigned pf_lane_step(bool four_way, unsigned lane) {
    return !four_way ? lane : lane == PF_NORTH_WEST ? PF_NORTH : lane & ~1U;
}

/* A sweep branches into runs on two sides, 0 and 1. A four-way sweep has only side 0. */
PF_INLINE unsigned pf_lane_branch(bool four_way, unsigned lane, int side) {
    if (four_way) {
        return lane == PF_NORTH_WEST ? PF_WEST : lane + 1;
    }
    return pf_turn(lane, side ? 1 : -1);
}

/* The lanes whose first step is in a set of directions. */
PF_INLINE unsigned pf_lanes_of(bool four_way, unsigned directions) {
    if (!four_way) {
        return directions;
    }
    const unsigned straight = directions & ~(unsigned)PF_DIAGONAL_DIRECTIONS;
    return straight | (straight << 1 & 0x7FU) | (straight & 1) << PF_NORTH_WEST;
}

PF_INLINE pf_walk pf_walk_between(bool four_way, pf_cell from, pf_cell to) {
    const int32_t dx = to.x - from.x;
    const int32_t dy = to.y - from.y;
    const int32_t across = abs(dx);
    const int32_t down = abs(dy);
    const unsigned lane = pf_heading(dx, dy);
    if (!four_way) {
        const int32_t both = PF_MIN(across, down);
        return (pf_walk){lane, lane, pf_heading(dx * (across > both), dy * (down > both)), both,
                         PF_MAX(across, down) - both};
    }
    if (!pf_is_diagonal(lane)) {
        return (pf_walk){lane, lane, lane, 0, across + down};
    }
    const bool east_first = lane == PF_SOUTH_EAST;
    return (pf_walk){lane, pf_lane_step(true, lane), pf_lane_branch(true, lane, 0),
                     east_first ? across : down, east_first ? down : across};
}

/* The steps after which a coordinate that moves by `step` is within a span. With a step of 0, it is
 * how far the span lies to the side. */
typedef struct pf_steps {
    int32_t first, last;
} pf_steps;

PF_INLINE pf_steps pf_steps_within(int32_t at, int32_t step, int32_t start, int32_t length) {
    const int32_t first = step < 0 ? at - (start + length - 1) : start - at;
    return (pf_steps){first, first + length - 1};
}

/* Orders the walks from one cell as the tie-break does, given that neither is the beginning of the
 * other: the lower rank goes first. A longer first part always wins. */
PF_INLINE uint32_t pf_walk_rank(bool four_way, pf_cell from, pf_cell to) {
    const pf_walk walk = pf_walk_between(four_way, from, to);
    const int32_t first_steps = walk.sweep_steps ? walk.sweep_steps : walk.run_steps;
    const uint32_t rank = pf_tie_rank(walk.sweep) * PF_MAX_SIDE;
    return (rank + (uint32_t)(PF_MAX_SIDE - 1 - first_steps)) * PF_DIRECTIONS +
           pf_tie_rank(walk.run);
}

#endif
