/* Goes through a layer in the order that Tiled draws it, and gives the cells that it sets. */
#include "source/tiled/walk.h"

#include <stdlib.h>

#include "source/tiled/extent.h"
#include "source/tiled/footprint.h"
#include "source/tiled/judge.h"
#include "source/tiled/objects.h"

enum { MEMO_BITS = 13 };

/* What a global id does, with its flips, in one layer. */
typedef struct memo {
    uint32_t id, walk;
    pf_effect body, shapes;
    size_t first_run, run_count; /* of its shapes, in the raster; from the tile's cell */
} memo;

struct pf_walker {
    const pf_tiled *map;
    pf_brush *brush;
    void *context;
    pf_judge judge;
    uint32_t walk; /* counts the layers, from 1 */
    bool has_shapes, stopped;
    bool used[PF_MAX_RULES + 1];
    memo memos[1 << MEMO_BITS];
};

pf_walker *pf_walker_create(const pf_tiled *map, pf_brush *brush, void *context) {
    pf_walker *walker = pf_reader_allocate(map->reader, 1, sizeof *walker);
    if (walker) {
        walker->map = map;
        walker->brush = brush;
        walker->context = context;
    }
    return walker;
}

bool pf_walker_used(const pf_walker *walker, const pf_rule *rule) {
    return walker->used[rule->number];
}

/* The effect if it sets cells, and else none. */
static pf_effect use(pf_walker *walker, pf_effect effect) {
    if (!pf_effect_sets_cells(effect)) {
        return (pf_effect){0};
    }
    walker->used[effect.rule->number] = true;
    return effect;
}

/* What lies outside the map is left out. */
static bool stroke(pf_walker *walker, pf_cell_run run, pf_effect effect, pf_place place) {
    const pf_tiled *map = walker->map;
    const int32_t left = PF_MAX(run.x - map->origin.x, 0);
    const int32_t right = PF_MIN(run.x - map->origin.x + run.length, map->draft->width);
    const int32_t y = run.y - map->origin.y;
    return left >= right || y < 0 || y >= map->draft->height ||
           walker->brush(walker->context, (pf_cell_run){left, y, right - left}, effect, place);
}

static bool is_on_grid(const pf_tiled *map, const pf_tiled_layer *layer) {
    const bool slight =
        2 * fabs(layer->offset_x) < map->tile_width && 2 * fabs(layer->offset_y) < map->tile_height;
    if (layer->has_parallax || !(slight || map->from_ldtk)) {
        pf_reader_error(map->reader, layer->node->place,
                        "the layer %s has parallax, or an offset of half a tile or more, so it is "
                        "off the grid; remove that, or list the layer with `ignore`",
                        pf_quote(layer->name).text);
        return false;
    }
    return true;
}

static void learn(pf_walker *walker, memo *known, pf_cell cell) {
    const pf_tiled *map = walker->map;
    const pf_tiled_layer *layer = walker->judge.layer;
    pf_item item;
    pf_match match;
    if (!pf_judge_tile(&walker->judge, known->id, cell, &item, &match)) {
        walker->stopped = pf_reader_exhausted(map->reader);
        return;
    }
    known->body = use(walker, match.body);
    known->shapes = use(walker, match.shapes);
    walker->stopped = (known->body.rule || known->shapes.rule) && !is_on_grid(map, layer);
    if (known->shapes.rule && !walker->stopped) {
        map->raster->rule = pf_footprint_rule(map, &item);
        known->first_run = map->raster->count;
        walker->stopped = !pf_footprint_draw_shapes(map, layer, &item);
        known->run_count = map->raster->count - known->first_run;
        walker->has_shapes = true;
    }
}

static const memo *recall(pf_walker *walker, pf_cell cell, uint32_t id) {
    /* The flips move an id to another part of the table. */
    memo *known = &walker->memos[(id ^ id >> (32 - MEMO_BITS)) % PF_COUNT(walker->memos)];
    if (known->id != id || known->walk != walker->walk) {
        *known = (memo){.id = id, .walk = walker->walk};
        learn(walker, known, cell);
    }
    return known;
}

/* The edge of a cell of an LDtk layer, moved to the nearest edge of the map's cells. */
static int32_t nearest_edge(const pf_tiled *map, const pf_tiled_layer *layer, int32_t edge,
                            double offset) {
    return (int32_t)fmax(
        fmin(floor((edge * layer->cell_size + offset) / map->tile_width + 0.5), PF_MAX_SIDE), 0);
}

