/* Brings a view up to date with an area of the terrain. */
#ifndef PF_GRID_PATCH_H
#define PF_GRID_PATCH_H

#include "grid/view.h"

typedef struct pf_patch {
    pf_rect changed; /* round the cells whose weight changes; its width is 0 if there is none */
    pf_rect window;
    const uint8_t *weights;     /* of the window, as they will be */
    uint32_t least, most;       /* the range of weights, stretched round the new ones */
    bool lost_least, lost_most; /* some cell gives up a weight at that end of the old range */
} pf_patch;

/* The bytes of room that planning takes. */
size_t pf_patch_room(const pf_map_definition *definition, uint32_t class_index, pf_rect area);

/* `definition` has the new terrain, and `view` is as before. */
pf_patch pf_patch_plan(const pf_map_definition *definition, uint32_t class_index,
                       const pf_view *view, pf_rect area, uint8_t *room);

/* The new weights of a row, from the left of `changed`. */
static inline const uint8_t *pf_patch_row(const pf_patch *patch, int32_t y) {
    return patch->weights + pf_rect_offset(patch->window, (pf_cell){patch->changed.x, y});
}

/* Gives the view storage that nothing else shares. */
pf_status pf_view_make_private(const pf_hooks *hooks, pf_copying how, pf_view *view);

/* Changes a private view, of which some cells may have their new weights already. */
void pf_patch_apply(const pf_patch *patch, pf_view *view);

#endif
