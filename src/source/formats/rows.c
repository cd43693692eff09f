/* Turns rows of glyphs into terrain bytes. */
#include "source/formats/rows.h"

#include "base/memory.h"

typedef struct decoder {
    pf_reader *reader;
    const pf_legend *legend;
    uint32_t width;
    pf_unlisted_handler *handler;
    void *context;
    uint32_t refused[PF_MAX_ERRORS + 1];
    uint32_t refused_count;
} decoder;

/* The usual row: listed ASCII glyphs, as many as there should be. */
static bool decode_quickly(const decoder *state, pf_span row, uint8_t *restrict cells) {
    if (row.length != state->width) {
        return false;
    }
    const uint16_t *by_byte = state->legend->by_byte;
    unsigned seen = 0;
    for (size_t x = 0; x < row.length; x++) {
        unsigned terrain = by_byte[(uint8_t)row.text[x]];
        cells[x] = (uint8_t)terrain;
        seen |= terrain;
    }
    return !(seen & PF_UNLISTED);
}

static uint16_t resolve_unlisted(decoder *state, pf_span glyph, uint32_t code) {
    for (uint32_t index = 0; index < state->refused_count; index++) {
        if (state->refused[index] == code) {
            return PF_UNLISTED;
        }
    }
    uint16_t terrain = state->handler(state->context, glyph, code);
    if (terrain == PF_UNLISTED && state->refused_count < PF_COUNT(state->refused)) {
        state->refused[state->refused_count++] = code;
    }
    return terrain;
}

/* The place of a glyph after so many characters. */
static pf_place place_in(const pf_row *row, uint32_t characters) {
    pf_place place = row->span.place;
    place.column += row->verbatim ? characters : 0;
    return place;
}

static void decode_row(decoder *state, const pf_row *row, int32_t y, uint8_t *restrict cells) {
    const char *at = row->span.text;
    const char *end = at + row->span.length;
    uint32_t x = 0;
    uint32_t characters = 0;
    for (; x < state->width && at < end; x++) {
        uint32_t code = 0;
        size_t length = pf_glyph_decode(at, &code);
        uint16_t terrain = pf_legend_find(state->legend, code);
        if (terrain == PF_UNLISTED) {
            terrain =
                resolve_unlisted(state, (pf_span){at, length, place_in(row, characters)}, code);
        }
        cells[x] = (uint8_t)terrain;
        characters += length == 1 ? 1 : pf_utf8_count(at, length);
        at += length;
    }
    if (at == end && x == state->width) {
        return;
    }
    uint32_t count = pf_glyph_count(row->span);
    pf_reader_error(state->reader, place_in(row, characters),
                    "the row at y = %d is too %s: its width is %u, and the map's is %u", y,
                    count < state->width ? "short" : "long", count, state->width);
}

void pf_rows_decode(pf_draft *draft, const pf_row *rows, const pf_legend *legend,
                    pf_unlisted_handler *handler, void *context) {
    pf_reader *reader = draft->reader;
    decoder state = {.reader = reader,
                     .legend = legend,
                     .width = (uint32_t)draft->width,
                     .handler = handler,
                     .context = context};
    draft->terrain =
        pf_reader_own(reader, pf_allocate(reader->hooks, (size_t)draft->height, state.width));
    for (int32_t y = 0; y < draft->height && !pf_reader_exhausted(reader); y++) {
        uint8_t *cells = draft->terrain + (size_t)y * state.width;
        if (!decode_quickly(&state, rows[y].span, cells)) {
            decode_row(&state, &rows[y], y, cells);
        }
    }
}
