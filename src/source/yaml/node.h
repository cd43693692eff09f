/* A value of a YAML document, with its place. */
#ifndef PF_SOURCE_YAML_NODE_H
#define PF_SOURCE_YAML_NODE_H

#include "source/text/span.h"

enum {
    PF_MAX_YAML_DEPTH = 32,
    PF_MAX_YAML_ANCHORS = 1024,
    PF_MAX_YAML_VALUES = 250000, /* with every alias written out */
    PF_YAML_VALUE_BYTES = 4096,  /* a text counts once more for each so many bytes */
    PF_MAX_YAML_COMMENTS = 250000
};

typedef enum pf_yaml_kind { PF_YAML_TEXT, PF_YAML_LIST, PF_YAML_MAPPING } pf_yaml_kind;

typedef enum pf_yaml_style {
    PF_YAML_PLAIN,
    PF_YAML_QUOTED,
    PF_YAML_LITERAL, /* after `|` */
    PF_YAML_FOLDED   /* after `>` */
} pf_yaml_style;

typedef struct pf_yaml pf_yaml;

typedef struct pf_yaml_entry {
    const pf_yaml *key; /* NULL in a list */
    const pf_yaml *value;
} pf_yaml_entry;

struct pf_yaml {
    pf_yaml_kind kind;
    pf_place place;

    const char *text; /* UTF-8 with a final 0 and no other; empty in a list or mapping */
    size_t length;
    pf_yaml_style style;
    uint32_t indent; /* the spaces that were taken off each line of a literal text */
    bool verbatim;   /* each character of the text has its own column in the file */

    pf_yaml_entry *entries;
    uint32_t count;
    bool bracketed; /* a list written as `[a, b]` */
};

static inline pf_span pf_yaml_span(const pf_yaml *node) {
    return (pf_span){node->text, node->length, node->place};
}

#endif
