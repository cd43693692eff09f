/* An editor's file as a tree of elements with attributes and places. */
#ifndef PF_SOURCE_MARKUP_ELEMENT_H
#define PF_SOURCE_MARKUP_ELEMENT_H

#include <string.h>

#include "source/text/span.h"

enum { PF_MAX_ELEMENT_DEPTH = 64, PF_MAX_ELEMENTS = 500000 };

typedef struct pf_element pf_element;

struct pf_element {
    const char *name;
    const char *const *attributes; /* a name, its value, and so on up to a NULL */
    pf_place place;
    /* In XML, the text of a <property>, <data> or <chunk>. Each <tile gid="N"/> of the last two is
     * here as "N,", since there may be millions. For JSON, see json.h. */
    pf_span text;
    bool is_list; /* an array of JSON */
    pf_element *parent, *child, *last_child, *next;
};

/* A list of attributes for pf_element_add. */
#define PF_ATTRIBUTES(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Makes an element with copies of the texts, as the last child of `parent` if there is one.
 * `attributes` may be NULL. Returns NULL if out of memory. */
pf_element *pf_element_add(pf_reader *reader, pf_element *parent, const char *name,
                           const char *const *attributes, pf_place place);

/* The same at the place of `from`, for a translator that does not stop at each step: a NULL
 * `parent` stands for a lack of memory, and gives NULL. */
pf_element *pf_element_derive(pf_reader *reader, pf_element *parent, const char *name,
                              const char *const *attributes, const pf_element *from);

/* A number as the text of an attribute. */
typedef struct pf_number_text {
    char text[sizeof "-1.23456789012345e+308"];
} pf_number_text;

pf_number_text pf_print_number(double number);

/* Counts one more element, at a depth from 1, against the limits that a map's files share. */
bool pf_element_admit(pf_reader *reader, pf_place place, uint32_t depth, uint32_t *elements);

static inline bool pf_element_is(const pf_element *node, const char *name) {
    return strcmp(node->name, name) == 0;
}

/* The first child of that name, and the next sibling of the same name. NULL if there is none. */
const pf_element *pf_element_child(const pf_element *node, const char *name);
const pf_element *pf_element_next(const pf_element *node);

/* The node, which may be NULL, and its later siblings of the same name. */
size_t pf_element_count(const pf_element *node);

/* From here on, a NULL node is one with no attribute. */
const char *pf_element_text(const pf_element *node, const char *attribute, const char *otherwise);

/* These leave `value` alone if the attribute is absent, and are false if it is wrong. */
bool pf_element_integer(pf_reader *reader, const pf_element *node, const char *attribute,
                        int64_t least, int64_t most, int64_t *value);
bool pf_element_number(pf_reader *reader, const pf_element *node, const char *attribute,
                       double *value);

/* Reads a number of a sane size, and moves past it and the white space around it. */
bool pf_take_number(const char **text, double *value);

/* An integer that must be there. */
bool pf_element_require(pf_reader *reader, const pf_element *node, const char *attribute,
                        int64_t least, int64_t most, int64_t *value);

#endif
