/* Carries the rows of a `grid: |` block past libyaml. */
#include <string.h>

#include "base/text.h"
#include "source/yaml/tree_parts.h"

/* A header that states the indent is left to libyaml. */
static bool is_header(pf_span line) {
    pf_span key;
    pf_span mark;
    return *line.text != ' ' && pf_span_next_word(&line, &key) && pf_span_is(key, "grid:") &&
           pf_span_next_word(&line, &mark) &&
           (pf_span_is(mark, "|") || pf_span_is(mark, "|-") || pf_span_is(mark, "|+"));
}

static bool is_row(pf_span line, size_t indent) {
    return strspn(line.text, " ") >= indent && pf_span_trim(line).length > indent;
}

static bool find_rows(const pf_text *text, pf_bypass *bypass) {
    pf_span rest = pf_span_of(text);
    pf_span line;
    do {
        if (!pf_span_next_line(&rest, &line)) {
            return false;
        }
    } while (!is_header(line));
    *bypass =
        (pf_bypass){.header_line = line.place.line, .indent = (uint32_t)strspn(rest.text, " ")};
    if (!bypass->indent || !pf_span_next_line(&rest, &line) || !is_row(line, bypass->indent)) {
        return false;
    }
    bypass->rows = rest;
    while (pf_span_next_line(&rest, &line) && is_row(line, bypass->indent)) {
        bypass->rows.length = (size_t)(line.text - bypass->rows.text);
        bypass->row_count = line.place.line - bypass->rows.place.line;
    }
    return bypass->row_count;
}

bool pf_bypass_start(pf_reader *reader, const pf_text *text, pf_bypass *bypass) {
    if (!find_rows(text, bypass)) {
        return false;
    }
    size_t before = (size_t)(bypass->rows.text - text->bytes);
    size_t after = text->length - before - bypass->rows.length;
    size_t length = before + bypass->row_count + after;
    char *rest = pf_reader_allocate(reader, length + 1, 1);
    if (!rest) {
        return false;
    }
    memcpy(rest, text->bytes, before);
    memset(rest + before, '\n', bypass->row_count);
    memcpy(rest + length - after, text->bytes + text->length - after, after);
    bypass->rest = (pf_text){text->file, rest, length};
    return true;
}

bool pf_bypass_restore(pf_reader *reader, const pf_bypass *bypass, pf_yaml *node) {
    size_t before = strcspn(node->text, "\n") + 1;
    if (node->length <= before + bypass->row_count) {
        return false;
    }
    char *whole = pf_reader_allocate(reader, node->length + bypass->rows.length + 1, 1);
    if (!whole) {
        return false;
    }
    char *end = pf_put_bytes(whole, node->text, before);
    pf_span rest = bypass->rows;
    for (pf_span row; pf_span_next_line(&rest, &row);) {
        end = pf_put_bytes(end, row.text + bypass->indent, row.length + 1 - bypass->indent);
    }
    end = pf_put_text(end, node->text + before + bypass->row_count);
    node->text = whole;
    node->length = (size_t)(end - whole);
    return true;
}
