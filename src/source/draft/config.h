/* A config, as the readers of maps and the baker use it. */
#ifndef PF_SOURCE_DRAFT_CONFIG_H
#define PF_SOURCE_DRAFT_CONFIG_H

#include "source/draft/keys.h"
#include "tables/kinds.h"

typedef struct pf_config {
    const char *terrain_names[PF_MAX_TERRAINS];
    uint32_t terrain_count;
    pf_class classes[PF_MAX_CLASSES];
    pf_table_choice tables[PF_MAX_CLASSES];
    uint32_t class_count;
    const pf_yaml *values[PF_KEY_COUNT]; /* by key; maps fall back on them */
    bool built_in;
    bool has_editor_legend; /* some entry of its legend is for maps from Tiled or LDtk */
    pf_hooks hooks;
    pf_reader reader; /* owns the names and the values */
} pf_config;

#endif
