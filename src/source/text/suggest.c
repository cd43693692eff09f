/* What to tell someone who wrote a name that is not known. */
#include "source/text/suggest.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "source/text/report.h"

enum { LONGEST_COMPARED = 64, LETTERS_PER_SLIP = 3, MOST_COMPARED = 8192 };

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

size_t pf_slips_between(const char *a, const char *b) {
    size_t a_length = pf_length_within(a, LONGEST_COMPARED);
    size_t b_length = pf_length_within(b, LONGEST_COMPARED);
    uint8_t slips[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t row = 0; row <= a_length; row++) {
        for (size_t column = 0; column <= b_length; column++) {
            int best = (int)(row + column);
            if (row && column) {
                best = PF_MIN(slips[row - 1][column], slips[row][column - 1]) + 1;
                int changed = slips[row - 1][column - 1] + !same_letter(a[row - 1], b[column - 1]);
                best = PF_MIN(best, changed);
            }
            if (row > 1 && column > 1 && same_letter(a[row - 1], b[column - 2]) &&
                same_letter(a[row - 2], b[column - 1])) {
                best = PF_MIN(best, slips[row - 2][column - 2] + 1);
            }
            slips[row][column] = (uint8_t)best;
        }
    }
    return slips[a_length][b_length];
}

void pf_guess_offer(pf_guess *guess, const char *name) {
    const size_t length = pf_length_within(name, LONGEST_COMPARED);
    const size_t written = pf_length_within(guess->written, LONGEST_COMPARED);
    const size_t allowed = (length + 1) / LETTERS_PER_SLIP;
    if (length > written + allowed || written > length + allowed ||
        guess->compared == MOST_COMPARED) {
        return;
    }
    guess->compared++;
    const size_t slips = pf_slips_between(guess->written, name);
    if (slips <= allowed && (!guess->best || slips < guess->slips)) {
        guess->best = name;
        guess->slips = slips;
    }
}

pf_suggestion pf_guess_text(const pf_guess *guess, const char *otherwise) {
    pf_suggestion suggestion;
    if (guess->best) {
        snprintf(suggestion.text, sizeof suggestion.text, "did you mean %s?",
                 pf_quote(guess->best).text);
    } else {
        snprintf(suggestion.text, sizeof suggestion.text, "%s", otherwise);
    }
    return suggestion;
}

pf_suggestion pf_suggest(const char *written, const char *const *names, uint32_t count) {
    pf_guess guess = {.written = written};
    for (uint32_t index = 0; index < count; index++) {
        pf_guess_offer(&guess, names[index]);
    }
    pf_suggestion suggestion = pf_guess_text(&guess, "");
    if (guess.best) {
        return suggestion;
    }
    char *end = pf_put_text(suggestion.text, "expected ");
    for (uint32_t index = 0; index < count; index++) {
        pf_quoted name = pf_quote(names[index]);
        size_t needed = strlen(name.text) + sizeof " or " + sizeof " or another";
        if ((size_t)(end - suggestion.text) + needed > sizeof suggestion.text) {
            pf_put_text(end, " or another");
            break;
        }
        end = pf_put_text(end, !index ? "" : index + 1 < count ? ", " : " or ");
        end = pf_put_text(end, name.text);
    }
    return suggestion;
}
