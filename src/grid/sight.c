/* Straight lines between the centres of cells, in integers. */
#include "grid/sight.h"

/* Newton's method, from a guess that is not below the root. */
static uint32_t root_below(uint64_t value, uint64_t guess) {
    while (guess * guess > value) {
        guess = (guess + value / guess) / 2;
    }
    return (uint32_t)guess;
}

uint32_t pf_square_root(uint64_t value) {
    return value ? root_below(value, (UINT64_C(1) << (2 + pf_highest_bit64(value)) / 2) - 1) : 0;
}

uint32_t pf_line_length(pf_cell from, pf_cell to) {
    const uint64_t dx = (uint64_t)abs(to.x - from.x) * PF_CELL_LENGTH;
    const uint64_t dy = (uint64_t)abs(to.y - from.y) * PF_CELL_LENGTH;
    const uint64_t square = dx * dx + dy * dy;
    /* 27/64 is just above the square root of 2, less 1. */
    const uint32_t root = root_below(square, PF_MAX(dx, dy) + PF_MIN(dx, dy) * 27 / 64);
    return root + ((uint64_t)root * root < square);
}

uint64_t pf_line_effort(const pf_view *view, pf_cell from, pf_cell to) {
    pf_line line = pf_line_between(from, to);
    const uint32_t end = pf_view_index(view, to);
    uint32_t index = pf_view_index(view, from);
    if (!view->weights[index] || (view->diagonals == PF_DIAGONALS_NONE && line.dx && line.dy)) {
        return PF_NO_SIGHT;
    }
    uint64_t weights = 0;
    uint32_t steps = 0;
    for (; index != end; steps++) {
        const unsigned direction = pf_line_step(&line);
        if (!(view->moves[index] >> direction & 1)) {
            return PF_NO_SIGHT;
        }
        const uint32_t next = pf_view_neighbour(view, index, direction);
        weights += PF_MAX(view->weights[index], view->weights[next]);
        index = next;
    }
    return steps ? pf_line_length(from, to) * weights / steps : 0;
}
