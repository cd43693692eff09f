/* The objects of a Tiled layer. */
#ifndef PF_SOURCE_TILED_OBJECTS_H
#define PF_SOURCE_TILED_OBJECTS_H

#include "source/tiled/map.h"

void pf_tiled_read_objects(pf_tiled *map, pf_tiled_layer *layer);

#endif
