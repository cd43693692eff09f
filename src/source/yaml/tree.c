/* Builds a YAML tree from libyaml's events, within limits. */
#include "source/yaml/tree.h"

#include <string.h>

#include "base/memory.h"
#include "source/yaml/surrogates.h"
#include "source/yaml/tree_parts.h"

typedef struct anchor {
    const char *name;
    const pf_yaml *node; /* NULL until its end, so that nothing can contain itself */
    size_t values;
} anchor;

typedef struct builder {
    pf_reader *reader;
    const pf_text *text;
    const pf_bypass *bypass; /* NULL once its rows are back in place */
    yaml_parser_t parser;
    yaml_event_t event;
    pf_cursor cursor;
    const pf_yaml *last_scalar;
    size_t values;
    anchor anchors[PF_MAX_YAML_ANCHORS];
    uint32_t anchor_count;
} builder;

static const char QUOTE_IT[] = "if it is a glyph or a row, put it in quotes";

static const pf_yaml *build_node(builder *build, uint32_t depth);

static pf_place event_place(const builder *build) {
    return pf_mark_place(build->text->file, build->event.start_mark);
}

static bool next_event(builder *build) {
    yaml_event_delete(&build->event);
    if (!yaml_parser_parse(&build->parser, &build->event)) {
        pf_yaml_explain(build->reader, build->text, &build->parser, build->last_scalar);
        return false;
    }
    return true;
}

static bool count_values(builder *build, size_t count) {
    build->values += count;
    if (build->values > PF_MAX_YAML_VALUES) {
        pf_reader_error(build->reader, event_place(build),
                        "more than %d values, counting all that aliases repeat",
                        PF_MAX_YAML_VALUES);
    }
    return build->values <= PF_MAX_YAML_VALUES;
}

static const pf_yaml *follow_alias(builder *build) {
    const char *name = (const char *)build->event.data.alias.anchor;
    for (uint32_t index = build->anchor_count; index-- > 0;) {
        const anchor *known = &build->anchors[index];
        if (strcmp(known->name, name) != 0) {
            continue;
        }
        if (!known->node) {
            pf_reader_error(build->reader, event_place(build),
                            "the alias %s is inside the value that it names", pf_quote(name).text);
        }
        return known->node && count_values(build, known->values) ? known->node : NULL;
    }
    pf_reader_error(build->reader, event_place(build), "no anchor above is named %s; %s",
                    pf_quote(name).text, QUOTE_IT);
    return NULL;
}

static anchor *open_anchor(builder *build, const char *name) {
    if (build->anchor_count == PF_MAX_YAML_ANCHORS || strlen(name) > PF_MAX_NAME) {
        pf_reader_error(build->reader, event_place(build),
                        "the limit is %d anchors, with names of up to %d bytes",
                        PF_MAX_YAML_ANCHORS, PF_MAX_NAME);
        return NULL;
    }
    anchor *opened = &build->anchors[build->anchor_count++];
    opened->name = pf_reader_copy(build->reader, name, strlen(name));
    return opened->name ? opened : NULL;
}

static pf_yaml_style style_of(yaml_scalar_style_t style) {
    switch (style) {
    case YAML_PLAIN_SCALAR_STYLE:
        return PF_YAML_PLAIN;
    case YAML_LITERAL_SCALAR_STYLE:
        return PF_YAML_LITERAL;
    case YAML_FOLDED_SCALAR_STYLE:
        return PF_YAML_FOLDED;
    default:
        return PF_YAML_QUOTED;
    }
}

