/* A first pass over JSON, for what Jansson lacks. It finds the place of each object and array,
 * holds the text to the limits before any tree is built, and takes out the arrays that stay text.
 */
#ifndef PF_SOURCE_MARKUP_JSON_SCAN_H
#define PF_SOURCE_MARKUP_JSON_SCAN_H

#include "source/markup/element.h"

typedef struct pf_json_container {
    /* From its opening bracket. The length is 0 unless it was taken out, and then reaches the
     * closing one. */
    pf_span span;
    size_t outline_offset;
} pf_json_container;

typedef struct pf_json_scan {
    char *outline; /* the text, with `[]` for each array that was taken out */
    size_t length;
    pf_json_container *containers; /* in the order of the text */
    size_t count, capacity;
} pf_json_scan;

/* Release the scan even if this fails. Bad syntax is no failure here. */
bool pf_json_scan_text(pf_reader *reader, pf_span text, const char *const *deferred,
                       uint32_t *elements, pf_json_scan *scan);
void pf_json_scan_release(const pf_reader *reader, pf_json_scan *scan);

/* Where a byte of the outline stood in the text. */
pf_place pf_json_scan_place(const pf_json_scan *scan, pf_span text, size_t offset);

#endif
