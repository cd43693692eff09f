/* The parts that tree.c builds a document with. */
#ifndef PF_SOURCE_YAML_TREE_PARTS_H
#define PF_SOURCE_YAML_TREE_PARTS_H

#include <yaml.h>

#include "source/yaml/node.h"

static inline pf_place pf_mark_place(const char *file, yaml_mark_t mark) {
    return (pf_place){file, (uint32_t)mark.line + 1, (uint32_t)mark.column + 1};
}

/* Follows libyaml through the text and collects the comments, of which it gives no events. */
typedef struct pf_cursor {
    pf_reader *reader;
    const char *at;
    pf_place place;
    pf_span *comments; /* for pf_release */
    size_t comment_count, comment_capacity;
} pf_cursor;

/* Moves up to a place, over text that holds no scalar. These return false after a failure. */
bool pf_cursor_pass_gap(pf_cursor *cursor, pf_place end);

/* Moves over a scalar that starts at its node's place, and sets the node's layout. */
bool pf_cursor_pass_scalar(pf_cursor *cursor, pf_yaml *node, pf_place end);

/* Takes the rest of the line as a comment. */
bool pf_cursor_pass_comment(pf_cursor *cursor);

/* Reports the parser's error, with the likely fix. `last` is the last scalar read, or NULL. */
void pf_yaml_explain(pf_reader *reader, const pf_text *text, const yaml_parser_t *parser,
                     const pf_yaml *last);

/* libyaml takes several times longer over a grid than all else that reading a map does. So it is
 * shown the first and last rows of a `grid: |` block, with empty lines between them, and the rows
 * are put back into the scalar that it returns. */
typedef struct pf_bypass {
    pf_text rest; /* what libyaml is shown */
    pf_span rows; /* those held back, with their indents and line ends */
    uint32_t row_count;
    uint32_t indent;
    uint32_t header_line;
} pf_bypass;

/* False if the text has no such block. */
bool pf_bypass_start(pf_reader *reader, const pf_text *text, pf_bypass *bypass);

/* Completes the literal scalar that libyaml found at the header's line. */
bool pf_bypass_restore(pf_reader *reader, const pf_bypass *bypass, pf_yaml *node);

#endif
