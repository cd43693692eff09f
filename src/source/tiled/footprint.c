/* Turns objects and collision shapes into outlines on the grid, by way of the screen: there Tiled
 * rotates objects, shifts layers and draws the images of tiles. */
#include "source/tiled/footprint.h"

#include "source/tiled/objects.h"
#include "source/tiled/properties.h"

/* An object's pixels, which on an isometric grid run along its two axes, a tile's height to a cell.
 */
static pf_transform pixels_to_screen(bool isometric, pf_vertex cell) {
    const double slope = cell.x / cell.y / 2;
    return isometric ? (pf_transform){{slope, 0.5}, {-slope, 0.5}, {0, 0}} : pf_scaling(1, 1);
}

static pf_transform screen_to_cells(const pf_tiled *map, const pf_tiled_layer *layer) {
    const double across = 1 / map->tile_width;
    const double down = 1 / map->tile_height;
    return pf_transform_then(pf_translation(layer->offset_x, layer->offset_y),
                             map->isometric
                                 ? (pf_transform){{across, -across}, {down, down}, {0, 0}}
                                 : pf_scaling(across, down));
}

static pf_transform map_projection(const pf_tiled *map) {
    return pixels_to_screen(map->isometric, (pf_vertex){map->tile_width, map->tile_height});
}

/* From the screen around an object's position, before its rotation, to the screen. */
static pf_transform placement_of(const pf_tiled *map, const pf_item *object,
                                 pf_transform projection) {
    const pf_vertex at =
        pf_transform_apply(projection, (pf_vertex){pf_object_number(map, object, "x"),
                                                   pf_object_number(map, object, "y")});
    return pf_transform_then(pf_rotation(pf_object_number(map, object, "rotation")),
                             pf_translation(at.x, at.y));
}

static void read_pair(const pf_tiled *map, const pf_element *node, const char *x, const char *y,
                      pf_vertex *pair) {
    pf_element_number(map->reader, node, x, &pair->x);
    pf_element_number(map->reader, node, y, &pair->y);
}

static pf_vertex size_of(const pf_tiled *map, const pf_item *object) {
    return (pf_vertex){pf_object_number(map, object, "width"),
                       pf_object_number(map, object, "height")};
}

static bool add_points(const pf_tiled *map, const pf_element *shape) {
    const char *at = pf_element_text(shape, "points", "");
    do {
        pf_vertex point;
        if (!pf_take_number(&at, &point.x) || *at++ != ',' || !pf_take_number(&at, &point.y)) {
            pf_reader_error(map->reader, shape->place,
                            "the `points` of this %s must be pairs such as `0,0 16,8`",
                            shape->name);
            return false;
        }
        pf_outline_add(&map->raster->outline, point.x, point.y);
    } while (*at);
    return true;
}

/* For an object that shows no tile. */
static bool outline_shape(const pf_tiled *map, const pf_item *object, pf_transform projection,
                          pf_transform to_cells) {
    pf_outline *outline = &map->raster->outline;
    pf_outline_start(
        outline,
        pf_transform_then(projection,
                          pf_transform_then(placement_of(map, object, projection), to_cells)));
    const pf_element *shape = pf_object_shape(object);
    if (shape && (pf_element_is(shape, "polygon") || pf_element_is(shape, "polyline"))) {
        outline->closed = pf_element_is(shape, "polygon");
        return add_points(map, shape);
    }
    const pf_vertex size =
        shape && pf_element_is(shape, "point") ? (pf_vertex){0, 0} : size_of(map, object);
    pf_vertex radii = {0, 0};
    if (shape && pf_element_is(shape, "ellipse")) {
        radii = (pf_vertex){size.x / 2, size.y / 2};
    } else if (shape && pf_element_is(shape, "capsule")) {
        radii.x = radii.y = fmin(size.x, size.y) / 2;
    } else if (shape && !pf_object_is_marker(map, object)) {
        pf_reader_error(map->reader, shape->place, "unknown shape %s", pf_quote(shape->name).text);
        return false;
    }
    if (size.x < 0 || size.y < 0) {
        pf_reader_error(map->reader, object->nodes[PF_OWN_NODE]->place,
                        "this object has a negative size");
        return false;
    }
    pf_outline_add_box(outline, size, radii);
    return true;
}

