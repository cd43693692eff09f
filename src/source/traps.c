/* Finds the parts of a map that YAML took for comments. */
#include "source/traps.h"

#include <string.h>

#include "source/colour.h"

typedef struct lines {
    uint32_t first, end;
} lines;

/* From a top-level key, or the anchor that its value comes from, up to the next key. */
static lines lines_of(const pf_draft *draft, uint32_t key) {
    const pf_yaml *root = draft->document.root;
    uint32_t value_line = draft->values[key]->place.line;
    lines found = {1, UINT32_MAX};
    for (uint32_t index = 0; index < root->count; index++) {
        uint32_t line = root->entries[index].key->place.line;
        if (line <= value_line) {
            found.first = PF_MAX(found.first, line);
        } else {
            found.end = PF_MIN(found.end, line);
        }
    }
    return found;
}

static bool is_within(pf_span comment, lines range) {
    return comment.place.line >= range.first && comment.place.line < range.end;
}

static bool looks_like_entry(const pf_config *config, pf_span comment) {
    size_t colon = 1 + strspn(comment.text + 1, " \t");
    if (*comment.text != '#' || comment.text[colon] != ':') {
        return false;
    }
    const char *value = comment.text + colon + 1;
    value += strspn(value, " \t\"'");
    pf_span name = pf_span_trim((pf_span){.text = value, .length = strcspn(value, "\"',}#\n")});
    for (uint32_t index = 0; index < config->terrain_count; index++) {
        if (pf_span_is(name, config->terrain_names[index])) {
            return true;
        }
    }
    return name.length && !memchr(name.text, ' ', name.length);
}

bool pf_report_lost_entry(const pf_draft *draft) {
    lines range = lines_of(draft, PF_KEY_LEGEND);
    for (size_t index = 0; index < draft->document.comment_count; index++) {
        pf_span comment = draft->document.comments[index];
        if (is_within(comment, range) && looks_like_entry(draft->config, comment)) {
            pf_reader_error(draft->reader, comment.place,
                            "YAML reads this entry of the legend as a comment; put the glyph in "
                            "quotes: \"#\"");
            return true;
        }
    }
    return false;
}

bool pf_report_lost_colours(const pf_draft *draft) {
    lines range = draft->values[PF_KEY_LEGEND] ? lines_of(draft, PF_KEY_LEGEND) : (lines){0};
    bool found = false;
    for (size_t index = 0; index < draft->document.comment_count; index++) {
        pf_span comment = draft->document.comments[index];
        pf_span key;
        pf_span value;
        int64_t colour = 0;
        if (is_within(comment, range) && pf_span_split(comment, ':', &key, &value) &&
            pf_colour_parse(pf_span_trim(key), &colour)) {
            pf_reader_error(draft->reader, comment.place,
                            "YAML reads this entry of the legend as a comment; put the colour in "
                            "quotes: %s",
                            pf_span_quote(pf_span_trim(key)).text);
            found = true;
        }
    }
    return found;
}

typedef struct shape {
    uint32_t glyphs, unlisted;
    bool ruled; /* one glyph repeated after the first, as in a banner */
} shape;

static shape shape_of(const pf_legend *legend, pf_span text) {
    shape found = {.ruled = true};
    uint32_t previous = 0;
    for (size_t at = 0; at < text.length; found.glyphs++) {
        uint32_t code = 0;
        at += pf_glyph_decode(text.text + at, &code);
        found.unlisted += pf_legend_find(legend, code) == PF_UNLISTED;
        found.ruled &= found.glyphs < 2 || code == previous;
        previous = code;
    }
    return found;
}

/* The part of a comment that could be a row: its first word, if that ends an item in brackets or
 * if only another comment follows. */
static bool row_in(const pf_draft *draft, const pf_legend *legend, pf_span comment, pf_span *row) {
    *row = comment;
    if (legend->by_byte[' '] != PF_UNLISTED) {
        return true;
    }
    pf_span_next_word(&comment, row);
    const char *comma = memchr(row->text, ',', row->length);
    if (comma && draft->values[PF_KEY_GRID]->bracketed) {
        row->length = (size_t)(comma - row->text);
        return true;
    }
    pf_span next;
    return !pf_span_next_word(&comment, &next) || *next.text == '#';
}

/* A banner could be a row only if it is as wide as one and touches the grid. Other text is taken
 * for a row even with one slip in it: a wrong width or a wrong glyph. */
static bool looks_like_row(const pf_draft *draft, const pf_legend *legend, pf_span comment,
                           bool touches) {
    pf_span row;
    if (legend->by_byte[(uint8_t)*comment.text] == PF_UNLISTED ||
        !row_in(draft, legend, comment, &row)) {
        return false;
    }
    shape found = shape_of(legend, row);
    if (!draft->width) {
        return !found.unlisted;
    }
    bool fits = found.glyphs == (uint32_t)draft->width;
    if (found.ruled) {
        return fits && touches && !found.unlisted;
    }
    return found.unlisted + !fits <= (touches ? 1U : 0U);
}

bool pf_report_lost_rows(const pf_draft *draft, const pf_legend *legend, uint32_t last_line) {
    if (draft->height && draft->height == draft->stated_height) {
        return false;
    }
    lines range = lines_of(draft, PF_KEY_GRID);
    bool listed = draft->values[PF_KEY_GRID]->kind == PF_YAML_LIST;
    for (size_t index = 0; index < draft->document.comment_count; index++) {
        pf_span comment = draft->document.comments[index];
        if (is_within(comment, range) &&
            looks_like_row(draft, legend, comment, comment.place.line <= last_line + 1)) {
            pf_reader_error(draft->reader, comment.place,
                            "%s looks like a row, but YAML leaves it out of the grid; %s, or if it "
                            "is no row, state the map's `height`",
                            pf_span_quote(comment).text,
                            listed ? "put it in quotes as an item of the list"
                                   : "indent all rows alike under `grid: |`");
            return true;
        }
    }
    return false;
}
