/* The top-level keys of maps and configs, which also tell the two apart. */
#ifndef PF_SOURCE_DRAFT_KEYS_H
#define PF_SOURCE_DRAFT_KEYS_H

#include "source/yaml/tree.h"

enum {
    PF_KEY_NAME,
    PF_KEY_WIDTH,
    PF_KEY_HEIGHT,
    PF_KEY_GRID,
    PF_KEY_SOURCE,
    PF_KEY_ORIGIN,
    PF_KEY_LEVEL,
    PF_KEY_PAINT,
    /* A config may give these for all maps. */
    PF_KEY_LEGEND,
    PF_KEY_FILL,
    PF_KEY_GOALS,
    PF_KEY_OVERLAP,
    PF_KEY_MIN_COVER,
    PF_KEY_INHERIT,
    PF_KEY_PROJECT,
    /* Only a config has these. */
    PF_KEY_TERRAIN,
    PF_KEY_COSTS,
    PF_KEY_CLASSES,
    PF_KEY_COUNT
};

/* A map's keys are those before the one, and a config's are those from the other on. */
enum { PF_MAP_KEY_COUNT = PF_KEY_TERRAIN, PF_FIRST_CONFIG_KEY = PF_KEY_LEGEND };

#define PF_KEY_BIT(key) (UINT32_C(1) << (key))

static const char *const PF_KEYS[PF_KEY_COUNT] = {
    "name", "width", "height",  "grid",      "source",  "origin",  "level",   "paint", "legend",
    "fill", "goals", "overlap", "min_cover", "inherit", "project", "terrain", "costs", "classes"};

/* Whether a document has keys that only that kind of file has, and none that only the other has. */
bool pf_yaml_is_map(const pf_yaml *root);
bool pf_yaml_is_config(const pf_yaml *root);

#endif
