/* Reads a map's hot goals. */
#include <stdio.h>
#include <string.h>

#include "source/draft.h"
#include "source/yaml/fields.h"

enum { AT, RECT, OBJECT, CLASSES, KEY_COUNT };
static const char *const KEYS[KEY_COUNT] = {"at", "rect", "object", "classes"};

static bool is_padded_integer(const char *text, size_t length) {
    pf_span rest = pf_span_trim((pf_span){.text = text, .length = length});
    pf_span word;
    int64_t value = 0;
    return pf_span_next_word(&rest, &word) && !rest.length && pf_span_integer(word, &value);
}

static bool looks_like_cell(const char *name) {
    const char *comma = strchr(name, ',');
    return comma && is_padded_integer(name, (size_t)(comma - name)) &&
           is_padded_integer(comma + 1, strlen(comma + 1));
}

void pf_check_goal_name(pf_reader *reader, const char *name, pf_place place) {
    if (looks_like_cell(name)) {
        pf_reader_error(reader, place,
                        "the goal's name %s would be taken for a cell; choose another",
                        pf_quote(name).text);
    }
}

bool pf_draft_make_goals(pf_draft *draft, uint32_t count) {
    draft->goals = pf_reader_allocate(draft->reader, count, sizeof *draft->goals);
    draft->goal_places = pf_reader_allocate(draft->reader, count, sizeof *draft->goal_places);
    return draft->goals && draft->goal_places;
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

static pf_goal read_goal(const pf_draft *draft, pf_yaml_entry entry) {
    pf_reader *reader = draft->reader;
    pf_goal goal = {.name = entry.key->text};
    pf_check_goal_name(reader, goal.name, entry.key->place);
    const pf_yaml *values[KEY_COUNT];
    uint32_t errors_before = reader->errors;
    pf_yaml_fields(reader, entry.value, "a goal", "{at: [3, 4]}", KEYS, KEY_COUNT, values);
    int areas = !!values[AT] + !!values[RECT] + !!values[OBJECT];
    if (areas == 1 && values[OBJECT]) {
        pf_draft_read_object(draft, values[OBJECT], &goal.area);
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
        draft->tiled ? "{gate: {object: Gate}}`, or else `layer NAME" : "{rally: {at: [3, 4]}}";
    if (!node || pf_yaml_is_null(node) || pf_draft_read_goal_layer(draft, node) ||
        !pf_yaml_expect(reader, node, PF_YAML_MAPPING, "`goals`", example) || !node->count ||
        !pf_yaml_declare_names(reader, node, "goal", PF_MAX_GOALS) ||
        !pf_draft_make_goals(draft, node->count)) {
        return;
    }
    for (uint32_t index = 0; index < node->count; index++) {
        draft->goals[index] = read_goal(draft, node->entries[index]);
        draft->goal_places[index] = node->entries[index].key->place;
        draft->goal_count++;
    }
}
