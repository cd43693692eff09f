/* Builds a tree of elements from JSON, with Jansson. */
#include "source/markup/json.h"

#include <jansson.h>

#include "base/memory.h"
#include "source/markup/json_scan.h"

static const char ITEM[] = "item";

/* Jansson keeps members in the order of the text, so its containers come in the scan's order. */
typedef struct builder {
    pf_json *json;
    const pf_json_container *next;
} builder;

/* NULL for a null, an object or an array. */
static const char *scalar_text(const json_t *value, pf_number_text *room) {
    if (json_is_number(value)) {
        *room = pf_print_number(json_number_value(value));
        return room->text;
    }
    return json_is_true(value) ? "true" : json_is_false(value) ? "false" : json_string_value(value);
}

static pf_element *add_container(pf_reader *reader, pf_element *parent, const char *name,
                                 json_t *value, pf_place place) {
    const size_t size = json_object_size(value);
    const char **attributes = pf_allocate_zeroed(reader->hooks, 2 * size + 1, sizeof *attributes);
    pf_number_text *numbers = pf_allocate(reader->hooks, size, sizeof *numbers);
    pf_element *node = NULL;
    if (attributes && numbers) {
        size_t count = 0;
        for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at)) {
            const char *text = scalar_text(json_object_iter_value(at), &numbers[count]);
            if (text) {
                attributes[2 * count] = json_object_iter_key(at);
                attributes[2 * count++ + 1] = text;
            }
        }
        node = pf_element_add(reader, parent, name, attributes, place);
    }
    pf_release(reader->hooks, attributes);
    pf_release(reader->hooks, numbers);
    pf_reader_allocated(reader, node);
    return node;
}

static bool add_scalar_item(pf_json *json, pf_element *list, const json_t *value) {
    pf_number_text number;
    const char *text = scalar_text(value, &number);
    if (!text) {
        return true;
    }
    const char *copy = pf_element_admit(json->reader, list->place, 1, &json->elements)
                           ? pf_reader_copy(json->reader, text, strlen(text))
                           : NULL;
    pf_element *item = copy ? pf_element_add(json->reader, list, ITEM, NULL, list->place) : NULL;
    if (item) {
        item->text = (pf_span){copy, strlen(copy), list->place};
    }
    return item;
}

static bool is_container(const json_t *value) {
    return json_is_object(value) || json_is_array(value);
}

static const pf_element *build(builder *state, pf_element *parent, const char *name,
                               json_t *value) {
    const pf_span span = state->next++->span;
    pf_element *node = add_container(state->json->reader, parent, name, value, span.place);
    if (!node) {
        return NULL;
    }
    node->is_list = json_is_array(value);
    if (span.length) {
        node->text = pf_span_after(span, 1);
        node->text.length--;
    }
    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at)) {
        json_t *member = json_object_iter_value(at);
        if (is_container(member) && !build(state, node, json_object_iter_key(at), member)) {
            return NULL;
        }
    }
    for (size_t index = 0; index < json_array_size(value); index++) {
        json_t *item = json_array_get(value, index);
        if (is_container(item) ? !build(state, node, ITEM, item)
                               : !add_scalar_item(state->json, node, item)) {
            return NULL;
        }
    }
    return node;
}

static const pf_element *parse(pf_json *json, pf_span text, const char *name) {
    pf_reader *reader = json->reader;
    const pf_element *root = NULL;
    pf_json_scan scan;
    if (pf_json_scan_text(reader, text, json->deferred, &json->elements, &scan)) {
        json_error_t error;
        json_t *value = json_loadb(scan.outline, scan.length,
                                   JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, &error);
        if (value) {
            root = build(&(builder){json, scan.containers}, NULL, name, value);
        } else if (pf_reader_allocated(reader, *error.text && json_error_code(&error) !=
                                                                  json_error_out_of_memory)) {
            pf_reader_error(reader,
                            pf_json_scan_place(&scan, text, (size_t)PF_MAX(error.position - 1, 0)),
                            "this is not valid JSON: %s", error.text);
        }
        json_decref(value);
    }
    pf_json_scan_release(reader, &scan);
    return root;
}

bool pf_json_detect(const pf_text *text) {
    const char first = text->bytes[strspn(text->bytes, " \t\n")];
    return first == '{' || first == '[';
}

const pf_element *pf_json_parse(pf_json *json, const pf_text *text) {
    return parse(json, pf_span_of(text), "file");
}

const pf_element *pf_json_items(pf_json *json, const pf_element *object, const char *key) {
    const pf_element *list = pf_element_child(object, key);
    if (list && pf_span_trim(list->text).length) {
        list = parse(json, (pf_span){list->text.text - 1, list->text.length + 2, list->place}, key);
    }
    if (list ? !list->is_list || pf_span_trim(list->text).length
             : pf_element_text(object, key, NULL) != NULL) {
        pf_reader_error(json->reader, (list ? list : object)->place,
                        "`%s` must be a list of objects", key);
        return NULL;
    }
    return list ? list->child : NULL;
}

bool pf_json_pair(pf_reader *reader, const pf_element *object, const char *key, double pair[2]) {
    const pf_element *list = pf_element_child(object, key);
    const char *at = list ? list->text.text : NULL;
    if (list && !(pf_take_number(&at, &pair[0]) && *at++ == ',' && pf_take_number(&at, &pair[1]) &&
                  *at == ']')) {
        pf_reader_error(reader, list->place, "`%s` must be a list of two numbers", key);
        return false;
    }
    return true;
}
