/* Casts the shadows of walls. Slopes in fixed point only choose the cells to look at; what is
 * hidden is decided by exact products. */
#include "grid/plane/scan.h"

#include "grid/plane/runs.h"
#include "grid/plane/segment.h"

enum { SLOPE_BITS = 16 };
#define FLAT (UINT64_C(1) << (24 + SLOPE_BITS)) /* it leaves any map within its first row */

/* One quadrant, mirrored so that rows and columns count up from the origin's. */
typedef struct frame {
    const pf_caster *caster;
    pf_position origin;
    pf_vector signs;
    pf_vector inset;       /* of the origin in its cell */
    int32_t first, stride; /* the index of that cell, and the step to the next row */
    pf_cell size, looked;  /* to the edge of the map, and as far as the scan goes */
    bool whole;            /* nothing was left out */
} frame;

PF_INLINE bool is_steeper(pf_vector a, pf_vector b) {
    return pf_cross(a, b) < 0;
}

PF_INLINE pf_ray ray_toward(pf_vector toward, bool shallow) {
    const uint64_t slope =
        toward.y ? ((uint64_t)toward.x << SLOPE_BITS) / (uint64_t)toward.y : FLAT;
    return (pf_ray){toward, PF_MIN(slope + shallow, FLAT)};
}

PF_INLINE pf_vector mirrored(const frame *in, pf_vector vector) {
    return (pf_vector){vector.x * in->signs.x, vector.y * in->signs.y};
}

PF_INLINE pf_position on_map(const frame *in, pf_vector vector) {
    return (pf_position){in->origin.x + vector.x * in->signs.x,
                         in->origin.y + vector.y * in->signs.y};
}

PF_INLINE int32_t edge_of(const frame *in, int32_t column) {
    return column * PF_CELL_LENGTH - in->inset.x;
}

PF_INLINE int32_t column_at(const frame *in, uint64_t slope, int32_t depth) {
    const uint64_t column =
        ((slope * (uint64_t)depth >> SLOPE_BITS) + (uint64_t)in->inset.x) >> PF_CELL_BITS;
    return (int32_t)PF_MIN(column, (uint64_t)in->looked.x);
}

static void report_glimpse(const frame *in, pf_cone cone, pf_vector near, pf_vector far) {
    const pf_vector steep = mirrored(in, cone.steep.toward);
    const pf_vector shallow = mirrored(in, cone.shallow.toward);
    const bool turned = in->signs.x != in->signs.y;
    const pf_glimpse glimpse = {pf_extent_of(on_map(in, near), on_map(in, far)),
                                turned ? steep : shallow, turned ? shallow : steep};
    in->caster->glimpse(in->caster->context, &glimpse);
}

/* Takes a cone across its row. The parts that pass on the steep side of a wall are put on the
 * stack. False if nothing is left of it beyond those. */
PF_INLINE bool cross_row(frame *in, pf_cone *cone, pf_cone **stack, bool westward) {
    const pf_caster *caster = in->caster;
    const pf_view *view = caster->view;
    const int32_t step = westward ? -1 : 1;
    const int32_t bottom = (cone->row + 1) * PF_CELL_LENGTH - in->inset.y;
    const int32_t top = PF_MAX(bottom - PF_CELL_LENGTH, 0);
    const int32_t row = in->first + cone->row * in->stride;
    const int32_t last = column_at(in, cone->shallow.slope, bottom);
    const int32_t end = PF_MIN(last + 1, in->looked.x);
    for (int32_t column = column_at(in, cone->steep.slope, top);;) {
        const int32_t wall =
            column + pf_run_length(view, row + column * step, end - column, westward, true);
        if (PF_UNLIKELY(caster->glimpse) && wall > column) {
            report_glimpse(in, *cone, (pf_vector){edge_of(in, column), top},
                           (pf_vector){edge_of(in, wall), bottom});
        }
        if (wall == end) {
            in->whole &= last < end || end == in->size.x;
            return column < end;
        }
        const pf_vector front = {edge_of(in, wall), bottom};
        if (is_steeper(cone->steep.toward, front)) {
            pf_cone *part = (*stack)++;
            *part = (pf_cone){cone->steep, cone->shallow, cone->row + 1};
            if (is_steeper(front, cone->shallow.toward)) {
                part->shallow = ray_toward(front, true);
                const int32_t beyond = row + in->stride + wall * step;
                if (part->row < in->size.y && view->weights[beyond] &&
                    view->weights[beyond - step]) {
                    caster->meet(caster->context, on_map(in, front));
                }
            }
        }
        column =
            top ? wall + pf_run_length(view, row + wall * step, end - wall, westward, false) : end;
        const pf_vector back = {edge_of(in, column), top};
        if (!is_steeper(back, cone->shallow.toward)) {
            return false;
        }
        if (column < end && is_steeper(cone->steep.toward, back)) {
            cone->steep = ray_toward(back, false);
            caster->meet(caster->context, on_map(in, back));
        }
    }
}

