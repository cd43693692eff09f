/* Reads a grid of numbers, as Tiled, LDtk and spreadsheets export it. */
#include <stdlib.h>

#include "base/text.h"
#include "source/draft/codes.h"
#include "source/formats/formats.h"
#include "source/formats/tile_id.h"
#include "source/text/unicode.h"

enum { LONGEST_NUMBER = 40, SHORTEST_NUMBERING = 4, GROUP_DIGITS = 3 };

static const char DIGITS[] = "0123456789";

static const pf_code_syntax SYNTAX = {pf_span_range, "a whole number, or a range such as 2..9",
                                      "{0: clear, 1: wall}"};

/* How far the first row, or the first column, goes on like the numbering that a table adds: 0, 1, 2
 * or 1, 2, 3, after a corner that may be empty. */
typedef struct numbering {
    int64_t last;
    int32_t length;
} numbering;

typedef struct grid {
    pf_draft *draft;
    pf_codes codes;
    char separator; /* a space stands for any run of blanks */
    bool fills;     /* cells may be empty */
    numbering header, index;
} grid;

/* Counts of cells or rows: up to the last with something in it, and all that are written. */
typedef struct extent {
    size_t used, written;
} extent;

static pf_span unquote(pf_span cell) {
    cell = pf_span_strip(cell);
    if (cell.length >= 2 && *cell.text == '"' && cell.text[cell.length - 1] == '"') {
        cell = pf_span_after(cell, 1);
        cell.length--;
    }
    return pf_span_strip(cell);
}

/* The length of a leading text in double quotes, with the spaces before it, or 0. */
static size_t quoted_length(pf_span rest) {
    size_t at = 0;
    while (at < rest.length && rest.text[at] == ' ') {
        at++;
    }
    const char *close = at < rest.length && rest.text[at] == '"'
                            ? memchr(rest.text + at + 1, '"', rest.length - at - 1)
                            : NULL;
    return close ? (size_t)(close - rest.text) + 1 : 0;
}

/* The text of `rest` is NULL after the last cell, which may be empty. */
static bool next_cell(const grid *state, pf_span *rest, pf_span *cell) {
    if (!rest->text) {
        return false;
    }
    const pf_span start = *rest;
    const size_t quoted = quoted_length(start);
    if (quoted) {
        *rest = pf_span_after(start, quoted);
    }
    if (state->separator != ' ') {
        if (!pf_span_split(*rest, state->separator, cell, rest)) {
            rest->text = NULL;
        }
    } else if (quoted && (!rest->length || pf_is_blank(*rest->text))) {
        *cell = (pf_span){.text = rest->text};
    } else if (!pf_span_next_word(rest, cell)) {
        return false;
    }
    *cell = unquote(
        (pf_span){start.text, (size_t)(cell->text - start.text) + cell->length, start.place});
    return true;
}

static bool has_unquoted(pf_span line, char mark) {
    bool quoted = false;
    for (size_t at = 0; at < line.length; at++) {
        quoted ^= line.text[at] == '"';
        if (!quoted && line.text[at] == mark) {
            return true;
        }
    }
    return false;
}

/* Takes blank lines off the front, and the `sep=;` line that Excel understands. */
static char find_separator(pf_span *rest) {
    pf_span line;
    pf_span later = *rest;
    while (pf_span_next_line(&later, &line) && !pf_span_trim(line).length &&
           !memchr(line.text, '\t', line.length)) {
        *rest = later;
    }
    size_t prefix = strlen("sep=");
    line = rest->length ? pf_span_strip(line) : *rest;
    const pf_span bare = unquote(line);
    if (bare.length == prefix + 1 && pf_start_alike(bare.text, "sep=", prefix)) {
        *rest = later;
        return bare.text[prefix];
    }
    /* A tab at the end of a line may be stray, and a comma may be a decimal one. */
    for (const char *mark = ";,|\t"; *mark; mark++) {
        if (has_unquoted(line, *mark)) {
            return *mark;
        }
    }
    return memchr(rest->text, '\t', rest->length) ? '\t' : ' ';
}

static extent measure_row(const grid *state, pf_span line) {
    extent cells = {0};
    for (pf_span cell; next_cell(state, &line, &cell);) {
        cells.written++;
        cells.used = cell.length ? cells.written : cells.used;
    }
    return cells;
}

/* Empty cells at the end are a spreadsheet's leftovers, unless `fill` gives them a meaning. Returns
 * 0 after an error. */
