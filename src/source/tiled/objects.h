/* The objects of a Tiled layer. */
#ifndef PF_SOURCE_TILED_OBJECTS_H
#define PF_SOURCE_TILED_OBJECTS_H

#include "source/tiled/map.h"

void pf_tiled_read_objects(pf_tiled *map, pf_tiled_layer *layer);

/* The object's own node if it has the attribute, or else its template's. */
const pf_element *pf_object_giver(const pf_item *item, const char *attribute);

/* 0 if neither has it. */
double pf_object_number(const pf_tiled *map, const pf_item *item, const char *attribute);

/* Its <ellipse>, <polygon> or the like. NULL for a rectangle or a tile. */
const pf_element *pf_object_shape(const pf_item *item);

/* Whether it is a point or a text, and so not drawn as a thing in the way. */
bool pf_object_is_marker(const pf_tiled *map, const pf_item *item);

#endif
