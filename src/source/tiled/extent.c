/* Walks the data and chunks of a Tiled map's layers, and finds the map's extent. */
#include "source/tiled/extent.h"

#include "source/yaml/fields.h"

/* The whole of a finite map's <data>, or else its first <chunk>. */
static const pf_element *first_block(const pf_tiled *map, const pf_tiled_layer *layer) {
    const pf_element *data = pf_element_child(layer->node, "data");
    return map->infinite ? pf_element_child(data, "chunk") : data;
}

static bool read_size(pf_reader *reader, const pf_element *node, pf_rect *area) {
    int64_t width = 0;
    int64_t height = 0;
    bool valid = pf_element_require(reader, node, "width", 1, PF_MAX_SIDE, &width) &&
                 pf_element_require(reader, node, "height", 1, PF_MAX_SIDE, &height);
    *area = (pf_rect){0, 0, (int32_t)width, (int32_t)height};
    return valid;
}

static bool area_of(const pf_tiled *map, const pf_element *block, pf_rect *area) {
    if (!map->infinite) {
        return read_size(map->reader, block->parent, area);
    }
    int64_t x = 0;
    int64_t y = 0;
    bool valid =
        read_size(map->reader, block, area) &&
        pf_element_require(map->reader, block, "x", -PF_FARTHEST_CELL, PF_FARTHEST_CELL, &x) &&
        pf_element_require(map->reader, block, "y", -PF_FARTHEST_CELL, PF_FARTHEST_CELL, &y);
    area->x = (int32_t)x;
    area->y = (int32_t)y;
    return valid;
}

bool pf_tiled_visit(const pf_tiled *map, const pf_tiled_layer *layer, pf_tile_visitor *visit,
                    void *context) {
    for (size_t index = 0; index < layer->listed_count; index++) {
        if (!visit(context, layer->listed[index].cell, layer->listed[index].id)) {
            return false;
        }
    }
    for (const pf_element *block = first_block(map, layer); block; block = pf_element_next(block)) {
        pf_rect area;
        if (!area_of(map, block, &area) ||
            !pf_tiled_decode(map->reader, block, area, visit, context)) {
            return false;
        }
    }
    return true;
}

/* Tiles that are not where this kind of map keeps them would be lost. */
static bool check_layout(const pf_tiled *map, const pf_tiled_layer *layer) {
    const pf_element *data = pf_element_child(layer->node, "data");
    bool sound = map->from_ldtk || !pf_element_is(layer->node, "layer") ||
                 (data && !pf_element_next(data) &&
                  (map->infinite ? !pf_span_trim(data->text).length : !data->child));
    if (!sound) {
        pf_reader_error(
            map->reader, layer->node->place,
            "a layer must have its data once, in chunks if and only if the map is infinite");
    }
    return sound;
}

/* Goes by the declared sizes alone, so that too much is refused before any is unpacked. */
static bool check_layers(const pf_tiled *map, pf_rect whole) {
    int64_t cells = 0;
    for (const pf_tiled_layer *layer = map->layers; layer < map->layers + map->layer_count;
         layer++) {
        if (!check_layout(map, layer)) {
            return false;
        }
        for (const pf_element *block = first_block(map, layer); block;
             block = pf_element_next(block)) {
            pf_rect area;
            if (!area_of(map, block, &area)) {
                return false;
            }
            if (!map->infinite && !map->from_ldtk &&
                (area.width != whole.width || area.height != whole.height)) {
                pf_reader_error(map->reader, layer->node->place,
                                "this layer is %d x %d, but the map is %d x %d", area.width,
                                area.height, whole.width, whole.height);
                return false;
            }
            cells += (int64_t)area.width * area.height;
        }
    }
    if (cells > PF_MAX_LAYER_CELLS) {
        pf_reader_error(map->reader, map->root->place, "the layers have more than %d cells in all",
                        PF_MAX_LAYER_CELLS);
    }
    return cells <= PF_MAX_LAYER_CELLS;
}

typedef struct bounds {
    pf_cell least, most;
} bounds;

static bool is_too_wide(bounds found) {
    return found.most.x - found.least.x >= PF_MAX_SIDE ||
           found.most.y - found.least.y >= PF_MAX_SIDE;
}

static bool widen(void *context, pf_cell cell, uint32_t id) {
    (void)id;
    bounds *found = context;
    found->least = (pf_cell){PF_MIN(found->least.x, cell.x), PF_MIN(found->least.y, cell.y)};
    found->most = (pf_cell){PF_MAX(found->most.x, cell.x), PF_MAX(found->most.y, cell.y)};
    return !is_too_wide(*found);
}

static bool find_bounds(const pf_tiled *map, bounds *found) {
    *found = (bounds){{INT32_MAX, INT32_MAX}, {INT32_MIN, INT32_MIN}};
    bool whole = true;
    for (uint32_t index = 0; whole && index < map->layer_count; index++) {
        whole = pf_tiled_visit(map, &map->layers[index], widen, found);
    }
    bool empty = found->least.x > found->most.x;
    if (empty && whole) {
        pf_reader_error(map->reader, map->root->place, "this infinite map has no tile");
    } else if (!empty && is_too_wide(*found)) {
        pf_reader_error(map->reader, map->root->place,
                        "the tiles reach from %d,%d to %d,%d, and the limit is %d cells a side",
                        found->least.x, found->least.y, found->most.x, found->most.y, PF_MAX_SIDE);
    }
    return whole && !empty;
}

static bool read_origin(pf_tiled *map, const pf_yaml *node) {
    if (!map->infinite || node->kind != PF_YAML_LIST || node->count != 2) {
        pf_reader_error(map->reader, node->place, "%s",
                        map->infinite ? "`origin` must be `[x, y]`"
                                      : "`origin` is for infinite maps only; remove it");
        return false;
    }
    return pf_yaml_integer(map->reader, node->entries[0].value, "x", -PF_FARTHEST_CELL,
                           PF_FARTHEST_CELL, &map->origin.x) &&
           pf_yaml_integer(map->reader, node->entries[1].value, "y", -PF_FARTHEST_CELL,
                           PF_FARTHEST_CELL, &map->origin.y);
}

/* An infinite map is as large as its tiles, or as it is stated to be. */
static bool fit_infinite(pf_tiled *map, const pf_yaml *origin, pf_rect *whole) {
    bounds found;
    if (!find_bounds(map, &found)) {
        return false;
    }
    if (!origin) {
        map->origin = found.least;
    } else if (found.least.x < map->origin.x || found.least.y < map->origin.y ||
               is_too_wide((bounds){map->origin, found.most})) {
        pf_reader_error(map->reader, origin->place,
                        "the tiles reach from %d,%d to %d,%d, and must all be within %d cells to "
                        "the right of `origin` and below it",
                        found.least.x, found.least.y, found.most.x, found.most.y, PF_MAX_SIDE);
        return false;
    }
    whole->width = PF_MAX(found.most.x - map->origin.x + 1, map->draft->stated_width);
    whole->height = PF_MAX(found.most.y - map->origin.y + 1, map->draft->stated_height);
    return true;
}

bool pf_tiled_measure(pf_tiled *map) {
    /* With LDtk that key has been refused already. */
    const pf_yaml *origin = map->from_ldtk ? NULL : map->draft->values[PF_KEY_ORIGIN];
    pf_rect whole = {0};
    return (!origin || read_origin(map, origin)) &&
           (map->infinite || read_size(map->reader, map->root, &whole)) &&
           check_layers(map, whole) && (!map->infinite || fit_infinite(map, origin, &whole)) &&
           pf_draft_make_grid(map->draft, whole.width, whole.height);
}