static bool fill_scalar(builder *build, pf_yaml *node) {
    const yaml_event_t *event = &build->event;
    node->style = style_of(event->data.scalar.style);
    node->length = event->data.scalar.length;
    node->text =
        pf_reader_copy(build->reader, (const char *)event->data.scalar.value, node->length);
    pf_place end = pf_mark_place(build->text->file, event->end_mark);
    if (!node->text || !pf_cursor_pass_scalar(&build->cursor, node, end)) {
        return false;
    }
    if (strlen(node->text) != node->length) {
        pf_reader_error(
            build->reader, node->place,
            "a text cannot hold the character 0; to keep a backslash, use single quotes");
        return false;
    }
    if (build->bypass && node->style == PF_YAML_LITERAL &&
        node->place.line == build->bypass->header_line) {
        if (!pf_bypass_restore(build->reader, build->bypass, node)) {
            return false;
        }
        build->bypass = NULL;
    }
    build->last_scalar = node;
    return count_values(build, node->length / PF_YAML_VALUE_BYTES);
}

static bool build_entry(builder *build, bool keyed, uint32_t depth, pf_yaml_entry *entry) {
    pf_place place = event_place(build);
    *entry = (pf_yaml_entry){0};
    if (keyed) {
        entry->key = build_node(build, depth);
        if (entry->key && entry->key->kind != PF_YAML_TEXT) {
            pf_reader_error(build->reader, place, "a key cannot be a list or a mapping; %s",
                            QUOTE_IT);
            return false;
        }
        if (!entry->key || !next_event(build)) {
            return false;
        }
    }
    entry->value = build_node(build, depth);
    return entry->value;
}

static bool build_entries(builder *build, pf_yaml *node, uint32_t depth) {
    size_t capacity = 0;
    while (next_event(build)) {
        if (build->event.type == YAML_SEQUENCE_END_EVENT ||
            build->event.type == YAML_MAPPING_END_EVENT) {
            return true;
        }
        pf_yaml_entry *entries = pf_grow(build->reader->hooks, node->entries, &capacity,
                                         node->count + 1, sizeof *entries);
        if (!entries) {
            return pf_reader_allocated(build->reader, false);
        }
        node->entries = entries;
        if (!build_entry(build, node->kind == PF_YAML_MAPPING, depth, &entries[node->count++])) {
            return false;
        }
    }
    return false;
}

static bool fill_collection(builder *build, pf_yaml *node, uint32_t depth) {
    if (depth == PF_MAX_YAML_DEPTH) {
        pf_reader_error(build->reader, node->place, "lists and mappings nest more than %d deep",
                        PF_MAX_YAML_DEPTH);
        return false;
    }
    node->kind = build->event.type == YAML_MAPPING_START_EVENT ? PF_YAML_MAPPING : PF_YAML_LIST;
    node->bracketed = node->kind == PF_YAML_LIST &&
                      build->event.data.sequence_start.style == YAML_FLOW_SEQUENCE_STYLE;
    bool built = build_entries(build, node, depth + 1);
    if (node->entries && !pf_reader_own(build->reader, node->entries)) {
        return false;
    }
    return built && (node->kind == PF_YAML_LIST || pf_yaml_settle_keys(build->reader, node));
}

typedef struct properties {
    const yaml_char_t *anchor, *tag;
} properties;

static properties properties_of(const yaml_event_t *event) {
    if (event->type == YAML_SCALAR_EVENT) {
        return (properties){event->data.scalar.anchor, event->data.scalar.tag};
    }
    if (event->type == YAML_SEQUENCE_START_EVENT) {
        return (properties){event->data.sequence_start.anchor, event->data.sequence_start.tag};
    }
    return (properties){event->data.mapping_start.anchor, event->data.mapping_start.tag};
}

