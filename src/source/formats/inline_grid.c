/* Reads a map's `grid`: a block of rows, a list of rows, or one quoted text. */
#include "source/formats/commented_rows.h"
#include "source/formats/formats.h"
#include "source/formats/rows.h"
#include "source/text/unicode.h"

typedef struct grid {
    pf_draft *draft;
    const pf_yaml *node;
    pf_legend legend;
    bool spaces_count; /* the space is a glyph */
    pf_row *rows;
    int32_t count;
    uint32_t last_line;
} grid;

static bool add_row(grid *state, pf_row row) {
    if (state->count == PF_MAX_SIDE) {
        pf_reader_error(state->draft->reader, row.span.place, "the grid has more than %d rows",
                        PF_MAX_SIDE);
        return false;
    }
    if (!state->spaces_count) {
        row.span = pf_span_trim(row.span);
    }
    state->rows[state->count++] = row;
    state->last_line = row.span.place.line;
    return true;
}

static pf_place first_glyph_place(const pf_yaml *node) {
    pf_place place = node->place;
    if (node->style == PF_YAML_LITERAL) {
        return (pf_place){place.file, place.line + 1, node->indent + 1};
    }
    place.column += node->verbatim && node->style == PF_YAML_QUOTED;
    return place;
}

static const char *item_fault(const grid *state, const pf_yaml *item) {
    if (item->kind != PF_YAML_TEXT) {
        return "YAML reads this row as a list or a mapping";
    }
    if (item->style != PF_YAML_PLAIN) {
        return NULL;
    }
    if (!item->length) {
        return "this row is empty, since YAML reads all from a `#` on as a comment";
    }
    if (!item->verbatim) {
        return "YAML has changed this row, or joined it to the next";
    }
    if (state->node->bracketed && state->legend.by_byte[','] != PF_UNLISTED) {
        return "YAML ends this row at a comma, and the comma is a glyph";
    }
    return state->spaces_count ? "YAML may drop spaces from this row, and the space is a glyph"
                               : NULL;
}

/* As in `[0, 1, 0, 0]`, which would make a map one cell wide. */
static bool is_list_of_cells(const grid *state) {
    const pf_yaml *node = state->node;
    bool cells = node->bracketed && node->count > 1 && !state->draft->stated_width;
    for (uint32_t index = 0; cells && index < node->count; index++) {
        const pf_yaml *item = node->entries[index].value;
        cells = item->kind == PF_YAML_TEXT && pf_glyph_count(pf_yaml_span(item)) == 1;
    }
    return cells;
}

static bool split_list(grid *state) {
    if (is_list_of_cells(state)) {
        pf_reader_error(
            state->draft->reader, state->node->place,
            "`grid` is a list of rows, not of cells; join each row's glyphs, or state `width: 1`");
        return false;
    }
    bool whole = true;
    for (uint32_t index = 0; index < state->node->count; index++) {
        const pf_yaml *item = state->node->entries[index].value;
        const char *fault = item_fault(state, item);
        pf_span span = {item->text, item->length, first_glyph_place(item)};
        if (fault) {
            pf_reader_error(state->draft->reader, item->place, "%s; put each row in quotes", fault);
            whole = false;
        } else if (!add_row(state, (pf_row){span, item->verbatim})) {
            return false;
        }
    }
    return whole;
}

static bool split_text(grid *state) {
    const pf_yaml *node = state->node;
    pf_span rest = {node->text, node->length, first_glyph_place(node)};
    if (!state->spaces_count) {
        rest = pf_span_trim(rest);
    }
    while (rest.length && rest.text[rest.length - 1] == '\n') {
        rest.length--;
    }
    for (pf_span line; pf_span_next_line(&rest, &line);) {
        line.place = node->verbatim ? line.place : node->place;
        /* Indents swallow such spaces, editors trim them, and a wrapped text gains more. */
        if (state->spaces_count &&
            (!node->verbatim ||
             (line.length && (*line.text == ' ' || line.text[line.length - 1] == ' ')))) {
            pf_reader_error(state->draft->reader, line.place,
                            "the space is a glyph, so it is unclear where this row starts and "
                            "ends; write the grid as a list of rows in quotes");
            return false;
        }
        bool leading_blank = !state->count && !pf_span_trim(line).length;
        if (!leading_blank && !add_row(state, (pf_row){line, node->verbatim})) {
            return false;
        }
    }
    return true;
}

