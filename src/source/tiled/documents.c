/* The files of one map, each read once. */
#include "source/tiled/documents.h"

#include "base/text.h"
#include "source/draft/locate.h"
#include "source/markup/xml.h"
#include "source/tiled/from_json.h"

/* By its first character, and for a damaged file, by its extension. */
static bool is_json(const pf_text *text) {
    static const char *const extensions[] = {".tmj", ".tsj", ".tj", ".json", ".tiled-project"};
    bool named = false;
    for (size_t index = 0; index < PF_COUNT(extensions); index++) {
        named |= pf_name_compare(pf_file_extension(text->file), extensions[index]) == 0;
    }
    return pf_json_detect(text) || (named && *text->bytes != '<');
}

static const pf_element *parse(pf_json *json, const pf_text *text, const char *root_name) {
    if (!is_json(text)) {
        return pf_xml_parse(json->reader, text, &json->elements);
    }
    const pf_element *root = pf_json_parse(json, text);
    return root ? pf_tiled_from_json(json, root, root_name) : NULL;
}

static const pf_element *load_once(pf_documents *files, const char *path, pf_place named_at,
                                   const char *root_name) {
    pf_reader *reader = files->json.reader;
    const char *canonical = pf_reader_own(reader, pf_file_canonical(reader->hooks, path));
    if (!canonical) {
        return NULL;
    }
    for (uint32_t index = 0; index < files->count; index++) {
        if (strcmp(files->canonical_paths[index], canonical) == 0) {
            return files->roots[index];
        }
    }
    if (files->count == PF_MAX_DOCUMENTS) {
        pf_reader_error(reader, named_at, "the map needs more than %d files", PF_MAX_DOCUMENTS);
        return NULL;
    }
    pf_text text;
    const pf_element *root =
        pf_text_load(reader, path, named_at, &text) ? parse(&files->json, &text, root_name) : NULL;
    files->canonical_paths[files->count] = canonical;
    files->roots[files->count++] = root;
    return root;
}

const pf_element *pf_document_load(pf_documents *files, const char *path, pf_place named_at,
                                   const char *root_name) {
    const pf_element *root = load_once(files, path, named_at, root_name);
    if (root && !pf_element_is(root, root_name)) {
        pf_reader_error(files->json.reader, named_at, "\"%s\" must hold a <%s>, not a <%s>", path,
                        root_name, root->name);
        return NULL;
    }
    return root;
}

const pf_element *pf_document_follow(pf_documents *files, const pf_element *node,
                                     const char *attribute, const char *root_name) {
    const char *path =
        pf_source_find(files->json.reader, node->place, pf_element_text(node, attribute, ""));
    return path ? pf_document_load(files, path, node->place, root_name) : NULL;
}
