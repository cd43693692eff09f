/* Lays a Tiled map's layers over one another, and reports where that would lose a wall. */
#include "source/tiled/paint.h"

#include <stdlib.h>

#include "source/tiled/extent.h"
#include "source/tiled/goals.h"
#include "source/tiled/match.h"
#include "source/tiled/tilesets.h"

enum { MEMO_SIZE = 1 << 14 };

/* The verdict on a global id, for one layer. */
typedef struct memo {
    uint32_t id;
    uint16_t owner;
    pf_verdict verdict;
} memo;

/* What became of the cells that a layer set. */
typedef struct fate {
    uint32_t shown;
    const pf_tiled_layer *opener; /* one that made some of them passable */
} fate;

typedef struct painter {
    const pf_tiled *map;
    const pf_tiled_layer *layer;
    uint16_t owner;   /* the layer's number, from 1 */
    uint16_t *owners; /* by cell; 0 where no layer has set it */
    int64_t object_cells;
    uint64_t passers[PF_MAX_TERRAINS]; /* a bit for each class */
    fate fates[PF_MAX_LAYERS + 1];
    memo memos[MEMO_SIZE];
} painter;

static bool set_cell(painter *state, pf_cell cell, pf_verdict verdict, pf_place place) {
    const pf_draft *draft = state->map->draft;
    int32_t at = cell.y * draft->width + cell.x;
    uint16_t below = state->owners[at];
    if (below && state->passers[verdict.terrain] & ~state->passers[draft->terrain[at]]) {
        if (!verdict.may_open) {
            pf_reader_error(draft->reader, place,
                            "the layer %s would turn the %s at %d,%d into %s; list that layer in "
                            "the legend, with a terrain if this is meant, or else with `ignore`",
                            pf_quote(state->layer->name).text,
                            draft->config->terrain_names[draft->terrain[at]], cell.x, cell.y,
                            draft->config->terrain_names[verdict.terrain]);
            return false;
        }
        state->fates[below].opener = state->layer;
    }
    state->fates[below].shown--;
    state->fates[state->owner].shown++;
    state->owners[at] = state->owner;
    draft->terrain[at] = (uint8_t)verdict.terrain;
    return true;
}

static pf_verdict judge_tile(const painter *state, pf_cell cell, uint32_t id) {
    const pf_tiled *map = state->map;
    pf_item item = {0};
    if (!pf_tiled_find_tile(map, id, &item)) {
        pf_reader_error(map->reader, state->layer->node->place,
                        "no tileset has the tile at %d,%d of this layer, gid %u", cell.x, cell.y,
                        id);
        return (pf_verdict){PF_REFUSED, false};
    }
    pf_verdict verdict = pf_tiled_judge(map, state->layer, &item);
    if (verdict.terrain == PF_UNLISTED) {
        pf_reader_error(map->reader, state->layer->node->place,
                        "%s, at %d,%d of the layer %s, is not in the legend; list it or its layer, "
                        "with a terrain or with `ignore`",
                        pf_name_item(&item).text, cell.x, cell.y,
                        pf_quote(state->layer->name).text);
    }
    return verdict;
}

static bool paint_tile(void *context, pf_cell cell, uint32_t id) {
    painter *state = context;
    memo *known = &state->memos[id % MEMO_SIZE];
    if (known->id != id || known->owner != state->owner) {
        *known = (memo){id, state->owner, judge_tile(state, cell, id)};
    }
    if (known->verdict.terrain >= PF_UNLISTED) {
        return !pf_reader_exhausted(state->map->reader);
    }
    pf_cell origin = state->map->origin;
    return set_cell(state, (pf_cell){cell.x - origin.x, cell.y - origin.y}, known->verdict,
                    state->layer->node->place);
}

static bool is_slight(double offset, double tile_size) {
    return 2 * offset < tile_size && -2 * offset < tile_size;
}

static void paint_tiles(painter *state) {
    const pf_tiled *map = state->map;
    const pf_tiled_layer *layer = state->layer;
    if (layer->drifts || !is_slight(layer->offset_x, map->tile_width) ||
        !is_slight(layer->offset_y, map->tile_height)) {
        pf_reader_error(map->reader, layer->node->place,
                        "the layer %s has parallax, or an offset of half a tile or more, so it is "
                        "off the grid; remove that, or list the layer with `ignore`",
                        pf_quote(layer->name).text);
    } else {
        pf_tiled_visit(map, layer, paint_tile, state);
    }
}

/* What lies outside the map is left out. */
static bool paint_area(painter *state, pf_rect area, pf_verdict verdict, pf_place place) {
    const pf_tiled *map = state->map;
    int32_t left = PF_MAX(area.x - map->origin.x, 0);
    int32_t top = PF_MAX(area.y - map->origin.y, 0);
    int32_t right = PF_MIN(area.x + area.width - map->origin.x, map->draft->width);
    int32_t bottom = PF_MIN(area.y + area.height - map->origin.y, map->draft->height);
    for (int32_t y = top; y < bottom && left < right; y++) {
        state->object_cells += right - left;
        if (state->object_cells > PF_MAX_LAYER_CELLS) {
            pf_reader_error(map->reader, place, "the objects cover more than %d cells in all",
                            PF_MAX_LAYER_CELLS);
            return false;
        }
        for (int32_t x = left; x < right; x++) {
            if (!set_cell(state, (pf_cell){x, y}, verdict, place)) {
                return false;
            }
        }
    }
    return true;
}

