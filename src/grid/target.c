/* Tests range and sight, and gathers the places that pass into a goal. */
#include "grid/target.h"

#include <string.h>

#include "base/memory.h"
#include "grid/sight.h"

pf_target_range pf_target_range_of(uint32_t cells) {
    cells = PF_MIN(cells, UINT16_MAX);
    return (pf_target_range){.squared_distance = cells * cells};
}

bool pf_aim_from(const pf_map_definition *definition, uint32_t class_index,
                 const pf_target_range *range, pf_aim *aim) {
    const bool sees = range->needs_sight && range->sight_class < definition->class_count;
    *aim = (pf_aim){definition, (int32_t)definition->classes[class_index].size,
                    range->squared_distance, range->shape,
                    sees ? &definition->classes[range->sight_class] : NULL};
    return PF_ALL_ZERO(range->reserved) && sees == range->needs_sight &&
           (unsigned)range->shape <= PF_RANGE_DIAMOND;
}

/* How many columns it reaches at so many rows away; below 0 if none. */
static int32_t reach_at(const pf_aim *aim, int32_t rows) {
    const uint32_t square = (uint32_t)(rows * rows);
    if (square > aim->squared_distance) {
        return -1;
    }
    const uint32_t left = aim->squared_distance - (aim->shape == PF_RANGE_ROUND ? square : 0);
    return (int32_t)pf_square_root(left) - (aim->shape == PF_RANGE_DIAMOND ? abs(rows) : 0);
}

static bool is_clear(const pf_aim *aim, pf_rect target, pf_cell cell) {
    return aim->sight
               ->weights[aim->definition->terrain[cell.y * aim->definition->width + cell.x]] ||
           pf_rect_contains(target, cell);
}

static bool line_is_clear(const pf_aim *aim, pf_rect target, pf_cell cell, pf_cell end) {
    const pf_diagonals rule = aim->sight->diagonals;
    const int sides_needed = rule == PF_DIAGONALS_FREE         ? 0
                             : rule == PF_DIAGONALS_NO_SQUEEZE ? 1
                                                               : 2;
    for (pf_line line = pf_line_between(cell, end); !pf_same_cell(cell, end);) {
        const unsigned direction = pf_line_step(&line);
        const pf_cell next = pf_advance(cell, direction, 1);
        if (!is_clear(aim, target, next) ||
            (pf_is_diagonal(direction) && is_clear(aim, target, (pf_cell){next.x, cell.y}) +
                                                  is_clear(aim, target, (pf_cell){cell.x, next.y}) <
                                              sides_needed)) {
            return false;
        }
        cell = next;
    }
    return true;
}

/* Those of `from` that are nearest to `to`: one, or a stretch of a side. */
static pf_rect nearest_cells(pf_rect from, pf_rect to) {
    const pf_cell first = pf_rect_clamp(from, (pf_cell){to.x, to.y});
    const pf_cell last = pf_rect_clamp(from, (pf_cell){to.x + to.width - 1, to.y + to.height - 1});
    return (pf_rect){first.x, first.y, last.x - first.x + 1, last.y - first.y + 1};
}

static bool has_sight(const pf_aim *aim, pf_cell position, pf_rect target) {
    const pf_rect bounds = {0, 0, aim->definition->width, aim->definition->height};
    const pf_rect facing =
        nearest_cells(pf_rect_covered(pf_cell_rect(position), aim->size, bounds), target);
    PF_FOR_CELLS (cell, facing) {
        if (line_is_clear(aim, target, cell, pf_rect_clamp(target, cell))) {
            return true;
        }
    }
    return false;
}

pf_status pf_aim_check(const pf_aim *aim, pf_cell position, pf_rect target) {
    const pf_cell nearest = pf_rect_clamp(pf_rect_covering(target, aim->size), position);
    if (abs(position.x - nearest.x) > reach_at(aim, position.y - nearest.y)) {
        return PF_TOO_FAR;
    }
    return !aim->sight || has_sight(aim, position, target) ? PF_OK : PF_OBSTRUCTED;
}

static pf_rect bounds_of(const pf_aim *aim, const pf_view *view, pf_rect target) {
    return pf_rect_grown(pf_rect_covering(target, aim->size), reach_at(aim, 0),
                         pf_view_bounds(view));
}

