/* Compares a live view with an earlier one. */
#include "grid/changes.h"

#include <string.h>

int32_t pf_count_differences(const pf_view *a, const pf_view *b, pf_rect area, pf_rect *bounds) {
    int32_t count = 0;
    for (int32_t y = area.y; y < area.y + area.height; y++) {
        const uint8_t *first = a->weights + y * a->width + area.x;
        const uint8_t *second = b->weights + y * a->width + area.x;
        const int32_t width = memcmp(first, second, (size_t)area.width) ? area.width : 0;
        for (int32_t x = 0; x < width; x++) {
            if (first[x] != second[x]) {
                count++;
                *bounds = pf_rect_with(*bounds, (pf_cell){area.x + x, y});
            }
        }
    }
    return count;
}

static bool differs(const pf_changes *changes, pf_rect area) {
    for (int32_t y = area.y; y < area.y + area.height; y++) {
        const int32_t index = y * changes->live->width + area.x;
        if (memcmp(changes->before->weights + index, changes->live->weights + index,
                   (size_t)area.width) != 0) {
            return true;
        }
    }
    return false;
}

void pf_changes_update(const pf_changes *changes, pf_rect area) {
    const pf_rect bounds = pf_view_bounds(changes->live);
    const pf_rect around = pf_rect_grown(area, 1, bounds);
    for (int32_t y = around.y / PF_TILE_SIDE; y < pf_tiles_along(around.y + around.height); y++) {
        for (int32_t x = around.x / PF_TILE_SIDE; x < pf_tiles_along(around.x + around.width);
             x++) {
            const pf_rect tile = {x * PF_TILE_SIDE, y * PF_TILE_SIDE, PF_TILE_SIDE, PF_TILE_SIDE};
            changes->tiles[y * pf_tiles_along(bounds.width) + x] =
                differs(changes, pf_rect_grown(tile, 1, bounds));
        }
    }
}

/* The steps after which a coordinate that moves by `step` has left its tile. */
static inline int32_t steps_out(int32_t at, int32_t step) {
    const int32_t within = at & (PF_TILE_SIDE - 1);
    return step > 0 ? PF_TILE_SIDE - within : step < 0 ? within + 1 : PF_TILE_SIDE;
}

static inline bool line_spared(const pf_changes *changes, pf_cell cell, unsigned direction,
                               int32_t steps) {
    const pf_view *live = changes->live;
    const int32_t across = pf_tiles_along(live->width);
    while (steps > 0) {
        const int32_t stretch = PF_MIN(steps, PF_MIN(steps_out(cell.x, PF_STEP_X[direction]),
                                                     steps_out(cell.y, PF_STEP_Y[direction])));
        if (changes->tiles[(cell.y >> PF_TILE_BITS) * across + (cell.x >> PF_TILE_BITS)]) {
            uint32_t index = pf_view_index(live, cell);
            for (int32_t left = stretch; left; left--) {
                if (!(live->moves[index] >> direction & 1) ||
                    pf_view_step_weight(live, index, direction) >
                        pf_view_step_weight(changes->before, index, direction)) {
                    return false;
                }
                index = pf_view_neighbour(live, index, direction);
            }
        }
        cell = pf_advance(cell, direction, stretch);
        steps -= stretch;
    }
    return true;
}

bool pf_changes_spare(const pf_changes *changes, pf_cell from, pf_cell to) {
    const pf_walk walk = pf_walk_between(changes->live->four_way, from, to);
    return line_spared(changes, from, walk.sweep, walk.sweep_steps) &&
           line_spared(changes, pf_advance(from, walk.sweep, walk.sweep_steps), walk.run,
                       walk.run_steps);
}

bool pf_changes_improve(const pf_changes *changes, uint32_t index) {
    const unsigned moves = changes->live->moves[index];
    bool improved = moves & ~(unsigned)changes->before->moves[index];
    for (unsigned left = moves; left && !improved; left &= left - 1) {
        const unsigned direction = pf_lowest_bit(left);
        improved = pf_view_step_weight(changes->live, index, direction) <
                   pf_view_step_weight(changes->before, index, direction);
    }
    return improved;
}
