/* A picture in memory, and the shapes and letters that are drawn on it. Places are in pixels. */
#ifndef PF_DRAW_CANVAS_H
#define PF_DRAW_CANVAS_H

#include "pfbake/base.h"

typedef uint32_t pf_colour; /* 0xRRGGBB */

enum { PF_WHITE = 0xFFFFFF, PF_INK = 0x111111 };
enum { PF_LETTER_WIDTH = 12, PF_LETTER_HEIGHT = 14 }; /* with the gap to the next */

typedef struct pf_point {
    double x, y;
} pf_point;

typedef struct pf_canvas {
    int32_t width, height;
    uint8_t *pixels; /* red, green and blue; for pf_release */
} pf_canvas;

/* From 0 for all of `from` to 1 for all of `to`. */
pf_colour pf_mix(pf_colour from, pf_colour to, double share);

/* All of these are clipped to the canvas. */
void pf_canvas_fill(pf_canvas *canvas, pf_rect area, pf_colour colour);
void pf_canvas_line(pf_canvas *canvas, pf_point from, pf_point to, double width, pf_colour colour);
void pf_canvas_text(pf_canvas *canvas, pf_cell corner, const char *text, pf_colour colour);

int32_t pf_canvas_text_width(const char *text);

/* A PNG file, whole or not at all. PF_IO_ERROR leaves its cause in errno. */
pf_status pf_canvas_save(const pf_canvas *canvas, const char *path);

/* False if something is at `path` that pf_canvas_save did not write, such as a map's source. */
bool pf_canvas_may_replace(const char *path);

#endif
