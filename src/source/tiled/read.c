/* Reads a Tiled map: its header and its tree of layers, and then the other steps in turn. */
#include "source/tiled/read.h"

#include "source/tiled/extent.h"
#include "source/tiled/legend.h"
#include "source/tiled/lost_layers.h"
#include "source/tiled/objects.h"
#include "source/tiled/paint.h"
#include "source/tiled/tilesets.h"

enum { LARGEST_TILE = 1 << 20 /* pixels */ };

static void read_header(pf_tiled *map) {
    const char *orientation = pf_element_text(map->root, "orientation", "orthogonal");
    map->isometric = strcmp(orientation, "isometric") == 0;
    if (!map->isometric && strcmp(orientation, "orthogonal") != 0) {
        pf_reader_error(map->reader, map->root->place,
                        "the map's orientation is %s, but only orthogonal and isometric maps are "
                        "square grids",
                        pf_quote(orientation).text);
    }
    const char *word = pf_element_text(map->root, "infinite", "false");
    int64_t infinite = strcmp(word, "true") == 0;
    int64_t width = 0;
    int64_t height = 0;
    if (!infinite && strcmp(word, "false") != 0) {
        pf_element_integer(map->reader, map->root, "infinite", 0, 1, &infinite);
    }
    pf_element_require(map->reader, map->root, "tilewidth", 1, LARGEST_TILE, &width);
    pf_element_require(map->reader, map->root, "tileheight", 1, LARGEST_TILE, &height);
    map->infinite = infinite;
    map->tile_width = (double)width;
    map->tile_height = (double)height;
}

static double number_or(const pf_tiled *map, const pf_element *node, const char *attribute,
                        double otherwise) {
    pf_element_number(map->reader, node, attribute, &otherwise);
    return otherwise;
}

/* A group's offset and parallax apply to all that is in it. */
static pf_tiled_layer describe(const pf_tiled *map, const pf_element *node,
                               const pf_tiled_layer *group) {
    return (pf_tiled_layer){.node = node,
                            .name = pf_element_text(node, "name", ""),
                            .offset_x = group->offset_x + number_or(map, node, "offsetx", 0) +
                                        number_or(map, node, "x", 0) * map->tile_width,
                            .offset_y = group->offset_y + number_or(map, node, "offsety", 0) +
                                        number_or(map, node, "y", 0) * map->tile_height,
                            .has_parallax = group->has_parallax ||
                                            number_or(map, node, "parallaxx", 1) != 1 ||
                                            number_or(map, node, "parallaxy", 1) != 1};
}

static bool gather_layers(pf_tiled *map, const pf_tiled_layer *group) {
    for (const pf_element *node = group->node->child; node; node = node->next) {
        bool is_group = pf_element_is(node, "group");
        if (!is_group && !pf_element_is(node, "layer") && !pf_element_is(node, "objectgroup")) {
            continue;
        }
        pf_tiled_layer layer = describe(map, node, group);
        if (is_group) {
            if (!gather_layers(map, &layer)) {
                return false;
            }
        } else if (map->layer_count == PF_MAX_LAYERS) {
            pf_reader_error(map->reader, node->place, "the map has more than %d layers",
                            PF_MAX_LAYERS);
            return false;
        } else {
            map->layers[map->layer_count++] = layer;
        }
    }
    return true;
}

static bool read_structure(pf_tiled *map) {
    pf_reader *reader = map->reader;
    uint32_t errors_before = reader->errors;
    read_header(map);
    pf_tiled_read_tilesets(map);
    gather_layers(map, &(pf_tiled_layer){.node = map->root});
    for (uint32_t index = 0; index < map->layer_count && reader->errors == errors_before; index++) {
        pf_tiled_read_objects(map, &map->layers[index]);
    }
    return reader->errors == errors_before && !pf_reader_exhausted(reader);
}

pf_tiled *pf_tiled_create(pf_draft *draft) {
    pf_reader *reader = draft->reader;
    pf_tiled *map = pf_reader_allocate(reader, 1, sizeof *map);
    pf_raster *raster = pf_reader_allocate(reader, 1, sizeof *raster);
    if (!map || !raster) {
        return NULL;
    }
    map->draft = draft;
    map->raster = raster;
    map->reader = map->files.json.reader = raster->outline.reader = reader;
    pf_tiled_read_settings(draft, &map->settings);
    for (uint32_t index = 0; index < draft->config->class_count; index++) {
        for (uint32_t terrain = 0; terrain < PF_MAX_TERRAINS; terrain++) {
            const bool passes = draft->config->classes[index].weights[terrain];
            map->passers[terrain] |= (uint64_t)passes << index;
        }
    }
    return map;
}

void pf_tiled_read(pf_tiled *map, pf_tiled_preparer *prepare, void *context) {
    pf_reader *reader = map->reader;
    const char *outer = pf_draft_blame_level(map->draft);
    const bool sound = map->root && read_structure(map);
    reader->level = outer;
    if (!sound) {
        return;
    }
    map->draft->tiled = map;
    const uint32_t errors_before = reader->errors;
    pf_tiled_read_legend(map);
    const bool legible = reader->errors == errors_before;
    if (pf_reader_exhausted(reader) || (prepare && !prepare(context, map))) {
        return;
    }
    pf_draft_blame_level(map->draft);
    if (pf_tiled_measure(map) && legible && pf_tiled_paint(map)) {
        pf_tiled_warn_of_lost_layers(map);
    }
    reader->level = outer;
}

void pf_draft_read_tiled(pf_draft *draft, const char *path, pf_place named_at) {
    pf_tiled *map = pf_tiled_create(draft);
    if (map) {
        map->root = pf_document_load(&map->files, path, named_at, "map");
        pf_tiled_read(map, NULL, NULL);
    }
}
