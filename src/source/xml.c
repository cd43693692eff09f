/* Builds trees from XML files, with expat. */
#include "source/xml.h"

#include <expat.h>

#include "base/memory.h"
#include "source/draft.h"

typedef struct open_element {
    pf_xml *node, *last_child;
    char *text; /* for pf_release */
    size_t length, capacity;
} open_element;

typedef struct builder {
    pf_xml_files *files;
    const char *path;
    XML_Parser parser;
    open_element open[PF_MAX_XML_DEPTH + 1]; /* the first stands for the file */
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
    pf_reader *reader = state->files->reader;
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

static bool holds_cells(const pf_xml *node) {
    return node && (pf_xml_is(node, "data") || pf_xml_is(node, "chunk"));
}

static void on_text(void *context, const char *text, int length) {
    builder *state = context;
    const pf_xml *node = state->open[state->depth].node;
    if (!state->stopped && node && (holds_cells(node) || pf_xml_is(node, "property"))) {
        append(state, text, (size_t)length);
    }
}

/* One block holds the node, its list of attributes and all their texts. */
static pf_xml *make_node(builder *state, const char *name, const char **attributes) {
    size_t count = 0;
    size_t size = strlen(name) + 1;
    for (; attributes[count]; count++) {
        size += strlen(attributes[count]) + 1;
    }
    pf_xml *node = pf_reader_allocate(state->files->reader,
                                      sizeof *node + (count + 1) * sizeof *attributes + size, 1);
    if (node) {
        const char **list = (const char **)(node + 1);
        char *texts = (char *)(list + count + 1);
        *node = (pf_xml){.name = texts, .attributes = list, .place = place_now(state)};
        node->text = (pf_span){"", 0, node->place};
        texts = stpcpy(texts, name) + 1;
        for (size_t index = 0; index < count; index++) {
            list[index] = texts;
            texts = stpcpy(texts, attributes[index]) + 1;
        }
    }
    return node;
}

static bool has_room(builder *state) {
    pf_reader *reader = state->files->reader;
    if (state->in_cell) {
        pf_reader_error(reader, place_now(state), "a layer's <tile> cannot hold an element");
    } else if (state->depth == PF_MAX_XML_DEPTH) {
        pf_reader_error(reader, place_now(state), "elements are nested more than %d deep",
                        PF_MAX_XML_DEPTH);
    } else if (++state->files->elements > PF_MAX_XML_ELEMENTS) {
        pf_reader_error(reader, place_now(state), "the map's files have more than %d elements",
                        PF_MAX_XML_ELEMENTS);
    } else {
        return true;
    }
    return false;
}

static void on_start(void *context, const char *name, const char **attributes) {
    builder *state = context;
    open_element *top = &state->open[state->depth];
    if (state->stopped) {
        return;
    }
    if (!state->in_cell && holds_cells(top->node) && strcmp(name, "tile") == 0) {
        const char *id = pf_xml_text(&(pf_xml){.attributes = attributes}, "gid", "0");
        append(state, id, strlen(id));
        append(state, ",", 1);
        state->in_cell = true;
        return;
    }
    pf_xml *node = has_room(state) ? make_node(state, name, attributes) : NULL;
    if (!node) {
        stop(state);
        return;
    }
    node->parent = top->node;
    if (top->node) {
        *(top->last_child ? &top->last_child->next : &top->node->child) = node;
    }
    top->last_child = node;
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
    if (top->text && pf_reader_own(state->files->reader, top->text)) {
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
        pf_reader_error(state->files->reader, place_now(state),
                        "entities and other declarations are not read; save the file with Tiled");
        stop(state);
    }
}

static const pf_xml *parse(pf_xml_files *files, const pf_text *text) {
    pf_reader *reader = files->reader;
    /* The text is UTF-8 by now, whatever it declares. */
    builder state = {.files = files, .path = text->file, .parser = XML_ParserCreate("UTF-8")};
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
        pf_reader_error(
            reader, place_now(&state), "this is not valid XML: %s%s", XML_ErrorString(error),
            *text->bytes == '{' ? "; save the file in Tiled's XML format, not JSON" : "");
    }
    XML_ParserFree(state.parser);
    for (; state.depth; state.depth--) {
        pf_release(reader->hooks, state.open[state.depth].text);
    }
    return parsed && !state.stopped ? state.open[0].last_child : NULL;
}

static const pf_xml *load_once(pf_xml_files *files, const char *path, pf_place named_at) {
    pf_reader *reader = files->reader;
    const char *canonical = pf_reader_own(reader, pf_file_canonical(reader->hooks, path));
    if (!canonical) {
        return NULL;
    }
    for (uint32_t index = 0; index < files->count; index++) {
        if (strcmp(files->canonical_paths[index], canonical) == 0) {
            return files->roots[index];
        }
    }
    if (files->count == PF_MAX_XML_FILES) {
        pf_reader_error(reader, named_at, "the map needs more than %d files", PF_MAX_XML_FILES);
        return NULL;
    }
    pf_text text;
    const pf_xml *root = pf_text_load(reader, path, named_at, &text) ? parse(files, &text) : NULL;
    files->canonical_paths[files->count] = canonical;
    files->roots[files->count++] = root;
    return root;
}

const pf_xml *pf_xml_load(pf_xml_files *files, const char *path, pf_place named_at,
                          const char *root_name) {
    const pf_xml *root = load_once(files, path, named_at);
    if (root && !pf_xml_is(root, root_name)) {
        pf_reader_error(files->reader, named_at, "\"%s\" must hold a <%s>, not a <%s>", path,
                        root_name, root->name);
        return NULL;
    }
    return root;
}

const pf_xml *pf_xml_follow(pf_xml_files *files, const pf_xml *node, const char *attribute,
                            const char *root_name) {
    const char *path = pf_source_find(files->reader, node->place, pf_xml_text(node, attribute, ""));
    return path ? pf_xml_load(files, path, node->place, root_name) : NULL;
}
