/* Decides what one tile or object does to the grid, and says where the legend leaves that in doubt.
 */
#include "source/tiled/judge.h"

#include <stdio.h>
#include <stdlib.h>

#include "source/tiled/footprint.h"
#include "source/tiled/goals.h"
#include "source/tiled/objects.h"
#include "source/tiled/tilesets.h"

/* Of a cell. Collision shapes are drawn by hand, and one that overshoots by less is no news. */
static const double OVERSHOOT = 0.125;

static uint16_t outcome_of(const pf_match *match) {
    return match->body.rule ? match->body.rule->terrain : PF_UNLISTED;
}

/* An entry that fits only through inheritance, and would change the outcome; or NULL. */
static const pf_rule *find_inherited(const pf_judge *judge, const pf_item *item,
                                     const pf_match *match) {
    if (judge->map->settings.inherit != PF_INHERIT_UNSTATED || judge->map->from_ldtk) {
        return NULL;
    }
    const pf_match wider = pf_tiled_match(judge->map, judge->layer->rule, item, true);
    const pf_rule *rules[] = {wider.body.rule, wider.rival};
    for (size_t index = 0; index < PF_COUNT(rules); index++) {
        if (rules[index] && rules[index]->terrain != outcome_of(match) &&
            pf_rule_fits(judge->map, rules[index], item, true)) {
            return rules[index];
        }
    }
    return NULL;
}

static void warn_of_inheritance(pf_judge *judge, const pf_item *item, const pf_match *match) {
    const pf_rule *rule = judge->warned_of_inheritance ? NULL : find_inherited(judge, item, match);
    if (rule) {
        judge->warned_of_inheritance = true;
        pf_reader_warning(
            judge->map->reader, rule->key->place,
            "the entry %s would fit %s on the layer %s through %s, which does not count; add "
            "`inherit: true` to count it, or `inherit: false` if this is meant",
            pf_quote(rule->key->text).text, pf_name_item(judge->map, item).text,
            pf_quote(judge->layer->name).text,
            pf_name_giver(pf_rule_fits(judge->map, rule, item, true)).text);
    }
}

static int compare_runs(const void *left, const void *right) {
    const pf_cell_run *a = left;
    const pf_cell_run *b = right;
    return a->y != b->y ? (a->y > b->y) - (a->y < b->y) : (a->x > b->x) - (a->x < b->x);
}

/* The number of different cells in the raster's runs from `first` on, which this reorders. */
static int64_t count_cells(pf_raster *raster, size_t first) {
    int64_t cells = 0;
    pf_cell reached = {0};
    if (raster->count > first) {
        qsort(raster->runs + first, raster->count - first, sizeof *raster->runs, compare_runs);
    }
    for (size_t index = first; index < raster->count; index++) {
        const pf_cell_run run = raster->runs[index];
        const int32_t start =
            index > first && run.y == reached.y ? PF_MAX(reached.x, run.x) : run.x;
        reached = (pf_cell){PF_MAX(start, run.x + run.length), run.y};
        cells += reached.x - start;
    }
    return cells;
}

static void draw_body(const pf_judge *judge, const pf_tiled_object *object) {
    pf_raster *raster = judge->map->raster;
    if (!object) {
        pf_outline_start(&raster->outline, pf_scaling(1, 1));
        pf_outline_add_box(&raster->outline, (pf_vertex){1, 1}, (pf_vertex){0, 0});
    }
    if (!object || pf_footprint_of_object(judge->map, judge->layer, object)) {
        pf_raster_draw(raster, judge->layer->node->place);
    }
}

/* Whether the one of an item's body and shapes reaches well into a cell that the other misses. */
static bool sticks_out(const pf_judge *judge, const pf_item *item, const pf_tiled_object *object,
                       bool shapes) {
    pf_raster *raster = judge->map->raster;
    const size_t first = raster->count;
    int64_t cells[2];
    raster->rule = pf_footprint_rule(judge->map, item);
    for (int pass = 0; pass < 2; pass++) {
        raster->rule.slack = pass ? OVERSHOOT : PF_SLACK;
        if (pass == shapes) {
            pf_footprint_draw_shapes(judge->map, judge->layer, item);
        } else {
            draw_body(judge, object);
        }
        cells[pass] = count_cells(raster, first);
    }
    raster->count = first;
    return cells[0] && cells[1] > cells[0];
}

