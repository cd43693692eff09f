/* Prints errors, and text that came from files. */
#include "cli/print.h"

#include <string.h>

#include "grid/hash.h"
#include "source/text/unicode.h"

enum { ERROR_SIZE = 8192, REPLACEMENT_CHARACTER = 0xFFFD };

typedef struct character {
    uint32_t code;
    size_t size; /* in bytes */
    bool plain;  /* valid, and no control character */
} character;

static character next_character(const char *text) {
    uint32_t code = 0;
    size_t size = pf_utf8_decode(text, &code);
    return size ? (character){code, size, !pf_is_control(code)}
                : (character){REPLACEMENT_CHARACTER, 1, false};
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

void pf_print_json_member(const char *before, const char *key, const char *text) {
    printf("%s\"%s\":", before, key);
    pf_print_json_string(stdout, text);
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

bool pf_line_is_new(pf_seen_lines *seen, const char *line) {
    const pf_hash whole = pf_hash_bytes(line, strlen(line));
    uint64_t hash = 0;
    memcpy(&hash, &whole, sizeof hash);
    size_t slot = hash % PF_SEEN_SLOTS;
    for (; seen->hashes[slot]; slot = (slot + 1) % PF_SEEN_SLOTS) {
        if (seen->hashes[slot] == hash) {
            return false;
        }
    }
    if (seen->count < PF_SEEN_SLOTS / 2) {
        seen->hashes[slot] = hash;
        seen->count++;
    }
    return true;
}

int pf_exit_status(pf_status status) {
    switch (status) {
    case PF_OK:
        return PF_EXIT_DONE;
    case PF_BLOCKED_START:
    case PF_BLOCKED_GOAL:
    case PF_UNREACHABLE:
    case PF_TOO_FAR:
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
