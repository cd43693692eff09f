/* Reads a map from a YAML file, or from a grid file that stands alone. */
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "source/formats/formats.h"
#include "source/goals.h"
#include "source/grid_formats.h"
#include "source/paint.h"
#include "source/source.h"
#include "source/text/unicode.h"
#include "source/yaml/fields.h"

enum { LONGEST_PATH = 4096 };

static void check_side(const pf_draft *draft, uint32_t key, int32_t stated, int32_t found) {
    if (stated && found && stated != found) {
        const char *outer = pf_draft_blame_level(draft);
        pf_reader_error(draft->reader, draft->values[key]->place,
                        "`%s` is %d, but the grid has %d %s%s", PF_KEYS[key], stated, found,
                        key == PF_KEY_WIDTH ? "column" : "row", found == 1 ? "" : "s");
        draft->reader->level = outer;
    }
}

/* After an unknown key, which may be a misspelt `grid`, its absence is no news. */
static void read_terrain(pf_draft *draft, bool keys_known) {
    pf_reader *reader = draft->reader;
    const pf_yaml *const *values = draft->values;
    pf_yaml_integer(reader, values[PF_KEY_WIDTH], "`width`", 1, PF_MAX_SIDE, &draft->stated_width);
    pf_yaml_integer(reader, values[PF_KEY_HEIGHT], "`height`", 1, PF_MAX_SIDE,
                    &draft->stated_height);
    draft->fill = pf_draft_read_terrain(draft, values[PF_KEY_FILL]);
    if (values[PF_KEY_GRID] && values[PF_KEY_SOURCE]) {
        pf_reader_error(reader, values[PF_KEY_SOURCE]->place,
                        "a map has either `grid` or `source`, not both");
    } else if (values[PF_KEY_GRID]) {
        pf_draft_refuse_idle_keys(draft, PF_KEY_BIT(PF_KEY_LEGEND), "`grid`");
        pf_draft_read_inline(draft, pf_grid_format_of(values[PF_KEY_GRID]->text));
    } else if (values[PF_KEY_SOURCE]) {
        pf_draft_read_source(draft);
    } else if (values[PF_KEY_FILL]) {
        pf_draft_refuse_idle_keys(draft, PF_KEY_BIT(PF_KEY_FILL), "no `grid` or `source`");
        pf_draft_read_plain(draft);
    } else if (keys_known) {
        pf_reader_error(reader, draft->document.root->place,
                        "a map needs `grid: |` with its rows, `source:` with a file, or `fill:` "
                        "with a terrain");
    }
    check_side(draft, PF_KEY_WIDTH, draft->stated_width, draft->width);
    check_side(draft, PF_KEY_HEIGHT, draft->stated_height, draft->height);
}

static void read_yaml(pf_draft *draft, const pf_text *text) {
    pf_reader *reader = draft->reader;
    if (!pf_yaml_parse(reader, text, &draft->document)) {
        return;
    }
    const pf_yaml *root = draft->document.root;
    if (pf_yaml_is_config(root)) {
        pf_reader_error(reader, root->place, "this is a config, not a map; pass it with -c");
        return;
    }
    uint32_t errors_before = reader->errors;
    if (pf_yaml_fields(reader, root, "a YAML map", "source: terrain.map", PF_KEYS, PF_MAP_KEY_COUNT,
                       draft->values)) {
        read_terrain(draft, reader->errors == errors_before);
        pf_draft_read_paint(draft);
        pf_draft_read_goals(draft);
    }
}

static void read_alone(pf_draft *draft, const pf_grid_format *format, const char *path) {
    if (pf_stands_alone(format, draft->config)) {
        format->read(draft, path, draft->source_place);
        pf_draft_read_goals(draft);
    } else {
        pf_reader_error(draft->reader, draft->source_place,
                        "a %s file needs a legend; %swrite a YAML map with `legend` and with this "
                        "file as its `source`",
                        format->extension,
                        format->from_editor
                            ? "give the config a `legend` with entries for Tiled or LDtk, or "
                            : "");
    }
}

static void read_file(pf_draft *draft, const char *path) {
    pf_reader *reader = draft->reader;
    const pf_grid_format *format = pf_is_json(path) ? NULL : pf_grid_format_of(path);
    pf_text text;
    bool foreign = false;
    draft->source_place = pf_file_start(path);
    if (!format && !pf_text_load(reader, path, draft->source_place, &text)) {
        return;
    }
    format = format ? format : pf_grid_format_in(reader, &text, &foreign);
    if (format) {
        read_alone(draft, format, path);
    } else {
        read_yaml(draft, &text);
    }
    if (draft->level && !draft->level_suffix && reader->status == PF_OK) {
        pf_reader_error(reader, draft->source_place,
                        "only an LDtk project has levels to name after a `#`");
    }
}

static const char *read_name(const pf_draft *draft, const char *path) {
    if (draft->values[PF_KEY_NAME]) {
        return pf_yaml_name(draft->reader, draft->values[PF_KEY_NAME], "`name`");
    }
    const char *file = pf_file_name(path);
    const char *name =
        pf_reader_copy(draft->reader, file, (size_t)(pf_file_extension(path) - file));
    if (name && (strlen(name) > PF_MAX_NAME || !pf_utf8_valid(name))) {
        pf_reader_error(draft->reader, pf_file_start(path),
                        "the file's name is not UTF-8 of up to %d bytes, so it cannot name the "
                        "map; rename the file, or state a `name`",
                        PF_MAX_NAME);
    }
    return name;
}