/* A tile's image as it is drawn: a box on the screen. */
typedef struct sprite {
    pf_vertex natural, size; /* the second is after any diagonal flip */
    pf_vertex corner;        /* its top left, before the tileset's shift */
    pf_vertex shift;
} sprite;

static sprite sprite_of(const pf_tiled *map, const pf_item *item) {
    const pf_element *tileset = item->tileset->node;
    const pf_element *tile = item->nodes[PF_TILE_NODE];
    sprite found = {0};
    read_pair(map, tileset, "tilewidth", "tileheight", &found.natural);
    read_pair(map, pf_element_child(tile, "image"), "width", "height", &found.natural);
    read_pair(map, tile, "width", "height", &found.natural);
    read_pair(map, pf_element_child(tileset, "tileoffset"), "x", "y", &found.shift);
    found.size = found.natural;
    return found;
}

/* The shift is scaled along with the image. */
static void resize(sprite *image, pf_vertex size) {
    image->size = size;
    image->shift.x *= image->natural.x >= 1 ? size.x / image->natural.x : 1;
    image->shift.y *= image->natural.y >= 1 ? size.y / image->natural.y : 1;
}

/* A tile object stands on its position, unless its tileset aligns it otherwise. */
static sprite sprite_of_object(const pf_tiled *map, const pf_item *item) {
    sprite image = sprite_of(map, item);
    const pf_vertex size = size_of(map, item);
    if (size.x != 0 && size.y != 0) {
        resize(&image, size);
    }
    const char *alignment = pf_element_text(item->tileset->node, "objectalignment", "unspecified");
    if (strcmp(alignment, "unspecified") == 0) {
        alignment = map->isometric ? "bottom" : "bottomleft";
    }
    image.corner.x = -image.size.x * (strstr(alignment, "left")    ? 0
                                      : strstr(alignment, "right") ? 1
                                                                   : 0.5);
    image.corner.y = -image.size.y * (strstr(alignment, "top")      ? 0
                                      : strstr(alignment, "bottom") ? 1
                                                                    : 0.5);
    return image;
}

/* A tile of a layer has its bottom left at that of the box around its cell. */
static sprite sprite_in_cell(const pf_tiled *map, const pf_item *item) {
    sprite image = sprite_of(map, item);
    if (image.natural.x < 1 || image.natural.y < 1 ||
        strcmp(pf_element_text(item->tileset->node, "tilerendersize", ""), "grid") == 0) {
        resize(&image, (pf_vertex){map->tile_width, map->tile_height});
    }
    if (item->flips & PF_FLIP_DIAGONAL) {
        image.size = (pf_vertex){image.size.y, image.size.x};
    }
    image.corner =
        (pf_vertex){map->isometric ? -map->tile_width / 2 : 0, map->tile_height - image.size.y};
    return image;
}

/* From the pixels of a tile's image to the screen. Flips and scaling are about its centre. */
static pf_transform image_to_screen(const pf_item *item, sprite image) {
    const bool swapped = item->flips & PF_FLIP_DIAGONAL;
    const pf_vertex size = swapped ? (pf_vertex){image.size.y, image.size.x} : image.size;
    const pf_vertex natural = image.natural.x >= 1 && image.natural.y >= 1
                                  ? image.natural
                                  : (pf_vertex){fmax(size.x, 1), fmax(size.y, 1)};
    pf_vertex scale = {size.x / natural.x, size.y / natural.y};
    if (strcmp(pf_element_text(item->tileset->node, "fillmode", ""), "preserve-aspect-fit") == 0) {
        scale.x = scale.y = fmin(scale.x, scale.y);
    }
    pf_transform result = pf_transform_then(pf_translation(-natural.x / 2, -natural.y / 2),
                                            pf_scaling(scale.x, scale.y));
    if (swapped) {
        result = pf_transform_then(result, (pf_transform){{0, 1}, {1, 0}, {0, 0}});
    }
    result = pf_transform_then(result, pf_scaling(item->flips & PF_FLIP_ACROSS ? -1 : 1,
                                                  item->flips & PF_FLIP_DOWN ? -1 : 1));
    return pf_transform_then(result,
                             pf_translation(image.corner.x + image.shift.x + image.size.x / 2,
                                            image.corner.y + image.shift.y + image.size.y / 2));
}

/* On an isometric map an image stands upright, and only the diamond at its foot is ground. The
 * tileset's shift is there to bring the foot of the art to that diamond, so it does not move it. */
