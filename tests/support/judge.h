/* Holds the library's answers against those of a scene. */
#ifndef PF_TESTS_JUDGE_H
#define PF_TESTS_JUDGE_H

#include "support/scene.h"
#include "support/test.h"

/* A scene, attached, with what it takes to query it. */
typedef struct rig {
    const scene *model;
    pf_map *map;
    pf_searcher *searcher;
    pf_path path; /* has room for any path */
} rig;

/* `cache` and `options` may be NULL. */
rig rig_attach(const scene *model, pf_cache *cache, const pf_map_options *options);

/* With no cache, but with every table that applies. */
rig rig_with_tables(const scene *model, const pf_map_options *options);
void rig_release(rig *of);

/* Fills an area, in the scene and in the map. */
void edit_both(scene *model, pf_map *map, pf_rect area, uint8_t terrain);

/* What a query from `start` must return, given scene_costs. */
pf_status expected_status(const scene *model, const uint64_t *costs, pf_cell start);

/* Fails the test unless `path` is the one path from `start`, in this detail. */
void judge_path(const scene *model, const uint64_t *costs, pf_cell start, pf_detail detail,
                const pf_path *path);

/* Runs the query and judges its status, its source and its path. */
void judge_query(rig *of, const uint64_t *costs, pf_query query);

/* The same through each source that can serve it, and PF_SOURCE_AUTO. Returns those, as bits. */
unsigned judge_sources(rig *of, const uint64_t *costs, pf_query query);

/* judge_sources for random cells, areas and details. */
unsigned judge_random_queries(rig *of, uint64_t *seed, int goals, int starts);

/* Writes the scene's terrain as a YAML map, followed by `more`. */
void write_scene(const char *path, const scene *model, const char *more);

#endif
