/* An LDtk project file, and its levels by name. */
#ifndef PF_SOURCE_LDTK_PROJECT_H
#define PF_SOURCE_LDTK_PROJECT_H

#include "source/markup/json.h"

enum { PF_MAX_LEVELS = 4096 };

typedef struct pf_ldtk_level {
    const pf_element *node;
    const char *name; /* `World.Level` in a project of several worlds */
} pf_ldtk_level;

/* The reader owns all of it. */
typedef struct pf_ldtk_project {
    pf_json json;
    const pf_element *root;
    pf_ldtk_level *levels;
    uint32_t level_count; /* 1 or more */
} pf_ldtk_project;

/* Leaves the layers of the levels unread. */
bool pf_ldtk_load(pf_reader *reader, const char *path, pf_place named_at, pf_ldtk_project *project);

/* By its name, its identifier alone, or its iid. NULL after an error. */
const pf_ldtk_level *pf_ldtk_find_level(const pf_ldtk_project *project, const char *name,
                                        pf_place named_at);

/* The level's object with its layers, from a file of its own if need be. NULL after an error. */
const pf_element *pf_ldtk_open_level(pf_ldtk_project *project, const pf_ldtk_level *level);

#endif
