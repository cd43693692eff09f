/* Applies an edit of the terrain to a view. */
#ifndef PF_GRID_PATCH_H
#define PF_GRID_PATCH_H

#include "grid/view.h"

/* New terrain for an area inside the map: a byte for each of its cells, or one for all. */
typedef struct pf_edit {
    pf_rect area;
    const uint8_t *terrain; /* NULL for `fill` */
    uint8_t fill;
} pf_edit;

/* What an edit does to one class. */
typedef struct pf_patch {
    pf_rect changed; /* round the cells whose weight changes; its width is 0 if there is none */
    pf_rect window;
    pf_view view; /* of the window, after the edit; for pf_view_release */
} pf_patch;

/* Writes the edit into terrain that covers `window`, which holds its area. */
void pf_edit_write(const pf_edit *edit, pf_rect window, uint8_t *terrain);

/* `definition` and `view` are as before the edit. Release the patch's view whatever the status. */
pf_status pf_patch_plan(const pf_hooks *hooks, const pf_map_definition *definition,
                        uint32_t class_index, const pf_view *view, const pf_edit *edit,
                        pf_patch *patch);

/* Gives the view storage that nothing else shares. */
pf_status pf_view_make_private(const pf_hooks *hooks, pf_view *view);

/* How many more of the view's cells will differ from those of `other` once it is patched. */
int32_t pf_patch_drift(const pf_patch *patch, const pf_view *view, const pf_view *other);

/* Changes a private view. */
void pf_patch_apply(const pf_patch *patch, pf_view *view);

#endif
