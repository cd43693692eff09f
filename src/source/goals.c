/* Reads a map's hot goals. */
#include "source/goals.h"

#include <stdio.h>
#include <string.h>

#include "source/grid_formats.h"
#include "source/tiled/goals.h"
#include "source/yaml/fields.h"

enum { AT, RECT, OBJECT, ENTITY, CLASSES, KEY_COUNT };
static const char *const KEYS[KEY_COUNT] = {"at", "rect", "object", "entity", "classes"};

/* False for such a map that could not be read too, but then without a word. */
static bool has_objects(const pf_draft *draft, pf_place place) {
    const pf_yaml *source = draft->values[PF_KEY_SOURCE];
    const pf_grid_format *format = source ? pf_grid_format_of(source->text) : NULL;
    if (!format || !format->from_editor) {
        pf_reader_error(draft->reader, place, "only a map from Tiled or LDtk has objects");
    }
    return draft->tiled;
}

static uint64_t read_classes(const pf_draft *draft, const pf_yaml *node) {
    if (!pf_yaml_expect(draft->reader, node, PF_YAML_LIST, "`classes`", "[ground]")) {
        return 0;
    }
    if (!node->count) {
        pf_reader_error(draft->reader, node->place,
                        "`classes` is empty; leave it out to mean every class");
    }
    const char *names[PF_MAX_CLASSES];
    const pf_yaml *chosen[PF_MAX_CLASSES] = {0};
    for (uint32_t index = 0; index < draft->config->class_count; index++) {
        names[index] = draft->config->classes[index].name;
    }
    uint64_t classes = 0;
    for (uint32_t at = 0; at < node->count; at++) {
        uint32_t index = 0;
        if (pf_yaml_new_choice(draft->reader, node->entries[at].value, "class", names,
                               draft->config->class_count, chosen, &index)) {
            classes |= UINT64_C(1) << index;
        }
    }
    return classes;
}

/* The name is NULL if this map has no such goal. */
static pf_goal read_goal(const pf_draft *draft, pf_yaml_entry entry) {
    pf_reader *reader = draft->reader;
    pf_goal goal = {.name = entry.key->text};
    pf_check_goal_name(reader, goal.name, entry.key->place);
    const pf_yaml *values[KEY_COUNT];
    uint32_t errors_before = reader->errors;
    pf_yaml_fields(reader, entry.value, "a goal", "{at: [3, 4]}", KEYS, KEY_COUNT, values);
    int areas = !!values[AT] + !!values[RECT] + !!values[OBJECT] + !!values[ENTITY];
    const pf_yaml *object = values[OBJECT] ? values[OBJECT] : values[ENTITY];
    if (areas == 1 && object) {
        if (has_objects(draft, object->place) && !pf_draft_read_object(draft, object, &goal.area)) {
            goal.name = NULL;
        }
    } else if (areas == 1) {
        char what[sizeof "the goal " + PF_QUOTED_SIZE];
        snprintf(what, sizeof what, "the goal %s", pf_quote(goal.name).text);
        pf_draft_read_area(draft, values[AT], values[RECT], what, &goal.area);
    } else if (reader->errors == errors_before) {
        pf_reader_error(reader, entry.key->place,
                        "the goal %s needs either `at: [x, y]`, `rect: [x, y, width, height]` or "
                        "`object: NAME`%s",
                        pf_quote(goal.name).text, areas ? ", and only one" : "");
    }
    goal.classes = read_classes(draft, values[CLASSES]);
    return goal;
}

void pf_draft_read_goals(pf_draft *draft) {
    pf_reader *reader = draft->reader;
    const pf_yaml *node = draft->values[PF_KEY_GOALS];
    const char *example =
        draft->tiled ? "{gate: {object: Gate}}`, or else `layer NAME`, `class NAME` or `entity NAME"
                     : "{rally: {at: [3, 4]}}";
    pf_rule selector;
    if (node && pf_goals_select(node, &selector)) {
        if (node == draft->config->values[PF_KEY_GOALS] ? draft->tiled != NULL
                                                        : has_objects(draft, node->place)) {
            pf_draft_select_goals(draft, &selector);
        }
        return;
    }
    if (!node || pf_yaml_is_null(node) ||
        !pf_yaml_expect(reader, node, PF_YAML_MAPPING, "`goals`", example) || !node->count ||
        !pf_yaml_declare_names(reader, node, "goal", PF_MAX_GOALS) ||
        !pf_draft_make_goals(draft, node->count)) {
        return;
    }
    for (uint32_t index = 0; index < node->count; index++) {
        draft->goals[draft->goal_count] = read_goal(draft, node->entries[index]);
        draft->goal_places[draft->goal_count] = node->entries[index].key->place;
        draft->goal_count += draft->goals[draft->goal_count].name != NULL;
    }
}
