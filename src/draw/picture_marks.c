/* The marks that are drawn over a picture's cells, and its key. */
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#include "base/memory.h"
#include "draw/picture.h"
#include "grid/definition.h"

enum { MARGIN = 8, SWATCH = PF_LETTER_HEIGHT, KEY_ROW = PF_LETTER_HEIGHT + MARGIN };
enum { JUMP_POINT_COLOUR = 0xC4007A, RIM_FROM_SCALE = 8 };

static const pf_colour ROUTE_COLOURS[PF_MOST_ROUTES] = {0xD55E00, 0x0072B2, 0xF0E442, 0x009E73,
                                                        0xCC79A7, 0x56B4E9, 0xE69F00, 0xFFFFFF};

pf_colour pf_route_colour(size_t number) {
    return ROUTE_COLOURS[number];
}

void pf_draw_jump_points(pf_picture *picture) {
    const pf_view *view = &picture->map->layers->view;
    uint32_t count = 0;
    for (uint32_t index = 0; index < view->cell_count; index++) {
        if (view->stops[index]) {
            const pf_point centre = pf_picture_centre(picture, pf_view_cell(view, index));
            const double width = fmax(0.4 * picture->scale, PF_MIN(picture->scale + 1, 4));
            if (picture->scale >= RIM_FROM_SCALE) {
                pf_canvas_line(&picture->canvas, centre, centre, 1.3 * width, PF_WHITE);
            }
            pf_canvas_line(&picture->canvas, centre, centre, width, JUMP_POINT_COLOUR);
            count++;
        }
    }
    pf_picture_key(picture, JUMP_POINT_COLOUR, "jump points: %u", count);
}

static void draw_frame(pf_canvas *canvas, pf_rect area, double width, pf_colour colour) {
    const double left = area.x, top = area.y, right = area.x + area.width,
                 bottom = area.y + area.height;
    const pf_point corners[] = {{left, top}, {right, top}, {right, bottom}, {left, bottom}};
    for (size_t side = 0; side < PF_COUNT(corners); side++) {
        pf_canvas_line(canvas, corners[side], corners[(side + 1) % PF_COUNT(corners)], width,
                       colour);
    }
}

/* Below the area, or above it at the picture's foot. */
static void draw_label(pf_canvas *canvas, pf_rect area, const char *text) {
    enum { PADDING = 3, GAP = 5 };
    pf_rect box = {0, area.y + area.height + GAP, pf_canvas_text_width(text) + PADDING + 1,
                   PF_LETTER_HEIGHT + 2 * PADDING};
    box.x = PF_MAX(PF_MIN(area.x + (area.width - box.width) / 2, canvas->width - box.width), 0);
    box.y = box.y + box.height > canvas->height ? PF_MAX(area.y - GAP - box.height, 0) : box.y;
    pf_canvas_fill(canvas, box, PF_INK);
    pf_canvas_text(canvas, (pf_cell){box.x + PADDING, box.y + PADDING}, text, PF_WHITE);
}

void pf_draw_goals(pf_picture *picture) {
    enum { LEAST_SIDE = 12 };
    const pf_map_definition *definition = picture->map->definition;
    for (const pf_goal *goal = definition->goals; goal < definition->goals + definition->goal_count;
         goal++) {
        pf_rect area = pf_picture_area(picture, goal->area);
        const int32_t pad = PF_MAX(LEAST_SIDE - PF_MIN(area.width, area.height), 0) / 2;
        area = (pf_rect){area.x - pad, area.y - pad, area.width + 2 * pad, area.height + 2 * pad};
        if (pf_goal_serves(goal, 0)) {
            draw_frame(&picture->canvas, area, 6, PF_WHITE);
            draw_frame(&picture->canvas, area, 2, PF_INK);
            draw_label(&picture->canvas, area, goal->name);
        }
    }
}

static void draw_stroke(pf_picture *picture, const pf_path *path, pf_point shift, double width,
                        pf_colour colour) {
    pf_point from = {0};
    for (uint32_t index = 0; index < path->count; index++) {
        const pf_point centre = pf_picture_centre(picture, path->cells[index]);
        const pf_point to = {centre.x + shift.x, centre.y + shift.y};
        pf_canvas_line(&picture->canvas, index ? from : to, to, index ? width : width + 6, colour);
        from = to;
    }
}

void pf_draw_route(pf_picture *picture, const char *name, pf_status status, const pf_path *path,
                   size_t number, size_t count) {
    const double width = fmax(4, picture->scale / (3.0 + (double)count));
    /* At an angle that is none of the eight directions, so that no run lies on another. */
    const double apart = ((double)number - (double)(count - 1) / 2) * width;
    const pf_point shift = {apart * 0.45, apart * 0.9};
    draw_stroke(picture, path, shift, width + 2, PF_INK);
    draw_stroke(picture, path, shift, width, ROUTE_COLOURS[number]);
    if (path->count) {
        pf_picture_key(picture, ROUTE_COLOURS[number], "%.20s: %llu", name,
                       (unsigned long long)path->cost);
    } else {
        pf_picture_key(picture, ROUTE_COLOURS[number], "%.20s: %s", name,
                       status == PF_TOO_FAR ? "too far" : "no route");
    }
}

void pf_picture_key(pf_picture *picture, pf_colour colour, const char *format, ...) {
    if (picture->key_count < PF_MOST_KEYS) {
        pf_key *key = &picture->keys[picture->key_count++];
        key->colour = colour;
        va_list values;
        va_start(values, format);
        vsnprintf(key->text, sizeof key->text, format, values);
        va_end(values);
    }
}

/* Returns the height with them; on a canvas with no height, that
 * is all it does. */
static int32_t draw_keys(const pf_picture *picture, pf_canvas *canvas) {
    pf_cell at = {MARGIN, picture->canvas.height + MARGIN};
    for (const pf_key *key = picture->keys; key < picture->keys + picture->key_count; key++) {
        const int32_t width = SWATCH + MARGIN + pf_canvas_text_width(key->text);
        at = at.x > MARGIN && at.x + width > canvas->width ? (pf_cell){MARGIN, at.y + KEY_ROW} : at;
        pf_canvas_fill(canvas, (pf_rect){at.x - 1, at.y - 1, SWATCH + 2, SWATCH + 2}, PF_INK);
        pf_canvas_fill(canvas, (pf_rect){at.x, at.y, SWATCH, SWATCH}, key->colour);
        pf_canvas_text(canvas, (pf_cell){at.x + SWATCH + MARGIN, at.y}, key->text, PF_INK);
        at.x += width + 2 * MARGIN;
    }
    return at.y + KEY_ROW;
}

pf_status pf_picture_frame(const pf_picture *picture, pf_canvas *framed) {
    enum { LEAST_WIDTH = 320 };
    const pf_canvas *map = &picture->canvas;
    *framed = (pf_canvas){.width = PF_MAX(map->width, LEAST_WIDTH)};
    framed->height = draw_keys(picture, framed);
    const size_t row = (size_t)framed->width * 3;
    framed->pixels = pf_allocate(NULL, (size_t)framed->height, row);
    if (!framed->pixels) {
        return PF_OUT_OF_MEMORY;
    }
    memset(framed->pixels, 0xFF, (size_t)framed->height * row);
    for (size_t y = 0; y < (size_t)map->height; y++) {
        memcpy(framed->pixels + y * row, map->pixels + y * (size_t)map->width * 3,
               (size_t)map->width * 3);
    }
    draw_keys(picture, framed);
    return PF_OK;
}
