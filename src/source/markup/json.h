/* Builds a tree of elements from JSON.
 *
 * An object or an array is an element that is named by its key, or else "item". An object's other
 * members are its attributes, but for nulls. An array's other items are elements with a text. An
 * array of numbers alone has no children: its text is what stands between its brackets. */
#ifndef PF_SOURCE_MARKUP_JSON_H
#define PF_SOURCE_MARKUP_JSON_H

#include "source/markup/element.h"

/* Start from zeros, with the reader set. */
typedef struct pf_json {
    pf_reader *reader;
    /* Keys, up to a NULL, whose arrays are left as text until pf_json_items asks for them. Large
     * files are mostly made of parts that a map does not need. */
    const char *const *deferred;
    uint32_t elements; /* so far, for the limit that the files of a map share */
} pf_json;

/* Whether the text starts like JSON. */
bool pf_json_detect(const pf_text *text);

/* The root, or NULL. It points into the text. */
const pf_element *pf_json_parse(pf_json *json, const pf_text *text);

/* The first item of the array with this key, which may be deferred. NULL if it is empty or absent,
 * and after an error if it is no array or holds only numbers. */
const pf_element *pf_json_items(pf_json *json, const pf_element *object, const char *key);

/* The two numbers of the array with this key. They are left alone if it is absent. */
bool pf_json_pair(pf_reader *reader, const pf_element *object, const char *key, double pair[2]);

#endif
