/* A Tiled map's tilesets. */
#ifndef PF_SOURCE_TILED_TILESETS_H
#define PF_SOURCE_TILED_TILESETS_H

#include "source/tiled/map.h"

void pf_tiled_read_tilesets(pf_tiled *map);

/* The tileset that a template's <tileset> names, which joins the map's if it is new; or NULL. */
const pf_tileset *pf_tiled_template_tileset(pf_tiled *map, const pf_element *reference);

/* These give the item a tile, by its own id or by its global one. False if there is none such. */
bool pf_tileset_find(const pf_tileset *tileset, uint32_t id, pf_item *item);
bool pf_tiled_find_tile(const pf_tiled *map, uint32_t global_id, pf_item *item);

#endif
