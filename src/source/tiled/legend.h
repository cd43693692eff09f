/* The legend of a Tiled map. It is read after the tilesets, layers and objects. */
#ifndef PF_SOURCE_TILED_LEGEND_H
#define PF_SOURCE_TILED_LEGEND_H

#include "source/tiled/map.h"

void pf_tiled_read_legend(pf_tiled *map);

/* Whether the entry fits something that the map has, or that its tilesets or its project define. */
bool pf_tiled_defines(const pf_tiled *map, const pf_rule *rule);

#endif