static const char *add_level(const pf_draft *draft, const char *name) {
    pf_reader *reader = draft->reader;
    if (!name || !draft->level_suffix) {
        return name;
    }
    name = pf_reader_own(reader, pf_format(reader->hooks, "%s/%s", name, draft->level_suffix));
    if (name && strlen(name) > PF_MAX_NAME) {
        pf_reader_error(reader, draft->source_place, "the map's name %s is longer than %d bytes",
                        pf_quote(name).text, PF_MAX_NAME);
    }
    return name;
}

size_t pf_map_file_length(const char *path) {
    const char *mark = strrchr(pf_file_name(path), '#');
    char file[LONGEST_PATH];
    if (!mark || (size_t)(mark - path) >= sizeof file || pf_file_kind_of(path) != PF_FILE_ABSENT) {
        return strlen(path);
    }
    snprintf(file, sizeof file, "%.*s", (int)(mark - path), path);
    return pf_file_kind_of(file) == PF_FILE_REGULAR ? strlen(file) : strlen(path);
}

static void *keep(pf_reader *reader, const void *items, size_t count, size_t size) {
    void *copy = pf_duplicate(reader->hooks, items, count, size);
    pf_reader_allocated(reader, copy);
    return copy;
}

static const char *keep_text(pf_reader *reader, const char *text) {
    return keep(reader, text, strlen(text) + 1, 1);
}

static void keep_goals(const pf_draft *draft, pf_map_file *map) {
    pf_goal *goals = keep(draft->reader, draft->goals, draft->goal_count, sizeof *goals);
    map->goal_places = keep(draft->reader, draft->goal_places, draft->goal_count, sizeof(pf_place));
    map->definition.goals = goals;
    for (uint32_t index = 0; goals && map->goal_places && index < draft->goal_count; index++) {
        goals[index].name = keep_text(draft->reader, goals[index].name);
        map->goal_places[index].file = map->level_path ? map->level_path : map->paths[0];
        map->definition.goal_count++;
    }
}

/* Moves the draft out of the reader's memory. After a failure the map can still be destroyed. */
static void keep_map(const pf_draft *draft, const char *name, pf_map_file *map) {
    pf_reader *reader = draft->reader;
    const pf_config *config = draft->config;
    const pf_yaml *named = draft->values[PF_KEY_NAME];
    *map = (pf_map_file){.definition = {.name = keep_text(reader, name),
                                        .width = draft->width,
                                        .height = draft->height,
                                        .terrain = draft->terrain,
                                        .classes = config->classes,
                                        .class_count = config->class_count,
                                        .terrain_names = config->terrain_names,
                                        .terrain_name_count = config->terrain_count},
                         .name_place = named ? named->place : pf_file_start(NULL),
                         .paths = (const char **)reader->files.paths,
                         .path_count = (uint32_t)reader->files.count,
                         .hooks = reader->hooks ? *reader->hooks : (pf_hooks){0}};
    map->name_place.file = map->paths[0];
    reader->files = (pf_path_list){0};
    pf_reader_disown(reader, draft->terrain);
    if (draft->level) {
        map->level_path = pf_format(reader->hooks, "%s#%s", map->paths[0], draft->level);
        pf_reader_allocated(reader, map->level_path);
    }
    keep_goals(draft, map);
}

pf_status pf_map_file_read(const pf_hooks *hooks, const char *path, const pf_config *config,
                           pf_report *report, pf_map_file **map) {
    pf_reader reader = {.hooks = hooks, .report = report};
    pf_draft draft = {.reader = &reader, .config = config};
    const size_t length = pf_map_file_length(path);
    const char *file = pf_reader_copy(&reader, path, length);
    const char *name = NULL;
    if (file) {
        draft.level = path[length] ? path + length + 1 : NULL;
        read_file(&draft, file);
        name = add_level(&draft, read_name(&draft, file));
    }
    *map =
        name && reader.status == PF_OK ? keep(&reader, &(pf_map_file){0}, 1, sizeof **map) : NULL;
    if (*map) {
        keep_map(&draft, name, *map);
    }
    if (reader.status != PF_OK) {
        pf_map_file_destroy(*map);
        *map = NULL;
    }
    return pf_reader_finish(&reader);
}

void pf_map_file_destroy(pf_map_file *map) {
    if (!map) {
        return;
    }
    const pf_hooks *hooks = &map->hooks;
    for (uint32_t index = 0; index < map->definition.goal_count; index++) {
        pf_release(hooks, map->definition.goals[index].name);
    }
    pf_path_list_release(hooks,
                         &(pf_path_list){.paths = (char **)map->paths, .count = map->path_count});
    pf_release(hooks, map->definition.name);
    pf_release(hooks, map->definition.terrain);
    pf_release(hooks, map->definition.goals);
    pf_release(hooks, map->goal_places);
    pf_release(hooks, map->level_path);
    pf_release(hooks, map);
}
