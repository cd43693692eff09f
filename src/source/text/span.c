/* Pieces of decoded text that know where they stand: lines, words and numbers. */
#include "source/text/span.h"

#include <string.h>

#include "base/text.h"
#include "source/text/unicode.h"

pf_span pf_span_of(const pf_text *text) {
    return (pf_span){text->bytes, text->length, pf_file_start(text->file)};
}

bool pf_span_next_line(pf_span *rest, pf_span *line) {
    if (!rest->length) {
        return false;
    }
    const char *end = memchr(rest->text, '\n', rest->length);
    *line = (pf_span){rest->text, end ? (size_t)(end - rest->text) : rest->length, rest->place};
    size_t taken = line->length + (end != NULL);
    rest->text += taken;
    rest->length -= taken;
    rest->place.line++;
    return true;
}

static pf_span take_while(pf_span *rest, bool blank) {
    pf_span taken = {rest->text, 0, rest->place};
    while (taken.length < rest->length && pf_is_blank(taken.text[taken.length]) == blank) {
        taken.length++;
    }
    rest->text += taken.length;
    rest->length -= taken.length;
    rest->place.column += pf_utf8_count(taken.text, taken.length);
    return taken;
}

bool pf_span_next_word(pf_span *rest, pf_span *word) {
    take_while(rest, true);
    *word = take_while(rest, false);
    return word->length;
}

pf_span pf_span_trim(pf_span span) {
    while (span.length &&
           (pf_is_blank(span.text[span.length - 1]) || span.text[span.length - 1] == '\n')) {
        span.length--;
    }
    return span;
}

pf_span pf_span_strip(pf_span span) {
    if (span.length && pf_is_blank(*span.text)) {
        take_while(&span, true);
    }
    return pf_span_trim(span);
}

pf_span pf_span_after(pf_span span, size_t length) {
    span.place.column += pf_utf8_count(span.text, length);
    return (pf_span){span.text + length, span.length - length, span.place};
}

bool pf_span_split(pf_span span, char mark, pf_span *before, pf_span *after) {
    const char *found = memchr(span.text, mark, span.length);
    *before = (pf_span){span.text, found ? (size_t)(found - span.text) : span.length, span.place};
    if (found) {
        *after = pf_span_after(span, before->length + 1);
    }
    return found;
}

bool pf_span_is(pf_span span, const char *word) {
    return span.length == strlen(word) && pf_start_alike(span.text, word, span.length);
}

bool pf_span_take_word(pf_span *span, const char *word) {
    pf_span rest = *span;
    pf_span first;
    if (!pf_span_next_word(&rest, &first) || !pf_span_is(first, word)) {
        return false;
    }
    *span = pf_span_strip(rest);
    return true;
}

bool pf_span_integer(pf_span span, int64_t *value) {
    size_t first = span.length && (*span.text == '-' || *span.text == '+');
    *value = 0;
    for (size_t index = first; index < span.length; index++) {
        if (span.text[index] < '0' || span.text[index] > '9') {
            return false;
        }
        *value = PF_MIN(*value, (int64_t)UINT32_MAX) * 10 + (span.text[index] - '0');
    }
    if (first && *span.text == '-') {
        *value = -*value;
    }
    return span.length > first;
}

bool pf_span_range(pf_span span, int64_t *first, int64_t *last) {
    pf_span low;
    pf_span high = span;
    if (pf_span_split(span, '.', &low, &high)) {
        if (!high.length || *high.text != '.') {
            return false;
        }
        high = pf_span_after(high, 1);
    }
    return pf_span_integer(pf_span_strip(low), first) &&
           pf_span_integer(pf_span_strip(high), last) && *first >= INT32_MIN && *first <= *last &&
           *last <= UINT32_MAX;
}

bool pf_span_read_integer(pf_reader *reader, pf_span span, const char *what, int32_t least,
                          int32_t most, int32_t *value) {
    int64_t number = 0;
    if (!pf_span_integer(span, &number) || number < least || number > most) {
        pf_reader_error(reader, span.place, "%s must be a whole number from %d to %d, not %s", what,
                        least, most, pf_span_quote(span).text);
        return false;
    }
    *value = (int32_t)number;
    return true;
}
