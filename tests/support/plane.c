/* Shortest paths in the plane, the slow and obvious way. */
#include "support/plane.h"

#include <math.h>
#include <stdlib.h>

enum { CELL = PF_CELL_LENGTH };

double cells_between(pf_position a, pf_position b) {
    return hypot(a.x - b.x, a.y - b.y) / CELL;
}

static int side_of(pf_position from, pf_position to, pf_position point) {
    const int64_t cross = (int64_t)(to.x - from.x) * (point.y - from.y) -
                          (int64_t)(to.y - from.y) * (point.x - from.x);
    return (cross > 0) - (cross < 0);
}

static bool enters(const polygon *shape, pf_position from, pf_position to) {
    bool sides[3] = {false};
    for (int index = 0; index < shape->count; index++) {
        const pf_position a = shape->vertices[index],
                          b = shape->vertices[(index + 1) % shape->count];
        if (side_of(a, b, from) <= 0 && side_of(a, b, to) <= 0) {
            return false;
        }
        sides[1 + side_of(from, to, a)] = true;
    }
    return sides[0] && sides[2];
}

static bool enters_cells(int32_t x, int32_t y, int32_t width, int32_t height, pf_position from,
                         pf_position to) {
    const int32_t left = x * CELL, top = y * CELL;
    const int32_t right = left + width * CELL, bottom = top + height * CELL;
    return enters(&(polygon){4, {{left, top}, {right, top}, {right, bottom}, {left, bottom}}}, from,
                  to);
}

static bool blocked(const scene *map, int32_t x, int32_t y) {
    return !scene_weight(map, (pf_cell){x, y});
}

static int walls_round(const scene *map, int32_t x, int32_t y) {
    return blocked(map, x, y) + blocked(map, x - 1, y) + blocked(map, x, y - 1) +
           blocked(map, x - 1, y - 1);
}

static bool pinched(const scene *map, pf_position point) {
    const int32_t x = point.x / CELL, y = point.y / CELL;
    return point.x % CELL == 0 && point.y % CELL == 0 && walls_round(map, x, y) == 2 &&
           blocked(map, x, y) == blocked(map, x - 1, y - 1);
}

static bool passes(pf_position from, pf_position to, pf_position point) {
    return !side_of(from, to, point) && (int64_t)(point.x - from.x) * (point.x - to.x) +
                                                (int64_t)(point.y - from.y) * (point.y - to.y) <
                                            0;
}

bool plane_sees(const scene *map, pf_position from, pf_position to) {
    const int32_t left = (from.x < to.x ? from.x : to.x) / CELL - 1;
    const int32_t top = (from.y < to.y ? from.y : to.y) / CELL - 1;
    for (int32_t y = top; y <= top + abs(to.y - from.y) / CELL + 2; y++) {
        for (int32_t x = left; x <= left + abs(to.x - from.x) / CELL + 2; x++) {
            const pf_position point = {x * CELL, y * CELL};
            if ((passes(from, to, point) && pinched(map, point)) ||
                (blocked(map, x, y) &&
                 (enters_cells(x, y, 1 + blocked(map, x + 1, y), 1, from, to) ||
                  enters_cells(x, y, 1, 1 + blocked(map, x, y + 1), from, to)))) {
                return false;
            }
        }
    }
    return true;
}

bool plane_may_leave(const scene *map, pf_position end, pf_position toward) {
    return !pinched(map, end) || (toward.x >= end.x && toward.y >= end.y);
}

typedef struct spot {
    pf_position at;
    double length;
    bool done;
} spot;

/* The start, the goal, and all points at which a path can bend. */
static int list_spots(const scene *map, const polygon *polygons, int polygon_count, spot *spots) {
    int count = 2;
    for (int32_t y = 1; y < map->height; y++) {
        for (int32_t x = 1; x < map->width; x++) {
            spots[count] = (spot){{x * CELL, y * CELL}, NO_LENGTH, false};
            count += walls_round(map, x, y) == 1;
        }
    }
    for (const polygon *shape = polygons; shape < polygons + polygon_count; shape++) {
        for (const pf_position *at = shape->vertices; at < shape->vertices + shape->count; at++) {
            spots[count] = (spot){*at, NO_LENGTH, false};
            count += at->x >= 0 && at->y >= 0 && !pinched(map, *at);
        }
    }
    return count;
}

double plane_length(const scene *map, pf_position start, pf_position goal, const polygon *polygons,
                    int polygon_count) {
    spot *spots =
        calloc((size_t)(map->width * map->height + 16 * polygon_count) + 3, sizeof *spots);
    if (!spots) {
        abort();
    }
    spots[0] = (spot){start, 0, false};
    spots[1] = (spot){goal, NO_LENGTH, false};
    const spot *end = spots + list_spots(map, polygons, polygon_count, spots);
    for (spot *near = spots; near && near != spots + 1;) {
        near->done = true;
        spot *next = NULL;
        double least = NO_LENGTH;
        for (spot *far = spots; far < end; far++) {
            const double length = near->length + cells_between(near->at, far->at);
            bool better = length < far->length && plane_may_leave(map, near->at, far->at) &&
                          plane_may_leave(map, far->at, near->at);
            for (int index = 0; better && index < polygon_count; index++) {
                better = !enters(&polygons[index], near->at, far->at);
            }
            far->length = better && plane_sees(map, near->at, far->at) ? length : far->length;
            if (!far->done && far->length + cells_between(far->at, goal) < least) {
                least = far->length + cells_between(far->at, goal);
                next = far;
            }
        }
        near = next;
    }
    const double length = spots[1].length;
    free(spots);
    return length;
}