static int32_t settle_side(const grid *state, pf_place place, extent side, uint32_t key) {
    const pf_draft *draft = state->draft;
    size_t stated = (size_t)(key == PF_KEY_WIDTH ? draft->stated_width : draft->stated_height);
    const char *unit = key == PF_KEY_WIDTH ? "columns" : "rows";
    if (side.used > PF_MAX_SIDE) {
        pf_reader_error(draft->reader, place, "the grid has more than %d %s", PF_MAX_SIDE, unit);
        return 0;
    }
    if (state->fills && !stated && side.written > side.used) {
        pf_reader_error(draft->reader, place,
                        "the last %s are empty, and may or may not be part of the map; state its "
                        "`%s`",
                        unit, PF_KEYS[key]);
        return 0;
    }
    return (int32_t)(state->fills ? PF_MAX(side.used, PF_MIN(stated, side.written)) : side.used);
}

static bool measure(const grid *state, pf_span rest) {
    pf_place start = rest.place;
    extent columns = {0};
    extent rows = {0};
    size_t y = 0;
    for (pf_span line; rows.used <= PF_MAX_SIDE && pf_span_next_line(&rest, &line);) {
        /* Where no cell may be empty, one row gives the width and others need not be split. */
        bool whole = state->fills || !columns.used;
        bool numbered = line.length && *line.text >= '0' && *line.text <= '9';
        extent cells = !whole && numbered ? columns : measure_row(state, line);
        y++;
        rows.used = cells.used ? y : rows.used;
        rows.written = cells.used || cells.written > 1 ? y : rows.written;
        if (whole) {
            columns.used = PF_MAX(columns.used, cells.used);
            columns.written = PF_MAX(columns.written, cells.written);
        }
    }
    if (!rows.used) {
        pf_reader_error(state->draft->reader, start, "the file holds no number");
        return false;
    }
    int32_t width = settle_side(state, start, columns, PF_KEY_WIDTH);
    int32_t height = settle_side(state, start, rows, PF_KEY_HEIGHT);
    return width && height && pf_draft_make_grid(state->draft, width, height);
}

/* `1.0`, `1,00` and `1.0e+00` are whole numbers too, but `1.000` may be a thousand. */
static bool parse_number(pf_span cell, int64_t *number) {
    if (pf_span_integer(cell, number)) {
        return true;
    }
    char text[LONGEST_NUMBER + 1] = "";
    memcpy(text, cell.text, PF_MIN(cell.length, LONGEST_NUMBER));
    char *point = strpbrk(text, ".,");
    if (point) {
        *point = '.';
    }
    char *end = NULL;
    double value = strtod(text, &end);
    *number = value >= INT32_MIN && value <= UINT32_MAX ? (int64_t)value : 0;
    return cell.length && (size_t)(end - text) == cell.length && (double)*number == value &&
           !(point && strlen(point) == strlen(".000") && !strpbrk(point, "eE"));
}

/* Whether a mark stands between digits and the last three, as in `1,200`, `1.200` or `1 200`. */
static bool has_thousands_mark(pf_span cell) {
    static const char *const marks[] = {",", ".", " ", "'", "\u00A0", "\u2019", "\u202F"};
    for (size_t index = 0; index < PF_COUNT(marks); index++) {
        const size_t length = strlen(marks[index]);
        if (cell.length > length + GROUP_DIGITS) {
            const char *mark = cell.text + cell.length - GROUP_DIGITS - length;
            if (memcmp(mark, marks[index], length) == 0 && strchr(DIGITS, mark[-1]) &&
                strspn(mark + length, DIGITS) >= GROUP_DIGITS) {
                return true;
            }
        }
    }
    return false;
}

static uint16_t terrain_of(grid *state, pf_span cell, int64_t number) {
    uint16_t terrain = pf_codes_find(&state->codes, number);
    /* Tiled writes a flipped tile's number with high bits set, signed or not. */
    bool flipped = number >= INT32_MIN && number <= UINT32_MAX &&
                   (number > PF_TILE_ID_MASK || number < -PF_TILE_ID_MASK / 2);
    if (terrain == PF_UNLISTED && flipped) {
        terrain = pf_codes_find(&state->codes, (uint32_t)number & PF_TILE_ID_MASK);
    }
    if (terrain == PF_UNLISTED && pf_codes_first_miss(&state->codes, number)) {
        pf_reader_error(state->draft->reader, cell.place,
                        "the number %s is not in the legend; add it there",
                        pf_span_quote(cell).text);
    }
    return terrain;
}

