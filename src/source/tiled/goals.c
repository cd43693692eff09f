/* Makes hot goals of a Tiled map's named objects. */
#include "source/tiled/goals.h"

#include "base/text.h"
#include "source/tiled/match.h"
#include "source/yaml/fields.h"

bool pf_goals_name_layer(const pf_yaml *goals, pf_span *name) {
    pf_span word;
    *name = pf_yaml_span(goals);
    bool found = pf_span_next_word(name, &word) && pf_span_is(word, "layer");
    *name = pf_span_strip(*name);
    return found && name->length;
}

bool pf_tiled_is_goal(const pf_tiled *map, const pf_tiled_layer *layer,
                      const pf_tiled_object *object) {
    const pf_yaml *goals = map->draft->values[PF_KEY_GOALS];
    pf_span name;
    if (!goals || !*object->name) {
        return false;
    }
    for (uint32_t index = 0; index < goals->count; index++) {
        const pf_yaml_entry *entry = pf_yaml_find(goals->entries[index].value, "object");
        if (entry && pf_name_compare(entry->value->text, object->name) == 0) {
            return true;
        }
    }
    return pf_goals_name_layer(goals, &name) && pf_tiled_layer_match(layer, name) >= 0;
}

static pf_rect area_of(const pf_tiled *map, const pf_tiled_object *object) {
    pf_place place = object->item.nodes[PF_OWN_NODE]->place;
    pf_rect area = object->cells;
    area.x -= map->origin.x;
    area.y -= map->origin.y;
    if (object->fault) {
        pf_reader_error(map->reader, place, "this object cannot be a goal: it %s", object->fault);
    } else {
        pf_draft_check_area(map->draft, area, place, "this goal");
    }
    return area;
}

void pf_draft_read_object(const pf_draft *draft, const pf_yaml *node, pf_rect *area) {
    const pf_tiled *map = draft->tiled;
    const char *name = pf_yaml_text(draft->reader, node, "`object`");
    if (!name) {
        return;
    }
    const pf_tiled_object *found = NULL;
    uint32_t count = 0;
    for (const pf_tiled_layer *layer = map->layers; layer < map->layers + map->layer_count;
         layer++) {
        for (uint32_t index = 0; index < layer->object_count; index++) {
            if (pf_name_compare(layer->objects[index].name, name) == 0) {
                found = &layer->objects[index];
                count++;
            }
        }
    }
    if (count == 1) {
        *area = area_of(map, found);
    } else {
        pf_reader_error(draft->reader, node->place,
                        "%u objects of the map are named %s, and a goal needs exactly one", count,
                        pf_quote(name).text);
    }
}

static void add_goal(pf_draft *draft, const pf_tiled_object *object, pf_place named_at) {
    pf_place place = object->item.nodes[PF_OWN_NODE]->place;
    bool taken = false;
    for (uint32_t index = 0; index < draft->goal_count; index++) {
        taken |= pf_name_compare(draft->goals[index].name, object->name) == 0;
    }
    if (draft->goal_count == PF_MAX_GOALS) {
        pf_reader_error(draft->reader, place, "this goal is past the limit of %d", PF_MAX_GOALS);
    } else if (taken) {
        pf_reader_error(draft->reader, place,
                        "an earlier object is named %s too, and a goal needs a name of its own",
                        pf_quote(object->name).text);
    } else if (!*object->name || strlen(object->name) > PF_MAX_NAME) {
        pf_reader_error(draft->reader, place,
                        "to be a goal, this object needs a name of up to %d bytes", PF_MAX_NAME);
    } else {
        pf_check_goal_name(draft->reader, object->name, place);
        draft->goal_places[draft->goal_count] = named_at;
        draft->goals[draft->goal_count++] =
            (pf_goal){.name = object->name, .area = area_of(draft->tiled, object)};
    }
}

void pf_draft_read_goal_layer(pf_draft *draft, const pf_yaml *node) {
    pf_span name;
    pf_goals_name_layer(node, &name);
    const pf_tiled *map = draft->tiled;
    if (!pf_tiled_check_layer(map, name) || !pf_draft_make_goals(draft, PF_MAX_GOALS)) {
        return;
    }
    uint32_t objects = 0;
    for (const pf_tiled_layer *layer = map->layers; layer < map->layers + map->layer_count;
         layer++) {
        uint32_t count = pf_tiled_layer_match(layer, name) >= 0 ? layer->object_count : 0;
        for (uint32_t index = 0; index < count && !pf_reader_exhausted(map->reader); index++) {
            add_goal(draft, &layer->objects[index], node->place);
        }
        objects += count;
    }
    if (!objects) {
        pf_reader_error(map->reader, name.place, "the layer %s has no object to be a goal",
                        pf_span_quote(name).text);
    }
}
