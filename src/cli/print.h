/* Prints errors, and text that came from files. */
#ifndef PF_CLI_PRINT_H
#define PF_CLI_PRINT_H

#include <stdarg.h>
#include <stdio.h>

#include "source/text/report.h"

enum { PF_EXIT_DONE = 0, PF_EXIT_NO = 1, PF_EXIT_BAD_INPUT = 2, PF_EXIT_SYSTEM = 3 };

/* Writes control characters and bytes that are not UTF-8 as \xNN, so that no name can break a line
 * or steer the terminal. */
void pf_print_text(FILE *stream, const char *text);

/* The same with a line end, on a FILE that is passed as a callback's context. */
void pf_print_line(void *stream, const char *line);

static inline const char *pf_plural(size_t count) {
    return count == 1 ? "" : "s";
}

/* The columns that pf_print_text fills, at one for each character. */
size_t pf_text_width(const char *text);

/* A JSON string with its quotes, or null. Bytes that are not UTF-8 become U+FFFD. */
void pf_print_json_string(FILE *stream, const char *text);

/* `before`, the key and its string, on stdout. */
void pf_print_json_member(const char *before, const char *key, const char *text);

/* A line on stderr: "pfbake: error: " and the cause, escaped as by pf_print_text. */
PF_PRINTF(1, 2) void pf_print_error(const char *format, ...);
PF_PRINTF(1, 0) void pf_print_error_list(const char *format, va_list values);

/* Prints each line, escaped, on the stream. */
pf_report pf_stream_report(FILE *stream);

enum { PF_SEEN_SLOTS = 1024 };

/* Remembers lines, since a fault in a config or an LDtk project is found again for each map. Start
 * from zeros. */
typedef struct pf_seen_lines {
    uint64_t hashes[PF_SEEN_SLOTS]; /* 0 in a free slot */
    uint32_t count;
} pf_seen_lines;

/* Whether the line is new. Once half of the slots are taken, further lines are not remembered. */
bool pf_line_is_new(pf_seen_lines *seen, const char *line);

/* The exit status for what a call returned. It prints PF_OUT_OF_MEMORY, which nothing else reports.
 */
int pf_exit_status(pf_status status);

#endif
