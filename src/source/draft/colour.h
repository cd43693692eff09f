/* Colours as a legend writes them, and as codes: 16 bits each of red, green, blue and alpha. */
#ifndef PF_SOURCE_DRAFT_COLOUR_H
#define PF_SOURCE_DRAFT_COLOUR_H

#include "source/text/span.h"

enum {
    PF_CHANNELS = 4,
    PF_WIDEN = 0x101,  /* times 8 bits gives the same shade in 16 */
    PF_TRANSPARENT = 0 /* every colour with no alpha at all */
};

static inline int64_t pf_colour_code(uint64_t channels) {
    return (uint16_t)channels ? (int64_t)channels : PF_TRANSPARENT;
}

/* `#rgb`, `#rrggbb` or `#rrggbbaa`, or either of the last two with four digits a channel. */
bool pf_colour_parse(pf_span text, int64_t *code);

/* The usual way to write it, in quotes. */
pf_quoted pf_colour_quote(int64_t code);

#endif
