/* Lowers the distances of a landmarks table, outward from an edit. */
#include "tables/landmarks/landmarks.h"

/* Rows that one edit may lower. */
enum { MOST_LOWERED = 4096 };

typedef struct repair {
    const pf_hooks *hooks;
    const pf_view *view;
    pf_landmarks *landmarks;
    uint32_t waiting[MOST_LOWERED]; /* each cell that was lowered, in turn */
    uint32_t count;
} repair;

/* A bit for each landmark to which `row` is more than a step farther than `from`. */
static uint32_t excess(const pf_landmark_row *row, const pf_landmark_row *from, uint32_t step) {
    uint32_t most = 0;
    for (int landmark = 0; landmark < PF_LANDMARKS; landmark++) {
        most |= row->distances[landmark] > from->distances[landmark] + step;
    }
    uint32_t bits = 0;
    for (int landmark = 0; most && landmark < PF_LANDMARKS; landmark++) {
        bits |= (uint32_t)(row->distances[landmark] > from->distances[landmark] + step) << landmark;
    }
    return bits;
}

static void lower_neighbours(repair *work, uint32_t index) {
    pf_landmarks *landmarks = work->landmarks;
    const uint32_t shift = ((const pf_landmarks_header *)landmarks->table->data)->shift;
    for (unsigned left = work->view->moves[index]; left; left &= left - 1) {
        const unsigned direction = pf_lowest_bit(left);
        const uint32_t next = pf_view_neighbour(work->view, index, direction);
        const uint32_t step = pf_view_step_cost(work->view, index, direction) >> shift;
        pf_landmark_row *rows = pf_landmark_rows(landmarks->table);
        uint32_t wrong = excess(&rows[next], &rows[index], step) & ~landmarks->dropped;
        if (!wrong) {
            continue;
        }
        if (work->count == MOST_LOWERED ||
            pf_blob_make_private(work->hooks, PF_COPY_BY_SIZE, &landmarks->table) != PF_OK) {
            landmarks->dropped |= wrong;
            continue;
        }
        rows = pf_landmark_rows(landmarks->table);
        for (; wrong; wrong &= wrong - 1) {
            const unsigned landmark = pf_lowest_bit(wrong);
            rows[next].distances[landmark] = (uint16_t)(rows[index].distances[landmark] + step);
        }
        work->waiting[work->count++] = next;
    }
}

void pf_landmarks_repair(const pf_hooks *hooks, const pf_view *view, pf_rect changed,
                         pf_landmarks *landmarks) {
    repair work = {.hooks = hooks, .view = view, .landmarks = landmarks};
    const pf_rect around = pf_rect_grown(changed, 1, pf_view_bounds(view));
    PF_FOR_CELLS (cell, around) {
        lower_neighbours(&work, pf_view_index(view, cell));
    }
    for (uint32_t next = 0; next < work.count; next++) {
        lower_neighbours(&work, work.waiting[next]);
    }
    if (landmarks->dropped == UINT32_MAX) {
        pf_blob_release(landmarks->table);
        landmarks->table = NULL;
    }
}
