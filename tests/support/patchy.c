/* Maps with walls and patches of other ground. */
#include "support/patchy.h"

#include "support/slots.h"
#include "tables/labels/build.h"

scene *patchy_scene(uint64_t *seed, pf_diagonals rule, bool weighted) {
    scene *model =
        keep(scene_filled(20 + random_below(seed, 50), 20 + random_below(seed, 40), CLEAR));
    for (int left = 10 + random_below(seed, 50); left; left--) {
        scene_paint(model, scene_random_area(model, seed, left % 3 ? 3 : 12),
                    (uint8_t)(left % 2 ? WALL : random_below(seed, WALL)));
    }
    scene_random_rules(model, seed, true);
    for (int terrain = CLEAR; weighted && terrain < FENCE; terrain++) {
        model->rules.weights[terrain] =
            (uint8_t)(1 + random_below(seed, terrain == WATER ? 255 : 4));
    }
    model->rules.weights[FENCE] = weighted ? 0 : (uint8_t)(1 + random_below(seed, 2));
    for (int32_t index = 0; !weighted && index < model->width * model->height; index++) {
        model->terrain[index] = model->terrain[index] == FENCE ? WALL : model->terrain[index];
    }
    if (weighted &&
        model->rules.straight_cost > 1000) { /* or else costs may be too large for labels */
        model->rules.straight_cost = 1000;
        model->rules.diagonal_cost = 1999;
    }
    model->rules.diagonals = rule;
    model->rules.size = random_below(seed, 4) ? 1 : 2 + (uint32_t)random_below(seed, 2);
    return model;
}

rig rig_with(const scene *model, int table_set, bool plain_code) {
    pf_map_options options = pf_map_defaults();
    options.plain_code = plain_code;
    options.tables = PF_TABLE_BIT(table_set == LANDMARKS ? PF_TABLE_LANDMARKS : PF_TABLE_LABELS);
    rig test = rig_with_tables(model, &options);
    if (table_set == LABELS_ON_CORE) {
        const pf_recipe recipe = {.view = &test.map->layers->view};
        pf_blob *core = NULL;
        assert_ok(pf_labels_build_on_core(NULL, &recipe, &core));
        assert_ok(pf_labels_validate(NULL, &recipe, core));
        put_labels(test.map, core);
        pf_blob_release(core);
    }
    return test;
}

void use_king_moves(scene *model, uint32_t cost) {
    model->rules.straight_cost = model->rules.diagonal_cost = cost;
    for (int terrain = CLEAR; terrain < WALL; terrain++) {
        const uint8_t weight = model->rules.weights[terrain];
        model->rules.weights[terrain] = weight > 15 ? 15 : weight;
    }
}