static void mark_target(const pf_aim *aim, const pf_view *view, pf_rect target, uint8_t *cells) {
    const pf_rect touching = pf_rect_covering(target, aim->size);
    const pf_rect bounds = bounds_of(aim, view, target);
    for (int32_t y = bounds.y; y < bounds.y + bounds.height; y++) {
        const int32_t gap = y - pf_rect_clamp(touching, (pf_cell){0, y}).y;
        const pf_rect span = pf_rect_grown(touching, reach_at(aim, gap), bounds);
        uint8_t *row = cells + y * view->width;
        if (!aim->sight) {
            memset(row + span.x, 1, (size_t)span.width);
            continue;
        }
        /* A blocked cell goes with the one before it, which makes for fewer areas. */
        bool sees = false;
        for (int32_t x = span.x; x < span.x + span.width; x++) {
            if (view->weights[y * view->width + x]) {
                sees = row[x] || has_sight(aim, (pf_cell){x, y}, target);
            }
            row[x] |= sees;
        }
    }
}

/* Lengthens an area that ends just above the run, or adds one. False if there is no room. */
static bool add_run(pf_rect *areas, uint32_t *count, pf_rect run) {
    for (uint32_t index = *count; index-- > 0;) {
        pf_rect *area = &areas[index];
        if (area->x == run.x && area->width == run.width && area->y + area->height == run.y) {
            area->height++;
            return true;
        }
    }
    if (*count == PF_MOST_GOAL_AREAS) {
        return false;
    }
    areas[(*count)++] = run;
    return true;
}

/* Returns how many areas there are, or 0 for too many. */
static uint32_t find_areas(const pf_view *view, pf_places *places) {
    const pf_rect bounds = places->mask.bounds;
    uint32_t count = 0;
    for (int32_t y = bounds.y; y < bounds.y + bounds.height; y++) {
        const uint8_t *row = places->mask.cells + y * view->width;
        const uint8_t *const end = row + bounds.x + bounds.width;
        for (const uint8_t *first = row + bounds.x;
             (first = memchr(first, 1, (size_t)(end - first)));) {
            const uint8_t *after = memchr(first, 0, (size_t)(end - first));
            const pf_rect run = {(int32_t)(first - row), y,
                                 (int32_t)((after ? after : end) - first), 1};
            if (!add_run(places->areas, &count, run)) {
                return 0;
            }
            first += run.width;
        }
    }
    return count;
}

/* Walls are not looked at, so it holds for the map before edits too. */
static uint64_t count_rim(const pf_view *view, const pf_goal_mask *mask) {
    const pf_rect bounds = mask->bounds;
    uint64_t rim = 0;
    for (int32_t y = bounds.y; y < bounds.y + bounds.height; y++) {
        const uint8_t *row = mask->cells + y * view->width;
        const uint8_t *above = y ? row - view->width : row;
        const uint8_t *below = y + 1 < view->height ? row + view->width : row;
        unsigned columns = 1; /* a bit for each of the last ones that is in the goal in all rows */
        for (int32_t x = bounds.x - 1; x <= bounds.x + bounds.width; x++) {
            const bool off_map = x < 0 || x == view->width;
            columns = columns << 1 | (off_map || (above[x] & row[x] & below[x]));
            rim += x > bounds.x && row[x - 1] && (columns & 7) != 7;
        }
    }
    return rim;
}

pf_goal_set pf_aim_places(const pf_aim *aim, const pf_view *view, pf_goal_set targets,
                          uint8_t *cells, pf_places *places) {
    pf_rect bounds = {0};
    PF_FOR_GOAL_AREAS (target, targets) {
        bounds = pf_rect_union(bounds, bounds_of(aim, view, *target));
    }
    const pf_rect around = pf_rect_grown(bounds, 1, pf_view_bounds(view));
    for (int32_t y = around.y; y < around.y + around.height; y++) {
        memset(cells + y * view->width + around.x, 0, (size_t)around.width);
    }
    PF_FOR_GOAL_AREAS (target, targets) {
        mark_target(aim, view, *target, cells);
    }
    places->mask = (pf_goal_mask){bounds, cells, 0};
    const uint32_t count = find_areas(view, places);
    places->mask.rim = count ? count_rim(view, &places->mask) : UINT64_MAX;
    return (pf_goal_set){places->areas, count, &places->mask};
}
