/* Finds rows of a grid that YAML took for comments. */
#include "source/formats/commented_rows.h"

#include "source/draft/commented_entries.h"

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

bool pf_report_commented_rows(const pf_draft *draft, const pf_legend *legend, uint32_t last_line) {
    if (draft->height && draft->height == draft->stated_height) {
        return false;
    }
    pf_lines range = pf_lines_of_key(draft, PF_KEY_GRID);
    bool listed = draft->values[PF_KEY_GRID]->kind == PF_YAML_LIST;
    for (size_t index = 0; index < draft->document.comment_count; index++) {
        pf_span comment = draft->document.comments[index];
        if (pf_lines_hold(range, comment) &&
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
