/* Changes a map during play, and brings its tables up to date. */
#ifndef PFBAKE_EDIT_H
#define PFBAKE_EDIT_H

#include "map.h"

/* Fills an area with one terrain, which may be any byte: a class's weight for it decides. No other
 * thread may be using the map, except in pf_map_rebuild.
 *
 * A class that cannot see the change keeps all its tables. For the others the jump table and the
 * components are repaired, and labels, landmarks and visibility go on serving. Zones and hot fields
 * become PF_STALE until they are rebuilt, or until the class sees their terrain again. On failure
 * the map is as it was, but sliced searches, rebuilds and flow fields may take it for edited. */
PF_API pf_status pf_map_fill_terrain(pf_map *map, pf_rect area, uint8_t terrain);

/* The same with a byte for each cell of the area, row by row. */
PF_API pf_status pf_map_write_terrain(pf_map *map, pf_rect area, const uint8_t *terrain);

typedef struct pf_terrain_edit { /* from zeros */
    pf_rect area;
    const uint8_t *terrain; /* a byte for each cell of the area, row by row; NULL for `fill` */
    uint8_t fill;
    uint32_t reserved[3];
} pf_terrain_edit;

/* A tick's edits together, in this order, with one repair. Cells that end as they began cost
 * nothing. If any is refused, none is made. PF_OUT_OF_BOUNDS: an area is empty, or not on the map.
 */
PF_API pf_status pf_map_edit(pf_map *map, const pf_terrain_edit *edits, uint32_t count);

/* Makes now the private copies that each class's first edit would, which take time by the map's
 * size. Call it while loading, and on a clone. It changes no terrain and no table, but otherwise
 * counts as an edit. */
PF_API pf_status pf_map_prepare_edits(pf_map *map);

/* In how many cells the class's grid differs from the one that its tables were baked or last
 * rebuilt for. The more there are, the more a rebuild gains. A rebuild that includes labels
 * starts the count again. 0 if there is no such class. */
PF_API uint32_t pf_map_edited_cells(const pf_map *map, uint32_t class_index);

/* Builds the tables of the kinds in `tables` (PF_TABLE_BIT, or PF_ALL_TABLES) that are missing or
 * were built before edits, but for those that are switched off or over budget. That can take
 * seconds, so give it a thread: queries, clones and edits may go on meanwhile, and each table is
 * used as soon as it is done. Paths are the same before and after.
 *
 * After edits, visibility and labels or landmarks serve from one and the same moment. So rebuilding
 * visibility rebuilds those too, and rebuilding them without it leaves it PF_STALE.
 *
 * PF_STALE: an edit came meanwhile. The new tables are in use all the same, as if they had been
 * ready before that edit. The call must return before the map is destroyed. */
PF_API pf_status pf_map_rebuild(pf_map *map, uint32_t tables);

/* Stops work on another thread. It allocates through the map's hooks, and may outlive the map. */
typedef struct pf_cancel_token pf_cancel_token;

PF_API pf_status pf_cancel_token_create(const pf_map *map, pf_cancel_token **token);
PF_API void pf_cancel_token_destroy(pf_cancel_token *token);

/* From any thread, before or during the work. A token stays cancelled. */
PF_API void pf_cancel(pf_cancel_token *token);

/* pf_map_rebuild, which returns PF_CANCELLED soon after `token` is cancelled, and keeps the tables
 * that were done. `token` may be NULL, and must outlive the call. */
PF_API pf_status pf_map_rebuild_cancellable(pf_map *map, uint32_t tables,
                                            const pf_cancel_token *token);

/* A map that is edited apart from this one. They share terrain and tables until then. */
PF_API pf_status pf_map_clone(const pf_map *map, pf_map **clone);

#endif
