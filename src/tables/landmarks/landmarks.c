/* Builds and validates the landmarks table. In every component at once, each landmark is the cell
 * farthest from the landmarks before it, of those that weigh least: expensive patches are far from
 * everything, but few paths lead there. */
#include "tables/landmarks/landmarks.h"

#include <string.h>

#include "base/memory.h"
#include "tables/common/components.h"
#include "tables/common/flood.h"
#include "tables/landmarks/gap.h"

/* A shifted step keeps at least this much, so that rounding takes little off the heuristic. */
enum { LEAST_SHIFTED_STEP = 5 };

enum { MOST_CELLS = 1 << 23 }; /* 512 MiB of rows */

typedef struct survey {
    const pf_view *view;
    pf_flood flood;
    uint32_t *components, component_count;
    uint64_t *nearest;   /* by cell: the distance to the nearest landmark so far */
    uint32_t *landmarks; /* by component, from 0: the cell to flood from next */
} survey;

/* Floods from the landmarks, and moves each to the farthest cell of its component. Returns the
 * greatest distance through `longest`. */
static pf_status flood_and_move(survey *work, uint64_t *longest) {
    pf_status status = pf_flood_from_cells(&work->flood, work->landmarks, work->component_count);
    for (uint32_t component = 0; component < work->component_count; component++) {
        work->nearest[work->landmarks[component]] = 0;
    }
    for (uint32_t index = 0; status == PF_OK && index < work->view->cell_count; index++) {
        if (work->components[index]) {
            const uint64_t distance = pf_flood_cost(&work->flood, index);
            uint32_t *farthest = &work->landmarks[work->components[index] - 1];
            work->nearest[index] = PF_MIN(work->nearest[index], distance);
            const uint8_t *weights = work->view->weights;
            bool better = weights[index] == weights[*farthest]
                              ? work->nearest[index] > work->nearest[*farthest]
                              : weights[index] < weights[*farthest];
            *farthest = better ? index : *farthest;
            *longest = PF_MAX(*longest, distance);
        }
    }
    return status;
}

static void forget_landmarks(survey *work) {
    memset(work->nearest, 0xFF, work->view->cell_count * sizeof *work->nearest);
}

static pf_status fill(survey *work, pf_blob *table) {
    const pf_view *view = work->view;
    for (uint32_t index = view->cell_count; index-- > 0;) {
        if (work->components[index]) {
            work->landmarks[work->components[index] - 1] = index;
        }
    }
    /* A flood from anywhere finds the first landmarks. No distance is more than twice its longest.
     */
    uint64_t longest = 0;
    forget_landmarks(work);
    pf_status status = flood_and_move(work, &longest);
    forget_landmarks(work);
    uint32_t shift = 0;
    while (2 * longest >> shift > UINT16_MAX &&
           view->straight_cost * view->least_weight >> (shift + 1) >= LEAST_SHIFTED_STEP) {
        shift++;
    }
    *(pf_landmarks_header *)table->data = (pf_landmarks_header){.shift = work->flood.shift = shift};
    pf_landmark_row *rows = pf_landmark_rows(table);
    for (int landmark = 0; status == PF_OK && landmark < PF_LANDMARKS; landmark++) {
        status = flood_and_move(work, &longest);
        for (uint32_t index = 0; index < view->cell_count; index++) {
            rows[index].distances[landmark] =
                (uint16_t)PF_MIN(pf_flood_cost(&work->flood, index), UINT16_MAX);
        }
    }
    return status;
}

pf_status pf_landmarks_build(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table) {
    const pf_view *view = recipe->view;
    *table = NULL;
    if (view->cell_count > MOST_CELLS) {
        return PF_OVER_BUDGET;
    }
    survey work = {.view = view};
    work.components = pf_allocate(hooks, view->cell_count, sizeof *work.components);
    work.nearest = pf_allocate(hooks, view->cell_count, sizeof *work.nearest);
    uint32_t count = 0;
    pf_status status = PF_OUT_OF_MEMORY;
    if (pf_flood_prepare(hooks, view, &work.flood) == PF_OK && work.components && work.nearest &&
        pf_components_find(hooks, view, work.components, &count) == PF_OK) {
        work.component_count = count;
        work.flood.cancel = recipe->cancel;
        work.landmarks = pf_allocate(hooks, count, sizeof *work.landmarks);
        *table = work.landmarks ? pf_blob_create(hooks, (size_t)pf_landmarks_size(view)) : NULL;
        status = *table ? fill(&work, *table) : PF_OUT_OF_MEMORY;
    }
    pf_flood_release(&work.flood);
    pf_release(hooks, work.components);
    pf_release(hooks, work.nearest);
    pf_release(hooks, work.landmarks);
    return pf_blob_keep_if_ok(status, table);
}

PF_INLINE bool steps_valid(const pf_view *view, const pf_landmark_row *rows, uint32_t shift,
                           bool vector) {
    bool valid = true;
    for (uint32_t index = 0; index < view->cell_count; index++) {
        /* Moves are symmetric, so half of them will do. */
        for (unsigned direction = PF_EAST; view->moves[index] && direction < PF_WEST; direction++) {
            if (view->moves[index] >> direction & 1) {
                const pf_landmark_row *next = &rows[pf_view_neighbour(view, index, direction)];
                valid &= PF_CHOOSE(vector, pf_landmark_gap)(&rows[index], next, next) <=
                         pf_view_step_cost(view, index, direction) >> shift;
            }
        }
    }
    return valid;
}

PF_TWINS_BY_FLAG(bool, steps_valid,
                 (const pf_view *view, const pf_landmark_row *rows, uint32_t shift), view, rows,
                 shift)

pf_status pf_landmarks_validate(const pf_hooks *hooks, const pf_recipe *recipe,
                                const pf_blob *table) {
    (void)hooks;
    const pf_view *view = recipe->view;
    const pf_landmarks_header *header = table->data;
    return table->size == pf_landmarks_size(view) && header->shift < 32 &&
                   PF_CHOOSE(view->vector, steps_valid)(view, pf_landmark_rows(table),
                                                        header->shift)
               ? PF_OK
               : PF_DAMAGED;
}
