/* Reads one level of an LDtk project as a map: picks the level, the layers that count, and the size
 * of a cell. */
#include "source/ldtk/read.h"

#include "source/ldtk/level.h"
#include "source/tiled/read.h"
#include "source/yaml/fields.h"

enum { MOST_PIXELS = 1 << 30 };

static const pf_ldtk_level *choose_level(pf_draft *draft, const pf_ldtk_project *project) {
    const pf_yaml *key = draft->values[PF_KEY_LEVEL];
    if (key && !draft->level) {
        const char *name = pf_yaml_text(draft->reader, key, "`level`");
        return name ? pf_ldtk_find_level(project, name, key->place) : NULL;
    }
    if (!draft->level && project->level_count > 1) {
        pf_reader_error(draft->reader, draft->source_place,
                        "the project has %u levels, and one is needed here; put its name after the "
                        "file's, as in \"%s#%s\"",
                        project->level_count, draft->source_place.file, project->levels->name);
        return NULL;
    }
    const pf_ldtk_level *level =
        draft->level ? pf_ldtk_find_level(project, draft->level, draft->source_place)
                     : project->levels;
    draft->level_suffix = level ? level->name : NULL;
    return level;
}

/* An old IntGrid gives a cell's number and its value less one, and a tile gives its pixel. */
static bool read_listed_tile(pf_reader *reader, const pf_element *item, const pf_tiled_layer *layer,
                             int64_t width, pf_listed_tile *tile) {
    if (pf_element_child(item, "px")) {
        double at[2] = {0};
        const bool valid = pf_json_pair(reader, item, "px", at);
        *tile = (pf_listed_tile){
            {(int32_t)fmax(fmin(floor(at[0] / layer->cell_size + 0.5), PF_FARTHEST_CELL),
                           -PF_FARTHEST_CELL),
             (int32_t)fmax(fmin(floor(at[1] / layer->cell_size + 0.5), PF_FARTHEST_CELL),
                           -PF_FARTHEST_CELL)},
            1};
        return valid;
    }
    int64_t cell = 0;
    int64_t value = 0;
    const bool valid = pf_element_require(reader, item, "coordId", 0, PF_FARTHEST_CELL, &cell) &&
                       pf_element_require(reader, item, "v", 0, PF_TILE_ID_MASK - 2, &value);
    *tile =
        (pf_listed_tile){{(int32_t)(cell % width), (int32_t)(cell / width)}, (uint32_t)value + 1};
    return valid;
}

static bool list_tiles(pf_json *json, const pf_element *from, const char *key,
                       pf_tiled_layer *layer) {
    pf_reader *reader = json->reader;
    int64_t width = 0;
    if (!pf_element_child(from, key)) {
        pf_reader_error(reader, from->place, "this layer has no list of its cells");
        return false;
    }
    const pf_element *first = pf_json_items(json, from, key);
    layer->listed = pf_reader_allocate(reader, pf_element_count(first), sizeof *layer->listed);
    bool valid =
        layer->listed && pf_element_require(reader, from, "__cWid", 1, MOST_PIXELS, &width);
    for (const pf_element *item = first; valid && item; item = item->next) {
        valid = read_listed_tile(reader, item, layer, width, &layer->listed[layer->listed_count++]);
    }
    return valid;
}

/* Layers of tiles are art, unless the legend names them. */
static bool prepare_layer(pf_json *json, const pf_element *from, pf_tiled_layer *layer) {
    const bool of_values = pf_ldtk_layer_is(from, "IntGrid");
    int64_t size = 0;
    if (!pf_element_require(json->reader, from, "__gridSize", 1, MOST_PIXELS, &size)) {
        return false;
    }
    layer->cell_size = (double)size;
    layer->skipped |= !of_values && !layer->rule;
    if (of_values) {
        return pf_element_child(layer->node, "data") || list_tiles(json, from, "intGrid", layer);
    }
    return layer->skipped ||
           list_tiles(json, from, pf_ldtk_layer_is(from, "Tiles") ? "gridTiles" : "autoLayerTiles",
                      layer);
}

