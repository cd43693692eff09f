/* Finds the file that a map's `source` names, and hands it to the reader of its kind. */
#include "source/grid_formats.h"

#include "base/text.h"
#include "source/draft/locate.h"
#include "source/formats/formats.h"
#include "source/ldtk/read.h"
#include "source/text/suggest.h"
#include "source/text/unicode.h"
#include "source/tiled/read.h"
#include "source/yaml/fields.h"

enum {
    FILL = PF_KEY_BIT(PF_KEY_FILL),
    EDITOR_KEYS = FILL | PF_KEY_BIT(PF_KEY_OVERLAP) | PF_KEY_BIT(PF_KEY_MIN_COVER),
    TILED_KEYS = EDITOR_KEYS | PF_KEY_BIT(PF_KEY_ORIGIN) | PF_KEY_BIT(PF_KEY_INHERIT) |
                 PF_KEY_BIT(PF_KEY_PROJECT),
    LDTK_KEYS = EDITOR_KEYS | PF_KEY_BIT(PF_KEY_LEVEL),
    OPTIONAL_KEYS = TILED_KEYS | LDTK_KEYS | PF_KEY_BIT(PF_KEY_LEGEND)
};

static const pf_grid_format FORMATS[] = {
    {".map", pf_draft_read_movingai, .stands_alone = true},
    {".csv", pf_draft_read_csv, .keys = FILL},
    {".tsv", pf_draft_read_csv, .keys = FILL},
    {".png", pf_draft_read_png, .keys = FILL},
    {".tmx", pf_draft_read_tiled, .from_editor = true, .keys = TILED_KEYS},
    {".tmj", pf_draft_read_tiled, .from_editor = true, .keys = TILED_KEYS},
    {".xml", pf_draft_read_tiled, .from_editor = true, .keys = TILED_KEYS},
    {".json", pf_draft_read_tiled, .from_editor = true, .keys = TILED_KEYS},
    {".ldtk", pf_draft_read_ldtk, .from_editor = true, .has_levels = true, .keys = LDTK_KEYS},
};

const pf_grid_format *pf_grid_format_of(const char *path) {
    const char *extension = pf_file_extension(path); /* it may be a whole inline grid */
    for (size_t index = 0; index < PF_COUNT(FORMATS); index++) {
        if (pf_name_compare(extension, FORMATS[index].extension) == 0) {
            return &FORMATS[index];
        }
    }
    return NULL;
}

const pf_grid_format *pf_grid_format_in(pf_reader *reader, const pf_text *text, bool *foreign) {
    static const char *const bulk[] = {"layers", "tilesets", "tiles", "levels",
                                       "worlds", "toc",      NULL};
    const pf_element *root = NULL;
    if (pf_json_detect(text) &&
        (strstr(text->bytes, "\"tilewidth\"") || strstr(text->bytes, "\"jsonVersion\""))) {
        const pf_attempt attempt = pf_reader_attempt(reader);
        root = pf_json_parse(&(pf_json){.reader = reader, .deferred = bulk}, text);
        pf_reader_end_attempt(reader, attempt);
    }
    const bool tiled = pf_element_text(root, "tilewidth", NULL);
    const bool ldtk = pf_element_text(root, "jsonVersion", NULL);
    *foreign = tiled || ldtk;
    return ldtk                                        ? pf_grid_format_of("a.ldtk")
           : tiled && pf_element_child(root, "layers") ? pf_grid_format_of("a.tmj")
                                                       : NULL;
}

const pf_grid_format *pf_grid_format_of_source(pf_reader *reader, const char *path) {
    const pf_grid_format *format = NULL;
    if (pf_is_json(path) && pf_file_kind_of(path) == PF_FILE_REGULAR) {
        pf_reader quiet = {.hooks = reader->hooks};
        pf_text text;
        bool foreign = false;
        format = pf_text_load(&quiet, path, pf_file_start(path), &text)
                     ? pf_grid_format_in(&quiet, &text, &foreign)
                     : NULL;
        pf_reader_allocated(reader, pf_reader_finish(&quiet) != PF_OUT_OF_MEMORY);
    }
    return format ? format : pf_grid_format_of(path);
}

/* Such a key would otherwise be ignored, and its writer misled. */
void pf_draft_refuse_idle_keys(const pf_draft *draft, uint32_t taken, const char *kind) {
    for (uint32_t key = 0; key < PF_MAP_KEY_COUNT; key++) {
        if (draft->values[key] && PF_KEY_BIT(key) & OPTIONAL_KEYS & ~taken) {
            pf_reader_error(draft->reader, draft->values[key]->place,
                            "`%s` has no meaning with %s; remove it", PF_KEYS[key], kind);
        }
    }
}

static bool has_control(const char *text) {
    while (*text && (*text & PF_ASCII_END || !pf_is_control((uint32_t)*text))) {
        text++;
    }
    return *text;
}

static void refuse_format(pf_reader *reader, const pf_yaml *node) {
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
    if (!pf_grid_format_of(node->text)) {
        refuse_format(reader, node);
        return;
    }
    const char *path = pf_source_find(reader, node->place, node->text);
    const pf_grid_format *format = path ? pf_grid_format_of_source(reader, path) : NULL;
    if (format) {
        pf_draft_refuse_idle_keys(draft, format->keys | PF_KEY_BIT(PF_KEY_LEGEND),
                                  "this kind of source");
        draft->source_place = node->place;
        format->read(draft, path, node->place);
    }
}
