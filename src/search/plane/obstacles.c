/* Makes polygons of shapes, and holds lines against them. */
#include "search/plane/obstacles.h"

#include "base/memory.h"
#include "grid/sight.h"

enum { FARTHEST = PF_MAX_SIDE * PF_CELL_LENGTH };

/* Rounding could dent the polygon of a smaller circle, which is taken for a box. */
enum { LEAST_RADIUS = 32 };

/* Rounded up, in 65536ths of the radius: the vertices nearest to an axis and to a diagonal. */
enum { SHARE_BITS = 16, BESIDE_AXIS = 13036, LONG_SIDE = 55559, SHORT_SIDE = 37124 };

static bool is_within(int32_t value, int32_t least) {
    return value >= least && value <= FARTHEST;
}

bool pf_shape_is_valid(const pf_shape *shape) {
    return (shape->kind == PF_SHAPE_BOX ||
            (shape->kind == PF_SHAPE_CIRCLE && shape->half_width == shape->half_height)) &&
           is_within(shape->centre.x, -FARTHEST) && is_within(shape->centre.y, -FARTHEST) &&
           is_within(shape->half_width, 0) && is_within(shape->half_height, 0) &&
           PF_ALL_ZERO(shape->reserved);
}

static pf_shape grown(pf_shape shape, int32_t radius) {
    shape.half_width += radius;
    shape.half_height += radius;
    return shape;
}

bool pf_shapes_are_valid(const pf_shortest_query *query) {
    bool valid = is_within(query->radius, 0);
    for (uint32_t index = 0; valid && index < query->shape_count; index++) {
        const pf_shape *shape = &query->shapes[index];
        valid = pf_shape_is_valid(shape) &&
                is_within(PF_MAX(shape->half_width, shape->half_height) + query->radius, 0);
    }
    return valid;
}

static pf_position vertex_after(const pf_obstacle *obstacle, uint32_t vertex, uint32_t steps) {
    return obstacle->vertices[(vertex + steps) & (obstacle->vertex_count - 1)];
}

static void outline_box(pf_extent box, pf_obstacle *obstacle) {
    const pf_position least = {box.least.x - 1, box.least.y - 1};
    const pf_position most = {box.most.x + 1, box.most.y + 1};
    obstacle->extent = (pf_extent){least, most};
    obstacle->vertex_count = 4;
    memcpy(obstacle->vertices, (pf_position[]){least, {most.x, least.y}, most, {least.x, most.y}},
           4 * sizeof least);
}

static pf_extent extent_round(pf_position centre, int32_t half_width, int32_t half_height) {
    return (pf_extent){{centre.x - half_width, centre.y - half_height},
                       {centre.x + half_width, centre.y + half_height}};
}

static int32_t share_of(int32_t radius, int64_t share) {
    return (int32_t)(radius * share >> SHARE_BITS) + 1;
}

/* Sixteen vertices, from the spokes to the first four. */
static void outline_quarters(pf_position centre, pf_vector *quarter, pf_obstacle *obstacle) {
    obstacle->vertex_count = PF_MOST_VERTICES;
    for (uint32_t vertex = 0; vertex < PF_MOST_VERTICES; vertex++) {
        pf_vector *spoke = &quarter[vertex % (PF_MOST_VERTICES / 4)];
        obstacle->vertices[vertex] = (pf_position){centre.x + spoke->x, centre.y + spoke->y};
        *spoke = (pf_vector){-spoke->y, spoke->x};
    }
}

static void outline_circle(pf_position centre, int32_t radius, pf_obstacle *obstacle) {
    outline_box(extent_round(centre, radius, radius), obstacle);
    if (radius++ < LEAST_RADIUS) {
        return;
    }
    const int32_t beside = share_of(radius, BESIDE_AXIS);
    const int32_t longer = share_of(radius, LONG_SIDE), shorter = share_of(radius, SHORT_SIDE);
    pf_vector quarter[] = {
        {radius, beside}, {longer, shorter}, {shorter, longer}, {beside, radius}};
    outline_quarters(centre, quarter, obstacle);
}

static bool is_strictly_within(pf_extent box, pf_position point) {
    return point.x > box.least.x && point.x < box.most.x && point.y > box.least.y &&
           point.y < box.most.y;
}

static bool polygon_holds(const pf_obstacle *obstacle, pf_position point) {
    bool holds = is_strictly_within(obstacle->extent, point);
    for (uint32_t vertex = 0; holds && vertex < obstacle->vertex_count; vertex++) {
        const pf_position at = obstacle->vertices[vertex];
        holds =
            pf_cross(pf_toward(at, vertex_after(obstacle, vertex, 1)), pf_toward(at, point)) > 0;
    }
    return holds;
}

