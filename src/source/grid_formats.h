/* The kinds of file that a map can name as its `source`. */
#ifndef PF_SOURCE_GRID_FORMATS_H
#define PF_SOURCE_GRID_FORMATS_H

#include "base/text.h"
#include "source/draft/draft.h"

/* A kind of file that holds a grid. */
typedef struct pf_grid_format {
    const char *extension;
    void (*read)(pf_draft *draft, const char *path, pf_place named_at);
    bool stands_alone; /* it needs no YAML file to be a map */
    bool from_editor;  /* it has objects, and stands alone if the config has a legend for it */
    bool has_levels;
    uint32_t keys; /* PF_KEY_BIT of the optional keys that it takes, besides `legend` */
} pf_grid_format;

static inline bool pf_stands_alone(const pf_grid_format *format, const pf_config *config) {
    return format->stands_alone || (format->from_editor && config->has_editor_legend);
}

/* By the extension, in any case. NULL if there is none such. */
const pf_grid_format *pf_grid_format_of(const char *path);

/* Such a file may be a map of pfbake's own, or come from either editor. */
static inline bool pf_is_json(const char *path) {
    return pf_name_compare(pf_file_extension(path), ".json") == 0;
}

/* The format of the map or the project that an editor saved as JSON, or NULL. `foreign` says that
 * the text is from an editor at all, as a tileset is too. Reports nothing. */
const pf_grid_format *pf_grid_format_in(pf_reader *reader, const pf_text *text, bool *foreign);

/* The format of a source, for which a `.json` file is looked into. */
const pf_grid_format *pf_grid_format_of_source(pf_reader *reader, const char *path);

/* Reports the optional keys that the map has and `taken` lacks. `kind` names what it is made from.
 */
void pf_draft_refuse_idle_keys(const pf_draft *draft, uint32_t taken, const char *kind);

/* Sets the size and the terrain from the file that `source` names. */
void pf_draft_read_source(pf_draft *draft);

#endif
