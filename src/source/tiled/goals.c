/* Makes hot goals of the objects of a Tiled map, or the entities of an LDtk level. */
#include "source/tiled/goals.h"

#include "base/text.h"
#include "source/shapes/largest_rect.h"
#include "source/tiled/footprint.h"
#include "source/tiled/legend.h"
#include "source/tiled/match.h"
#include "source/tiled/misspelling.h"
#include "source/tiled/properties.h"
#include "source/yaml/fields.h"

typedef struct placed {
    const pf_tiled_layer *layer;
    const pf_tiled_object *object;
} placed;

bool pf_goals_select(const pf_yaml *goals, pf_rule *selector) {
    return pf_rule_parse_kind(goals, selector) &&
           (selector->kind == PF_RULE_LAYER || selector->kind == PF_RULE_CLASS);
}

static bool is_selected(const pf_rule *selector, placed candidate) {
    return selector->kind == PF_RULE_LAYER
               ? pf_tiled_layer_match(candidate.layer, selector->name) >= 0
               : pf_item_has_class(&candidate.object->item, selector->name, false) != NULL;
}

/* An entity also answers to its kind and to its iid. */
static bool is_named(const pf_tiled *map, const pf_tiled_object *object, const char *name) {
    return pf_name_compare(object->name, name) == 0 ||
           (map->from_ldtk &&
            (pf_name_compare(pf_item_class(&object->item), name) == 0 ||
             pf_name_compare(pf_element_text(object->item.nodes[PF_OWN_NODE], "id", ""), name) ==
                 0));
}

bool pf_tiled_is_goal(const pf_tiled *map, const pf_tiled_layer *layer,
                      const pf_tiled_object *object) {
    const pf_yaml *goals = map->draft->values[PF_KEY_GOALS];
    pf_rule selector;
    if (!goals || !*object->name) {
        return false;
    }
    for (uint32_t index = 0; index < goals->count; index++) {
        const pf_yaml_entry *entry = pf_yaml_find(goals->entries[index].value, "object");
        entry = entry ? entry : pf_yaml_find(goals->entries[index].value, "entity");
        if (entry && is_named(map, object, entry->value->text)) {
            return true;
        }
    }
    return pf_goals_select(goals, &selector) && is_selected(&selector, (placed){layer, object});
}

/* Goes through all the objects of a map. Start from zeros. */
typedef struct cursor {
    uint32_t layer, next;
    placed at;
} cursor;

static bool next_object(const pf_tiled *map, cursor *each) {
    for (; each->layer < map->layer_count; each->layer++, each->next = 0) {
        const pf_tiled_layer *layer = &map->layers[each->layer];
        if (each->next < layer->object_count) {
            each->at = (placed){layer, &layer->objects[each->next++]};
            return true;
        }
    }
    return false;
}

/* Entities often stand on the edge of their level, so only a box from Tiled must lie within the
 * map. */
static pf_rect area_of(const pf_tiled *map, placed goal) {
    const pf_place place = goal.object->item.nodes[PF_OWN_NODE]->place;
    pf_raster *raster = map->raster;
    pf_rect area = {0, 0, 1, 1};
    if (goal.object->stale_id && goal.layer->skipped) {
        pf_reader_error(map->reader, place, "this goal has no size, since no tileset has its tile");
    }
    if (!map->draft->width || goal.object->stale_id ||
        !pf_footprint_of_object(map, goal.layer, goal.object)) {
        return area;
    }
    raster->count = 0;
    raster->rule = pf_footprint_rule(map, &goal.object->item);
    raster->rule.min_cover = 0;
    if (map->from_ldtk || !pf_raster_box(&raster->outline, PF_SLACK, &area)) {
        const bool drawn = pf_raster_draw(raster, place);
        if (drawn && !raster->count) {
            pf_reader_error(map->reader, place, "this goal is outside the map");
        }
        if (!drawn || !raster->count || !pf_largest_rect(raster, place, &area)) {
            return area;
        }
    }
    area.x -= map->origin.x;
    area.y -= map->origin.y;
    pf_draft_check_area(map->draft, area, place, "this goal");
    return area;
}

static void refuse_name(const pf_tiled *map, const pf_yaml *node, uint32_t count) {
    pf_guess guess = {.written = node->text};
    for (cursor each = {0}; !count && next_object(map, &each);) {
        pf_guess_offer(&guess, each.at.object->name);
    }
    const pf_rule kind = {.kind = PF_RULE_CLASS, .name = pf_yaml_span(node)};
    const pf_suggestion advice = map->from_ldtk && !count && !guess.best
                                     ? pf_tiled_suggest(map, &kind, "")
                                     : pf_guess_text(&guess, "");
    pf_reader_error(
        map->reader, node->place, "%u %s of %s are named %s, and a goal needs exactly one%s%s",
        count, map->from_ldtk ? "entities" : "objects",
        map->from_ldtk ? pf_quote(pf_element_text(map->root, "name", "")).text : "the map",
        pf_quote(node->text).text, *advice.text ? "; " : "", advice.text);
}

bool pf_draft_read_object(const pf_draft *draft, const pf_yaml *node, pf_rect *area) {
    const pf_tiled *map = draft->tiled;
    const char *name = pf_yaml_text(draft->reader, node, "`object`");
    if (!name) {
        return true;
    }
    placed found = {0};
    uint32_t count = 0;
    for (cursor each = {0}; next_object(map, &each);) {
        if (is_named(map, each.at.object, name)) {
            found = each.at;
            count++;
        }
    }
    if (count == 1) {
        const char *outer = pf_draft_blame_level(draft);
        *area = area_of(map, found);
        draft->reader->level = outer;
    } else if (!count && draft->level_suffix &&
               pf_tiled_defines(map,
                                &(pf_rule){.kind = PF_RULE_CLASS, .name = pf_yaml_span(node)})) {
        return false;
    } else {
        refuse_name(map, node, count);
    }
    return true;
}

