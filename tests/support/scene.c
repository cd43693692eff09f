/* Maps for tests, and the rules for paths written the slow and obvious way. */
#include "support/scene.h"

#include <stdlib.h>
#include <string.h>

static const pf_cell STEPS[] = {{0, -1}, {1, -1}, {1, 0},  {1, 1},
                                {0, 1},  {-1, 1}, {-1, 0}, {-1, -1}};

enum { KING_SCALE = 1000000 };

static void *zeroed(size_t count, size_t size) {
    void *block = calloc(count, size);
    if (!block) {
        abort();
    }
    return block;
}

scene *scene_filled(int32_t width, int32_t height, uint8_t terrain) {
    scene *map = zeroed(1, sizeof *map + (size_t)(width * height));
    memset(map->terrain, terrain, (size_t)width * (size_t)height);
    map->width = width;
    map->height = height;
    map->rules = (pf_class){
        .name = "ground", .weights = {1}, .straight_cost = 10, .diagonal_cost = 14, .size = 1};
    map->definition = (pf_map_definition){.width = width,
                                          .height = height,
                                          .terrain = map->terrain,
                                          .classes = &map->rules,
                                          .class_count = 1};
    return map;
}

scene *scene_drawn(const char *rows) {
    int32_t width = (int32_t)strcspn(rows, "\n");
    scene *map = scene_filled(width, (int32_t)strlen(rows) / (width + 1), CLEAR);
    for (int32_t index = 0; index < width * map->height; index++) {
        map->terrain[index] = (uint8_t)strcspn(GLYPHS, (char[]){rows[index + index / width], 0});
    }
    return map;
}

scene *scene_random(uint64_t *seed, int32_t width, int32_t height) {
    scene *map = scene_filled(width, height, CLEAR);
    int32_t longest_side = 1 + random_below(seed, 7);
    int32_t room_for_each = (2 + random_below(seed, 10)) * (1 + longest_side * longest_side / 3);
    for (int32_t left = width * height / room_for_each; left > 0; left--) {
        pf_rect area = scene_random_area(map, seed, longest_side);
        scene_paint(map, area, (uint8_t)(WATER + random_below(seed, WALL)));
    }
    return map;
}

scene *scene_winding(int32_t width, int32_t height) {
    scene *map = scene_filled(width, height, CLEAR);
    for (int32_t y = 1; y < height; y += 2) {
        scene_paint(map, (pf_rect){y % 4 == 3, y, width - 1, 1}, WALL);
    }
    return map;
}

void scene_random_rules(scene *map, uint64_t *seed, bool uniform) {
    static const uint32_t costs[][2] = {{10, 14}, {10, 14},     {2, 3},        {10, 11},
                                        {10, 19}, {2378, 3363}, {46340, 65535}};
    static const uint8_t weights[] = {1, 1, 2, 3, 7, 255};
    pf_class *rules = &map->rules;
    const uint32_t *chosen = costs[random_below(seed, sizeof costs / sizeof *costs)];
    rules->straight_cost = chosen[0];
    rules->diagonal_cost = chosen[1];
    rules->size = random_below(seed, 4) ? 1 : 2 + (uint32_t)random_below(seed, 2);
    rules->weights[CLEAR] = rules->weights[WATER] = weights[random_below(seed, sizeof weights)];
    if (!uniform) {
        rules->weights[WATER] = weights[random_below(seed, sizeof weights)];
        rules->weights[RUBBLE] = weights[random_below(seed, sizeof weights)];
        rules->diagonals = (pf_diagonals)random_below(seed, 4);
    }
}

void scene_paint(scene *map, pf_rect area, uint8_t terrain) {
    for (int32_t y = area.y; y < area.y + area.height; y++) {
        memset(map->terrain + y * map->width + area.x, terrain, (size_t)area.width);
    }
}

pf_cell scene_random_cell(const scene *map, uint64_t *seed) {
    int32_t x = random_below(seed, map->width);
    return (pf_cell){x, random_below(seed, map->height)};
}

static int32_t random_length(uint64_t *seed, int32_t longest, int32_t room) {
    return 1 + random_below(seed, longest < room ? longest : room);
}

pf_rect scene_random_area(const scene *map, uint64_t *seed, int32_t longest_side) {
    pf_cell corner = scene_random_cell(map, seed);
    int32_t width = random_length(seed, longest_side, map->width - corner.x);
    return (pf_rect){corner.x, corner.y, width,
                     random_length(seed, longest_side, map->height - corner.y)};
}

