/* Reads the objects of a Tiled layer, with their templates, and finds the cells under them. */
#include "source/tiled/objects.h"

#include "source/tiled/tilesets.h"

/* Of a cell. An edge that was dragged by hand and overshoots by less takes in no further cell. */
static const double SLACK = 0.01;

typedef struct box {
    double x, y, width, height;
} box;

/* The object's own node if it has the attribute, or else its template's. */
static const pf_element *giver_of(const pf_item *item, const char *attribute) {
    const pf_element *own = item->nodes[PF_OWN_NODE];
    return pf_element_text(own, attribute, NULL) ? own : item->nodes[PF_TEMPLATE_NODE];
}

static double number_of(const pf_tiled *map, const pf_item *item, const char *attribute) {
    double value = 0;
    pf_element_number(map->reader, giver_of(item, attribute), attribute, &value);
    return value;
}

/* Any child but its properties gives an object a shape other than the rectangle. */
static const char *shape_of(const pf_item *item) {
    for (int index = PF_OWN_NODE; index <= PF_TEMPLATE_NODE; index++) {
        const pf_element *node = item->nodes[index];
        for (const pf_element *child = node ? node->child : NULL; child; child = child->next) {
            if (!pf_element_is(child, "properties")) {
                return child->name;
            }
        }
    }
    return NULL;
}

static void read_tile(pf_tiled *map, pf_item *item) {
    const pf_element *giver = giver_of(item, "gid");
    int64_t number = 0;
    pf_element_integer(map->reader, giver, "gid", 0, UINT32_MAX, &number);
    uint32_t id = (uint32_t)number & PF_TILE_ID_MASK;
    if (!giver || !id) {
        return;
    }
    bool found = false;
    if (giver == item->nodes[PF_OWN_NODE]) {
        found = pf_tiled_find_tile(map, id, item);
    } else {
        const pf_element *reference = pf_element_child(giver->parent, "tileset");
        const pf_tileset *tileset = pf_tiled_template_tileset(map, reference);
        int64_t first_id = 1;
        found = tileset &&
                pf_element_integer(map->reader, reference, "firstgid", 1, id, &first_id) &&
                pf_tileset_find(tileset, id - (uint32_t)first_id, item);
    }
    if (!found) {
        pf_reader_error(map->reader, giver->place, "no tileset has this object's tile, gid %u", id);
    }
}

/* A tile object stands on its position, unless its tileset aligns or shifts it. The shift is scaled
 * along with the tile. */
static void align_tile(const pf_tiled *map, const pf_item *item, box *bounds) {
    const pf_tileset *tileset = item->tileset;
    const char *alignment = pf_element_text(tileset->node, "objectalignment", "unspecified");
    alignment = strcmp(alignment, "unspecified") == 0 ? "bottomleft" : alignment;
    const pf_element *image = pf_element_child(item->nodes[PF_TILE_NODE], "image");
    const pf_element *shift = pf_element_child(tileset->node, "tileoffset");
    box tile = {0};
    pf_element_number(map->reader, shift, "x", &tile.x);
    pf_element_number(map->reader, shift, "y", &tile.y);
    pf_element_number(map->reader, tileset->node, "tilewidth", &tile.width);
    pf_element_number(map->reader, tileset->node, "tileheight", &tile.height);
    pf_element_number(map->reader, image, "width", &tile.width);
    pf_element_number(map->reader, image, "height", &tile.height);
    if (bounds->width == 0 || bounds->height == 0) {
        bounds->width = tile.width;
        bounds->height = tile.height;
    }
    bounds->x += tile.width > 0 ? tile.x * bounds->width / tile.width : tile.x;
    bounds->y += tile.height > 0 ? tile.y * bounds->height / tile.height : tile.y;
    bounds->x -= bounds->width * (strstr(alignment, "left")    ? 0
                                  : strstr(alignment, "right") ? 1
                                                               : 0.5);
    bounds->y -= bounds->height * (strstr(alignment, "top")      ? 0
                                   : strstr(alignment, "bottom") ? 1
                                                                 : 0.5);
}