/* Builds the node that starts with the current event, and stops on its last one. */
static const pf_yaml *build_node(builder *build, uint32_t depth) {
    if (build->event.type == YAML_ALIAS_EVENT) {
        return follow_alias(build);
    }
    properties given = properties_of(&build->event);
    if (given.tag) {
        pf_reader_error(build->reader, event_place(build),
                        "`!` starts a YAML tag, and none is supported; %s", QUOTE_IT);
        return NULL;
    }
    size_t values_before = build->values;
    anchor *named = given.anchor ? open_anchor(build, (const char *)given.anchor) : NULL;
    pf_yaml *node = pf_reader_allocate(build->reader, 1, sizeof *node);
    if (!node || (given.anchor && !named) || !count_values(build, 1)) {
        return NULL;
    }
    *node = (pf_yaml){.place = event_place(build), .text = ""};
    if (build->event.type == YAML_SCALAR_EVENT ? !fill_scalar(build, node)
                                               : !fill_collection(build, node, depth)) {
        return NULL;
    }
    if (named) {
        named->node = node;
        named->values = build->values - values_before;
    }
    return node;
}

static bool finish_document(builder *build) {
    if (!next_event(build) || !pf_cursor_pass_gap(&build->cursor, event_place(build))) {
        return false;
    }
    if (!build->event.data.document_end.implicit && !pf_cursor_pass_comment(&build->cursor)) {
        return false;
    }
    if (!next_event(build)) {
        return false;
    }
    if (build->event.type != YAML_STREAM_END_EVENT) {
        pf_reader_error(build->reader, event_place(build),
                        "a second YAML document starts here; give it a file of its own, or if this "
                        "is a row of the grid, indent it");
        return false;
    }
    return pf_cursor_pass_gap(&build->cursor, event_place(build));
}

static const pf_yaml *build_document(builder *build) {
    do {
        if (!next_event(build)) {
            return NULL;
        }
    } while (build->event.type == YAML_STREAM_START_EVENT ||
             build->event.type == YAML_DOCUMENT_START_EVENT);
    if (build->event.type == YAML_STREAM_END_EVENT) {
        pf_reader_error(build->reader, pf_file_start(build->text->file), "the file is empty%s",
                        strchr(build->text->bytes, '#') ? " but for comments" : "");
        return NULL;
    }
    const pf_yaml *root = build_node(build, 0);
    return root && finish_document(build) ? root : NULL;
}

static bool parse(pf_reader *reader, const pf_text *text, const pf_bypass *bypass,
                  pf_yaml_document *document) {
    builder build = {.reader = reader, .text = text, .bypass = bypass};
    build.cursor =
        (pf_cursor){.reader = reader, .at = text->bytes, .place = pf_file_start(text->file)};
    if (!pf_reader_allocated(reader, yaml_parser_initialize(&build.parser))) {
        return false;
    }
    yaml_parser_set_encoding(&build.parser, YAML_UTF8_ENCODING);
    yaml_parser_set_input_string(&build.parser, (const unsigned char *)text->bytes, text->length);
    const pf_yaml *root = build_document(&build);
    yaml_event_delete(&build.event);
    yaml_parser_delete(&build.parser);
    *document = (pf_yaml_document){root, build.cursor.comments, build.cursor.comment_count};
    return (!document->comments || pf_reader_own(reader, document->comments)) && root &&
           !build.bypass;
}

static bool parses_cleanly(pf_reader *reader, const pf_text *text, const pf_bypass *bypass,
                           pf_yaml_document *document) {
    const pf_attempt attempt = pf_reader_attempt(reader);
    const bool parsed = parse(reader, text, bypass, document);
    return pf_reader_end_attempt(reader, attempt) && parsed;
}

/* The short cut holds only if libyaml agrees that the block is one, and finds no fault. All errors
 * therefore come from the whole text. Surrogates are joined only in a text that fails as it is,
 * since outside double quotes the same characters may be glyphs. */
bool pf_yaml_parse(pf_reader *reader, const pf_text *text, pf_yaml_document *document) {
    pf_bypass bypass;
    if (pf_bypass_start(reader, text, &bypass) &&
        parses_cleanly(reader, &bypass.rest, &bypass, document)) {
        return true;
    }
    pf_text joined;
    if (!pf_yaml_join_surrogates(reader, text, &joined)) {
        return parse(reader, text, NULL, document);
    }
    return parses_cleanly(reader, text, NULL, document) || parse(reader, &joined, NULL, document);
}
