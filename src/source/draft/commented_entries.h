/* Finds entries of a legend that YAML took for comments. */
#ifndef PF_SOURCE_DRAFT_COMMENTED_ENTRIES_H
#define PF_SOURCE_DRAFT_COMMENTED_ENTRIES_H

#include "source/draft/draft.h"

typedef struct pf_lines {
    uint32_t first, end;
} pf_lines;

/* From a top-level key, or the anchor that its value comes from, up to the next key. */
pf_lines pf_lines_of_key(const pf_draft *draft, uint32_t key);

static inline bool pf_lines_hold(pf_lines range, pf_span comment) {
    return comment.place.line >= range.first && comment.place.line < range.end;
}

/* Whether it found a `#: wall`. */
bool pf_report_commented_entry(const pf_draft *draft);

/* Whether it found a `#ff0000: wall`. */
bool pf_report_commented_colours(const pf_draft *draft);

#endif
