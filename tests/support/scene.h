/* Maps for tests, and the rules for paths written the slow and obvious way. It shares no code with
 * the library and needs none of Check. */
#ifndef PF_TESTS_SCENE_H
#define PF_TESTS_SCENE_H

#include "pfbake/pfbake.h"
#include "support/random.h"

/* The terrain bytes of the default config, and the glyphs that tests draw them with. */
enum { CLEAR, WATER, CLIFF, RUBBLE, FENCE, WALL };
#define GLYPHS ".~^,+#"

#define NO_COST UINT64_MAX

/* A map with one class, "ground", which at first passes only CLEAR. */
typedef struct scene {
    pf_map_definition definition;
    pf_class rules;
    int32_t width, height;
    const uint8_t *added, *blocked; /* by cell, as in an overlay; each may be NULL */
    uint8_t terrain[];
} scene;

/* Each returns a block for free. `rows` are of GLYPHS, and each ends in a line end. */
scene *scene_filled(int32_t width, int32_t height, uint8_t terrain);
scene *scene_drawn(const char *rows);
scene *scene_random(uint64_t *seed, int32_t width, int32_t height);

/* One corridor that runs to and fro across the map from (0, 0). */
scene *scene_winding(int32_t width, int32_t height);

/* Gives the class random costs, and unless `uniform`, random weights and a random diagonal rule. */
void scene_random_rules(scene *map, uint64_t *seed, bool uniform);

void scene_paint(scene *map, pf_rect area, uint8_t terrain);
pf_cell scene_random_cell(const scene *map, uint64_t *seed);
pf_rect scene_random_area(const scene *map, uint64_t *seed, int32_t longest_side);

/* 0 where the class cannot stand, which includes everywhere outside the map. */
uint32_t scene_weight(const scene *map, pf_cell cell);

/* 0 if the step is not legal. With king moves, its low digits count diagonal steps. */
uint64_t scene_step_cost(const scene *map, pf_cell cell, int direction);

/* A sum of those as the library reports it. */
uint64_t scene_reported(const scene *map, uint64_t cost);

/* Plain Dijkstra: each cell's least cost to any of the areas, in a block for free. */
uint64_t *scene_costs(const scene *map, const pf_rect *goals, size_t goal_count);

/* The direction in which the path leaves a cell, given scene_costs. */
pf_direction scene_direction(const scene *map, const uint64_t *costs, pf_cell cell);

#endif
