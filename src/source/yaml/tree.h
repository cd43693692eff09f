/* A YAML document as a tree with places. Aliases and `<<` merges are resolved, and the keys of a
 * mapping are distinct texts. */
#ifndef PF_SOURCE_YAML_TREE_H
#define PF_SOURCE_YAML_TREE_H

#include "source/yaml/mapping.h"

typedef struct pf_yaml_document {
    const pf_yaml *root;
    /* What YAML passed over, in order: each comment from its `#` on, and a closing `...`. Any of
     * them may have been meant as content. */
    pf_span *comments;
    size_t comment_count;
} pf_yaml_document;

/* The reader owns the document. True if there is a tree, even where errors were found in it. */
bool pf_yaml_parse(pf_reader *reader, const pf_text *text, pf_yaml_document *document);

#endif