/* False if the goal is inside. */
static bool make_circle(const pf_shape *shape, const pf_position *ends, pf_obstacle *obstacle) {
    const pf_vector spokes[] = {pf_toward(shape->centre, ends[0]),
                                pf_toward(shape->centre, ends[1])};
    int32_t radius = shape->half_width;
    if (pf_dot(spokes[0], spokes[0]) < (int64_t)radius * radius) {
        radius = (int32_t)pf_square_root((uint64_t)pf_dot(spokes[0], spokes[0]));
    }
    outline_circle(shape->centre, radius, obstacle);
    for (int end = 0; end < 2; end++) {
        obstacle->ends[end] =
            (pf_margin_end){polygon_holds(obstacle, ends[end]), ends[end], {spokes[end]}, false};
    }
    return pf_dot(spokes[1], spokes[1]) >= PF_MAX((int64_t)radius * radius, 1);
}

static void draw_in_nearest_side(pf_extent *box, pf_position point) {
    int32_t *const sides[] = {&box->least.y, &box->least.x, &box->most.y, &box->most.x};
    const int32_t places[] = {point.y, point.x, point.y, point.x};
    size_t nearest = 0;
    for (size_t side = 1; side < PF_COUNT(sides); side++) {
        nearest = abs(*sides[side] - places[side]) < abs(*sides[nearest] - places[nearest])
                      ? side
                      : nearest;
    }
    *sides[nearest] = places[nearest];
}

/* Of a box with no width or no height, the side that faces the other end counts. */
static int32_t outward_of(int32_t least, int32_t most, int32_t at, int32_t other) {
    return at == most && (at != least || other > at) ? 1 : at == least ? -1 : 0;
}

static bool make_box(const pf_shape *shape, const pf_position *ends, pf_obstacle *obstacle) {
    pf_extent box = extent_round(shape->centre, shape->half_width, shape->half_height);
    if (is_strictly_within(box, ends[0])) {
        draw_in_nearest_side(&box, ends[0]);
    }
    outline_box(box, obstacle);
    for (int end = 0; end < 2; end++) {
        const pf_position at = ends[end], other = ends[!end];
        const pf_vector out = {outward_of(box.least.x, box.most.x, at.x, other.x),
                               outward_of(box.least.y, box.most.y, at.y, other.y)};
        obstacle->ends[end] = (pf_margin_end){
            is_strictly_within(obstacle->extent, at), at, {{out.x, 0}, {0, out.y}}, false};
    }
    return !is_strictly_within(box, ends[1]);
}

/* Any line that leads away from a circle is out of its polygon within a quarter of the radius. */
static void make_ring(pf_position end, int32_t largest_radius, pf_obstacle *ring) {
    *ring = (pf_obstacle){.by_end = true};
    if (largest_radius >= 0) {
        outline_circle(end, PF_MAX(largest_radius / 4, LEAST_RADIUS), ring);
    }
}

bool pf_obstacles_make(const pf_shortest_query *query, pf_obstacle *obstacles, uint32_t *count) {
    const pf_position ends[] = {query->start, query->goal};
    int32_t radii[] = {-1, -1}; /* of the largest shape that has each end in its margin */
    bool goal_is_free = true;
    *count = PF_RINGS;
    for (uint32_t index = 0; index < query->shape_count; index++) {
        const pf_shape shape = grown(query->shapes[index], query->radius);
        if (pf_same_position(shape.centre, query->start)) {
            continue;
        }
        pf_obstacle *made = &obstacles[(*count)++];
        const bool box = shape.kind == PF_SHAPE_BOX;
        goal_is_free &= (box ? make_box : make_circle)(&shape, ends, made);
        made->by_end = made->ends[0].present || made->ends[1].present;
        const int32_t radius = box ? 0 : made->extent.most.x - shape.centre.x;
        for (int end = 0; end < 2; end++) {
            radii[end] = made->ends[end].present ? PF_MAX(radii[end], radius) : radii[end];
        }
    }
    for (int end = 0; *count > PF_RINGS && end < 2; end++) {
        make_ring(ends[end], radii[end], &obstacles[end]);
    }
    return goal_is_free;
}

static void turn_ring(pf_obstacle *ring) {
    const int32_t radius = (ring->extent.most.x - ring->extent.least.x) / 2;
    const int32_t half = radius / 2, most = radius - radius / 4;
    pf_vector quarter[] = {{radius, 0}, {radius, half}, {most, most}, {half, radius}};
    outline_quarters((pf_position){ring->extent.least.x + radius, ring->extent.least.y + radius},
                     quarter, ring);
}

