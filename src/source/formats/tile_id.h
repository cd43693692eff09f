/* The numbers that Tiled writes for tiles, in its own files and in CSV. */
#ifndef PF_SOURCE_FORMATS_TILE_ID_H
#define PF_SOURCE_FORMATS_TILE_ID_H

#include <stdint.h>

/* The four bits above these say how a tile is flipped or turned. */
enum { PF_TILE_ID_MASK = 0x0FFFFFFF };

#define PF_FLIP_ACROSS UINT32_C(0x80000000)
#define PF_FLIP_DOWN UINT32_C(0x40000000)
#define PF_FLIP_DIAGONAL UINT32_C(0x20000000) /* it swaps x and y, before the other two */

#endif
