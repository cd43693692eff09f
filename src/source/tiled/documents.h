/* The files of one map, each read once. */
#ifndef PF_SOURCE_TILED_DOCUMENTS_H
#define PF_SOURCE_TILED_DOCUMENTS_H

#include "source/markup/json.h"

enum { PF_MAX_DOCUMENTS = 1024 };

/* The files of one map, which share the limits. Start from zeros, with the reader
 * of `json` set. */
typedef struct pf_documents {
    pf_json json; /* its count of elements is for XML too */
    const pf_element *roots[PF_MAX_DOCUMENTS];
    const char *canonical_paths[PF_MAX_DOCUMENTS];
    uint32_t count;
} pf_documents;

/* The root of a file in XML or JSON, which must have this name, or NULL. A file is read once
 * however often it is asked for. The reader owns the tree, which points to `path`. */
const pf_element *pf_document_load(pf_documents *files, const char *path, pf_place named_at,
                                   const char *root_name);

/* The same for the file that an attribute names, relative to the element's own. */
const pf_element *pf_document_follow(pf_documents *files, const pf_element *node,
                                     const char *attribute, const char *root_name);

#endif
