/* The directions in which a shortest path can go on from a bend. */
#include "grid/plane/fan.h"

pf_vector pf_bound_from(pf_vector direction, bool clockwise) {
    enum { KEPT_BITS = 15, SLACK = 512 };
    const unsigned bits = pf_highest_bit((uint32_t)(abs(direction.x) | abs(direction.y) | 1)) + 1;
    const int32_t scale = 1 << (bits > KEPT_BITS ? bits - KEPT_BITS : 0);
    const int32_t x = direction.x / scale, y = direction.y / scale;
    return clockwise ? (pf_vector){x * SLACK + y, y * SLACK - x}
                     : (pf_vector){y - x * SLACK, -x - y * SLACK};
}

pf_fan pf_fan_past_corner(unsigned walls, pf_vector arrival) {
    const bool clockwise = pf_cross(arrival, pf_quadrant_diagonal(pf_lowest_bit(walls))) > 0;
    return (pf_fan){pf_grazing_quadrants(walls) & pf_quadrants_of(arrival),
                    1,
                    {pf_bound_from(arrival, clockwise)}};
}
