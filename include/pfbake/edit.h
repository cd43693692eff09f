/* Changes a map during play, and brings its tables up to date. */
#ifndef PFBAKE_EDIT_H
#define PFBAKE_EDIT_H

#include "map.h"

/* Fills an area with one terrain. No other thread may be using the map, except in pf_map_rebuild.
 *
 * A class that cannot see the change keeps all its tables. For the others the jump table and the
 * components are repaired, and the rest become PF_STALE until they are rebuilt, or until the class
 * sees its first terrain again. On failure the map is as it was, but sliced searches, rebuilds and
 * flow fields may take it for edited. */
PF_API pf_status pf_map_fill_terrain(pf_map *map, pf_rect area, uint8_t terrain);

/* The same with a byte for each cell of the area, row by row. */
PF_API pf_status pf_map_write_terrain(pf_map *map, pf_rect area, const uint8_t *terrain);

/* Builds the missing tables of the kinds in `tables` (PF_TABLE_BIT, or PF_ALL_TABLES), but for
 * those that are switched off or over budget. That can take seconds, so give it a thread: queries,
 * clones and edits may go on meanwhile, and each table is used as soon as it is done. Paths are the
 * same before and after.
 *
 * PF_STALE: an edit came meanwhile, and the work for the classes that saw it was discarded. The
 * call must return before the map is destroyed. */
PF_API pf_status pf_map_rebuild(pf_map *map, uint32_t tables);

/* A map that is edited apart from this one. They share terrain and tables until then. */
PF_API pf_status pf_map_clone(const pf_map *map, pf_map **clone);

#endif
