/* Edits one class of a map. The map's lock must be held. */
#ifndef PF_RUNTIME_LAYER_EDIT_H
#define PF_RUNTIME_LAYER_EDIT_H

#include "pfbake/edit.h"
#include "runtime/map.h"

/* Gives the layer all the memory that an edit cannot do without. It counts as an edit itself. */
pf_status pf_layer_prepare(const pf_map *map, pf_layer *layer);

/* Brings a prepared layer up to date with the terrain in the areas of the edits. `room` is for
 * pf_patch_plan, and `changed` has room for a rectangle for each. It cannot fail: short of memory,
 * tables go out of use. */
void pf_layer_follow(pf_map *map, uint32_t class_index, const pf_terrain_edit *edits,
                     uint32_t count, uint8_t *room, pf_rect *changed);

/* Makes `table`, which is right but for these areas and the layer's jump edits, its jump table. It
 * takes the reference over. No query may be reading the slot, unless it is empty. */
void pf_layer_repair_jumps(const pf_map *map, pf_layer *layer, pf_blob *table,
                           const pf_rect *changed, uint32_t count);

#endif
