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

/* Finds the closest among names that come one at a time. Start from zeros, with the first set. */
typedef struct pf_guess {
    const char *written;
    const char *best; /* NULL while no name is close */
    size_t slips;
    uint32_t compared;
} pf_guess;

/* Keeps the pointer if the name is the closest so far. The work is bounded, so among a great many
 * names the later ones are not looked at. */
void pf_guess_offer(pf_guess *guess, const char *name);

/* `did you mean "x"?`, or `otherwise` if no name was close. */
pf_suggestion pf_guess_text(const pf_guess *guess, const char *otherwise);

/* `did you mean "x"?` if one of the names is close, or else `expected "x", "y" or "z"`. */
pf_suggestion pf_suggest(const char *written, const char *const *names, uint32_t count);

#endif
