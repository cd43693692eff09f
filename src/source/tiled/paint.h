/* Lays a Tiled map's layers over one another. */
#ifndef PF_SOURCE_TILED_PAINT_H
#define PF_SOURCE_TILED_PAINT_H

#include "source/tiled/map.h"

/* False after an error. */
bool pf_tiled_paint(const pf_tiled *map);

#endif
