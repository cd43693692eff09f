/* Follows libyaml through the text, for what its events leave out: comments and indents. */
#include <string.h>

#include "base/memory.h"
#include "source/text/unicode.h"
#include "source/yaml/tree_parts.h"

static bool is_before(const pf_cursor *cursor, pf_place end) {
    return *cursor->at && (cursor->place.line < end.line ||
                           (cursor->place.line == end.line && cursor->place.column < end.column));
}

static void step(pf_cursor *cursor) {
    bool ends_line = *cursor->at == '\n';
    cursor->place.line += ends_line;
    cursor->place.column = ends_line ? 1 : cursor->place.column + 1;
    do {
        cursor->at++;
    } while (pf_utf8_continues(*cursor->at));
}

bool pf_cursor_pass_comment(pf_cursor *cursor) {
    if (cursor->comment_count == PF_MAX_YAML_COMMENTS) {
        pf_reader_error(cursor->reader, cursor->place, "more than %d comments",
                        PF_MAX_YAML_COMMENTS);
        return false;
    }
    pf_span *comments = pf_grow(cursor->reader->hooks, cursor->comments, &cursor->comment_capacity,
                                cursor->comment_count + 1, sizeof *comments);
    if (!comments) {
        return pf_reader_allocated(cursor->reader, false);
    }
    pf_span comment = {cursor->at, strcspn(cursor->at, "\n"), cursor->place};
    cursor->comments = comments;
    comments[cursor->comment_count++] = pf_span_trim(comment);
    cursor->at += comment.length;
    cursor->place.column += pf_utf8_count(comment.text, comment.length);
    return true;
}

/* Also stops at any of the characters `stops`. */
static bool pass_gap_until(pf_cursor *cursor, pf_place end, const char *stops) {
    while (is_before(cursor, end) &&
           !(*stops ? strchr(stops, *cursor->at) != NULL : !*cursor->at)) {
        if (*cursor->at != '#') {
            step(cursor);
        } else if (!pf_cursor_pass_comment(cursor)) {
            return false;
        }
    }
    return true;
}

bool pf_cursor_pass_gap(pf_cursor *cursor, pf_place end) {
    return pass_gap_until(cursor, end, "");
}

/* The first line with a character in it is the same in the file and in the text, but for the
 * indent. */
static uint32_t indent_of(const char *written, const char *text) {
    const char *lines[] = {written, text};
    size_t spaces[] = {0, 0};
    for (size_t index = 0; index < PF_COUNT(lines); index++) {
        for (const char *at = lines[index]; *at == ' ' || *at == '\n'; at++) {
            spaces[index] = *at == ' ' ? spaces[index] + 1 : 0;
        }
    }
    return (uint32_t)(spaces[0] - PF_MIN(spaces[0], spaces[1]));
}

/* An anchor may come before the `|`, and a comment after it. */
static bool pass_block_header(pf_cursor *cursor, pf_yaml *node, pf_place end) {
    if (!pass_gap_until(cursor, end, "|")) {
        return false;
    }
    node->place = cursor->place;
    node->verbatim = true;
    if (!pass_gap_until(cursor, end, "\n")) {
        return false;
    }
    node->indent = indent_of(cursor->at, node->text);
    return true;
}

bool pf_cursor_pass_scalar(pf_cursor *cursor, pf_yaml *node, pf_place end) {
    if (!pf_cursor_pass_gap(cursor, node->place)) {
        return false;
    }
    if (node->style != PF_YAML_LITERAL) {
        const char *written = cursor->at + (node->style == PF_YAML_QUOTED && *cursor->at);
        node->verbatim =
            end.line == node->place.line && strncmp(written, node->text, node->length) == 0;
    } else if (!pass_block_header(cursor, node, end)) {
        return false;
    }
    while (is_before(cursor, end)) {
        step(cursor);
    }
    return true;
}
