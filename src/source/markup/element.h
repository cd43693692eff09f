/* An editor's file as a tree of elements with attributes and places. */
#ifndef PF_SOURCE_MARKUP_ELEMENT_H
#define PF_SOURCE_MARKUP_ELEMENT_H

#include <string.h>

#include "source/text/span.h"

enum { PF_MAX_ELEMENT_DEPTH = 64, PF_MAX_ELEMENTS = 500000 };

typedef struct pf_element pf_element;

struct pf_element {
    const char *name;
    const char **attributes; /* a name, its value, and so on up to a NULL */
    pf_place place;
    /* The text of a <property>, <data> or <chunk>. Each <tile gid="N"/> of the last two is here as
     * "N,", since there may be millions. */
    pf_span text;
    pf_element *parent, *child, *next;
};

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

/* An integer that must be there. */
bool pf_element_require(pf_reader *reader, const pf_element *node, const char *attribute,
                        int64_t least, int64_t most, int64_t *value);

#endif
