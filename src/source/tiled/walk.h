/* Goes through a layer in the order that Tiled draws it, and gives the cells that it sets. */
#ifndef PF_SOURCE_TILED_WALK_H
#define PF_SOURCE_TILED_WALK_H

#include "source/tiled/match.h"

/* Gets cells within the map, in the map's coordinates. False ends the layer. */
typedef bool pf_brush(void *context, pf_cell_run run, pf_effect effect, pf_place place);

typedef struct pf_walker pf_walker;

/* Owned by the reader. NULL if out of memory. */
pf_walker *pf_walker_create(const pf_tiled *map, pf_brush *brush, void *context);

void pf_walk_layer(pf_walker *walker, const pf_tiled_layer *layer);

/* Whether the entry was the one for some tile or object so far, even if that set no cell. */
bool pf_walker_used(const pf_walker *walker, const pf_rule *rule);

#endif
