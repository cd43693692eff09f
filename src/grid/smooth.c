/* Drops the cells of a path that straight lines can skip. */
#include "grid/smooth.h"

static uint64_t smooth_once(const pf_view *view, pf_cell *cells, uint32_t *count) {
    uint32_t anchor = 0; /* the last cell kept; the line from it reaches `previous` */
    pf_cell previous = cells[0];
    uint64_t settled = 0;
    uint64_t line = 0;
    for (uint32_t index = 1; index < *count; index++) {
        const pf_cell cell = cells[index];
        const uint64_t last = pf_line_effort(view, previous, cell);
        const uint64_t direct = pf_line_effort(view, cells[anchor], cell);
        if (direct <= line + last) {
            line = direct;
        } else {
            cells[++anchor] = previous;
            settled += line;
            line = last;
        }
        previous = cell;
    }
    anchor += !pf_same_cell(cells[anchor], previous);
    cells[anchor] = previous;
    *count = anchor + 1;
    return settled + line;
}

/* A cell that was kept for the sake of the next may be needless once that is dropped. */
uint64_t pf_smooth_cells(const pf_view *view, pf_cell *cells, uint32_t *count) {
    for (;;) {
        const uint32_t before = *count;
        const uint64_t effort = smooth_once(view, cells, count);
        if (*count == before || *count <= 2) {
            return effort;
        }
    }
}
