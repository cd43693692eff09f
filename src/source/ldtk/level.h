/* Puts a level of LDtk into the form of a Tiled map.
 *
 * An IntGrid layer becomes a layer of tiles whose tileset holds its values. An entity becomes an
 * object whose class is its identifier, and whose properties are its fields and tags. */
#ifndef PF_SOURCE_LDTK_LEVEL_H
#define PF_SOURCE_LDTK_LEVEL_H

#include "source/ldtk/project.h"
#include "source/tiled/map.h"

typedef struct pf_ldtk_translation {
    pf_ldtk_project *project;
    const pf_element *level;
    /* The layer instances from the bottom up, which is the order of the map's layers. */
    const pf_element *layers[PF_MAX_LAYERS];
    uint32_t layer_count;
    pf_element *root;
} pf_ldtk_translation;

/* Sets the rest from the first two. The root has no size yet. False after an error. */
bool pf_ldtk_translate(pf_ldtk_translation *translation);

static inline bool pf_ldtk_layer_is(const pf_element *layer, const char *type) {
    return strcmp(pf_element_text(layer, "__type", ""), type) == 0;
}

#endif