static bool stroke_tile(void *context, pf_cell cell, uint32_t id) {
    pf_walker *walker = context;
    const pf_tiled *map = walker->map;
    const pf_tiled_layer *layer = walker->judge.layer;
    const pf_effect effect = recall(walker, cell, id)->body;
    if (!effect.rule || walker->stopped) {
        return !walker->stopped;
    }
    if (!map->from_ldtk) {
        return stroke(walker, (pf_cell_run){cell.x, cell.y, 1}, effect, layer->node->place);
    }
    const int32_t left = nearest_edge(map, layer, cell.x, layer->offset_x);
    const int32_t width = nearest_edge(map, layer, cell.x + 1, layer->offset_x) - left;
    const int32_t bottom = nearest_edge(map, layer, cell.y + 1, layer->offset_y);
    for (int32_t y = nearest_edge(map, layer, cell.y, layer->offset_y); y < bottom; y++) {
        if (!pf_raster_spend(map->raster, width + !width, layer->node->place) ||
            !stroke(walker, (pf_cell_run){left, y, width}, effect, layer->node->place)) {
            return false;
        }
    }
    return true;
}

static bool stroke_tile_shapes(void *context, pf_cell cell, uint32_t id) {
    pf_walker *walker = context;
    pf_raster *raster = walker->map->raster;
    const pf_place place = walker->judge.layer->node->place;
    const memo *known = recall(walker, cell, id);
    for (size_t index = 0; index < known->run_count && !walker->stopped; index++) {
        const pf_cell_run run = raster->runs[known->first_run + index];
        walker->stopped = !pf_raster_spend(raster, run.length, place) ||
                          !stroke(walker, (pf_cell_run){cell.x + run.x, cell.y + run.y, run.length},
                                  known->shapes, place);
    }
    return !walker->stopped;
}

/* Shapes come after all the tiles, since they reach into the cells of their neighbours. */
static void walk_tiles(pf_walker *walker, const pf_tiled_layer *layer) {
    const uint32_t errors_before = walker->map->reader->errors;
    if (pf_tiled_visit(walker->map, layer, stroke_tile, walker) && walker->has_shapes &&
        walker->map->reader->errors == errors_before) {
        pf_tiled_visit(walker->map, layer, stroke_tile_shapes, walker);
    }
}

static bool stroke_raster(pf_walker *walker, pf_effect effect, pf_place place) {
    pf_raster *raster = walker->map->raster;
    bool going = true;
    for (size_t index = 0; going && index < raster->count; index++) {
        going = stroke(walker, raster->runs[index], effect, place);
    }
    raster->count = 0;
    return going;
}

/* False after an error that the layer's other objects would only repeat. */
static bool walk_object(pf_walker *walker, const pf_tiled_layer *layer,
                        const pf_tiled_object *object) {
    const pf_tiled *map = walker->map;
    const pf_place place = object->item.nodes[PF_OWN_NODE]->place;
    const pf_element *shape = pf_object_shape(&object->item);
    pf_match match;
    if (shape && pf_element_is(shape, "text")) {
        return true;
    }
    if (!pf_judge_object(&walker->judge, object, &match)) {
        return false;
    }
    map->raster->rule = pf_footprint_rule(map, &object->item);
    if (use(walker, match.body).rule &&
        !(pf_footprint_of_object(map, layer, object) && pf_raster_draw(map->raster, place) &&
          stroke_raster(walker, match.body, place))) {
        return false;
    }
    return !use(walker, match.shapes).rule ||
           (pf_footprint_draw_shapes(map, layer, &object->item) &&
            stroke_raster(walker, match.shapes, place));
}

typedef struct draw_order {
    double depth;
    uint32_t index;
} draw_order;

static int compare_orders(const void *first, const void *second) {
    const draw_order *a = first;
    const draw_order *b = second;
    return a->depth == b->depth ? (a->index > b->index) - (a->index < b->index)
                                : (a->depth > b->depth) - (a->depth < b->depth);
}

/* From the top of the screen down, unless the layer goes by their list. */
static void walk_objects(pf_walker *walker, const pf_tiled_layer *layer) {
    const bool listed = strcmp(pf_element_text(layer->node, "draworder", ""), "index") == 0;
    draw_order *order = pf_reader_allocate(walker->map->reader, layer->object_count, sizeof *order);
    if (!order) {
        return;
    }
    for (uint32_t index = 0; index < layer->object_count; index++) {
        order[index] = (draw_order){listed ? 0 : layer->objects[index].depth, index};
    }
    qsort(order, layer->object_count, sizeof *order, compare_orders);
    for (uint32_t index = 0; index < layer->object_count && !walker->stopped; index++) {
        walker->stopped = !walk_object(walker, layer, &layer->objects[order[index].index]);
    }
}

void pf_walk_layer(pf_walker *walker, const pf_tiled_layer *layer) {
    walker->judge = (pf_judge){.map = walker->map, .layer = layer};
    walker->walk++;
    walker->has_shapes = walker->stopped = false;
    walker->map->raster->count = 0;
    if (pf_element_is(layer->node, "layer")) {
        walk_tiles(walker, layer);
    } else {
        walk_objects(walker, layer);
    }
}
