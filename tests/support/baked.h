/* Scenes that are baked by the real tool. */
#ifndef PF_TESTS_BAKED_H
#define PF_TESTS_BAKED_H

#include "support/judge.h"

/* A random scene named "m", with the hot goal "hot", written to m.yaml and baked with the default
 * config into c.db. It lasts until the test ends. */
static inline scene *baked_scene(uint64_t seed, int32_t width, int32_t height) {
    static const pf_goal hot = {.name = "hot", .area = {1, 1, 3, 2}};
    scene *model = keep(scene_random(&seed, width, height));
    scene_paint(model, (pf_rect){0, 0, 6, 6}, CLEAR);
    model->terrain[0] = WATER;
    model->definition.name = "m";
    model->definition.goals = &hot;
    model->definition.goal_count = 1;
    write_scene("m.yaml", model, "goals: {hot: {rect: [1, 1, 3, 2]}}\n");
    run_ok("pfbake bake -o c.db m.yaml");
    return model;
}

/* Attaches through the cache at `path`, which is closed again at once. */
static inline rig rig_from_file(const scene *model, const char *path) {
    pf_cache *cache = NULL;
    assert_ok(pf_cache_open(path, NULL, &cache));
    rig made = rig_attach(model, cache, NULL);
    pf_cache_close(cache);
    return made;
}

#endif