static bool split_rows(grid *state, bool names_file) {
    const pf_yaml *node = state->node;
    if (node->kind == PF_YAML_LIST) {
        return split_list(state);
    }
    if (node->style == PF_YAML_LITERAL || node->style == PF_YAML_QUOTED) {
        return split_text(state);
    }
    if (names_file) {
        pf_reader_error(state->draft->reader, node->place,
                        "`grid` holds rows; to read them from a file, write `source` instead");
    } else {
        pf_reader_error(
            state->draft->reader, node->place,
            "write `grid: |` with the rows indented below it; %s YAML joins or drops rows",
            node->style == PF_YAML_FOLDED ? "after `>`" : "without the `|`");
    }
    return false;
}

/* The stated width if a row has it, or else that of most rows, so that the odd row gets the blame
 * even when it is the first. */
static uint32_t likely_width(const grid *state) {
    uint32_t width = 0;
    uint32_t lead = 0;
    for (int32_t y = state->count; y-- > 0;) {
        uint32_t count = pf_glyph_count(state->rows[y].span);
        if (!count) {
            continue;
        }
        if (count == (uint32_t)state->draft->stated_width) {
            return count;
        }
        lead = count == width ? lead + 1 : lead - (lead > 0);
        if (!lead) {
            width = count;
            lead = 1;
        }
    }
    return width;
}

static uint16_t refuse_glyph(void *context, pf_span glyph, uint32_t code) {
    const grid *state = context;
    if (code < PF_ASCII_END && pf_is_blank((char)code)) {
        pf_reader_error(state->draft->reader, glyph.place,
                        "unknown glyph %s; put no blanks between cells, indent all rows alike, "
                        "with spaces, and keep comments to the left of the rows",
                        pf_span_quote(glyph).text);
    } else if (state->legend.complete) {
        pf_reader_error(state->draft->reader, glyph.place,
                        "unknown glyph %s (U+%04X); add it to the legend, in quotes",
                        pf_span_quote(glyph).text, code);
    }
    return PF_UNLISTED;
}

static void decode(grid *state) {
    pf_draft *draft = state->draft;
    uint32_t width = likely_width(state);
    if (width > PF_MAX_SIDE) {
        pf_reader_error(draft->reader, state->rows[0].span.place,
                        "the grid is %u cells wide, and the limit is %d", width, PF_MAX_SIDE);
        return;
    }
    if (width) {
        draft->width = (int32_t)width;
        draft->height = state->count;
        pf_rows_decode(draft, state->rows, &state->legend, refuse_glyph, state);
    }
    if (pf_report_commented_rows(draft, &state->legend, state->last_line)) {
        /* What is checked against this size would only repeat the error. */
        draft->width = draft->height = 0;
    } else if (!width) {
        pf_reader_error(draft->reader, state->node->place,
                        "the grid is empty; indent its rows under `grid: |`");
    }
}

static size_t count_lines(const pf_yaml *node) {
    size_t count = 0;
    for (pf_span rest = pf_yaml_span(node), line; pf_span_next_line(&rest, &line);) {
        count++;
    }
    return count;
}

void pf_draft_read_inline(pf_draft *draft, bool names_file) {
    grid state = {.draft = draft, .node = draft->values[PF_KEY_GRID]};
    pf_legend_read(draft, &state.legend);
    if (!draft->values[PF_KEY_LEGEND] && !state.legend.shared) {
        pf_reader_error(draft->reader, state.node->place,
                        "a grid needs a `legend`, such as `legend: {\".\": clear, \"#\": wall}`");
        state.legend.complete = false;
    }
    state.spaces_count = state.legend.by_byte[' '] != PF_UNLISTED;
    size_t most_rows = PF_MIN(state.node->count + count_lines(state.node), PF_MAX_SIDE);
    state.rows = pf_reader_allocate(draft->reader, most_rows, sizeof *state.rows);
    if (state.rows && split_rows(&state, names_file)) {
        decode(&state);
    }
}
