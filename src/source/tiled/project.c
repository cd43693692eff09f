/* Finds and reads Tiled's project file, which a map does not name. */
#include "source/tiled/project.h"

#include "base/text.h"
#include "source/draft/locate.h"

/* The first project file in a folder, or NULL. `top` says that the search ends here. */
static const char *project_in(pf_reader *reader, const char *folder, bool *top) {
    pf_path_list names = {0};
    const char *cause = NULL;
    const char *found = NULL;
    const pf_status status = pf_folder_list(reader->hooks, folder, &names, &cause);
    *top = !pf_reader_allocated(reader, status != PF_OUT_OF_MEMORY) || status != PF_OK;
    for (size_t index = 0; !found && index < names.count; index++) {
        const char *name = names.paths[index];
        *top |= strcmp(name, ".git") == 0;
        if (*name != '.' && pf_name_compare(pf_file_extension(name), ".tiled-project") == 0) {
            found = pf_reader_own(reader, pf_file_within(reader->hooks, folder, name));
        }
    }
    pf_path_list_release(reader->hooks, &names);
    return found && pf_file_kind_of(found) == PF_FILE_REGULAR ? found : NULL;
}

/* Goes up by "..", so that the path stays relative if the map's is. */
static const char *find_project(pf_reader *reader, const char *map_path) {
    const char *folder =
        pf_reader_copy(reader, map_path, (size_t)(pf_file_name(map_path) - map_path));
    const char *previous = "";
    for (bool top = false; folder && !top;) {
        const char *canonical =
            pf_reader_own(reader, pf_file_canonical(reader->hooks, *folder ? folder : "."));
        if (!canonical || strcmp(canonical, previous) == 0) {
            break;
        }
        const char *found = project_in(reader, folder, &top);
        if (found) {
            return found;
        }
        previous = canonical;
        folder = pf_reader_own(reader, pf_file_within(reader->hooks, folder, ".."));
    }
    return NULL;
}

static void load(pf_tiled *map, const char *path, pf_place named_at) {
    map->classes = path ? pf_document_load(&map->files, path, named_at, "objecttypes") : NULL;
    if (*pf_element_text(map->classes, "objectTypesFile", "")) {
        map->old_classes =
            pf_document_follow(&map->files, map->classes, "objectTypesFile", "objecttypes");
    }
}

void pf_tiled_read_project(pf_tiled *map) {
    pf_reader *reader = map->reader;
    const pf_yaml *named = map->settings.project;
    if (named) {
        load(map, pf_source_find(reader, named->place, named->text), named->place);
        return;
    }
    const char *path = find_project(reader, map->root->place.file);
    if (map->settings.inherit == PF_INHERIT_YES) {
        load(map, path, pf_file_start(path));
        return;
    }
    /* A file that nobody asked for must not fail the map. */
    const pf_attempt attempt = pf_reader_attempt(reader);
    load(map, path, pf_file_start(path));
    pf_reader_end_attempt(reader, attempt);
}
