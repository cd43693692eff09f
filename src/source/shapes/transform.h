/* Points in the plane, and affine maps of them. The y axis points down. */
#ifndef PF_SOURCE_SHAPES_TRANSFORM_H
#define PF_SOURCE_SHAPES_TRANSFORM_H

#include <math.h>

#define PF_PI 3.14159265358979323846

typedef struct pf_vertex {
    double x, y;
} pf_vertex;

/* Where the two unit vectors and the origin go. */
typedef struct pf_transform {
    pf_vertex x, y, origin;
} pf_transform;

static inline pf_transform pf_translation(double x, double y) {
    return (pf_transform){{1, 0}, {0, 1}, {x, y}};
}

static inline pf_transform pf_scaling(double x, double y) {
    return (pf_transform){{x, 0}, {0, y}, {0, 0}};
}

/* Clockwise on the screen. */
static inline pf_transform pf_rotation(double degrees) {
    const double angle = fmod(degrees, 360) * PF_PI / 180;
    return (pf_transform){{cos(angle), sin(angle)}, {-sin(angle), cos(angle)}, {0, 0}};
}

static inline pf_vertex pf_transform_apply(pf_transform map, pf_vertex point) {
    return (pf_vertex){map.x.x * point.x + map.y.x * point.y + map.origin.x,
                       map.x.y * point.x + map.y.y * point.y + map.origin.y};
}

static inline pf_transform pf_transform_then(pf_transform first, pf_transform second) {
    const pf_transform linear = {second.x, second.y, {0, 0}};
    return (pf_transform){pf_transform_apply(linear, first.x), pf_transform_apply(linear, first.y),
                          pf_transform_apply(second, first.origin)};
}

#endif
