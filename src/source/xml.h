/* XML files as trees with places. */
#ifndef PF_SOURCE_XML_H
#define PF_SOURCE_XML_H

#include <string.h>

#include "source/text/span.h"

enum { PF_MAX_XML_DEPTH = 64, PF_MAX_XML_ELEMENTS = 500000, PF_MAX_XML_FILES = 1024 };

typedef struct pf_xml pf_xml;

struct pf_xml {
    const char *name;
    const char **attributes; /* a name, its value, and so on up to a NULL */
    pf_place place;
    /* The text of a <property>, <data> or <chunk>. Each <tile gid="N"/> of the last two is here as
     * "N,", since there may be millions. */
    pf_span text;
    pf_xml *parent, *child, *next;
};

/* The files of one map, which share the limits. Start from zeros, with the reader set. */
typedef struct pf_xml_files {
    pf_reader *reader;
    const pf_xml *roots[PF_MAX_XML_FILES];
    const char *canonical_paths[PF_MAX_XML_FILES];
    uint32_t count, elements;
} pf_xml_files;

/* The root of a file, which must have this name, or NULL. A file is read once however often it is
 * asked for. The reader owns the tree, which points to `path`. */
const pf_xml *pf_xml_load(pf_xml_files *files, const char *path, pf_place named_at,
                          const char *root_name);

/* The same for the file that an attribute names, relative to the element's own. */
const pf_xml *pf_xml_follow(pf_xml_files *files, const pf_xml *node, const char *attribute,
                            const char *root_name);

static inline bool pf_xml_is(const pf_xml *node, const char *name) {
    return strcmp(node->name, name) == 0;
}

/* The first child of that name, and the next sibling of the same name. NULL if there is none. */
const pf_xml *pf_xml_child(const pf_xml *node, const char *name);
const pf_xml *pf_xml_next(const pf_xml *node);

/* The node, which may be NULL, and its later siblings of the same name. */
size_t pf_xml_count(const pf_xml *node);

/* From here on, a NULL node is one with no attribute. */
const char *pf_xml_text(const pf_xml *node, const char *attribute, const char *otherwise);

/* These leave `value` alone if the attribute is absent, and are false if it is wrong. */
bool pf_xml_integer(pf_reader *reader, const pf_xml *node, const char *attribute, int64_t least,
                    int64_t most, int64_t *value);
bool pf_xml_number(pf_reader *reader, const pf_xml *node, const char *attribute, double *value);

/* An integer that must be there. */
bool pf_xml_require(pf_reader *reader, const pf_xml *node, const char *attribute, int64_t least,
                    int64_t most, int64_t *value);

#endif
