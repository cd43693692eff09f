/* Finds the maps in a folder. */
#include <string.h>

#include "base/text.h"
#include "source/draft/locate.h"
#include "source/grid_formats.h"
#include "source/source.h"

typedef struct search {
    pf_reader reader;
    bool configured;
    pf_path_list found;
    pf_path_list *searched; /* the caller's; may be NULL */
    pf_path_list folders;   /* those entered, since links can lead in a circle */
    pf_path_list sources;   /* the grids that YAML maps name; both lists are canonical */
} search;

static const char *canonical(search *state, const char *path) {
    return pf_reader_own(&state->reader, pf_file_canonical(state->reader.hooks, path));
}

static void add(search *state, pf_path_list *list, const char *path) {
    pf_reader_allocated(&state->reader, path && pf_path_list_add(state->reader.hooks, list, path));
}

static bool mentions(const pf_text *text, const char *key) {
    return strcasestr(text->bytes, key);
}

/* Whether a YAML or JSON file is to be read as a map. One with faults is, so that they get
 * reported; but much JSON is for other tools, so there it must also have a grid, a source, a fill
 * or a legend. */
static bool inspect(search *state, pf_reader *quiet, const char *path, bool json) {
    pf_text text;
    if (!pf_text_load(quiet, path, pf_file_start(path), &text)) {
        return true;
    }
    bool sourced = mentions(&text, PF_MAP_KEYS[PF_KEY_SOURCE]);
    bool gridded = mentions(&text, PF_MAP_KEYS[PF_KEY_GRID]);
    if (json && !sourced && !gridded && !mentions(&text, PF_MAP_KEYS[PF_KEY_FILL]) &&
        !mentions(&text, PF_MAP_KEYS[PF_KEY_LEGEND])) {
        return false;
    }
    /* The usual map needs no parsing: it is no config, and names no other file. */
    if (!sourced && (json ? strstr(text.bytes, "\"legend\"") && strstr(text.bytes, "\"grid\"")
                          : strstr(text.bytes, "\ngrid:") != NULL)) {
        return true;
    }
    pf_yaml_document document;
    if (!pf_yaml_parse(quiet, &text, &document)) {
        return true;
    }
    const pf_yaml_entry *source = pf_yaml_find(document.root, PF_MAP_KEYS[PF_KEY_SOURCE]);
    const char *located = source ? pf_source_locate(quiet, path, source->value->text) : NULL;
    if (located) {
        add(state, &state->sources, canonical(state, located));
    }
    if (json) {
        return source || pf_yaml_find(document.root, PF_MAP_KEYS[PF_KEY_GRID]) ||
               pf_yaml_find(document.root, PF_MAP_KEYS[PF_KEY_FILL]) ||
               pf_yaml_find(document.root, PF_MAP_KEYS[PF_KEY_LEGEND]);
    }
    const bool config = pf_yaml_is_config(document.root);
    if (config && !state->configured) {
        pf_report_warning(state->reader.report, pf_file_start(path),
                          "this config is not in use, and the built-in one is; name it with -c");
    }
    return !config;
}

static bool is_map(search *state, const char *path) {
    const char *extension = pf_file_extension(path);
    bool json = pf_name_compare(extension, ".json") == 0;
    if (!json && pf_name_compare(extension, ".yaml") != 0 &&
        pf_name_compare(extension, ".yml") != 0) {
        const pf_grid_format *format = pf_grid_format_of(path);
        return format && format->stands_alone;
    }
    pf_reader quiet = {.hooks = state->reader.hooks};
    bool wanted = inspect(state, &quiet, path, json);
    pf_reader_allocated(&state->reader, pf_reader_finish(&quiet) != PF_OUT_OF_MEMORY);
    return wanted;
}

static bool enter(search *state, const char *folder) {
    const char *name = canonical(state, folder);
    for (size_t index = 0; name && index < state->folders.count; index++) {
        if (strcmp(state->folders.paths[index], name) == 0) {
            return false;
        }
    }
    add(state, &state->folders, name);
    if (state->searched) {
        add(state, state->searched, folder);
    }
    return name;
}

static void walk(search *state, const char *folder) {
    pf_reader *reader = &state->reader;
    pf_path_list names = {0};
    const char *cause = NULL;
    pf_status status =
        enter(state, folder) ? pf_folder_list(reader->hooks, folder, &names, &cause) : PF_OK;
    if (status != PF_OK) {
        pf_reader_file_error(reader, pf_file_start(folder), folder, status, cause);
    }
    for (size_t index = 0; index < names.count && !pf_reader_exhausted(reader); index++) {
        const char *path =
            pf_reader_own(reader, pf_file_within(reader->hooks, folder, names.paths[index]));
        if (!path || *names.paths[index] == '.') {
            continue;
        }
        pf_file_kind kind = pf_file_kind_of(path);
        if (kind == PF_FILE_FOLDER) {
            walk(state, path);
        } else if (kind != PF_FILE_SPECIAL && is_map(state, path)) {
            add(state, &state->found, path);
        }
    }
    pf_path_list_release(reader->hooks, &names);
}

static bool is_source(search *state, const char *path) {
    const char *name = pf_grid_format_of(path) ? canonical(state, path) : NULL;
    return name && pf_path_list_has(&state->sources, name);
}

static void find_in_folder(search *state, const char *folder, pf_path_list *list) {
    walk(state, folder);
    pf_path_list_sort(&state->found);
    pf_path_list_sort(&state->sources);
    for (size_t index = 0; index < state->found.count; index++) {
        if (!is_source(state, state->found.paths[index])) {
            add(state, list, state->found.paths[index]);
        }
    }
    if (!state->found.count && state->reader.status == PF_OK) {
        pf_reader_error(&state->reader, pf_file_start(folder),
                        "this folder holds no map: no .yaml, .yml, .json or .map file that is one");
    }
}

pf_status pf_map_files_find(const pf_hooks *hooks, const char *path, bool configured,
                            pf_report *report, pf_path_list *list, pf_path_list *folders) {
    search state = {.reader = {.hooks = hooks, .report = report}, .configured = configured};
    state.searched = folders;
    pf_file_kind kind = pf_file_kind_of(path);
    size_t size = 0;
    if (kind == PF_FILE_FOLDER) {
        find_in_folder(&state, path, list);
    } else if (kind != PF_FILE_ABSENT ||
               pf_reader_load(&state.reader, path, pf_file_start(path), &size)) {
        /* The attempt to load a file that is out of reach reports why it is. */
        add(&state, list, path);
    }
    pf_path_list_release(hooks, &state.found);
    pf_path_list_release(hooks, &state.folders);
    pf_path_list_release(hooks, &state.sources);
    return pf_reader_finish(&state.reader);
}
