/* A YAML document as a tree with places. Aliases and `<<` merges are resolved, and the keys of a
 * mapping are distinct texts. */
#ifndef PF_SOURCE_YAML_TREE_H
#define PF_SOURCE_YAML_TREE_H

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

typedef struct pf_yaml_document {
    const pf_yaml *root;
    /* What YAML passed over, in order: each comment from its `#` on, and a closing `...`. Any of
     * them may have been meant as content. */
    pf_span *comments;
    size_t comment_count;
} pf_yaml_document;

/* The reader owns the document. True if there is a tree, even where errors were found in it. */
bool pf_yaml_parse(pf_reader *reader, const pf_text *text, pf_yaml_document *document);

/* The entry of a mapping with this key, in any case; NULL if there is none. */
const pf_yaml_entry *pf_yaml_find(const pf_yaml *mapping, const char *key);

/* Reports that two texts name one `what`. */
void pf_yaml_report_duplicate(pf_reader *reader, const char *what, const pf_yaml *again,
                              const pf_yaml *first);

static inline pf_span pf_yaml_span(const pf_yaml *node) {
    return (pf_span){node->text, node->length, node->place};
}

#endif
