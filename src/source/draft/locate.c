/* Finds the files that other files name. */
#include "source/draft/locate.h"

#include <string.h>

#include "base/text.h"

enum { LONGEST_SOURCE = 4096 };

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
    char *relative = pf_reader_copy(reader, written, pf_length_within(written, LONGEST_SOURCE));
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