static bool set_size(pf_ldtk_translation *translation, pf_tiled *map) {
    const pf_element *level = translation->level;
    int64_t width = 0;
    int64_t height = 0;
    if (!pf_element_require(map->reader, level, "pxWid", 1, MOST_PIXELS, &width) ||
        !pf_element_require(map->reader, level, "pxHei", 1, MOST_PIXELS, &height)) {
        return false;
    }
    const pf_element *sized = pf_element_add(
        map->reader, NULL, "map",
        PF_ATTRIBUTES("name", pf_element_text(level, "identifier", ""), "width",
                      pf_print_number(ceil((double)width / map->tile_width)).text, "height",
                      pf_print_number(ceil((double)height / map->tile_height)).text),
        level->place);
    if (sized) {
        translation->root->attributes = sized->attributes;
    }
    return sized;
}

static bool has_values(const pf_tileset *values, const pf_rule *rule) {
    for (uint32_t index = 0; index < values->described_count; index++) {
        if (values->described[index].id >= rule->first &&
            values->described[index].id <= rule->last) {
            return true;
        }
    }
    return false;
}

/* A number means something else in each layer, so for all layers at once it must be clear which. */
static bool check_numbers(const pf_tiled *map) {
    for (uint32_t index = 0; index < map->rules.count; index++) {
        const pf_rule *rule = &map->rules.items[index];
        const pf_tiled_layer *first = NULL;
        for (uint32_t at = 0; rule->kind == PF_RULE_VALUE && !rule->name.length &&
                              rule->terrain != PF_IGNORED && at < map->layer_count;
             at++) {
            const pf_tiled_layer *layer = &map->layers[at];
            if (layer->skipped || !has_values(layer->values, rule)) {
                continue;
            }
            if (first) {
                pf_reader_error(map->reader, rule->key->place,
                                "the entry %s fits both the layers %s and %s; use the value's "
                                "name, or write `layer NAME: {%s: ...}`",
                                pf_quote(rule->key->text).text, pf_quote(first->name).text,
                                pf_quote(layer->name).text, rule->key->text);
                return false;
            }
            first = layer;
        }
    }
    return true;
}

/* A config's legend that was written for Tiled alone would drop every wall without a word. */
static void warn_of_ignored_values(const pf_tiled *map) {
    const pf_rule *other = NULL;
    for (uint32_t index = 0; index < map->rules.count; index++) {
        const pf_rule *rule = &map->rules.items[index];
        if (rule->kind == PF_RULE_VALUE) {
            return;
        }
        other = rule->kind == PF_RULE_OTHER ? rule : other;
    }
    const pf_tiled_layer *lost = NULL;
    for (const pf_tiled_layer *layer = map->layers; layer < map->layers + map->layer_count;
         layer++) {
        if (layer->skipped || !layer->values->described_count) {
            continue;
        }
        if (layer->rule) {
            return;
        }
        lost = layer;
    }
    if (lost && other && other->shared && other->terrain == PF_IGNORED) {
        pf_reader_warning(map->reader, other->key->place,
                          "`other: ignore` drops every IntGrid value of %s; add entries such as "
                          "`value 1: wall`, or `layer %.64s: ignore` if this is meant",
                          pf_quote(map->draft->source_place.file).text, lost->name);
    }
}

/* The map's cells are those of the finest grid that counts. */
static bool prepare(void *context, pf_tiled *map) {
    pf_ldtk_translation *translation = context;
    const uint32_t errors_before = map->reader->errors;
    double finest = INFINITY;
    for (uint32_t index = 0; index < map->layer_count; index++) {
        pf_tiled_layer *layer = &map->layers[index];
        layer->values = &map->tilesets[index];
        if (!pf_element_is(layer->node, "layer")) {
            continue;
        }
        if (!prepare_layer(&translation->project->json, translation->layers[index], layer)) {
            return false;
        }
        finest = layer->skipped ? finest : fmin(finest, layer->cell_size);
    }
    map->tile_width = map->tile_height = finest < HUGE_VAL ? finest : map->tile_width;
    if (map->reader->errors != errors_before || !check_numbers(map)) {
        return false;
    }
    warn_of_ignored_values(map);
    return set_size(translation, map);
}

void pf_draft_read_ldtk(pf_draft *draft, const char *path, pf_place named_at) {
    pf_ldtk_project project;
    pf_tiled *map = pf_tiled_create(draft);
    const pf_ldtk_level *level = map && pf_ldtk_load(draft->reader, path, named_at, &project)
                                     ? choose_level(draft, &project)
                                     : NULL;
    pf_ldtk_translation translation = {.project = &project,
                                       .level = level ? pf_ldtk_open_level(&project, level) : NULL};
    if (translation.level && pf_ldtk_translate(&translation)) {
        map->from_ldtk = true;
        map->root = translation.root;
        pf_tiled_read(map, prepare, &translation);
    }
}
