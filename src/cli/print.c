/* Prints errors, and text that came from files. */
#include "cli/print.h"

#include "cli/command.h"

enum { ERROR_SIZE = 8192, REPLACEMENT_CHARACTER = 0xFFFD };

typedef struct character {
    uint32_t code;
    size_t size; /* in bytes */
    bool plain;  /* valid, and no control character */
} character;

static character next_character(const char *text) {
    static const uint32_t least_by_size[] = {0, 0, 0x80, 0x800, 0x10000};
    const character invalid = {REPLACEMENT_CHARACTER, 1, false};
    const uint8_t *bytes = (const uint8_t *)text;
    uint32_t code = *bytes;
    size_t size = 1;
    if (code >= 0x80) {
        if (code < 0xC0 || code >= 0xF8) {
            return invalid;
        }
        size = 2U + (code >= 0xE0) + (code >= 0xF0);
        code &= 0x7FU >> size;
    }
    for (size_t index = 1; index < size; index++) {
        if ((bytes[index] & 0xC0) != 0x80) {
            return invalid;
        }
        code = code << 6 | (bytes[index] & 0x3FU);
    }
    if (code < least_by_size[size] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) {
        return invalid;
    }
    return (character){code, size, code >= 0x20 && (code < 0x7F || code > 0x9F)};
}

void pf_print_text(FILE *stream, const char *text) {
    while (*text) {
        character next = next_character(text);
        for (const char *end = text + next.size; text < end; text++) {
            fprintf(stream, next.plain ? "%c" : "\\x%02x", (unsigned char)*text);
        }
    }
}

size_t pf_text_width(const char *text) {
    size_t width = 0;
    for (character next; *text; text += next.size) {
        next = next_character(text);
        width += next.plain ? 1 : next.size * (sizeof "\\x00" - 1);
    }
    return width;
}

void pf_print_json_string(FILE *stream, const char *text) {
    if (!text) {
        fputs("null", stream);
        return;
    }
    fputc('"', stream);
    for (character next; *text; text += next.size) {
        next = next_character(text);
        if (next.plain) {
            fprintf(stream, "%s%.*s", *text == '"' || *text == '\\' ? "\\" : "", (int)next.size,
                    text);
        } else {
            fprintf(stream, "\\u%04x", next.code);
        }
    }
    fputc('"', stream);
}

void pf_print_line(void *stream, const char *line) {
    pf_print_text(stream, line);
    fputc('\n', stream);
}

void pf_print_error_list(const char *format, va_list values) {
    char cause[ERROR_SIZE];
    vsnprintf(cause, sizeof cause, format, values);
    fputs("pfbake: error: ", stderr);
    pf_print_line(stderr, cause);
}

void pf_print_error(const char *format, ...) {
    va_list values;
    va_start(values, format);
    pf_print_error_list(format, values);
    va_end(values);
}

pf_report pf_stream_report(FILE *stream) {
    return (pf_report){.emit = pf_print_line, .context = stream};
}

int pf_exit_status(pf_status status) {
    switch (status) {
    case PF_OK:
        return PF_EXIT_DONE;
    case PF_BLOCKED_START:
    case PF_BLOCKED_GOAL:
    case PF_UNREACHABLE:
        return PF_EXIT_NO;
    case PF_OUT_OF_MEMORY:
        pf_print_error("%s", pf_status_text(status));
        return PF_EXIT_SYSTEM;
    case PF_IO_ERROR:
        return PF_EXIT_SYSTEM;
    default:
        return PF_EXIT_BAD_INPUT;
    }
}
