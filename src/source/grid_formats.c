/* Finds the file that a map's `source` names, and hands it to the reader of its kind. */
#include "source/grid_formats.h"

#include "base/text.h"
#include "source/draft/locate.h"
#include "source/formats/formats.h"
#include "source/text/suggest.h"
#include "source/text/unicode.h"
#include "source/tiled/read.h"
#include "source/yaml/fields.h"

static const pf_grid_format FORMATS[] = {
    {".map", pf_draft_read_movingai, true, 0},
    {".csv", pf_draft_read_csv, false, PF_KEY_BIT(PF_KEY_FILL)},
    {".tsv", pf_draft_read_csv, false, PF_KEY_BIT(PF_KEY_FILL)},
    {".png", pf_draft_read_png, false, PF_KEY_BIT(PF_KEY_FILL)},
    {".tmx", pf_draft_read_tiled, false, PF_KEY_BIT(PF_KEY_FILL) | PF_KEY_BIT(PF_KEY_ORIGIN)},
};

const pf_grid_format *pf_grid_format_of(const char *path) {
    for (size_t index = 0; index < PF_COUNT(FORMATS); index++) {
        if (pf_name_compare(pf_file_extension(path), FORMATS[index].extension) == 0) {
            return &FORMATS[index];
        }
    }
    return NULL;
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
