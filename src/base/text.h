/* Formatted text: log messages, allocated strings and the comparison of names. */
#ifndef PF_BASE_TEXT_H
#define PF_BASE_TEXT_H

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

#endif
