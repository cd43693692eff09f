/* The blocks of tiles in a Tiled map, and its extent. */
#ifndef PF_SOURCE_TILED_EXTENT_H
#define PF_SOURCE_TILED_EXTENT_H

#include "source/tiled/map.h"

/* Visits the tiles of a layer, if it is one of tiles, in Tiled's coordinates. */
bool pf_tiled_visit(const pf_tiled *map, const pf_tiled_layer *layer, pf_tile_visitor *visit,
                    void *context);

/* Checks the layers against the limits, sets the origin, and makes the draft's grid. */
bool pf_tiled_measure(pf_tiled *map);

#endif
