/* Single characters of UTF-8. */
#include "source/text/unicode.h"

/* By the length of a sequence: the least code that needs it, and the marks on its first byte. */
static const uint32_t LEAST_CODE[PF_UTF8_MAX + 1] = {0, 0, 0x80, 0x800, 0x10000};
static const uint8_t LEAD_MARKS[PF_UTF8_MAX + 1] = {0, 0, 0xC0, 0xE0, 0xF0};

size_t pf_utf8_decode_wide(const char *text, uint32_t *code) {
    *code = (unsigned char)*text;
    if (pf_utf8_continues(*text)) {
        return 0;
    }
    size_t length = 2 + (size_t)(*code >= LEAD_MARKS[3]) + (*code >= LEAD_MARKS[4]);
    uint32_t value = *code - LEAD_MARKS[length];
    for (size_t index = 1; index < length; index++) {
        if (!pf_utf8_continues(text[index])) {
            return 0;
        }
        value = value << 6 | (text[index] & 0x3F);
    }
    *code = value;
    return value >= LEAST_CODE[length] && pf_is_character(value) ? length : 0;
}

size_t pf_utf8_encode(uint32_t code, char *text) {
    size_t length = 1;
    while (length < PF_UTF8_MAX && code >= LEAST_CODE[length + 1]) {
        length++;
    }
    for (size_t index = length - 1; index > 0; index--) {
        text[index] = (char)(0x80 | (code & 0x3F));
        code >>= 6;
    }
    text[0] = (char)(LEAD_MARKS[length] | code);
    return length;
}

bool pf_utf8_valid(const char *text) {
    uint32_t code = 0;
    size_t length = 1;
    while (*text && length) {
        length = pf_utf8_decode(text, &code);
        text += length;
    }
    return length;
}

uint32_t pf_utf8_count(const char *text, size_t length) {
    uint32_t count = 0;
    for (size_t index = 0; index < length; index++) {
        count += !pf_utf8_continues(text[index]);
    }
    return count;
}

bool pf_is_ascii(const char *text, size_t length) {
    uint8_t bits = 0;
    for (size_t index = 0; index < length; index++) {
        bits |= (uint8_t)text[index];
    }
    return bits < PF_ASCII_END;
}
