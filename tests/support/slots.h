/* Puts a table of a test's own making into a map. */
#ifndef PF_TESTS_SLOTS_H
#define PF_TESTS_SLOTS_H

#include "runtime/map.h"

/* For the first class, which must have been rebuilt and not edited. It then serves after edits too.
 */
static inline void put_labels(pf_map *map, pf_blob *table) {
    pf_slot_share(&map->layers->slots[PF_TABLE_LABELS], &(pf_slot){table, PF_STALE});
    pf_slot_share(&map->layers->latest->slots[PF_TABLE_LABELS], &(pf_slot){table, PF_STALE});
}

#endif
