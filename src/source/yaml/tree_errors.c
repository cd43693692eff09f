/* Words libyaml's errors, and guesses at the fix. */
#include <string.h>

#include "source/yaml/tree_parts.h"

static pf_span line_at(const pf_text *text, size_t number) {
    pf_span rest = pf_span_of(text);
    for (pf_span line; pf_span_next_line(&rest, &line);) {
        if (line.place.line == number) {
            return line;
        }
    }
    return rest;
}

static bool closes_bracket(const char *comment) {
    comment += strcspn(comment, "[]{}\n");
    return *comment == ']' || *comment == '}';
}

/* In `{.: clear, #: wall}` the comment takes the brace with it, and the error comes lines later. */
static bool find_swallowed_bracket(const pf_text *text, pf_place *place) {
    pf_span rest = pf_span_of(text);
    for (pf_span line; pf_span_next_line(&rest, &line) && line.place.line <= place->line;) {
        char before = ',';
        for (pf_span word; pf_span_next_word(&line, &word); before = word.text[word.length - 1]) {
            size_t opening = *word.text == '[' || *word.text == '{';
            if (word.text[opening] != '#' || !(opening || strchr(",[{", before))) {
                continue;
            }
            if (!closes_bracket(word.text + opening)) {
                break;
            }
            *place = word.place;
            place->column += (uint32_t)opening;
            return true;
        }
    }
    return false;
}

/* Whether the line comes after a `|` block and is no key. */
static bool follows_block(const pf_yaml *last, pf_span line) {
    return last && last->style == PF_YAML_LITERAL && line.place.line > last->place.line &&
           !memchr(line.text, ':', line.length);
}

static const char *fix_for(const pf_text *text, const yaml_parser_t *parser, const pf_yaml *last,
                           pf_place place) {
    pf_span line = line_at(text, place.line);
    size_t spaces = strspn(line.text, " ");
    if (line.text[spaces] == '\t') {
        return "; indent with spaces, not tabs";
    }
    if (strstr(text->bytes, ":\xC2\xA0")) {
        return "; the file has a no-break space (U+00A0) after a colon, where YAML needs a plain "
               "one";
    }
    if (follows_block(last, line)) {
        return "; if this is a row of the grid, indent all rows alike";
    }
    if (strstr(parser->problem, "escape") || strstr(parser->problem, "hexdecimal")) {
        return "; in double quotes a backslash starts an escape, so use single quotes";
    }
    if (parser->context && strstr(parser->context, "quoted scalar")) {
        return "; close the quote";
    }
    if (parser->context && strstr(parser->context, "flow") && strstr(parser->problem, "','")) {
        return "; look for a missing comma or bracket";
    }
    return "; check the indentation, and put glyphs and rows in quotes";
}

void pf_yaml_explain(pf_reader *reader, const pf_text *text, const yaml_parser_t *parser,
                     const pf_yaml *last) {
    if (!pf_reader_allocated(reader, parser->error != YAML_MEMORY_ERROR && parser->problem)) {
        return;
    }
    /* The scanner notices an open quote, or a key with no colon, only lines later. */
    bool late = parser->error == YAML_SCANNER_ERROR && parser->context &&
                (strstr(parser->context, "simple key") || strstr(parser->problem, "unexpected"));
    pf_place place = pf_mark_place(text->file, late ? parser->context_mark : parser->problem_mark);
    if (parser->flow_level > 0 && find_swallowed_bracket(text, &place)) {
        pf_reader_error(reader, place,
                        "this `#` starts a comment, which hides the closing bracket; put the glyph "
                        "or row in quotes");
        return;
    }
    pf_reader_error(reader, place, "not valid YAML: %s%s", parser->problem,
                    fix_for(text, parser, last, place));
}
