/* Puts Tiled's JSON into the form of its XML, so that one reader serves both. */
#ifndef PF_SOURCE_TILED_FROM_JSON_H
#define PF_SOURCE_TILED_FROM_JSON_H

#include "source/markup/json.h"

/* `root_name` is the kind of file that is wanted: "map", "tileset", "template", or "objecttypes"
 * for a project's classes. A file that says it is of another kind gives an empty root of that name.
 * NULL after an error. */
const pf_element *pf_tiled_from_json(pf_json *json, const pf_element *root, const char *root_name);

#endif