PF_INLINE void follow_cones(frame *in, pf_cone cone, bool westward) {
    pf_cone *const base = in->caster->cones;
    for (pf_cone *stack = base;; cone = *--stack) {
        while (cone.row < in->looked.y && cross_row(in, &cone, &stack, westward)) {
            cone.row++;
        }
        in->whole &= cone.row < in->looked.y || cone.row == in->size.y;
        if (stack == base) {
            return;
        }
    }
}

/* The part of a quadrant that is in the fan. False if there is none. */
static bool first_cone(const frame *in, const pf_fan *fan, pf_cone *cone) {
    pf_vector steep = {0, 1}, shallow = {1, 0};
    for (unsigned index = 0; index < fan->bound_count; index++) {
        const pf_vector bound = fan->bounds[index];
        const int64_t of_steep = pf_cross(bound, mirrored(in, steep));
        const int64_t of_shallow = pf_cross(bound, mirrored(in, shallow));
        if (of_steep <= 0 && of_shallow <= 0) {
            return false;
        }
        steep = of_steep < 0 ? (pf_vector){abs(bound.x), abs(bound.y)} : steep;
        shallow = of_shallow < 0 ? (pf_vector){abs(bound.x), abs(bound.y)} : shallow;
    }
    *cone = (pf_cone){ray_toward(steep, false), ray_toward(shallow, true), 0};
    return true;
}

static bool scan_quadrant(const pf_caster *caster, pf_position origin, const pf_fan *fan,
                          int32_t reach, pf_vector signs) {
    const pf_view *view = caster->view;
    const pf_position flipped = {signs.x > 0 ? origin.x : view->width * PF_CELL_LENGTH - origin.x,
                                 signs.y > 0 ? origin.y : view->height * PF_CELL_LENGTH - origin.y};
    const pf_cell cell = pf_cell_at(flipped);
    const pf_cell size = {view->width - cell.x, view->height - cell.y};
    frame in = {.caster = caster,
                .origin = origin,
                .signs = signs,
                .inset = {flipped.x & PF_CELL_FRACTION, flipped.y & PF_CELL_FRACTION},
                .first = (signs.y > 0 ? cell.y : size.y - 1) * view->width +
                         (signs.x > 0 ? cell.x : size.x - 1),
                .stride = signs.y * view->width,
                .size = size,
                .looked = {PF_MIN(size.x, reach + 2), PF_MIN(size.y, reach + 2)},
                .whole = true};
    pf_cone cone;
    if (!first_cone(&in, fan, &cone)) {
        return true;
    }
    if (signs.x > 0) {
        follow_cones(&in, cone, false);
    } else {
        follow_cones(&in, cone, true);
    }
    return in.whole;
}

static bool scan_axis(const pf_caster *caster, pf_position origin, pf_vector axis, int32_t reach) {
    const int32_t most = (reach + 1) * PF_CELL_LENGTH;
    const int32_t length = pf_follow_grid_line(caster->view, origin, axis, most);
    const pf_position end = {origin.x + axis.x * length, origin.y + axis.y * length};
    if (length && length < most && pf_is_corner(pf_walls_round(caster->view, pf_cell_at(end)))) {
        caster->meet(caster->context, end);
    }
    if (caster->glimpse) {
        caster->glimpse(caster->context, &(pf_glimpse){pf_extent_of(origin, end), axis, axis});
    }
    return length < most;
}

bool pf_scan_corners(const pf_caster *caster, pf_position origin, const pf_fan *fan,
                     int32_t reach) {
    static const pf_vector axes[PF_QUADRANTS] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    bool whole = true;
    for (unsigned index = 0; index < PF_QUADRANTS; index++) {
        if (fan->quadrants >> index & 1) {
            whole &= scan_quadrant(caster, origin, fan, reach, pf_quadrant_diagonal(index));
        }
        const pf_vector axis = axes[index];
        if (!((axis.x ? origin.y : origin.x) & PF_CELL_FRACTION) && pf_fan_holds(fan, axis)) {
            whole &= scan_axis(caster, origin, axis, reach);
        }
    }
    return whole;
}
