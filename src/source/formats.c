/* Finds the file that a map's `source` names, and hands it to the reader of its kind. */
#include <string.h>

#include "base/text.h"
#include "source/draft.h"
#include "source/text/suggest.h"
#include "source/text/unicode.h"
#include "source/yaml/fields.h"

static const pf_grid_format FORMATS[] = {
    {".map", pf_draft_read_movingai, true, 0},
    {".csv", pf_draft_read_csv, false, PF_KEY_BIT(PF_KEY_FILL)},
    {".tsv", pf_draft_read_csv, false, PF_KEY_BIT(PF_KEY_FILL)},
    {".png", pf_draft_read_png, false, PF_KEY_BIT(PF_KEY_FILL)},
    {".tmx", pf_draft_read_tmx, false, PF_KEY_BIT(PF_KEY_FILL) | PF_KEY_BIT(PF_KEY_ORIGIN)},
};

enum { LONGEST_SOURCE = 4096 };

const pf_grid_format *pf_grid_format_of(const char *path) {
    for (size_t index = 0; index < PF_COUNT(FORMATS); index++) {
        if (pf_name_compare(pf_file_extension(path), FORMATS[index].extension) == 0) {
            return &FORMATS[index];
        }
    }
    return NULL;
}

/* Respells the last part of a path that names nothing, if just one name differs only in case. */
static bool mend_case(pf_reader *reader, char *path) {
    char *name = path + (pf_file_name(path) - path);
    const char *folder = pf_reader_copy(reader, path, (size_t)(name - path));
    pf_path_list names = {0};
    const char *cause = NULL;
    pf_reader_allocated(reader, folder && pf_folder_list(reader->hooks, folder, &names, &cause) !=
                                              PF_OUT_OF_MEMORY);
    const char *match = NULL;
    size_t matches = 0;
    for (size_t index = 0; index < names.count; index++) {
        if (pf_name_compare(names.paths[index], name) == 0) {
            match = names.paths[index];
            matches++;
        }
    }
    if (matches == 1) {
        memcpy(name, match, strlen(match) + 1);
    }
    pf_path_list_release(reader->hooks, &names);
    return matches == 1;
}

static void mend_path(pf_reader *reader, char *path) {
    bool found = true;
    for (char *end = path; found && *end;) {
        end += 1 + strcspn(end + 1, "/");
        char ending = *end;
        *end = 0;
        found = pf_file_kind_of(path) != PF_FILE_ABSENT || mend_case(reader, path);
        *end = ending;
    }
}

const char *pf_source_locate(pf_reader *reader, const char *from, const char *written) {
    char *relative = pf_reader_copy(reader, written, strnlen(written, LONGEST_SOURCE));
    if (!relative) {
        return NULL;
    }
    for (char *at = strchr(relative, '\\'); at; at = strchr(at, '\\')) {
        *at = '/';
    }
    char *path = pf_reader_own(reader, pf_file_beside(reader->hooks, from, relative));
    if (path && pf_file_kind_of(path) == PF_FILE_ABSENT) {
        mend_path(reader, path);
    }
    return path;
}

const char *pf_source_find(pf_reader *reader, pf_place named_at, const char *written) {
    const char *path = pf_source_locate(reader, named_at.file, written);
    if (path && pf_file_kind_of(path) == PF_FILE_SPECIAL) {
        pf_reader_error(reader, named_at, "the source \"%s\" is a pipe or a device", path);
        return NULL;
    }
    return path;
}

static bool has_control(const char *text) {
    while (*text && (*text & PF_ASCII_END || !pf_is_control((uint32_t)*text))) {
        text++;
    }
    return *text;
}

static void refuse_format(pf_reader *reader, const pf_yaml *node) {
    if (pf_name_compare(pf_file_extension(node->text), ".tmj") == 0) {
        pf_reader_error(reader, node->place,
                        "Tiled's JSON format is not read; save the map as TMX");
        return;
    }
    const char *extensions[PF_COUNT(FORMATS)];
    for (size_t index = 0; index < PF_COUNT(FORMATS); index++) {
        extensions[index] = FORMATS[index].extension;
    }
    pf_reader_error(reader, node->place, "the source %s has an unknown extension; %s",
                    pf_quote(node->text).text,
                    pf_suggest(pf_file_extension(node->text), extensions, PF_COUNT(FORMATS)).text);
}

void pf_draft_read_source(pf_draft *draft) {
    pf_reader *reader = draft->reader;
    const pf_yaml *node = draft->values[PF_KEY_SOURCE];
    if (!pf_yaml_text(reader, node, "`source`")) {
        return;
    }
    if (has_control(node->text)) {
        pf_reader_error(reader, node->place,
                        "the source %s holds a control character; in double quotes a backslash "
                        "starts an escape, so use single quotes or `/`",
                        pf_quote(node->text).text);
        return;
    }
    const pf_grid_format *format = pf_grid_format_of(node->text);
    if (!format) {
        refuse_format(reader, node);
        return;
    }
    const char *path = pf_source_find(reader, node->place, node->text);
    if (path) {
        format->read(draft, path, node->place);
    }
}
