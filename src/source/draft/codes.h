/* A legend whose keys stand for numbers: those of a CSV file, or colours. */
#ifndef PF_SOURCE_DRAFT_CODES_H
#define PF_SOURCE_DRAFT_CODES_H

#include "source/draft/legend.h"

typedef struct pf_code_range {
    int64_t first, last;
    const pf_yaml *key;
    uint8_t terrain;
} pf_code_range;

typedef struct pf_code_list {
    pf_code_range *ranges; /* sorted and apart */
    uint32_t count;
} pf_code_list;

typedef struct pf_codes {
    pf_code_list own, shared; /* the map's come before the config's */
    bool complete;            /* false if an error may have cost it an entry */
    int64_t missed[PF_MAX_ERRORS + 1];
    uint32_t missed_count;
} pf_codes;

typedef struct pf_code_syntax {
    bool (*parse)(pf_span key, int64_t *first, int64_t *last);
    const char *form;    /* what a key must be */
    const char *example; /* of a legend */
} pf_code_syntax;

/* Reads the draft's `legend`, and the config's entries of this syntax. There must be one of the
 * two. */
void pf_codes_read(const pf_draft *draft, const pf_code_syntax *syntax, pf_codes *codes);

/* A terrain byte, or PF_UNLISTED. */
uint16_t pf_codes_find(const pf_codes *codes, int64_t code);

/* Whether an unlisted code is news: it is new, and no error in the legend explains it. */
bool pf_codes_first_miss(pf_codes *codes, int64_t code);

#endif
