/* Warns of layers whose walls the legend passes over. */
#ifndef PF_SOURCE_TILED_LOST_LAYERS_H
#define PF_SOURCE_TILED_LOST_LAYERS_H

#include "source/tiled/map.h"

/* After the map is painted. */
void pf_tiled_warn_of_lost_layers(const pf_tiled *map);

#endif
