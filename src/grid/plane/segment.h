/* Exact sight between two points of the plane. */
#ifndef PF_GRID_PLANE_SEGMENT_H
#define PF_GRID_PLANE_SEGMENT_H

#include "grid/plane/vector.h"

/* Whether a path can go straight between two different points without meeting a corner on the way.
 * A line that grazes one counts as two, so that every source cuts a path into the same lines. The
 * points may be on the map's edge. What is allowed at the points themselves is up to a pf_fan. */
bool pf_segment_is_clear(const pf_view *view, pf_position from, pf_position to);

/* How far a path can follow a grid line from a point on it, in a direction along an axis, before
 * the cells to either side change; `most` if that is nearer. */
int32_t pf_follow_grid_line(const pf_view *view, pf_position from, pf_vector direction,
                            int32_t most);

#endif
