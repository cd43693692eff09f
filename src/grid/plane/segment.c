/* Exact sight between two points of the plane. */
#include "grid/plane/segment.h"

#include "grid/plane/runs.h"

int32_t pf_follow_grid_line(const pf_view *view, pf_position from, pf_vector direction,
                            int32_t most) {
    const bool level = direction.x;
    const int32_t sign = direction.x + direction.y;
    const int32_t along = level ? from.x : from.y;
    const int32_t line = (level ? from.y : from.x) >> PF_CELL_BITS;
    const int32_t stride = level ? 1 : view->width, across = level ? view->width : 1;
    const int32_t length = level ? view->width : view->height;
    /* On the map's edge, the one side that is there stands for both. */
    const uint8_t *first = view->weights + PF_MAX(line - 1, 0) * across;
    const uint8_t *second =
        view->weights + PF_MIN(line, (level ? view->height : view->width) - 1) * across;
    int32_t cell =
        sign > 0 ? along >> PF_CELL_BITS : ((along + PF_CELL_FRACTION) >> PF_CELL_BITS) - 1;
    if (cell < 0 || cell >= length || !(first[cell * stride] | second[cell * stride])) {
        return 0;
    }
    const bool first_blocked = !first[cell * stride], second_blocked = !second[cell * stride];
    int32_t gone = sign > 0 ? (cell + 1) * PF_CELL_LENGTH - along : along - cell * PF_CELL_LENGTH;
    for (cell += sign; gone < most && cell >= 0 && cell < length; cell += sign) {
        if (!first[cell * stride] != first_blocked || !second[cell * stride] != second_blocked) {
            break;
        }
        gone += PF_CELL_LENGTH;
    }
    return PF_MIN(gone, most);
}

PF_INLINE bool row_is_open(const pf_view *view, int32_t row, int32_t first, int32_t last) {
    return pf_run_length(view, row + first, last - first + 1, false, true) > last - first;
}

/* Every cell must be open that the line touches between its ends, if only at a grid point. It is
 * followed eastward, and as if southward. */
static bool crosses_open_cells(const pf_view *view, pf_position from, pf_position to) {
    const bool northward = to.y < from.y;
    const int32_t top = northward ? view->height * PF_CELL_LENGTH - from.y : from.y;
    const uint64_t run = (uint64_t)(to.x - from.x), rise = (uint64_t)abs(to.y - from.y);
    const int32_t first_row = top >> PF_CELL_BITS;
    const int32_t stride = northward ? -view->width : view->width;
    int32_t row = (northward ? view->height - 1 - first_row : first_row) * view->width;
    int32_t first = from.x >> PF_CELL_BITS;
    int32_t crossings = ((top + (int32_t)rise - 1) >> PF_CELL_BITS) - first_row;
    if (crossings > 0) {
        /* It leaves each row at `column` and `rest` / `whole` cells. */
        const uint64_t whole = rise * PF_CELL_LENGTH;
        const uint64_t start =
            (uint64_t)from.x * rise + run * (uint64_t)((first_row + 1) * PF_CELL_LENGTH - top);
        const int32_t columns = (int32_t)(run / rise);
        const uint64_t more = run % rise * PF_CELL_LENGTH;
        int32_t column = (int32_t)(start / whole);
        for (uint64_t rest = start % whole; crossings; crossings--, row += stride) {
            if (!row_is_open(view, row, first, column)) {
                return false;
            }
            first = column - !rest;
            rest += more;
            column += columns + (rest >= whole);
            rest -= rest >= whole ? whole : 0;
        }
    }
    return row_is_open(view, row, first, (to.x - 1) >> PF_CELL_BITS);
}

bool pf_segment_is_clear(const pf_view *view, pf_position from, pf_position to) {
    const pf_vector line = pf_toward(from, to);
    if ((!line.x && !(from.x & PF_CELL_FRACTION)) || (!line.y && !(from.y & PF_CELL_FRACTION))) {
        const int32_t length = abs(line.x + line.y);
        return pf_follow_grid_line(view, from, (pf_vector){pf_sign(line.x), pf_sign(line.y)},
                                   length) == length;
    }
    return line.x >= 0 ? crosses_open_cells(view, from, to) : crosses_open_cells(view, to, from);
}
