/* Draws what belongs to the plane: the visibility table, shapes and shortest paths. */
#include <math.h>

#include "base/memory.h"
#include "draw/picture.h"
#include "tables/visibility/visibility.h"

enum { LINE_COLOUR = 0x56B4E9, CORNER_COLOUR = 0x004C80, SHAPE_COLOUR = 0x8A6FA8 };

static pf_point pixel_of(const pf_picture *picture, pf_position position) {
    const double scale = (double)picture->scale / PF_CELL_LENGTH;
    return (pf_point){position.x * scale, position.y * scale};
}

/* Trees share most of their lines. A line that a corner has just had drawn is not drawn again. */
pf_status pf_draw_visibility(pf_picture *picture) {
    enum { RECENT = 16 };
    const pf_layer *layer = picture->map->layers;
    const pf_visibility table =
        pf_visibility_in(&layer->view, pf_slot_table(&layer->slots[PF_TABLE_VISIBILITY]));
    const pf_branch *const end = table.branches + table.header->branch_count;
    uint32_t *drawn = pf_allocate_zeroed(NULL, table.header->corner_count, RECENT * sizeof *drawn);
    if (!drawn) {
        return PF_OUT_OF_MEMORY;
    }
    for (const pf_branch *branch = table.branches; branch < end; branch++) {
        const pf_branch *parent = &table.branches[pf_branch_parent(branch)];
        const uint32_t low = PF_MIN(pf_branch_corner(branch), pf_branch_corner(parent));
        const uint32_t high = PF_MAX(pf_branch_corner(branch), pf_branch_corner(parent));
        uint32_t *recent = &drawn[low * RECENT + high % RECENT];
        if (low != high && *recent != high) {
            *recent = high;
            pf_canvas_line(&picture->canvas, pixel_of(picture, pf_branch_position(branch)),
                           pixel_of(picture, pf_branch_position(parent)),
                           fmax(0.5, picture->scale / 24.0), LINE_COLOUR);
        }
    }
    pf_release(NULL, drawn);
    for (const pf_branch *branch = table.branches; branch < end; branch++) {
        if (&table.branches[pf_branch_parent(branch)] == branch) {
            const pf_point at = pixel_of(picture, pf_branch_position(branch));
            pf_canvas_line(&picture->canvas, at, at, fmax(2, 0.25 * picture->scale), CORNER_COLOUR);
        }
    }
    pf_picture_key(picture, CORNER_COLOUR, "corners: %u", table.header->corner_count);
    pf_picture_key(picture, LINE_COLOUR, "taut lines");
    return PF_OK;
}

void pf_draw_shapes(pf_picture *picture, const pf_shape *shapes, uint32_t count) {
    for (const pf_shape *shape = shapes; shape < shapes + count; shape++) {
        const pf_point centre = pixel_of(picture, shape->centre);
        const pf_point half =
            pixel_of(picture, (pf_position){shape->half_width, shape->half_height});
        if (shape->kind == PF_SHAPE_CIRCLE) {
            pf_canvas_line(&picture->canvas, centre, centre, 2 * half.x, SHAPE_COLOUR);
        } else {
            pf_canvas_fill(&picture->canvas,
                           (pf_rect){(int32_t)lround(centre.x - half.x),
                                     (int32_t)lround(centre.y - half.y), (int32_t)ceil(2 * half.x),
                                     (int32_t)ceil(2 * half.y)},
                           SHAPE_COLOUR);
        }
    }
    if (count) {
        pf_picture_key(picture, SHAPE_COLOUR, "shapes: %u", count);
    }
}

void pf_draw_shortest(pf_picture *picture, const char *name, const pf_shortest_path *path,
                      size_t number) {
    const pf_colour colour = pf_route_colour(number);
    for (int inner = 0; inner < 2; inner++) {
        const double width = fmax(3, picture->scale / 10.0) + (inner ? 0 : 2);
        for (uint32_t index = 0; index < path->count; index++) {
            pf_canvas_line(&picture->canvas, pixel_of(picture, path->points[index ? index - 1 : 0]),
                           pixel_of(picture, path->points[index]), index ? width : width + 6,
                           inner ? colour : PF_INK);
        }
    }
    if (path->count) {
        pf_picture_key(picture, colour, "%.20s: %.2f", name, (double)path->length / PF_CELL_LENGTH);
    } else {
        pf_picture_key(picture, colour, "%.20s: no route", name);
    }
}
