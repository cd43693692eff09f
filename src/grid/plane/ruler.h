/* The measure by which paths in the plane are compared.
 *
 * Rounded square roots would not do: a line could then be longer than its parts, or than a detour,
 * and which path won would depend on how a source had cut it up. So a vector measures the most that
 * it reaches along any of 16,384 fixed unit vectors. That is a norm whose circle is a polygon, and
 * it is exact in integers: the parts of a line add up to the line, and no detour is ever shorter.
 * It differs from the true length by less than 4 parts in 10^8. */
#ifndef PF_GRID_PLANE_RULER_H
#define PF_GRID_PLANE_RULER_H

#include "grid/plane/vector.h"

/* A measure counts 2^-PF_RULER_BITS of a coordinate's unit. No shortest path is as long as the
 * largest map has cells, so measures stay below PF_NO_MEASURE. */
enum { PF_RULER_BITS = 27, PF_FACETS = 2048 /* in an eighth of a turn */ };
#define PF_NO_MEASURE (UINT64_C(1) << 63)
#define PF_CELL_MEASURE (UINT64_C(1) << (PF_RULER_BITS + PF_CELL_BITS))

/* Unit vector `i` has the slope i / PF_FACETS. The last one is repeated. */
typedef struct pf_ruler {
    struct {
        uint32_t major, minor;
    } units[PF_FACETS + 2];
} pf_ruler;

void pf_ruler_make(pf_ruler *ruler);

PF_INLINE uint64_t pf_measure(const pf_ruler *ruler, pf_vector vector) {
    const uint64_t x = (uint32_t)abs(vector.x), y = (uint32_t)abs(vector.y);
    const uint64_t major = PF_MAX(x, y), minor = PF_MIN(x, y);
    const size_t below = (size_t)(minor * PF_FACETS / (major + !major));
    const uint64_t first = major * ruler->units[below].major + minor * ruler->units[below].minor;
    const uint64_t second =
        major * ruler->units[below + 1].major + minor * ruler->units[below + 1].minor;
    return PF_MAX(first, second);
}

PF_INLINE uint64_t pf_distance(const pf_ruler *ruler, pf_position from, pf_position to) {
    return pf_measure(ruler, pf_toward(from, to));
}

/* The true length of a vector within the largest map, in the unit of a measure, and off by so
 * little that the lines of any path can be added up. */
uint64_t pf_true_length(const pf_ruler *ruler, pf_vector vector);

#endif
