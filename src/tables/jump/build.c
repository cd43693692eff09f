/* Builds the JPS+ table in two sweeps over the rows.
 *
 * Until a row is finished, its part of the table holds eight planes, one for each direction, so
 * that the loops run over adjacent numbers and vectorise. */
#include <string.h>

#include "base/memory.h"
#include "tables/jump/jump.h"

typedef struct row {
    int16_t *planes;
    const uint8_t *moves;
    int32_t width;
} row;

static int16_t *plane(row of, unsigned direction) {
    return of.planes + (int32_t)direction * of.width;
}

/* The sides that a straight run watches: one that opens makes a jump point. */
static uint8_t sides_of(unsigned direction) {
    return (uint8_t)(1U << pf_turn(direction, 2) | 1U << pf_turn(direction, -2));
}

PF_INLINE int16_t choose(bool legal, bool stops, int16_t next) {
    int16_t entry = (int16_t)(stops ? 1 : pf_jump_extend(next));
    return (int16_t)(legal ? entry : 0);
}

/* East or west. Between two stops or walls the entries count up, so they are written run by run. */
PF_INLINE void sweep_along(row here, unsigned direction) {
    const int32_t step = PF_STEP_X[direction];
    const uint8_t sides = sides_of(direction);
    int16_t *restrict entries = plane(here, direction);
    int32_t x = step > 0 ? here.width - 1 : 0;
    int32_t entry = 0;
    int32_t growth = -1;
    entries[x] = 0;
    for (int32_t left = here.width - 1; left > 0; left--) {
        uint8_t ahead = here.moves[x];
        x -= step;
        uint8_t moves = here.moves[x];
        entry += growth;
        if (!(moves >> direction & 1)) {
            entry = 0;
            growth = -1;
        } else if (PF_UNLIKELY(ahead & ~moves & sides)) {
            entry = growth = 1;
        }
        entries[x] = (int16_t)entry;
    }
}

PF_INLINE void sweep_straight(row here, row next, unsigned direction) {
    int16_t *restrict entries = plane(here, direction);
    const int16_t *restrict ahead = plane(next, direction);
    const uint8_t bit = (uint8_t)(1U << direction);
    const uint8_t sides = sides_of(direction);
    for (int32_t x = 0; x < here.width; x++) {
        entries[x] = choose(here.moves[x] & bit, next.moves[x] & ~here.moves[x] & sides, ahead[x]);
    }
}

static void sweep_diagonal(row here, row next, unsigned direction) {
    int16_t *restrict entries = plane(here, direction);
    const int16_t *restrict ahead = plane(next, direction);
    const int16_t *restrict left = plane(next, pf_turn(direction, -1));
    const int16_t *restrict right = plane(next, pf_turn(direction, 1));
    const uint8_t bit = (uint8_t)(1U << direction);
    const int32_t step = PF_STEP_X[direction];
    entries[step > 0 ? here.width - 1 : 0] = 0;
    for (int32_t x = step < 0; x < here.width - (step > 0); x++) {
        bool stops = PF_MAX(left[x + step], right[x + step]) > 0;
        entries[x] = choose(here.moves[x] & bit, stops, ahead[x + step]);
    }
}

/* The three directions that lead to the row `next`, which is north or south. */
static void sweep_across(row here, const row *next, unsigned direction) {
    if (!next) {
        for (int turn = -1; turn <= 1; turn++) {
            memset(plane(here, pf_turn(direction, turn)), 0, (size_t)here.width * sizeof(int16_t));
        }
        return;
    }
    sweep_straight(here, *next, direction);
    sweep_diagonal(here, *next, pf_turn(direction, -1));
    sweep_diagonal(here, *next, pf_turn(direction, 1));
}

static void interleave(const int16_t *restrict planes, ptrdiff_t width, int16_t *restrict entries) {
    for (ptrdiff_t x = 0; x < width; x++) {
#pragma GCC unroll 8
        for (ptrdiff_t direction = 0; direction < PF_DIRECTIONS; direction++) {
            entries[x * PF_DIRECTIONS + direction] = planes[direction * width + x];
        }
    }
}

void pf_jump_fill(const pf_view *view, int16_t *jumps, int16_t *spare) {
    const int32_t width = view->width;
    const size_t row_length = (size_t)width * PF_DIRECTIONS;
    row previous = {0};
    for (int32_t y = view->height - 1; y >= 0; y--) {
        row here = {jumps + (size_t)y * row_length, view->moves + y * width, width};
        sweep_along(here, PF_EAST);
        sweep_along(here, PF_WEST);
        sweep_across(here, y < view->height - 1 ? &previous : NULL, PF_SOUTH);
        previous = here;
    }
    for (int32_t y = 0; y < view->height; y++) {
        int16_t *entries = jumps + (size_t)y * row_length;
        row here = {spare + (size_t)(y % 2) * row_length, view->moves + y * width, width};
        memcpy(plane(here, PF_EAST), entries + PF_EAST * width,
               (size_t)((PF_WEST - PF_EAST + 1) * width) * sizeof *entries);
        sweep_across(here, y > 0 ? &previous : NULL, PF_NORTH);
        interleave(here.planes, width, entries);
        previous = here;
    }
}

pf_status pf_jump_build(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table) {
    int16_t *spare = pf_allocate(hooks, pf_jump_spare_length(recipe->view), sizeof *spare);
    *table = spare ? pf_blob_create(hooks, pf_jump_size(recipe->view)) : NULL;
    if (*table) {
        pf_jump_fill(recipe->view, (*table)->data, spare);
    }
    pf_release(hooks, spare);
    return *table ? PF_OK : PF_OUT_OF_MEMORY;
}
