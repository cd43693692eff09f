/* Formatted text: log messages, allocated strings and the comparison of names. */
#ifndef PF_BASE_TEXT_H
#define PF_BASE_TEXT_H

#include <string.h>

#include "base/compiler.h"
#include "pfbake/base.h"

/* Passes a message to the log hook, if there is one. A very long one is cut. */
PF_PRINTF(3, 4) void pf_log(const pf_hooks *hooks, pf_log_level level, const char *format, ...);

/* A new string for pf_release, or NULL. */
PF_PRINTF(2, 3) char *pf_format(const pf_hooks *hooks, const char *format, ...);

static inline int pf_fold_case(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : (unsigned char)letter;
}

/* Like strcmp, but blind to the case of ASCII letters in every locale, as SQLite's NOCASE is. */
int pf_name_compare(const char *a, const char *b);

/* Whether two texts are the same in that way, as far as their first `length` bytes go. */
bool pf_start_alike(const char *a, const char *b, size_t length);

/* Whether a text holds a word, in any case. The word must start with a lower-case letter. */
bool pf_mentions(const char *text, const char *word);

/* strlen, but at most `most`, and without reading further. */
static inline size_t pf_length_within(const char *text, size_t most) {
    size_t length = 0;
    while (length < most && text[length]) {
        length++;
    }
    return length;
}

/* These copy, and return where the next piece goes. The second also ends the text there. */
static inline char *pf_put_bytes(char *to, const char *bytes, size_t size) {
    return (char *)memcpy(to, bytes, size) + size;
}

static inline char *pf_put_text(char *to, const char *text) {
    return pf_put_bytes(to, text, strlen(text) + 1) - 1;
}

#endif
