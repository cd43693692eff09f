/* Builds the JPS+ table in two passes over the rows.
 *
 * Until a row is finished, its part of the table holds eight planes, one for each lane, so
 * that the loops run over adjacent numbers and vectorise. */
#include <string.h>

#include "base/memory.h"
#include "tables/jump/jump.h"

typedef struct row {
    int16_t *planes;
    const uint8_t *moves, *stops;
    int32_t width;
    bool four_way;
} row;

static row row_of(const pf_view *view, int32_t y, int16_t *planes) {
    return (row){planes, view->moves + y * view->width, view->stops + y * view->width, view->width,
                 view->four_way};
}

static int16_t *plane(row of, unsigned lane) {
    return of.planes + (int32_t)lane * of.width;
}

/* A lane that steps east or west. Between two stops or walls the entries count up. */
PF_INLINE void fill_along(row here, unsigned lane) {
    const unsigned direction = pf_lane_step(true, lane);
    const int32_t step = PF_STEP_X[direction];
    int16_t *restrict entries = plane(here, lane);
    const int16_t *branch =
        pf_is_diagonal(lane) ? plane(here, pf_lane_branch(true, lane, 0)) : NULL;
    int32_t x = step > 0 ? here.width - 1 : 0;
    int32_t entry = 0;
    int32_t growth = -1;
    entries[x] = 0;
    for (int32_t left = here.width - 1; left > 0; left--) {
        const bool ends = here.stops[x] >> direction & 1 || (branch && branch[x] > 0);
        x -= step;
        entry += growth;
        if (!(here.moves[x] >> direction & 1)) {
            entry = 0;
            growth = -1;
        } else if (PF_UNLIKELY(ends)) {
            entry = growth = 1;
        }
        entries[x] = (int16_t)entry;
    }
}

/* A lane that steps into the row `next`. */
PF_INLINE void fill_across(row here, const row *next, unsigned lane, bool sweeps) {
    int16_t *restrict entries = plane(here, lane);
    if (!next) {
        memset(entries, 0, (size_t)here.width * sizeof *entries);
        return;
    }
    const unsigned direction = pf_lane_step(here.four_way, lane);
    const int32_t step = PF_STEP_X[direction];
    const int16_t *restrict ahead = plane(*next, lane);
    const int16_t *restrict left = plane(*next, pf_lane_branch(here.four_way, lane | 1, 0));
    const int16_t *restrict right = plane(*next, pf_lane_branch(here.four_way, lane | 1, 1));
    const uint8_t *restrict stops = next->stops;
    const uint8_t bit = (uint8_t)(1U << direction);
    entries[step > 0 ? here.width - 1 : 0] = 0;
    for (int32_t x = step < 0; x < here.width - (step > 0); x++) {
        const bool ends = ((stops[x + step] & bit) != 0) |
                          (sweeps & (PF_MAX(left[x + step], right[x + step]) > 0));
        const int16_t extended = pf_jump_extend(ahead[x + step]);
        const int16_t entry = (int16_t)(ends ? 1 : extended);
        entries[x] = (int16_t)(here.moves[x] & bit ? entry : 0);
    }
}

static void fill_run(row here, const row *next, unsigned lane) {
    fill_across(here, next, lane, false);
}

static void fill_sweep(row here, const row *next, unsigned lane) {
    fill_across(here, next, lane, true);
}

static void interleave(const int16_t *restrict planes, ptrdiff_t width, int16_t *restrict entries) {
    for (ptrdiff_t x = 0; x < width; x++) {
        PF_UNROLL(8)
        for (ptrdiff_t direction = 0; direction < PF_DIRECTIONS; direction++) {
            entries[x * PF_DIRECTIONS + direction] = planes[direction * width + x];
        }
    }
}

/* `spare` has room for two rows. */
static void fill(const pf_recipe *recipe, int16_t *jumps, int16_t *spare) {
    const pf_view *view = recipe->view;
    const int32_t width = view->width;
    const size_t row_length = (size_t)width * PF_DIRECTIONS;
    row previous = {0};
    for (int32_t y = view->height - 1; y >= 0 && !pf_is_cancelled(recipe->cancel); y--) {
        const row here = row_of(view, y, jumps + (size_t)y * row_length);
        const row *below = y < view->height - 1 ? &previous : NULL;
        fill_along(here, PF_EAST);
        fill_along(here, PF_WEST);
        fill_run(here, below, PF_SOUTH);
        fill_sweep(here, below, PF_SOUTH_WEST);
        if (view->four_way) {
            fill_along(here, PF_SOUTH_EAST);
        } else {
            fill_sweep(here, below, PF_SOUTH_EAST);
        }
        previous = here;
    }
    for (int32_t y = 0; y < view->height && !pf_is_cancelled(recipe->cancel); y++) {
        int16_t *entries = jumps + (size_t)y * row_length;
        const row here = row_of(view, y, spare + (size_t)(y % 2) * row_length);
        const row *above = y > 0 ? &previous : NULL;
        memcpy(plane(here, PF_EAST), entries + PF_EAST * width,
               (size_t)((PF_WEST - PF_EAST + 1) * width) * sizeof *entries);
        fill_run(here, above, PF_NORTH);
        fill_sweep(here, above, PF_NORTH_EAST);
        fill_sweep(here, above, PF_NORTH_WEST);
        interleave(here.planes, width, entries);
        previous = here;
    }
}

pf_status pf_jump_fill(const pf_hooks *hooks, const pf_recipe *recipe, int16_t *jumps) {
    int16_t *spare =
        pf_allocate(hooks, 2 * (size_t)recipe->view->width, PF_DIRECTIONS * sizeof *spare);
    if (!spare) {
        return PF_OUT_OF_MEMORY;
    }
    fill(recipe, jumps, spare);
    pf_release(hooks, spare);
    return pf_is_cancelled(recipe->cancel) ? PF_CANCELLED : PF_OK;
}

pf_status pf_jump_build(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table) {
    *table = pf_blob_create(hooks, pf_jump_size(recipe->view));
    return pf_blob_keep_if_ok(
        *table ? pf_jump_fill(hooks, recipe, (*table)->data) : PF_OUT_OF_MEMORY, table);
}
