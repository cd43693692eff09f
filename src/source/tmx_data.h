/* Decodes the tiles of a Tiled layer, in any of its encodings. */
#ifndef PF_SOURCE_TMX_DATA_H
#define PF_SOURCE_TMX_DATA_H

#include "source/xml.h"

/* The four bits above these say how a tile is flipped or turned. */
enum { PF_TMX_ID_MASK = 0x0FFFFFFF };

/* Gets each cell that has a tile, with its global id less the flips. False stops the decoding. */
typedef bool pf_tile_visitor(void *context, pf_cell cell, uint32_t id);

/* `block` is a <data> or one of its <chunk>s, and must hold exactly the cells of `area`. */
bool pf_tmx_decode(pf_reader *reader, const pf_xml *block, pf_rect area, pf_tile_visitor *visit,
                   void *context);

#endif
