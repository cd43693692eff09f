/* Colours as a legend writes them. */
#include "source/draft/colour.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static const char DIGITS[] = "0123456789abcdef";

static const struct form {
    size_t channels, digits;
    uint32_t widen;
} FORMS[] = {{3, 1, 0x1111}, {3, 2, PF_WIDEN}, {4, 2, PF_WIDEN}, {3, 4, 1}, {4, 4, 1}};

static bool parse_as(const char *text, const struct form *form, int64_t *code) {
    uint64_t channels = 0;
    for (size_t channel = 0; channel < form->channels; channel++) {
        uint32_t value = 0;
        for (size_t place = 0; place < form->digits; place++) {
            const char *digit = memchr(DIGITS, tolower((unsigned char)*text++), sizeof DIGITS - 1);
            if (!digit) {
                return false;
            }
            value = value << 4 | (uint32_t)(digit - DIGITS);
        }
        channels = channels << 16 | value * form->widen;
    }
    *code = pf_colour_code(form->channels < PF_CHANNELS ? channels << 16 | UINT16_MAX : channels);
    return true;
}

bool pf_colour_parse(pf_span text, int64_t *code) {
    for (const struct form *form = FORMS; form < FORMS + PF_COUNT(FORMS); form++) {
        if (text.length == 1 + form->channels * form->digits && *text.text == '#') {
            return parse_as(text.text + 1, form, code);
        }
    }
    return false;
}

pf_quoted pf_colour_quote(int64_t code) {
    unsigned channels[PF_CHANNELS];
    bool wide = false;
    for (int index = 0; index < PF_CHANNELS; index++) {
        channels[index] = (uint16_t)((uint64_t)code >> 16 * (PF_CHANNELS - 1 - index));
        wide |= channels[index] % PF_WIDEN != 0;
    }
    char text[sizeof "#rrrrggggbbbbaaaa"] = "#";
    for (int index = 0; index < PF_CHANNELS - ((uint16_t)code == UINT16_MAX); index++) {
        size_t used = strlen(text);
        snprintf(text + used, sizeof text - used, "%0*x", wide ? 4 : 2,
                 channels[index] / (wide ? 1 : PF_WIDEN));
    }
    return pf_quote(text);
}
