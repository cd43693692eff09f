/* Straight lines between the centres of cells, in integers. */
#ifndef PF_GRID_SIGHT_H
#define PF_GRID_SIGHT_H

#include "grid/view.h"
#include "pfbake/line.h"

#define PF_NO_SIGHT UINT64_MAX

/* Rounded down. */
uint32_t pf_square_root(uint64_t value);

/* In PF_CELL_LENGTH, rounded up, so that no detour is ever shorter than the line. */
uint32_t pf_line_length(pf_cell from, pf_cell to);

/* The steps through the cells that a line enters. */
typedef struct pf_line {
    int32_t dx, dy;
    int32_t lead; /* above 0 where the line meets the next column before the next row */
    unsigned along, across, slanting;
} pf_line;

static inline pf_line pf_line_between(pf_cell from, pf_cell to) {
    const int32_t dx = to.x - from.x;
    const int32_t dy = to.y - from.y;
    return (pf_line){abs(dx),           abs(dy),           abs(dx) - abs(dy),
                     pf_heading(dx, 0), pf_heading(0, dy), pf_heading(dx, dy)};
}

static inline unsigned pf_line_step(pf_line *line) {
    const int32_t lead = line->lead;
    line->lead += (lead <= 0 ? 2 * line->dx : 0) - (lead >= 0 ? 2 * line->dy : 0);
    return lead > 0 ? line->along : lead < 0 ? line->across : line->slanting;
}

/* The line's length times the mean weight of its steps; PF_NO_SIGHT if the class cannot take it. */
uint64_t pf_line_effort(const pf_view *view, pf_cell from, pf_cell to);

/* From a sum of efforts to the units of the class's step costs. */
static inline uint64_t pf_effort_cost(const pf_view *view, uint64_t effort) {
    return effort / PF_CELL_LENGTH * view->class_cost +
           (effort % PF_CELL_LENGTH * view->class_cost + PF_CELL_LENGTH / 2) / PF_CELL_LENGTH;
}

#endif
