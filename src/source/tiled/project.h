/* Tiled's project file, which holds the defaults of classes. */
#ifndef PF_SOURCE_TILED_PROJECT_H
#define PF_SOURCE_TILED_PROJECT_H

#include "source/tiled/map.h"

/* Sets the map's classes from the file that `project` names, or else from the nearest one. */
void pf_tiled_read_project(pf_tiled *map);

#endif
