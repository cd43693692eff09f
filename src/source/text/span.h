/* Pieces of decoded text that know where they stand: lines, words and numbers. */
#ifndef PF_SOURCE_TEXT_SPAN_H
#define PF_SOURCE_TEXT_SPAN_H

#include "source/text/decode.h"

typedef struct pf_span {
    const char *text;
    size_t length;
    pf_place place;
} pf_span;

pf_span pf_span_of(const pf_text *text);

/* These cut a piece off the front of `rest`, or return false if none is left. A line comes without
 * its end. Words are separated by blanks, and `rest` must be within one line. */
bool pf_span_next_line(pf_span *rest, pf_span *line);
bool pf_span_next_word(pf_span *rest, pf_span *word);

/* Without the blanks and line ends at its end. */
pf_span pf_span_trim(pf_span span);

/* The same, and without the blanks at its start. */
pf_span pf_span_strip(pf_span span);

/* What follows its first so many bytes, which must be within one line. */
pf_span pf_span_after(pf_span span, size_t length);

/* Splits a line at the first `mark`. With none, `before` is all of it and `after` is left alone. */
bool pf_span_split(pf_span span, char mark, pf_span *before, pf_span *after);

/* Blind to the case of ASCII letters. */
bool pf_span_is(pf_span span, const char *word);

/* Whether this is a decimal integer. One too large for any use comes out as some other such. */
bool pf_span_integer(pf_span span, int64_t *value);

/* Whether this is an integer of up to 32 bits, or a range of them such as `2..9`. */
bool pf_span_range(pf_span span, int64_t *first, int64_t *last);

/* If the span starts with this word, in any case, takes it and the blanks around it off. */
bool pf_span_take_word(pf_span *span, const char *word);

/* An integer within bounds, or else an error that calls the number `what`. */
bool pf_span_read_integer(pf_reader *reader, pf_span span, const char *what, int32_t least,
                          int32_t most, int32_t *value);

static inline pf_quoted pf_span_quote(pf_span span) {
    return pf_quote_part(span.text, span.length);
}

#endif
