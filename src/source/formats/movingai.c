/* Reads a Moving AI .map file. */
#include <string.h>

#include "source/formats/formats.h"
#include "source/formats/rows.h"
#include "source/text/unicode.h"

/* The last meaning also serves for glyphs that the format does not define. */
static const struct meaning {
    const char *glyphs, *terrain;
} MEANINGS[] = {{".GS", "clear"}, {"W", "water"}, {"@OT", "wall"}};

typedef struct grid {
    pf_draft *draft;
    pf_legend legend;
    int32_t width, height;
    bool warned;
} grid;

static void add_meanings(grid *state) {
    for (size_t index = 0; index < PF_COUNT(MEANINGS); index++) {
        uint16_t terrain = pf_config_find_terrain(state->draft->config, MEANINGS[index].terrain);
        for (const char *glyph = MEANINGS[index].glyphs; *glyph; glyph++) {
            uint16_t *listed = &state->legend.by_byte[(uint8_t)*glyph];
            *listed = *listed == PF_UNLISTED ? terrain : *listed;
        }
    }
}

static uint16_t resolve_glyph(void *context, pf_span glyph, uint32_t code) {
    grid *state = context;
    pf_reader *reader = state->draft->reader;
    const struct meaning *meaning = MEANINGS;
    while (meaning + 1 < MEANINGS + PF_COUNT(MEANINGS) &&
           !(code < PF_ASCII_END && strchr(meaning->glyphs, (int)code))) {
        meaning++;
    }
    uint16_t terrain = pf_config_find_terrain(state->draft->config, meaning->terrain);
    if (terrain == PF_UNLISTED) {
        pf_reader_error(
            reader, glyph.place,
            "%s stands for the terrain \"%s\", which the config lacks; add it there, or "
            "name this file as the `source` of a map with a `legend`",
            pf_span_quote(glyph).text, meaning->terrain);
    } else if (!state->warned) {
        state->warned = true;
        pf_reader_warning(reader, glyph.place,
                          "%s is no Moving AI glyph; it and any like it are read as \"%s\"",
                          pf_span_quote(glyph).text, meaning->terrain);
    }
    return terrain;
}

/* One line before `map`. */
static bool read_setting(grid *state, pf_span key, pf_span rest) {
    pf_reader *reader = state->draft->reader;
    bool is_width = pf_span_is(key, "width");
    if (!is_width && !pf_span_is(key, "height")) {
        if (!pf_span_is(key, "type")) {
            pf_reader_error(
                reader, key.place,
                "expected `type`, `height`, `width` or `map` in a Moving AI header, not %s",
                pf_span_quote(key).text);
        }
        return pf_span_is(key, "type");
    }
    int32_t *side = is_width ? &state->width : &state->height;
    if (*side) {
        pf_reader_error(reader, key.place, "duplicate %s", pf_span_quote(key).text);
        return false;
    }
    pf_span number;
    pf_span_next_word(&rest, &number);
    number.length += rest.length;
    return pf_span_read_integer(reader, pf_span_trim(number), is_width ? "the width" : "the height",
                                1, PF_MAX_SIDE, side);
}

static bool read_header(grid *state, pf_span *rest) {
    pf_reader *reader = state->draft->reader;
    if (!rest->length) {
        pf_reader_error(reader, rest->place, "the file is empty");
        return false;
    }
    pf_span line = *rest;
    bool ended = false;
    while (!ended && pf_span_next_line(rest, &line)) {
        pf_span words = line;
        pf_span key;
        if (pf_span_next_word(&words, &key)) {
            ended = pf_span_is(key, "map") && !pf_span_trim(words).length;
            if (!ended && !read_setting(state, key, words)) {
                return false;
            }
        }
    }
    const char *missing = !state->height  ? "height"
                          : !state->width ? "width"
                          : !ended        ? "map"
                                          : NULL;
    if (missing) {
        pf_reader_error(reader, line.place, "the header has no `%s` line", missing);
    }
    return !missing;
}

static void read_rows(grid *state, pf_span rest) {
    pf_draft *draft = state->draft;
    pf_row *rows = pf_reader_allocate(draft->reader, (size_t)state->height, sizeof *rows);
    if (!rows) {
        return;
    }
    draft->width = state->width;
    for (pf_span line; draft->height < state->height && pf_span_next_line(&rest, &line);) {
        pf_span row = pf_span_trim(line);
        if (state->legend.by_byte[' '] != PF_UNLISTED) {
            row.length = PF_MAX(row.length, PF_MIN(line.length, (size_t)state->width));
        }
        rows[draft->height++] = (pf_row){row, true};
    }
    pf_rows_decode(draft, rows, &state->legend, resolve_glyph, state);
    if (draft->height < state->height) {
        pf_reader_error(draft->reader, rest.place,
                        "a row is missing: the header's height is %d, but the file ends after %d",
                        state->height, draft->height);
    } else if (pf_span_trim(rest).length) {
        pf_reader_error(draft->reader, rest.place,
                        "there are more rows than the header's height of %d", state->height);
    }
    draft->height = state->height;
}

void pf_draft_read_movingai(pf_draft *draft, const char *path, pf_place named_at) {
    grid state = {.draft = draft};
    pf_legend_read(draft, &state.legend);
    add_meanings(&state);
    pf_text text;
    if (pf_text_load(draft->reader, path, named_at, &text)) {
        pf_span rest = pf_span_of(&text);
        if (read_header(&state, &rest)) {
            read_rows(&state, rest);
        }
    }
}
