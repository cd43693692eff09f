/* The class and the properties of a tile or an object, and where they come from.
 *
 * With `inherit`, it also has those of its collision shapes, its tileset, its layer and that
 * layer's groups, in this order, and after them the defaults of all their classes. */
#ifndef PF_SOURCE_TILED_PROPERTIES_H
#define PF_SOURCE_TILED_PROPERTIES_H

#include "source/tiled/map.h"

const char *pf_item_class(const pf_item *item);

/* The element that gives the item this class, or NULL. */
const pf_element *pf_item_has_class(const pf_item *item, pf_span name, bool inherit);

typedef struct pf_property {
    const char *value; /* NULL if the item has no such property */
    const pf_element *giver;
} pf_property;

/* A name such as `nav.solid` is a member of a property whose type is a class. */
pf_property pf_item_property(const pf_tiled *map, const pf_item *item, pf_span name, bool inherit);

/* The first collision shape of its tile, or NULL. */
const pf_element *pf_item_shapes(const pf_item *item);

#endif
