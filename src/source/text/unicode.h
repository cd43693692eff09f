/* Single characters of UTF-8. */
#ifndef PF_SOURCE_TEXT_UNICODE_H
#define PF_SOURCE_TEXT_UNICODE_H

#include "pfbake/base.h"

enum { PF_ASCII_END = 0x80, PF_UTF8_MAX = 4 };

size_t pf_utf8_decode_wide(const char *text, uint32_t *code);

/* The length of the character at `text`, or 0 if it is not UTF-8. The text must end with a 0. */
static inline size_t pf_utf8_decode(const char *text, uint32_t *code) {
    *code = (unsigned char)*text;
    return *code < PF_ASCII_END ? 1 : pf_utf8_decode_wide(text, code);
}

/* Writes up to PF_UTF8_MAX bytes and returns how many. */
size_t pf_utf8_encode(uint32_t code, char *text);

bool pf_utf8_valid(const char *text);

/* The number of characters in so many bytes. */
uint32_t pf_utf8_count(const char *text, size_t length);

bool pf_is_ascii(const char *text, size_t length);

static inline bool pf_utf8_continues(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* Whether the code stands for a character: it is in range and no surrogate. */
static inline bool pf_is_character(uint32_t code) {
    return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF);
}

/* The character that two units of UTF-16 stand for, or 0 if they are no surrogate pair. */
static inline uint32_t pf_join_surrogates(uint32_t high, uint32_t low) {
    return high >> 10 == 0xD800 >> 10 && low >> 10 == 0xDC00 >> 10
               ? 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF))
               : 0;
}

static inline bool pf_is_control(uint32_t code) {
    return code < ' ' || (code >= 0x7F && code < 0xA0);
}

static inline bool pf_is_blank(char byte) {
    return byte == ' ' || byte == '\t';
}

#endif
