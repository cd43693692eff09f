/* XXH3-128 hashes of blobs, of grids and of records. They are part of the cache format. */
#ifndef PF_GRID_HASH_H
#define PF_GRID_HASH_H

#include "pfbake/base.h"

pf_hash pf_hash_bytes(const void *bytes, size_t size);

/* Over the width and the height, as 32-bit little-endian numbers, then a byte for each cell. Of a
 * map's terrain, this is `map_hash`. */
pf_hash pf_hash_grid(int32_t width, int32_t height, const uint8_t *cells);

/* Folds one more field into the hash of a record. The tag and the size delimit the field. */
void pf_hash_field(pf_hash *record, const char *tag, const void *bytes, size_t size);
void pf_hash_number(pf_hash *record, const char *tag, uint64_t number);

bool pf_hash_equal(const pf_hash *a, const pf_hash *b);

/* False unless `text` is exactly 32 lower-case hex digits. */
bool pf_hash_parse(const char *text, pf_hash *hash);

#endif
