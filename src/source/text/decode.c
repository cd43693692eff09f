/* Turns a file's bytes into one form of text, however it was saved. */
#include "source/text/decode.h"

#include <string.h>

#include "source/text/unicode.h"

enum {
    NEXT_LINE = 0x85,
    LINE_SEPARATOR = 0x2028,
    PARAGRAPH_SEPARATOR = 0x2029,
    BYTE_ORDER_MARK = 0xFEFF,
    NOT_A_CHARACTER = 0xFFFE, /* and the next code */
    DOS_END_OF_FILE = 0x1A,
    CONVINCING_LEAD = 64, /* of UTF-8 sequences over stray bytes */
    RUN = 32              /* bytes that are tested at once */
};

static const char UTF8_MARK[] = "\xEF\xBB\xBF";

/* Windows-1252 from 0x80 to 0x9F. Every other byte is its own code. */
static const uint16_t WINDOWS_CODES[] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};

/* Windows-1252, UTF-16 or UTF-32, by the bytes in a unit. UTF-8 has width 0. */
typedef struct encoding {
    size_t width;
    bool big_endian;
} encoding;

static uint32_t unit_at(const char *bytes, encoding form) {
    uint32_t unit = 0;
    for (size_t index = 0; index < form.width; index++) {
        unit = unit << 8 | (uint8_t)bytes[form.big_endian ? index : form.width - 1 - index];
    }
    return unit;
}

/* A UTF-8 file with a stray byte is damaged: to read it as Windows-1252 would garble the rest. */
static bool is_mostly_utf8(const char *bytes, size_t size) {
    size_t valid = 0;
    size_t stray = 0;
    for (size_t at = 0; at < size && valid < stray + CONVINCING_LEAD;) {
        uint32_t code = 0;
        size_t length = pf_utf8_decode(bytes + at, &code);
        valid += length > 1;
        stray += !length;
        at += PF_MAX(length, 1);
    }
    return valid >= stray;
}

/* Every format starts with an ASCII character, whose zero bytes give a wide encoding away. */
static encoding detect(const char *bytes, size_t size) {
    static const encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t index = 0; index < PF_COUNT(wide); index++) {
        uint32_t first = size >= wide[index].width ? unit_at(bytes, wide[index]) : 0;
        if (first == BYTE_ORDER_MARK || (first && first < PF_ASCII_END)) {
            return wide[index];
        }
    }
    bool utf8 = pf_is_ascii(bytes, size) || strncmp(bytes, UTF8_MARK, strlen(UTF8_MARK)) == 0 ||
                is_mostly_utf8(bytes, size);
    return (encoding){utf8 ? 0 : 1, false};
}

/* A lone surrogate or a cut unit becomes NOT_A_CHARACTER, to be reported with its place. */
static uint32_t next_code(const char **at, const char *end, encoding form) {
    if ((size_t)(end - *at) < form.width) {
        *at = end;
        return NOT_A_CHARACTER;
    }
    uint32_t code = unit_at(*at, form);
    *at += form.width;
    if (form.width == 1 && code - PF_ASCII_END < PF_COUNT(WINDOWS_CODES)) {
        return WINDOWS_CODES[code - PF_ASCII_END];
    }
    uint32_t joined =
        form.width == 2 && end - *at >= 2 ? pf_join_surrogates(code, unit_at(*at, form)) : 0;
    if (joined) {
        code = joined;
        *at += form.width;
    }
    return pf_is_character(code) ? code : NOT_A_CHARACTER;
}

static char *to_utf8(pf_reader *reader, const char *bytes, size_t *size, encoding form) {
    char *utf8 = pf_reader_allocate(reader, *size / form.width + 2, PF_UTF8_MAX);
    const char *end = bytes + *size;
    *size = 0;
    while (utf8 && bytes < end) {
        *size += pf_utf8_encode(next_code(&bytes, end, form), utf8 + *size);
    }
    return utf8;
}

static pf_place place_at_end(const pf_text *text) {
    pf_place place = pf_file_start(text->file);
    for (size_t index = 0; index < text->length; index++) {
        bool ends_line = text->bytes[index] == '\n';
        place.line += ends_line;
        place.column = ends_line ? 1 : place.column + !pf_utf8_continues(text->bytes[index]);
    }
    return place;
}

static bool is_plain(char byte) {
    return ((uint8_t)(byte - ' ') <= '~' - ' ') | (byte == '\n') | (byte == '\t');
}

/* How many bytes from `at` on can stay as they are, going by ASCII alone. */
static size_t plain_length(const char *at, const char *end) {
    const char *start = at;
    for (; is_plain(*at) && end - at >= RUN; at += RUN) {
        uint8_t odd = 0;
        for (size_t index = 0; index < RUN; index++) {
            odd |= !is_plain(at[index]);
        }
        if (odd) {
            break;
        }
    }
    while (is_plain(*at)) {
        at++;
    }
    return (size_t)(at - start);
}

/* `text` ends just before the character. */
static bool check_character(pf_reader *reader, const pf_text *text, uint32_t code, size_t length) {
    bool misread =
        text->file == reader->guessed_file && code >= PF_ASCII_END && pf_is_control(code);
    if (!length || misread || (code | 1) == (NOT_A_CHARACTER | 1)) {
        pf_reader_error(reader, place_at_end(text),
                        "this character is damaged or in another encoding; save the file as UTF-8");
        return false;
    }
    if (pf_is_control(code)) {
        pf_reader_error(reader, place_at_end(text),
                        "control character U+%04X; remove it, if this is a text file", code);
        return false;
    }
    return true;
}

/* Of a line end that starts with "\r". A "\r\n" that was converted once more has two. */
static size_t return_length(const char *at) {
    size_t returns = at[1] == '\r' ? 2 : 1;
    return at[returns] == '\n' ? returns + 1 : 1;
}

static bool normalise(pf_reader *reader, char *bytes, const char *end, pf_text *text) {
    const char *at = bytes;
    while (at < end) {
        size_t length = plain_length(at, end);
        uint32_t code = 0;
        if (!length) {
            length = pf_utf8_decode(at, &code);
            if (length && (code == '\r' || code == NEXT_LINE || code == LINE_SEPARATOR ||
                           code == PARAGRAPH_SEPARATOR)) {
                at += code == '\r' ? return_length(at) : length;
                bytes[text->length++] = '\n';
                continue;
            }
            if (!check_character(reader, text, code, length)) {
                return false;
            }
        }
        memmove(bytes + text->length, at, length);
        text->length += length;
        at += length;
    }
    bytes[text->length] = 0;
    return true;
}

bool pf_text_decode(pf_reader *reader, const char *file, char *bytes, size_t size, pf_text *text) {
    encoding form = detect(bytes, size);
    if (form.width == 1 && !reader->guessed_file) {
        reader->guessed_file = file;
    }
    if (form.width) {
        bytes = to_utf8(reader, bytes, &size, form);
    }
    if (!bytes) {
        return false;
    }
    if (size && bytes[size - 1] == DOS_END_OF_FILE) {
        bytes[--size] = 0;
    }
    const char *end = bytes + size;
    while (strncmp(bytes, UTF8_MARK, strlen(UTF8_MARK)) == 0) {
        bytes += strlen(UTF8_MARK);
    }
    *text = (pf_text){.file = file, .bytes = bytes};
    return normalise(reader, bytes, end, text);
}

bool pf_text_load(pf_reader *reader, const char *path, pf_place named_at, pf_text *text) {
    size_t size = 0;
    char *bytes = pf_reader_load(reader, path, named_at, &size);
    return bytes && pf_text_decode(reader, path, bytes, size, text);
}
