/* Formatted text: log messages, allocated strings and the comparison of names. */
#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/memory.h"

enum { LOG_MESSAGE_SIZE = 1024 };

void pf_log(const pf_hooks *hooks, pf_log_level level, const char *format, ...) {
    if (!hooks || !hooks->log) {
        return;
    }
    char message[LOG_MESSAGE_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    hooks->log(hooks->context, level, message);
}

char *pf_format(const pf_hooks *hooks, const char *format, ...) {
    va_list values;
    va_start(values, format);
    int length = vsnprintf(NULL, 0, format, values);
    va_end(values);
    char *text = length < 0 ? NULL : pf_allocate(hooks, (size_t)length + 1, 1);
    if (text) {
        va_start(values, format);
        vsnprintf(text, (size_t)length + 1, format, values);
        va_end(values);
    }
    return text;
}

int pf_name_compare(const char *a, const char *b) {
    while (*a && pf_fold_case(*a) == pf_fold_case(*b)) {
        a++;
        b++;
    }
    return pf_fold_case(*a) - pf_fold_case(*b);
}

bool pf_start_alike(const char *a, const char *b, size_t length) {
    while (length && *a && pf_fold_case(*a) == pf_fold_case(*b)) {
        a++;
        b++;
        length--;
    }
    return !length || (!*a && !*b);
}

bool pf_mentions(const char *text, const char *word) {
    const char initials[] = {*word, (char)(*word - 'a' + 'A'), '\0'};
    const size_t length = strlen(word);
    text = strpbrk(text, initials);
    while (text && !pf_start_alike(text, word, length)) {
        text = strpbrk(text + 1, initials);
    }
    return text;
}