static void warn_of_shapes(pf_judge *judge, const pf_item *item, const pf_tiled_object *object,
                           const pf_match *match) {
    const pf_rule *rule = match->collision;
    if (!rule || rule->terrain == PF_IGNORED || judge->warned_of_shapes) {
        return;
    }
    pf_reader *reader = judge->map->reader;
    const pf_attempt attempt = pf_reader_attempt(reader);
    const bool too_little = sticks_out(judge, item, object, true);
    judge->warned_of_shapes =
        too_little || (match->count == 1 && sticks_out(judge, item, object, false));
    if (pf_reader_end_attempt(reader, attempt) && judge->warned_of_shapes) {
        pf_reader_warning(
            reader, rule->key->place,
            "`collision` sets %s cells than lie under the collision shape of %s on the layer %s; "
            "write `collision shapes` to follow the shape, or `collision tiles` if this is meant",
            too_little ? "other" : "more", pf_name_item(judge->map, item).text,
            pf_quote(judge->layer->name).text);
    }
}

static bool judge_item(pf_judge *judge, const pf_item *item, const pf_tiled_object *object,
                       pf_match *match) {
    const pf_tiled *map = judge->map;
    *match = pf_tiled_match(map, judge->layer->rule, item, map->settings.inherit == PF_INHERIT_YES);
    if (judge->layer->skipped) {
        return true;
    }
    if (match->rival) {
        pf_reader_error(map->reader, match->rival->key->place,
                        "%s on the layer %s fits both %s and %s, which disagree; narrow one, or "
                        "give the layer a legend of its own that lists it",
                        pf_name_item(map, item).text, pf_quote(judge->layer->name).text,
                        pf_quote(match->body.rule->key->text).text,
                        pf_quote(match->rival->key->text).text);
        return false;
    }
    warn_of_inheritance(judge, item, match);
    warn_of_shapes(judge, item, object, match);
    return true;
}

static bool refuse_stale(const pf_judge *judge, pf_place place, const char *what, uint32_t id) {
    if (judge->layer->skipped) {
        return true;
    }
    pf_reader_error(
        judge->map->reader, place,
        "%s has gid %u, which no tileset has, as happens when a tileset shrinks or is removed; "
        "erase it in Tiled, or if the layer is only art, add `layer %.64s: ignore`",
        what, id, judge->layer->name);
    return false;
}

static bool is_listed(const pf_judge *judge, const pf_match *match) {
    return judge->layer->skipped || match->body.rule || match->shapes.rule;
}

bool pf_judge_tile(pf_judge *judge, uint32_t id, pf_cell cell, pf_item *item, pf_match *match) {
    const pf_tiled *map = judge->map;
    const pf_tiled_layer *layer = judge->layer;
    const uint32_t tile = id & PF_TILE_ID_MASK;
    *match = (pf_match){0};
    *item = (pf_item){.layer = layer->node, .flips = id - tile};
    if (!(layer->values ? pf_tileset_find(layer->values, tile, item)
                        : pf_tiled_find_tile(map, tile, item))) {
        pf_item_name what;
        snprintf(what.text, sizeof what.text, "the tile at %d,%d of the layer %s", cell.x, cell.y,
                 pf_quote(layer->name).text);
        return refuse_stale(judge, layer->node->place, what.text, tile);
    }
    if (!judge_item(judge, item, NULL, match)) {
        return false;
    }
    if (!is_listed(judge, match)) {
        pf_reader_error(map->reader, layer->node->place,
                        "%s, at %d,%d of the layer %s, is not in the legend; give it or its layer "
                        "a terrain, or add `layer %.64s: {other: ignore}`",
                        pf_name_item(map, item).text, cell.x, cell.y, pf_quote(layer->name).text,
                        layer->name);
    }
    return is_listed(judge, match);
}

bool pf_judge_object(pf_judge *judge, const pf_tiled_object *object, pf_match *match) {
    const pf_tiled *map = judge->map;
    const pf_place place = object->item.nodes[PF_OWN_NODE]->place;
    *match = (pf_match){0};
    if (object->stale_id) {
        return refuse_stale(judge, place, "this object", object->stale_id);
    }
    if (!judge_item(judge, &object->item, object, match)) {
        return false;
    }
    if (is_listed(judge, match) || map->from_ldtk || pf_object_is_marker(map, &object->item) ||
        pf_tiled_is_goal(map, judge->layer, object)) {
        return true;
    }
    pf_reader_error(map->reader, place,
                    "this object is neither a goal nor in the legend; give it or its layer a "
                    "terrain, or add `layer %.64s: {other: ignore}`",
                    judge->layer->name);
    return false;
}
