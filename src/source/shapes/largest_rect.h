/* The largest rectangle within a shape, since a goal is a rectangle. */
#ifndef PF_SOURCE_SHAPES_LARGEST_RECT_H
#define PF_SOURCE_SHAPES_LARGEST_RECT_H

#include "source/shapes/raster.h"

/* Of the cells in the raster's runs, of which there must be one. Of equals, the first to end. */
bool pf_largest_rect(pf_raster *raster, pf_place place, pf_rect *largest);

#endif
