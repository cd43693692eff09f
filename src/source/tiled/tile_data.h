/* Decodes the tiles of a Tiled layer, in any of its encodings. */
#ifndef PF_SOURCE_TILED_TILE_DATA_H
#define PF_SOURCE_TILED_TILE_DATA_H

#include "source/formats/tile_id.h"
#include "source/markup/element.h"

/* Gets each cell that has a tile, with its global id and its flips. False stops the decoding. */
typedef bool pf_tile_visitor(void *context, pf_cell cell, uint32_t id);

/* `block` is a <data> or one of its <chunk>s, and must hold exactly the cells of `area`. */
bool pf_tiled_decode(pf_reader *reader, const pf_element *block, pf_rect area,
                     pf_tile_visitor *visit, void *context);

#endif