/* False after an error that the rest of the row would only repeat. */
static bool read_cell(grid *state, pf_span cell, uint8_t *terrain) {
    int64_t number = 0;
    if (parse_number(cell, &number)) {
        if (state->draft->width == 1 && !state->draft->stated_width && cell.length > 1) {
            pf_reader_error(
                state->draft->reader, cell.place,
                "%s reads as one cell; separate the cells with commas, or state `width: 1`",
                pf_span_quote(cell).text);
            return false;
        }
        *terrain = (uint8_t)terrain_of(state, cell, number);
        return true;
    }
    if (has_thousands_mark(cell)) {
        pf_reader_error(state->draft->reader, cell.place,
                        "%s is not a whole number as it stands: its mark may separate thousands or "
                        "decimals; save the file with neither",
                        pf_span_quote(cell).text);
    } else if (cell.length) {
        pf_reader_error(state->draft->reader, cell.place,
                        "%s is not a whole number; the file must hold the grid alone, with no "
                        "title, header or notes",
                        pf_span_quote(cell).text);
    } else if (!state->fills) {
        pf_reader_error(state->draft->reader, cell.place,
                        "this cell is empty; put a number in it, or give the map a `fill`");
    }
    return !cell.length && state->fills;
}

static void follow_numbering(numbering *line, int32_t position, pf_span cell) {
    int64_t number = -1;
    if (line->length == position &&
        (cell.length ? pf_span_integer(cell, &number) && number >= 0 : !position) &&
        (line->last < 0 ? number <= 1 : number == line->last + 1)) {
        *line = (numbering){number, position + 1};
    }
}

/* Tiles can come in that order too. The map's stated size then tells which is meant. */
static void check_numbering(const grid *state, pf_place start) {
    const pf_draft *draft = state->draft;
    if (state->header.length == draft->width && draft->width >= SHORTEST_NUMBERING &&
        !draft->stated_height) {
        pf_reader_error(draft->reader, start,
                        "the first row counts up like a header; remove it, or if it is terrain, "
                        "state the map's `height`");
    }
    if (state->index.length == draft->height && draft->height >= SHORTEST_NUMBERING &&
        !draft->stated_width) {
        pf_reader_error(draft->reader, start,
                        "the first column counts up like an index; remove it, or if it is terrain, "
                        "state the map's `width`");
    }
}

/* False if the row is not one of numbers. */
static bool read_row(grid *state, pf_span line, int32_t y) {
    pf_draft *draft = state->draft;
    bool blank = !pf_span_trim(line).length && !memchr(line.text, '\t', line.length);
    if (blank && !(state->fills && draft->width == 1)) {
        pf_reader_error(draft->reader, line.place, "a blank line within the grid; remove it");
        return false;
    }
    pf_span rest = line;
    int32_t x = 0;
    for (pf_span cell; x < draft->width && next_cell(state, &rest, &cell); x++) {
        if (!y) {
            follow_numbering(&state->header, x, cell);
        }
        if (!x) {
            follow_numbering(&state->index, y, cell);
        }
        if (!read_cell(state, cell, &draft->terrain[y * draft->width + x])) {
            return false;
        }
    }
    bool is_short = x < draft->width && !blank;
    size_t more = measure_row(state, rest).used;
    if (is_short || more) {
        pf_reader_error(draft->reader, more ? rest.place : pf_span_after(line, line.length).place,
                        "the row at y = %d is too %s: its width is %zu, and the map's is %d", y,
                        more ? "long" : "short", (size_t)x + more, draft->width);
    }
    return true;
}

void pf_draft_read_csv(pf_draft *draft, const char *path, pf_place named_at) {
    grid state = {
        .draft = draft, .fills = draft->values[PF_KEY_FILL], .header.last = -1, .index.last = -1};
    pf_codes_read(draft, &SYNTAX, &state.codes);
    pf_text text;
    if (!pf_text_load(draft->reader, path, named_at, &text)) {
        return;
    }
    pf_span rest = pf_span_of(&text);
    state.separator = find_separator(&rest);
    if (!measure(&state, rest)) {
        return;
    }
    const pf_place start = rest.place;
    pf_span line;
    for (int32_t y = 0; y < draft->height && !pf_reader_exhausted(draft->reader) &&
                        pf_span_next_line(&rest, &line);
         y++) {
        if (!read_row(&state, line, y) && !y) {
            /* The size may come from a title, and all that is checked against it would be wrong. */
            draft->width = draft->height = 0;
        }
    }
    check_numbering(&state, start);
}
