/* Children and typed attributes of an element. */
#include "source/markup/element.h"

#include <inttypes.h>
#include <stdlib.h>

/* Far past any map, and small enough that sums of such numbers are exact to a pixel. */
static const double LARGEST_NUMBER = 1e12;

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
    for (const char **pair = node ? node->attributes : NULL; pair && *pair; pair += 2) {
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
                        "the `%s` of a <%s> must be a whole number from %" PRId64 " to %" PRId64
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
        pf_reader_error(reader, node->place, "this <%s> has no `%s`", node->name, attribute);
        return false;
    }
    return pf_element_integer(reader, node, attribute, least, most, value);
}

bool pf_element_number(pf_reader *reader, const pf_element *node, const char *attribute,
                       double *value) {
    const char *text = pf_element_text(node, attribute, NULL);
    if (!text) {
        return true;
    }
    char *end = NULL;
    double number = strtod(text, &end);
    if (end == text || *end || !(number >= -LARGEST_NUMBER && number <= LARGEST_NUMBER)) {
        pf_reader_error(reader, node->place, "the `%s` of a <%s> must be a number, not %s",
                        attribute, node->name, pf_quote(text).text);
        return false;
    }
    *value = number;
    return true;
}
