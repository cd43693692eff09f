/* Builds trees from XML files, with expat. */
#include "source/markup/xml.h"

#include <expat.h>

#include "base/memory.h"

typedef struct open_element {
    pf_element *node;
    char *text; /* for pf_release */
    size_t length, capacity;
} open_element;

typedef struct builder {
    pf_reader *reader;
    uint32_t *elements;
    const char *path;
    XML_Parser parser;
    const pf_element *root;
    open_element open[PF_MAX_ELEMENT_DEPTH + 1]; /* the first stands for the file */
    uint32_t depth;
    bool in_cell; /* within a <tile> that became text */
    bool stopped; /* expat may still call after this */
} builder;

static pf_place place_now(const builder *state) {
    return (pf_place){state->path, (uint32_t)XML_GetCurrentLineNumber(state->parser),
                      (uint32_t)XML_GetCurrentColumnNumber(state->parser) + 1};
}

static void stop(builder *state) {
    state->stopped = true;
    XML_StopParser(state->parser, XML_FALSE);
}

static void append(builder *state, const char *text, size_t length) {
    pf_reader *reader = state->reader;
    open_element *top = &state->open[state->depth];
    if (!PF_RESERVE(reader->hooks, top->text, top->capacity, top->length + length + 1)) {
        pf_reader_allocated(reader, false);
        stop(state);
        return;
    }
    memcpy(top->text + top->length, text, length);
    top->length += length;
    top->text[top->length] = 0;
}

static bool holds_cells(const pf_element *node) {
    return node && (pf_element_is(node, "data") || pf_element_is(node, "chunk"));
}

static void on_text(void *context, const char *text, int length) {
    builder *state = context;
    const pf_element *node = state->open[state->depth].node;
    if (!state->stopped && node && (holds_cells(node) || pf_element_is(node, "property"))) {
        append(state, text, (size_t)length);
    }
}

static bool has_room(builder *state) {
    if (state->in_cell) {
        pf_reader_error(state->reader, place_now(state), "a layer's <tile> cannot hold an element");
        return false;
    }
    return pf_element_admit(state->reader, place_now(state), state->depth + 1, state->elements);
}

static void on_start(void *context, const char *name, const char **attributes) {
    builder *state = context;
    open_element *top = &state->open[state->depth];
    if (state->stopped) {
        return;
    }
    if (!state->in_cell && holds_cells(top->node) && strcmp(name, "tile") == 0) {
        const char *id = pf_element_text(&(pf_element){.attributes = attributes}, "gid", "0");
        append(state, id, strlen(id));
        append(state, ",", 1);
        state->in_cell = true;
        return;
    }
    pf_element *node = has_room(state) ? pf_element_add(state->reader, top->node, name, attributes,
                                                        place_now(state))
                                       : NULL;
    if (!node) {
        stop(state);
        return;
    }
    state->root = top->node ? state->root : node;
    state->open[++state->depth] = (open_element){.node = node};
}

static void on_end(void *context, const char *name) {
    (void)name;
    builder *state = context;
    if (state->stopped || state->in_cell) {
        state->in_cell = false;
        return;
    }
    const open_element *top = &state->open[state->depth--];
    if (top->text && pf_reader_own(state->reader, top->text)) {
        top->node->text.text = top->text;
        top->node->text.length = top->length;
    } else if (top->text) {
        stop(state);
    }
}

/* Old versions of Tiled name a DTD, which is never fetched. None declares anything in place. */
static void on_doctype(void *context, const char *name, const char *system_id,
                       const char *public_id, int has_declarations) {
    (void)name;
    (void)system_id;
    (void)public_id;
    builder *state = context;
    if (has_declarations) {
        pf_reader_error(state->reader, place_now(state),
                        "entities and other declarations are not read; save the file with Tiled");
        stop(state);
    }
}

const pf_element *pf_xml_parse(pf_reader *reader, const pf_text *text, uint32_t *elements) {
    /* The text is UTF-8 by now, whatever it declares. */
    builder state = {.reader = reader,
                     .elements = elements,
                     .path = text->file,
                     .parser = XML_ParserCreate("UTF-8")};
    if (!pf_reader_allocated(reader, state.parser)) {
        return NULL;
    }
    XML_SetUserData(state.parser, &state);
    XML_SetElementHandler(state.parser, on_start, on_end);
    XML_SetCharacterDataHandler(state.parser, on_text);
    XML_SetStartDoctypeDeclHandler(state.parser, on_doctype);
    bool parsed = XML_Parse(state.parser, text->bytes, (int)text->length, true) == XML_STATUS_OK;
    enum XML_Error error = XML_GetErrorCode(state.parser);
    if (!parsed && !state.stopped && pf_reader_allocated(reader, error != XML_ERROR_NO_MEMORY)) {
        pf_reader_error(reader, place_now(&state), "this is not valid XML: %s",
                        XML_ErrorString(error));
    }
    XML_ParserFree(state.parser);
    for (; state.depth; state.depth--) {
        pf_release(reader->hooks, state.open[state.depth].text);
    }
    return parsed && !state.stopped ? state.root : NULL;
}
