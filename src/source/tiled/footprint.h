/* Where Tiled draws objects and collision shapes. Cells here count from Tiled's origin. */
#ifndef PF_SOURCE_TILED_FOOTPRINT_H
#define PF_SOURCE_TILED_FOOTPRINT_H

#include "source/tiled/map.h"

/* Sets the raster's outline to the ground that an object takes up. False after an error. */
bool pf_footprint_of_object(const pf_tiled *map, const pf_tiled_layer *layer,
                            const pf_tiled_object *object);

/* Appends to the raster the runs under the collision shapes of a tile object, or of a tile as if it
 * were in the cell 0,0 of the layer. */
bool pf_footprint_draw_shapes(const pf_tiled *map, const pf_tiled_layer *layer,
                              const pf_item *item);

/* The raster's rule for the cells of the whole map, or for those around a tile in the cell 0,0. */
pf_raster_rule pf_footprint_rule(const pf_tiled *map, const pf_item *item);

#endif
