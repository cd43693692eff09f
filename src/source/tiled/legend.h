/* The legend of a Tiled map. It is read after the tilesets, layers and objects. */
#ifndef PF_SOURCE_TILED_LEGEND_H
#define PF_SOURCE_TILED_LEGEND_H

#include "source/tiled/map.h"

void pf_tiled_read_legend(pf_tiled *map);

#endif