static void outline_tile(const pf_tiled *map, sprite image, pf_transform to_cells) {
    pf_outline *outline = &map->raster->outline;
    pf_transform box =
        pf_translation(image.corner.x + image.shift.x, image.corner.y + image.shift.y);
    pf_vertex size = image.size;
    if (map->isometric) {
        size.x = size.y = image.size.x * map->tile_height / map->tile_width;
        box = map_projection(map);
        box.origin =
            (pf_vertex){image.corner.x + image.size.x / 2, image.corner.y + image.size.y - size.y};
    }
    pf_outline_start(outline, pf_transform_then(box, to_cells));
    pf_outline_add_box(outline, size, (pf_vertex){0, 0});
}

static bool check_object(const pf_tiled *map, const pf_tiled_layer *layer, const pf_item *item) {
    const pf_vertex size = size_of(map, item);
    const char *fault = layer->has_parallax ? "is on a layer with parallax"
                        : item->tileset && (size.x < 0 || size.y < 0) ? "has a negative size"
                                                                      : NULL;
    if (fault) {
        pf_reader_error(map->reader, item->nodes[PF_OWN_NODE]->place,
                        "this object has no place on the grid: it %s", fault);
    }
    return !fault;
}

bool pf_footprint_of_object(const pf_tiled *map, const pf_tiled_layer *layer,
                            const pf_tiled_object *object) {
    const pf_item *item = &object->item;
    const uint32_t errors_before = map->reader->errors;
    if (!check_object(map, layer, item)) {
        return false;
    }
    if (item->tileset) {
        outline_tile(map, sprite_of_object(map, item),
                     pf_transform_then(placement_of(map, item, map_projection(map)),
                                       screen_to_cells(map, layer)));
    } else {
        outline_shape(map, item, map_projection(map), screen_to_cells(map, layer));
    }
    return map->reader->errors == errors_before;
}

/* A tileset with an isometric grid has its shapes drawn on one cell of that, at the image's foot.
 */
static pf_transform shape_projection(const pf_tiled *map, const pf_item *item, sprite image,
                                     pf_transform *to_image) {
    const pf_element *grid = pf_element_child(item->tileset->node, "grid");
    pf_vertex cell = {0, 0};
    read_pair(map, grid, "width", "height", &cell);
    const bool isometric = strcmp(pf_element_text(grid, "orientation", ""), "isometric") == 0 &&
                           cell.x >= 1 && cell.y >= 1;
    *to_image =
        isometric ? pf_translation(cell.x / 2, image.natural.y - cell.y) : pf_translation(0, 0);
    return pixels_to_screen(isometric, isometric ? cell : (pf_vertex){1, 1});
}

bool pf_footprint_draw_shapes(const pf_tiled *map, const pf_tiled_layer *layer,
                              const pf_item *item) {
    const bool is_object = item->nodes[PF_OWN_NODE];
    if (is_object && !check_object(map, layer, item)) {
        return false;
    }
    const sprite image = is_object ? sprite_of_object(map, item) : sprite_in_cell(map, item);
    pf_transform to_cells;
    const pf_transform projection = shape_projection(map, item, image, &to_cells);
    to_cells = pf_transform_then(to_cells, image_to_screen(item, image));
    if (is_object) {
        to_cells = pf_transform_then(to_cells, placement_of(map, item, map_projection(map)));
    }
    to_cells = pf_transform_then(to_cells, screen_to_cells(map, layer));
    for (const pf_element *node = pf_item_shapes(item); node; node = pf_element_next(node)) {
        const pf_item shape = {.nodes[PF_OWN_NODE] = node};
        if (!pf_raster_spend(map->raster, 1, node->place) ||
            (!pf_object_is_marker(map, &shape) &&
             !(outline_shape(map, &shape, projection, to_cells) &&
               pf_raster_draw(map->raster, node->place)))) {
            return false;
        }
    }
    return true;
}

pf_raster_rule pf_footprint_rule(const pf_tiled *map, const pf_item *item) {
    const pf_rect whole = {map->origin.x, map->origin.y, map->draft->width, map->draft->height};
    const pf_rect around = {-PF_MAX_SIDE, -PF_MAX_SIDE, PF_WIDEST_CLIP, PF_WIDEST_CLIP};
    return (pf_raster_rule){item->nodes[PF_OWN_NODE] ? whole : around, map->settings.min_cover,
                            PF_SLACK};
}