bool pf_obstacles_ease(pf_obstacle *obstacles, uint32_t count) {
    bool eased = false;
    for (int end = 0; end < PF_RINGS; end++) {
        if (obstacles[end].vertex_count) {
            turn_ring(&obstacles[end]);
            eased = true;
        }
        for (uint32_t number = PF_RINGS; number < count; number++) {
            obstacles[number].ends[end].may_graze =
                obstacles[number].vertex_count == PF_MOST_VERTICES;
        }
    }
    return eased;
}

/* Whether there is a side of the polygon with both points on it or beyond it. */
static bool are_beyond_a_side(const pf_obstacle *obstacle, pf_position from, pf_position to) {
    for (uint32_t vertex = 0; vertex < obstacle->vertex_count; vertex++) {
        const pf_position at = obstacle->vertices[vertex];
        const pf_vector side = pf_toward(at, vertex_after(obstacle, vertex, 1));
        if (pf_cross(side, pf_toward(at, from)) <= 0 && pf_cross(side, pf_toward(at, to)) <= 0) {
            return true;
        }
    }
    return false;
}

static bool line_cuts(const pf_obstacle *obstacle, pf_position from, pf_vector line) {
    bool left = false, right = false;
    for (uint32_t vertex = 0; vertex < obstacle->vertex_count; vertex++) {
        const int64_t side = pf_cross(line, pf_toward(from, obstacle->vertices[vertex]));
        left |= side < 0;
        right |= side > 0;
    }
    return left && right;
}

/* The most that any point of the extent lies clockwise of a line through `origin`. */
PF_INLINE int64_t most_clockwise(pf_extent extent, pf_position origin, pf_vector line) {
    return pf_cross(line, pf_toward(origin, pf_extent_corner_clockwise_of(extent, line)));
}

bool pf_obstacle_blocks(const pf_obstacle *obstacle, pf_position from, pf_position to) {
    const pf_vector line = pf_toward(from, to);
    const pf_vector apart = pf_separation(obstacle->extent, pf_extent_of(from, to));
    if (apart.x || apart.y || most_clockwise(obstacle->extent, from, line) <= 0 ||
        most_clockwise(obstacle->extent, from, pf_reversed(line)) <= 0) {
        return false;
    }
    bool from_margin = false;
    for (const pf_margin_end *end = obstacle->ends; end < obstacle->ends + 2; end++) {
        if (end->present && (pf_same_position(end->at, from) || pf_same_position(end->at, to))) {
            const pf_vector away = pf_same_position(end->at, from) ? line : pf_reversed(line);
            if (pf_dot(away, end->outward[0]) + end->may_graze > 0 ||
                pf_dot(away, end->outward[1]) > 0) {
                return false;
            }
            from_margin = true;
        }
    }
    return from_margin ||
           (line_cuts(obstacle, from, line) && !are_beyond_a_side(obstacle, from, to));
}

bool pf_obstacle_is_in_fan(const pf_obstacle *obstacle, pf_position origin, const pf_fan *fan) {
    const pf_vector least = pf_toward(origin, obstacle->extent.least);
    const pf_vector most = pf_toward(origin, obstacle->extent.most);
    bool within = fan->quadrants & (pf_quadrants_of(least) | pf_quadrants_of(most) |
                                    pf_quadrants_of((pf_vector){least.x, most.y}) |
                                    pf_quadrants_of((pf_vector){most.x, least.y}));
    for (unsigned index = 0; index < fan->bound_count; index++) {
        within &= most_clockwise(obstacle->extent, origin, fan->bounds[index]) > 0;
    }
    return within;
}

bool pf_obstacle_is_grazed(const pf_obstacle *obstacle, uint32_t vertex, pf_vector direction) {
    const pf_position at = obstacle->vertices[vertex];
    const int64_t after = pf_cross(direction, pf_toward(at, vertex_after(obstacle, vertex, 1)));
    const int64_t before =
        pf_cross(direction, pf_toward(at, vertex_after(obstacle, vertex, UINT32_MAX)));
    return (after >= 0 && before >= 0) || (after <= 0 && before <= 0);
}

pf_fan pf_fan_past_vertex(const pf_obstacle *obstacle, uint32_t vertex, pf_vector arrival) {
    const pf_position at = obstacle->vertices[vertex];
    const pf_vector after = pf_toward(at, vertex_after(obstacle, vertex, 1));
    const pf_vector before = pf_toward(at, vertex_after(obstacle, vertex, UINT32_MAX));
    const bool clockwise = pf_cross(arrival, after) + pf_cross(arrival, before) > 0;
    return (pf_fan){
        PF_ALL_QUADRANTS,
        2,
        {pf_bound_from(arrival, clockwise), pf_bound_from(clockwise ? after : before, !clockwise)}};
}