static bool are_namesakes(placed a, placed b) {
    return pf_name_compare(a.object->name, b.object->name) == 0;
}

static bool is_taken(const placed *goals, const bool *numbered, uint32_t count, const char *name) {
    for (uint32_t index = 0; index < count; index++) {
        if (!numbered[index] && pf_name_compare(goals[index].object->name, name) == 0) {
            return true;
        }
    }
    return false;
}

/* Entities have no names of their own, so namesakes are numbered from 1. A number is left out if
 * another entity's `name` has it. A name is NULL if memory ran out. */
static void name_goals(const pf_tiled *map, const placed *goals, uint32_t count,
                       const char **names) {
    bool numbered[PF_MAX_GOALS] = {0};
    uint32_t numbers[PF_MAX_GOALS] = {0};
    for (uint32_t index = 0; map->from_ldtk && index < count; index++) {
        for (uint32_t other = 0; other < count && !numbered[index]; other++) {
            numbered[index] = other != index && are_namesakes(goals[index], goals[other]);
        }
    }
    for (uint32_t index = 0; index < count; index++) {
        const char *name = names[index] = goals[index].object->name;
        if (!numbered[index]) {
            continue;
        }
        for (uint32_t earlier = 0; earlier < index; earlier++) {
            numbers[index] =
                are_namesakes(goals[index], goals[earlier]) ? numbers[earlier] : numbers[index];
        }
        do {
            names[index] = pf_reader_own(
                map->reader, pf_format(map->reader->hooks, "%s_%u", name, ++numbers[index]));
        } while (names[index] && is_taken(goals, numbered, count, names[index]));
    }
}

static void add_goal(pf_draft *draft, placed goal, const char *name, pf_place named_at) {
    const pf_place place = goal.object->item.nodes[PF_OWN_NODE]->place;
    bool taken = false;
    for (uint32_t index = 0; index < draft->goal_count; index++) {
        taken |= pf_name_compare(draft->goals[index].name, name) == 0;
    }
    if (taken) {
        pf_reader_error(draft->reader, place,
                        "an earlier object is named %s too, and a goal needs a name of its own",
                        pf_quote(name).text);
    } else if (!*name || strlen(name) > PF_MAX_NAME) {
        pf_reader_error(draft->reader, place,
                        "to be a goal, this object needs a name of up to %d bytes", PF_MAX_NAME);
    } else {
        pf_check_goal_name(draft->reader, name, place);
        draft->goal_places[draft->goal_count] = named_at;
        draft->goals[draft->goal_count++] =
            (pf_goal){.name = name, .area = area_of(draft->tiled, goal)};
    }
}

static bool has_object_layer(const pf_tiled *map, pf_span name) {
    for (const pf_tiled_layer *layer = map->layers; layer < map->layers + map->layer_count;
         layer++) {
        if (pf_element_is(layer->node, "objectgroup") && pf_tiled_layer_match(layer, name) >= 0) {
            return true;
        }
    }
    return false;
}

/* The config's goals are for all maps, and a level of LDtk need not use all that its project
 * defines. */
static void refuse_no_goals(const pf_tiled *map, const pf_rule *selector) {
    const bool by_layer = selector->kind == PF_RULE_LAYER;
    if (by_layer && !pf_tiled_has_layer(map, selector->name)) {
        pf_tiled_refuse_layer(map, selector->name);
    } else if (by_layer && !(map->from_ldtk && has_object_layer(map, selector->name))) {
        pf_reader_error(map->reader, selector->name.place, "the layer %s %s",
                        pf_span_quote(selector->name).text,
                        map->from_ldtk ? "is not a layer of entities, so it has no goals"
                                       : "has no object to be a goal");
    } else if (!by_layer && !(map->from_ldtk && pf_tiled_defines(map, selector))) {
        pf_reader_error(map->reader, selector->name.place, "%s %s; %s",
                        map->from_ldtk ? "the project has no entity"
                                       : "the map has no object of the class",
                        pf_span_quote(selector->name).text,
                        pf_tiled_suggest(map, selector, "correct it or remove `goals`").text);
    }
}

void pf_draft_select_goals(pf_draft *draft, const pf_rule *selector) {
    const pf_tiled *map = draft->tiled;
    const bool shared = selector->key == draft->config->values[PF_KEY_GOALS];
    placed goals[PF_MAX_GOALS];
    uint32_t count = 0;
    for (cursor each = {0}; next_object(map, &each);) {
        if (!is_selected(selector, each.at)) {
            continue;
        }
        if (count == PF_MAX_GOALS) {
            pf_reader_error(map->reader, each.at.object->item.nodes[PF_OWN_NODE]->place,
                            "this goal is past the limit of %d", PF_MAX_GOALS);
            return;
        }
        goals[count++] = each.at;
    }
    if (!count && !shared) {
        refuse_no_goals(map, selector);
    }
    if (!count || !pf_draft_make_goals(draft, count)) {
        return;
    }
    const char *names[PF_MAX_GOALS];
    name_goals(map, goals, count, names);
    const char *outer = pf_draft_blame_level(draft);
    for (uint32_t index = 0; index < count && !pf_reader_exhausted(map->reader); index++) {
        add_goal(draft, goals[index], names[index],
                 shared ? draft->source_place : selector->key->place);
    }
    map->reader->level = outer;
}
