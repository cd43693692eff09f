/* Draws a map, layer on layer, and keeps a key to its colours.
 *
 * Nothing rests on hue alone. Lightness tells open from blocked, zones have borders, the cost ramp
 * runs from light to dark, and routes take Okabe and Ito's colours for colour-blind readers. */
#ifndef PF_DRAW_PICTURE_H
#define PF_DRAW_PICTURE_H

#include "draw/canvas.h"
#include "pfbake/move_range.h"
#include "pfbake/shortest.h"
#include "runtime/map.h"

enum { PF_MOST_ROUTES = 8, PF_MOST_KEYS = 32, PF_KEY_TEXT = 40 };

typedef struct pf_key {
    pf_colour colour;
    char text[PF_KEY_TEXT];
} pf_key;

typedef struct pf_picture {
    pf_canvas canvas;
    int32_t scale;     /* pixels to a cell */
    const pf_map *map; /* of one class */
    pf_key keys[PF_MOST_KEYS];
    size_t key_count;
} pf_picture;

/* Past PF_MOST_KEYS, it is left out. */
PF_PRINTF(3, 4) void pf_picture_key(pf_picture *picture, pf_colour colour, const char *format, ...);

/* The picture with its key below. `framed` is for pf_release. */
pf_status pf_picture_frame(const pf_picture *picture, pf_canvas *framed);

/* Cells are light where all of the maps' classes can stand, dark where none can, and else between.
 */
void pf_draw_terrain(pf_picture *picture, const pf_map *const *maps, size_t count, bool keyed);

/* These shade the open cells. Zones need their table. */
void pf_draw_components(pf_picture *picture);
void pf_draw_zones(pf_picture *picture);
pf_status pf_draw_flow(pf_picture *picture, pf_rect goal);
void pf_draw_move_range(pf_picture *picture, const pf_move_range *range);

void pf_draw_overlay(pf_picture *picture, const pf_overlay *overlay);

void pf_draw_jump_points(pf_picture *picture);
void pf_draw_goals(pf_picture *picture);

/* Route `number` of `count`. They are drawn side by side, so that none hides another. */
void pf_draw_route(pf_picture *picture, const char *name, pf_status status, const pf_path *path,
                   size_t number, size_t count);

pf_colour pf_route_colour(size_t number);

/* The corners and lines of a fresh visibility table. */
pf_status pf_draw_visibility(pf_picture *picture);
void pf_draw_shapes(pf_picture *picture, const pf_shape *shapes, uint32_t count);
void pf_draw_shortest(pf_picture *picture, const char *name, const pf_shortest_path *path,
                      size_t number);

static inline pf_rect pf_picture_area(const pf_picture *picture, pf_rect cells) {
    const int32_t scale = picture->scale;
    return (pf_rect){cells.x * scale, cells.y * scale, cells.width * scale, cells.height * scale};
}

static inline pf_point pf_picture_centre(const pf_picture *picture, pf_cell cell) {
    return (pf_point){(cell.x + 0.5) * picture->scale, (cell.y + 0.5) * picture->scale};
}

#endif