static int32_t cell_at(double position) {
    double limited = PF_MAX(PF_MIN(position, PF_FARTHEST_CELL), -PF_FARTHEST_CELL);
    return (int32_t)limited - ((int32_t)limited > limited);
}

static void cover(double start, double length, double unit, int32_t *first, int32_t *count) {
    double slack = PF_MIN(SLACK, length / unit / 2);
    *first = cell_at(start / unit + slack);
    int32_t last = cell_at((start + length) / unit - slack);
    *count = PF_MAX(last - *first, 0) + 1;
}

static const char *fault_of(const pf_tiled *map, const pf_tiled_layer *layer, const pf_item *item,
                            box bounds) {
    const char *shape = shape_of(item);
    double rotation = number_of(map, item, "rotation");
    if (shape && strcmp(shape, "point") != 0) {
        return "is neither a rectangle nor a point";
    }
    if (bounds.width < 0 || bounds.height < 0) {
        return "has a negative size";
    }
    if (rotation != 0 && (bounds.width > 0 || bounds.height > 0)) {
        return "is rotated";
    }
    if (map->isometric && (item->tileset || layer->offset_x != 0 || layer->offset_y != 0)) {
        return "is a tile or has an offset, and so is off an isometric map's grid";
    }
    return layer->drifts ? "is on a layer with parallax" : NULL;
}

static void locate(const pf_tiled *map, const pf_tiled_layer *layer, pf_tiled_object *object) {
    const pf_item *item = &object->item;
    const char *shape = shape_of(item);
    box bounds = {number_of(map, item, "x") + layer->offset_x,
                  number_of(map, item, "y") + layer->offset_y, 0, 0};
    object->depth = bounds.y + (map->isometric ? bounds.x : 0);
    if (!shape) {
        bounds.width = number_of(map, item, "width");
        bounds.height = number_of(map, item, "height");
    }
    if (item->tileset) {
        align_tile(map, item, &bounds);
    }
    object->is_point = shape ? strcmp(shape, "point") == 0 || strcmp(shape, "text") == 0
                             : bounds.width == 0 && bounds.height == 0;
    object->fault = fault_of(map, layer, item, bounds);
    /* An isometric map measures both of its axes in tile heights. */
    cover(bounds.x, bounds.width, map->isometric ? map->tile_height : map->tile_width,
          &object->cells.x, &object->cells.width);
    cover(bounds.y, bounds.height, map->tile_height, &object->cells.y, &object->cells.height);
}

static pf_tiled_object read_object(pf_tiled *map, const pf_tiled_layer *layer,
                                   const pf_element *node) {
    pf_tiled_object object = {.item.nodes[PF_OWN_NODE] = node};
    if (pf_element_text(node, "template", NULL)) {
        const pf_element *root = pf_document_follow(&map->files, node, "template", "template");
        object.item.nodes[PF_TEMPLATE_NODE] = pf_element_child(root, "object");
        if (root && !object.item.nodes[PF_TEMPLATE_NODE]) {
            pf_reader_error(map->reader, root->place, "this template holds no <object>");
        }
    }
    object.name = pf_element_text(giver_of(&object.item, "name"), "name", "");
    read_tile(map, &object.item);
    locate(map, layer, &object);
    return object;
}

void pf_tiled_read_objects(pf_tiled *map, pf_tiled_layer *layer) {
    const pf_element *first = pf_element_child(layer->node, "object");
    layer->objects =
        pf_reader_allocate(map->reader, pf_element_count(first), sizeof *layer->objects);
    for (const pf_element *node = first; node && !pf_reader_exhausted(map->reader);
         node = pf_element_next(node)) {
        layer->objects[layer->object_count++] = read_object(map, layer, node);
    }
}
