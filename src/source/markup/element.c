/* Children and typed attributes of an element. */
#include "source/markup/element.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"

/* Far past any map, and small enough that sums of such numbers are exact to a pixel. */
static const double LARGEST_NUMBER = 1e12;

/* One block holds the node, its list of attributes and all their texts. */
pf_element *pf_element_add(pf_reader *reader, pf_element *parent, const char *name,
                           const char *const *attributes, pf_place place) {
    size_t count = 0;
    size_t size = strlen(name) + 1;
    for (; attributes && attributes[count]; count++) {
        size += strlen(attributes[count]) + 1;
    }
    pf_element *node =
        pf_reader_allocate(reader, sizeof *node + (count + 1) * sizeof *attributes + size, 1);
    if (!node) {
        return NULL;
    }
    const char **list = (const char **)(node + 1);
    char *texts = (char *)(list + count + 1);
    *node = (pf_element){.name = texts,
                         .attributes = list,
                         .place = place,
                         .text = {"", 0, place},
                         .parent = parent};
    texts = pf_put_text(texts, name) + 1;
    for (size_t index = 0; index < count; index++) {
        list[index] = texts;
        texts = pf_put_text(texts, attributes[index]) + 1;
    }
    if (parent) {
        *(parent->last_child ? &parent->last_child->next : &parent->child) = node;
        parent->last_child = node;
    }
    return node;
}

pf_element *pf_element_derive(pf_reader *reader, pf_element *parent, const char *name,
                              const char *const *attributes, const pf_element *from) {
    return parent ? pf_element_add(reader, parent, name, attributes, from->place) : NULL;
}

pf_number_text pf_print_number(double number) {
    pf_number_text printed;
    snprintf(printed.text, sizeof printed.text, "%.15g", number);
    return printed;
}

bool pf_element_admit(pf_reader *reader, pf_place place, uint32_t depth, uint32_t *elements) {
    if (depth > PF_MAX_ELEMENT_DEPTH) {
        pf_reader_error(reader, place, "elements are nested more than %d deep",
                        PF_MAX_ELEMENT_DEPTH);
        return false;
    }
    if (++*elements > PF_MAX_ELEMENTS) {
        pf_reader_error(reader, place, "the map's files have more than %d elements",
                        PF_MAX_ELEMENTS);
        return false;
    }
    return true;
}

static const pf_element *first_named(const pf_element *node, const char *name) {
    while (node && !pf_element_is(node, name)) {
        node = node->next;
    }
    return node;
}

const pf_element *pf_element_child(const pf_element *node, const char *name) {
    return node ? first_named(node->child, name) : NULL;
}

const pf_element *pf_element_next(const pf_element *node) {
    return first_named(node->next, node->name);
}

size_t pf_element_count(const pf_element *node) {
    size_t count = 0;
    for (; node; node = pf_element_next(node)) {
        count++;
    }
    return count;
}

const char *pf_element_text(const pf_element *node, const char *attribute, const char *otherwise) {
    for (const char *const *pair = node ? node->attributes : NULL; pair && *pair; pair += 2) {
        if (strcmp(*pair, attribute) == 0) {
            return pair[1];
        }
    }
    return otherwise;
}

bool pf_element_integer(pf_reader *reader, const pf_element *node, const char *attribute,
                        int64_t least, int64_t most, int64_t *value) {
    const char *text = pf_element_text(node, attribute, NULL);
    int64_t number = *value;
    if (text && (!pf_span_integer((pf_span){.text = text, .length = strlen(text)}, &number) ||
                 number < least || number > most)) {
        pf_reader_error(reader, node->place,
                        "the `%s` of this %s must be a whole number from %" PRId64 " to %" PRId64
                        ", not %s",
                        attribute, node->name, least, most, pf_quote(text).text);
        return false;
    }
    *value = number;
    return true;
}

bool pf_element_require(pf_reader *reader, const pf_element *node, const char *attribute,
                        int64_t least, int64_t most, int64_t *value) {
    *value = least;
    if (!pf_element_text(node, attribute, NULL)) {
        pf_reader_error(reader, node->place, "this %s has no `%s`", node->name, attribute);
        return false;
    }
    return pf_element_integer(reader, node, attribute, least, most, value);
}

bool pf_take_number(const char **text, double *value) {
    char *end = NULL;
    const double number = strtod(*text, &end);
    if (end == *text || !(number >= -LARGEST_NUMBER && number <= LARGEST_NUMBER)) {
        return false;
    }
    *text = end + strspn(end, " \t\n");
    *value = number;
    return true;
}

bool pf_element_number(pf_reader *reader, const pf_element *node, const char *attribute,
                       double *value) {
    const char *text = pf_element_text(node, attribute, NULL);
    if (!text) {
        return true;
    }
    const char *rest = text;
    double number = 0;
    if (!pf_take_number(&rest, &number) || *rest) {
        pf_reader_error(reader, node->place, "the `%s` of this %s must be a number, not %s",
                        attribute, node->name, pf_quote(text).text);
        return false;
    }
    *value = number;
    return true;
}
