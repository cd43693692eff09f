/* Steps and rectangles. */
#include "grid/geometry.h"

pf_cell pf_step(pf_cell cell, pf_direction direction) {
    if ((unsigned)direction >= PF_DIRECTIONS) {
        return cell;
    }
    /* Unsigned, so that no coordinate can overflow. */
    return (pf_cell){(int32_t)((uint32_t)cell.x + (uint32_t)PF_STEP_X[direction]),
                     (int32_t)((uint32_t)cell.y + (uint32_t)PF_STEP_Y[direction])};
}

pf_rect pf_rect_grown(pf_rect rect, int32_t margin, pf_rect bounds) {
    const pf_cell first = pf_rect_clamp(bounds, (pf_cell){rect.x - margin, rect.y - margin});
    const pf_cell last = {rect.x + rect.width - 1 + margin, rect.y + rect.height - 1 + margin};
    return pf_rect_with(pf_cell_rect(first), pf_rect_clamp(bounds, last));
}

pf_rect pf_rect_with(pf_rect rect, pf_cell cell) {
    if (!rect.width) {
        return pf_cell_rect(cell);
    }
    const int32_t x = PF_MIN(rect.x, cell.x);
    const int32_t y = PF_MIN(rect.y, cell.y);
    return (pf_rect){x, y, PF_MAX(rect.x + rect.width, cell.x + 1) - x,
                     PF_MAX(rect.y + rect.height, cell.y + 1) - y};
}

pf_rect pf_rect_union(pf_rect rect, pf_rect other) {
    return pf_rect_with(pf_rect_with(rect, (pf_cell){other.x, other.y}),
                        (pf_cell){other.x + other.width - 1, other.y + other.height - 1});
}

pf_rect pf_rect_clipped(pf_rect rect, pf_rect bounds) {
    const int32_t x = PF_MAX(rect.x, bounds.x);
    const int32_t y = PF_MAX(rect.y, bounds.y);
    const int64_t right = PF_MIN((int64_t)rect.x + rect.width, bounds.x + bounds.width);
    const int64_t bottom = PF_MIN((int64_t)rect.y + rect.height, bounds.y + bounds.height);
    return right > x && bottom > y ? (pf_rect){x, y, (int32_t)(right - x), (int32_t)(bottom - y)}
                                   : (pf_rect){0};
}
