/* The top-level keys of maps and configs, which also tell the two apart. */
#ifndef PF_SOURCE_DRAFT_KEYS_H
#define PF_SOURCE_DRAFT_KEYS_H

#include "source/yaml/tree.h"

enum {
    PF_KEY_NAME,
    PF_KEY_WIDTH,
    PF_KEY_HEIGHT,
    PF_KEY_LEGEND,
    PF_KEY_GRID,
    PF_KEY_SOURCE,
    PF_KEY_FILL,
    PF_KEY_ORIGIN,
    PF_KEY_PAINT,
    PF_KEY_GOALS,
    PF_MAP_KEY_COUNT
};

enum { PF_KEY_TERRAIN, PF_KEY_COSTS, PF_KEY_CLASSES, PF_CONFIG_KEY_COUNT };

#define PF_KEY_BIT(key) (UINT32_C(1) << (key))

static const char *const PF_MAP_KEYS[PF_MAP_KEY_COUNT] = {
    "name", "width", "height", "legend", "grid", "source", "fill", "origin", "paint", "goals"};
static const char *const PF_CONFIG_KEYS[PF_CONFIG_KEY_COUNT] = {"terrain", "costs", "classes"};

/* Whether a document has keys of that kind of file and none of the other. */
bool pf_yaml_is_map(const pf_yaml *root);
bool pf_yaml_is_config(const pf_yaml *root);

#endif
