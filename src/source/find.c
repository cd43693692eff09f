/* Finds the maps in a folder. */
#include <string.h>

#include "base/text.h"
#include "source/draft/locate.h"
#include "source/grid_formats.h"
#include "source/ldtk/project.h"
#include "source/source.h"

typedef struct search {
    pf_reader reader;
    const pf_config *config;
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
    return pf_mentions(text->bytes, key);
}

/* A file that may be a map, while it is looked into. Its faults are left to the reading of the map.
 */
typedef struct candidate {
    pf_reader quiet;
    const char *path;
    const char *project; /* the LDtk project whose levels it stands for, or NULL */
    bool is_config;
} candidate;

static bool stands_alone(const search *state, candidate *file, const pf_grid_format *format) {
    const bool alone = format && pf_stands_alone(format, state->config);
    file->project = alone && format->has_levels ? file->path : NULL;
    return alone;
}

static void follow_source(search *state, candidate *file, const pf_yaml *root,
                          const pf_yaml *source) {
    const char *located = pf_source_locate(&file->quiet, file->path, source->text);
    const pf_grid_format *format = located ? pf_grid_format_of_source(&file->quiet, located) : NULL;
    if (format) {
        add(state, &state->sources, canonical(state, located));
    }
    if (format && format->has_levels && !pf_yaml_find(root, PF_KEYS[PF_KEY_LEVEL]) &&
        pf_file_kind_of(located) == PF_FILE_REGULAR) {
        file->project = located;
    }
}

/* Whether a YAML or JSON file is to be read as a map. One with faults is, so that they get
 * reported; but much JSON is for other tools, so there it must also have a grid, a source, a fill
 * or a legend. */
static bool inspect(search *state, candidate *file) {
    const bool json = pf_is_json(file->path);
    pf_text text;
    if (!pf_text_load(&file->quiet, file->path, pf_file_start(file->path), &text)) {
        return true;
    }
    bool foreign = false;
    const pf_grid_format *format = pf_grid_format_in(&file->quiet, &text, &foreign);
    if (foreign) {
        return stands_alone(state, file, format);
    }
    bool sourced = mentions(&text, PF_KEYS[PF_KEY_SOURCE]);
    if (json && !sourced && !mentions(&text, PF_KEYS[PF_KEY_GRID]) &&
        !mentions(&text, PF_KEYS[PF_KEY_FILL]) && !mentions(&text, PF_KEYS[PF_KEY_LEGEND])) {
        return false;
    }
    /* The usual map needs no parsing: it is no config, and names no other file. */
    if (!sourced && (json ? strstr(text.bytes, "\"legend\"") && strstr(text.bytes, "\"grid\"")
                          : strstr(text.bytes, "\ngrid:") != NULL)) {
        return true;
    }
    pf_yaml_document document;
    if (!pf_yaml_parse(&file->quiet, &text, &document)) {
        return true;
    }
    const pf_yaml *root = document.root;
    const pf_yaml_entry *source = pf_yaml_find(root, PF_KEYS[PF_KEY_SOURCE]);
    if (source) {
        follow_source(state, file, root, source->value);
    }
    file->is_config = pf_yaml_is_config(root);
    return !file->is_config &&
           (!json || source || pf_yaml_find(root, PF_KEYS[PF_KEY_GRID]) ||
            pf_yaml_find(root, PF_KEYS[PF_KEY_FILL]) || pf_yaml_find(root, PF_KEYS[PF_KEY_LEGEND]));
}

static bool has_extension(const char *path, const char *extension) {
    return pf_name_compare(pf_file_extension(path), extension) == 0;
}

/* XML is mostly for other tools, and what an editor has copied or exported is no further map. */
static bool is_sought(const char *path, bool exported) {
    const pf_grid_format *format = pf_grid_format_of(path);
    if (!format) {
        return has_extension(path, ".yaml") || has_extension(path, ".yml");
    }
    const bool copied = exported || strstr(pf_file_name(path), ".backup.");
    return pf_is_json(path) || !(format->from_editor && (copied || has_extension(path, ".xml")));
}

