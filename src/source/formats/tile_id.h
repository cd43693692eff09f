/* The numbers that Tiled writes for tiles, in its own files and in CSV. */
#ifndef PF_SOURCE_FORMATS_TILE_ID_H
#define PF_SOURCE_FORMATS_TILE_ID_H

/* The four bits above these say how a tile is flipped or turned. */
enum { PF_TILE_ID_MASK = 0x0FFFFFFF };

#endif
