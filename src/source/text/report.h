/* Where readers send what is wrong with a file, as `file:line:column: error: cause`. */
#ifndef PF_SOURCE_TEXT_REPORT_H
#define PF_SOURCE_TEXT_REPORT_H

#include <stdarg.h>

#include "base/compiler.h"
#include "pfbake/base.h"

enum { PF_LINE_SIZE = 4096 }; /* a longer message is cut short */

/* Lines and columns count from 1; columns count characters. Line 0 prints the file alone. */
typedef struct pf_place {
    const char *file;
    uint32_t line, column;
} pf_place;

/* For one thread at a time. */
typedef struct pf_report {
    void (*emit)(void *context, const char *line); /* a finished line, without its line end */
    void *context;
    uint32_t errors, warnings;
} pf_report;

/* Control characters and bytes that are not UTF-8 come out escaped, so a message is one line. */
PF_PRINTF(3, 4) void pf_report_error(pf_report *report, pf_place place, const char *format, ...);
PF_PRINTF(3, 4) void pf_report_warning(pf_report *report, pf_place place, const char *format, ...);
PF_PRINTF(3, 0)
void pf_report_error_list(pf_report *report, pf_place place, const char *format, va_list values);
PF_PRINTF(3, 0)
void pf_report_warning_list(pf_report *report, pf_place place, const char *format, va_list values);

enum { PF_QUOTED_SIZE = 80 };

typedef struct pf_quoted {
    char text[PF_QUOTED_SIZE];
} pf_quoted;

/* A user's text in quotes, cut short if it is long. Pass `pf_quote(text).text` to a "%s". */
pf_quoted pf_quote(const char *text);
pf_quoted pf_quote_part(const char *text, size_t length);

#endif