/* Beside NAME.ldtk, the folder NAME has LDtk's backups of it and its levels exported for Tiled. */
static bool is_ldtk_output(search *state, const char *folder) {
    const char *project =
        pf_reader_own(&state->reader, pf_format(state->reader.hooks, "%s.ldtk", folder));
    return project && pf_file_kind_of(project) == PF_FILE_REGULAR;
}

static void add_maps(search *state, candidate *file, pf_path_list *list) {
    pf_ldtk_project project;
    if (!file->project ||
        !pf_ldtk_load(&file->quiet, file->project, pf_file_start(file->path), &project)) {
        add(state, list, file->path);
        return;
    }
    for (uint32_t index = 0; index < project.level_count; index++) {
        add(state, list,
            pf_reader_own(&file->quiet, pf_format(file->quiet.hooks, "%s#%s", file->path,
                                                  project.levels[index].name)));
    }
}

/* A file that the user `named` counts whatever it holds. */
static void consider(search *state, const char *path, bool named, pf_path_list *list) {
    candidate file = {.quiet.hooks = state->reader.hooks, .path = path};
    const pf_grid_format *format = pf_is_json(path) ? NULL : pf_grid_format_of(path);
    const bool is_map = format ? stands_alone(state, &file, format) : inspect(state, &file);
    if (is_map || named) {
        add_maps(state, &file, list);
    } else if (file.is_config && state->config->built_in && !pf_is_json(path)) {
        pf_reader_warning(&state->reader, pf_file_start(path),
                          "this config is not in use, and the built-in one is; name it with -c");
    }
    pf_reader_allocated(&state->reader, pf_reader_finish(&file.quiet) != PF_OUT_OF_MEMORY);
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

static void walk(search *state, const char *folder, bool exported) {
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
            walk(state, path, exported || is_ldtk_output(state, path));
        } else if (kind != PF_FILE_SPECIAL && is_sought(path, exported)) {
            consider(state, path, false, &state->found);
        }
    }
    pf_path_list_release(reader->hooks, &names);
}

static bool is_source(search *state, const char *path) {
    const char *file = pf_reader_copy(&state->reader, path, pf_map_file_length(path));
    const char *name = file && pf_grid_format_of(file) ? canonical(state, file) : NULL;
    return name && pf_path_list_has(&state->sources, name);
}

static void find_in_folder(search *state, const char *folder, pf_path_list *list) {
    walk(state, folder, false);
    pf_path_list_sort(&state->found);
    pf_path_list_sort(&state->sources);
    for (size_t index = 0; index < state->found.count; index++) {
        if (!is_source(state, state->found.paths[index])) {
            add(state, list, state->found.paths[index]);
        }
    }
    if (!state->found.count && state->reader.status == PF_OK) {
        pf_reader_error(&state->reader, pf_file_start(folder), "this folder holds no map; %s",
                        state->config->has_editor_legend
                            ? "looked for .yaml, .yml, .json, .map, .tmx, .tmj and .ldtk files"
                            : "looked for .yaml, .yml, .json and .map files. Files from Tiled and "
                              "LDtk count only if the config has a `legend` with entries for them");
    }
}

pf_status pf_map_files_find(const pf_hooks *hooks, const char *path, const pf_config *config,
                            pf_report *report, pf_path_list *list, pf_path_list *folders) {
    search state = {.reader = {.hooks = hooks, .report = report}, .config = config};
    state.searched = folders;
    pf_file_kind kind = pf_file_kind_of(path);
    size_t size = 0;
    if (kind == PF_FILE_FOLDER) {
        find_in_folder(&state, path, list);
    } else if (kind == PF_FILE_REGULAR) {
        consider(&state, path, true, list);
    } else if (kind != PF_FILE_ABSENT || path[pf_map_file_length(path)] ||
               pf_reader_load(&state.reader, path, pf_file_start(path), &size)) {
        /* The attempt to load a file that is out of reach reports why it is. */
        add(&state, list, path);
    }
    pf_path_list_release(hooks, &state.found);
    pf_path_list_release(hooks, &state.folders);
    pf_path_list_release(hooks, &state.sources);
    return pf_reader_finish(&state.reader);
}
