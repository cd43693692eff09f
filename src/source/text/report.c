/* Turns errors and warnings into lines that are safe to print. */
#include "source/text/report.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "source/text/unicode.h"

enum { LONGEST_FILE = 1024, LONGEST_ESCAPE = 4 /* for each byte */ };

static char *escape_byte(char byte, char *out) {
    static const char plain[] = "\n\r\t";
    const char *known = strchr(plain, byte);
    return out + (known ? snprintf(out, LONGEST_ESCAPE + 1, "\\%c", "nrt"[known - plain])
                        : snprintf(out, LONGEST_ESCAPE + 1, "\\x%02x", (unsigned char)byte));
}

static void escape(const char *text, char *out) {
    while (*text) {
        uint32_t code = 0;
        size_t length = pf_utf8_decode(text, &code);
        if (length && !pf_is_control(code)) {
            out = (char *)memcpy(out, text, length) + length;
            text += length;
        } else {
            out = escape_byte(*text++, out);
        }
    }
    *out = 0;
}

PF_PRINTF(4, 0)
static void emit(const pf_report *report, pf_place place, const char *level, const char *format,
                 va_list values) {
    char line[PF_LINE_SIZE];
    int used = place.line
                   ? snprintf(line, sizeof line, "%.*s:%u:%u: %s: ", LONGEST_FILE, place.file,
                              place.line, place.column, level)
                   : snprintf(line, sizeof line, "%.*s: %s: ", LONGEST_FILE, place.file, level);
    vsnprintf(line + used, sizeof line - (size_t)used, format, values);
    char escaped[PF_LINE_SIZE * LONGEST_ESCAPE];
    escape(line, escaped);
    if (report->emit) {
        report->emit(report->context, escaped);
    }
}

void pf_report_error_list(pf_report *report, pf_place place, const char *format, va_list values) {
    report->errors++;
    emit(report, place, "error", format, values);
}

void pf_report_error(pf_report *report, pf_place place, const char *format, ...) {
    va_list values;
    va_start(values, format);
    pf_report_error_list(report, place, format, values);
    va_end(values);
}

void pf_report_warning_list(pf_report *report, pf_place place, const char *format, va_list values) {
    report->warnings++;
    emit(report, place, "warning", format, values);
}

void pf_report_warning(pf_report *report, pf_place place, const char *format, ...) {
    va_list values;
    va_start(values, format);
    pf_report_warning_list(report, place, format, values);
    va_end(values);
}

pf_quoted pf_quote_part(const char *text, size_t length) {
    pf_quoted quoted;
    size_t shown = PF_MIN(length, sizeof quoted.text - sizeof "\"...\"");
    while (shown && shown < length && pf_utf8_continues(text[shown])) {
        shown--;
    }
    snprintf(quoted.text, sizeof quoted.text, "\"%.*s%s\"", (int)shown, text,
             shown < length ? "..." : "");
    return quoted;
}

pf_quoted pf_quote(const char *text) {
    return pf_quote_part(text, pf_length_within(text, PF_QUOTED_SIZE));
}