uint32_t scene_weight(const scene *map, pf_cell cell) {
    uint32_t most = 0;
    for (int32_t y = cell.y; y < cell.y + (int32_t)map->rules.size; y++) {
        for (int32_t x = cell.x; x < cell.x + (int32_t)map->rules.size; x++) {
            bool inside = x >= 0 && y >= 0 && x < map->width && y < map->height;
            uint32_t weight = inside ? map->rules.weights[map->terrain[y * map->width + x]] : 0;
            if (!weight || (map->blocked && map->blocked[y * map->width + x])) {
                return 0;
            }
            weight += map->added ? map->added[y * map->width + x] : 0;
            weight = weight < UINT8_MAX ? weight : UINT8_MAX;
            most = weight > most ? weight : most;
        }
    }
    return most;
}

uint64_t scene_step_cost(const scene *map, pf_cell cell, int direction) {
    static const int sides_needed[] = {[PF_DIAGONALS_NO_CUT] = 2,
                                       [PF_DIAGONALS_NO_SQUEEZE] = 1,
                                       [PF_DIAGONALS_FREE] = 0,
                                       [PF_DIAGONALS_NONE] = 3};
    pf_cell to = {cell.x + STEPS[direction].x, cell.y + STEPS[direction].y};
    uint64_t here = scene_weight(map, cell);
    uint64_t there = scene_weight(map, to);
    if (!here || !there) {
        return 0;
    }
    uint64_t weight = here > there ? here : there;
    const bool kings = map->rules.straight_cost == map->rules.diagonal_cost;
    weight *= kings ? KING_SCALE : 1;
    if (direction % 2 == 0) {
        return weight * map->rules.straight_cost;
    }
    int sides =
        !!scene_weight(map, (pf_cell){to.x, cell.y}) + !!scene_weight(map, (pf_cell){cell.x, to.y});
    return sides >= sides_needed[map->rules.diagonals] ? weight * map->rules.diagonal_cost + kings
                                                       : 0;
}

uint64_t scene_reported(const scene *map, uint64_t cost) {
    const bool kings = map->rules.straight_cost == map->rules.diagonal_cost;
    return kings && cost != NO_COST ? cost / KING_SCALE : cost;
}

static int32_t neighbour(const scene *map, pf_cell cell, int direction) {
    return (cell.y + STEPS[direction].y) * map->width + cell.x + STEPS[direction].x;
}

uint64_t *scene_costs(const scene *map, const pf_rect *goals, size_t goal_count) {
    const size_t cells = (size_t)map->width * (size_t)map->height;
    uint64_t *costs = memset(zeroed(cells, sizeof *costs), 0xFF, cells * sizeof *costs);
    int32_t *open = zeroed(cells, sizeof *open);
    size_t open_count = 0;
    for (const pf_rect *goal = goals; goal < goals + goal_count; goal++) {
        for (int32_t offset = 0; offset < goal->width * goal->height; offset++) {
            pf_cell cell = {goal->x + offset % goal->width, goal->y + offset / goal->width};
            if (scene_weight(map, cell) && costs[cell.y * map->width + cell.x]) {
                costs[open[open_count++] = cell.y * map->width + cell.x] = 0;
            }
        }
    }
    while (open_count) {
        size_t least = 0;
        for (size_t position = 1; position < open_count; position++) {
            least = costs[open[position]] < costs[open[least]] ? position : least;
        }
        int32_t index = open[least];
        open[least] = open[--open_count];
        pf_cell cell = {index % map->width, index / map->width};
        for (int direction = 0; direction < 8; direction++) {
            uint64_t step = scene_step_cost(map, cell, direction);
            int32_t next = neighbour(map, cell, direction);
            if (step && costs[index] + step < costs[next]) {
                if (costs[next] == NO_COST) {
                    open[open_count++] = next;
                }
                costs[next] = costs[index] + step;
            }
        }
    }
    free(open);
    return costs;
}

pf_direction scene_direction(const scene *map, const uint64_t *costs, pf_cell cell) {
    static const pf_direction order[] = {PF_NORTH_EAST, PF_SOUTH_EAST, PF_SOUTH_WEST, PF_NORTH_WEST,
                                         PF_NORTH,      PF_EAST,       PF_SOUTH,      PF_WEST};
    uint64_t here = costs[cell.y * map->width + cell.x];
    for (int rank = 0; here && here != NO_COST && rank < 8; rank++) {
        uint64_t step = scene_step_cost(map, cell, order[rank]);
        if (step && step + costs[neighbour(map, cell, order[rank])] == here) {
            return order[rank];
        }
    }
    return here ? PF_NO_ROUTE : PF_AT_GOAL;
}
