/* Rewrites the surrogate pairs of JSON as escapes that libyaml reads. */
#include "source/yaml/surrogates.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "source/text/unicode.h"

enum {
    DIGITS = 4,
    UNIT_LENGTH = 2 + DIGITS,
    PAIR_LENGTH = 2 * UNIT_LENGTH,
    JOINED_LENGTH = 2 + 2 * DIGITS
};

/* The value of a `\uXXXX`, or 0. */
static uint32_t unit_at(const char *at) {
    char digits[DIGITS + 1] = "";
    if (at[0] != '\\' || at[1] != 'u') {
        return 0;
    }
    memcpy(digits, at + 2, pf_length_within(at + 2, DIGITS));
    return strspn(digits, "0123456789abcdefABCDEF") == DIGITS ? (uint32_t)strtoul(digits, NULL, 16)
                                                              : 0;
}

static uint32_t pair_at(const char *at) {
    const uint32_t high = unit_at(at);
    return high ? pf_join_surrogates(high, unit_at(at + UNIT_LENGTH)) : 0;
}

bool pf_yaml_join_surrogates(pf_reader *reader, const pf_text *text, pf_text *joined) {
    const char *first = strchr(text->bytes, '\\');
    while (first && !pair_at(first)) {
        first = strchr(first + 1, '\\');
    }
    char *copy = first ? pf_reader_allocate(reader, text->length + 1, 1) : NULL;
    if (!copy) {
        return false;
    }
    char *end = copy;
    size_t padding = 0;
    for (const char *at = text->bytes; *at;) {
        const uint32_t code = pair_at(at);
        if (code) {
            end += snprintf(end, JOINED_LENGTH + 1, "\\U%08X", code);
            at += PAIR_LENGTH;
            padding += PAIR_LENGTH - JOINED_LENGTH;
        } else if (*at == '\\' && at[1]) {
            *end++ = *at++;
            *end++ = *at++;
        } else if ((*end++ = *at++) == '"') {
            end = (char *)memset(end, ' ', padding) + padding;
            padding = 0;
        }
    }
    *joined = (pf_text){text->file, copy, (size_t)(end - copy)};
    return true;
}
