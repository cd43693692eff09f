/* What to tell someone who wrote a name that is not known. */
#ifndef PF_SOURCE_TEXT_SUGGEST_H
#define PF_SOURCE_TEXT_SUGGEST_H

#include "pfbake/base.h"

enum { PF_SUGGESTION_SIZE = 256 };

typedef struct pf_suggestion {
    char text[PF_SUGGESTION_SIZE];
} pf_suggestion;

/* The fewest letters to add, drop, change or swap with a neighbour, whatever their case. */
size_t pf_slips_between(const char *a, const char *b);

/* `did you mean "x"?` if one of the names is close, or else `expected "x", "y" or "z"`. */
pf_suggestion pf_suggest(const char *written, const char *const *names, uint32_t count);

#endif