/* False after an error that the layer's other objects would only repeat. */
static bool paint_object(painter *state, const pf_tiled_object *object) {
    const pf_tiled *map = state->map;
    pf_place place = object->item.nodes[PF_OWN_NODE]->place;
    pf_verdict verdict = pf_tiled_judge(map, state->layer, &object->item);
    if (verdict.terrain == PF_UNLISTED && !object->is_point &&
        !pf_tiled_is_goal(map, state->layer, object)) {
        pf_reader_error(map->reader, place,
                        "this object is neither a goal nor in the legend; list it or its layer %s, "
                        "with a terrain or with `ignore`",
                        pf_quote(state->layer->name).text);
        return false;
    }
    if (verdict.terrain >= PF_UNLISTED) {
        return verdict.terrain != PF_REFUSED;
    }
    if (object->fault) {
        pf_reader_error(map->reader, place, "this object cannot set terrain: it %s", object->fault);
        return true;
    }
    return paint_area(state, object->cells, verdict, place);
}

typedef struct turn {
    double depth;
    uint32_t index;
} turn;

static int compare_turns(const void *first, const void *second) {
    const turn *a = first;
    const turn *b = second;
    return a->depth == b->depth ? (a->index > b->index) - (a->index < b->index)
                                : (a->depth > b->depth) - (a->depth < b->depth);
}

/* In the order that Tiled draws them: from the top down, unless the layer goes by their list. */
static void paint_objects(painter *state) {
    const pf_tiled_layer *layer = state->layer;
    const bool listed = strcmp(pf_element_text(layer->node, "draworder", ""), "index") == 0;
    turn *turns = pf_reader_allocate(state->map->reader, layer->object_count, sizeof *turns);
    if (!turns) {
        return;
    }
    for (uint32_t index = 0; index < layer->object_count; index++) {
        turns[index] = (turn){listed ? 0 : layer->objects[index].depth, index};
    }
    qsort(turns, layer->object_count, sizeof *turns, compare_turns);
    for (const turn *next = turns;
         next < turns + layer->object_count && paint_object(state, &layer->objects[next->index]);
         next++) {
    }
}

static void paint_layer(painter *state) {
    const pf_tiled_layer *layer = state->layer;
    if (layer->rule && layer->rule->terrain == PF_IGNORED) {
        return;
    }
    if (pf_element_is(layer->node, "layer")) {
        paint_tiles(state);
    } else {
        paint_objects(state);
    }
}

/* A layer of collisions is often hidden, so nothing shows that it lies under the ground. */
static void check_buried(const painter *state) {
    const pf_tiled *map = state->map;
    for (uint32_t index = 0; index < map->layer_count; index++) {
        const fate *end = &state->fates[index + 1];
        if (!end->shown && end->opener) {
            pf_reader_error(map->reader, map->layers[index].node->place,
                            "the layer %s blocks nothing, since %s and any others above it cover "
                            "it all; raise it in Tiled, or list it with `ignore`",
                            pf_quote(map->layers[index].name).text,
                            pf_quote(end->opener->name).text);
        }
    }
}

static void check_gaps(const painter *state) {
    const pf_draft *draft = state->map->draft;
    for (int32_t at = 0; !draft->values[PF_KEY_FILL] && at < draft->width * draft->height; at++) {
        if (!state->owners[at]) {
            pf_reader_error(draft->reader, draft->values[PF_KEY_SOURCE]->place,
                            "no layer gives the cell %d,%d a terrain; give the map a `fill`",
                            at % draft->width, at / draft->width);
            return;
        }
    }
}

void pf_tiled_paint(const pf_tiled *map) {
    const pf_draft *draft = map->draft;
    uint32_t errors_before = map->reader->errors;
    painter *state = pf_reader_allocate(map->reader, 1, sizeof *state);
    uint16_t *owners = pf_reader_allocate(map->reader, (size_t)draft->width * (size_t)draft->height,
                                          sizeof *owners);
    if (!state || !owners) {
        return;
    }
    state->map = map;
    state->owners = owners;
    for (uint32_t index = 0; index < draft->config->class_count; index++) {
        for (uint32_t terrain = 0; terrain < PF_MAX_TERRAINS; terrain++) {
            bool passes = draft->config->classes[index].weights[terrain];
            state->passers[terrain] |= (uint64_t)passes << index;
        }
    }
    while (state->owner < map->layer_count && !pf_reader_exhausted(map->reader)) {
        state->layer = &map->layers[state->owner++];
        paint_layer(state);
    }
    if (map->reader->errors == errors_before) {
        check_buried(state);
        check_gaps(state);
    }
}
