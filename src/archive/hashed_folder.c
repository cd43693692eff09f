/* Tidies a folder whose files are named by hashes. */
#include "archive/hashed_folder.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/os/file.h"
#include "base/os/output.h"
#include "grid/hash.h"

static bool is_unwanted(const char *name, const pf_cleanup *cleanup) {
    char text[PF_HASH_TEXT_SIZE];
    pf_hash hash;
    snprintf(text, sizeof text, "%.*s", PF_HASH_TEXT_SIZE - 1, name);
    if (!pf_hash_parse(text, &hash)) {
        return false;
    }
    const char *rest = name + strlen(text);
    if (*rest == '.' && strcmp(pf_file_extension(name), ".tmp") == 0) {
        return true;
    }
    return (!*rest || strcmp(rest, ".key") == 0) &&
           !(cleanup->keep && cleanup->keep(cleanup->context, &hash));
}

pf_status pf_hashed_folder_clean(const pf_hooks *hooks, const char *folder, pf_cleanup *cleanup) {
    if (pf_file_kind_of(folder) != PF_FILE_FOLDER) {
        return PF_OK;
    }
    pf_path_list names = {0};
    pf_status status = pf_folder_list(hooks, folder, &names, &(const char *){NULL});
    for (size_t index = 0; status == PF_OK && index < names.count; index++) {
        if (is_unwanted(names.paths[index], cleanup)) {
            char *path = pf_file_within(hooks, folder, names.paths[index]);
            status = path ? pf_remove_file(path) : PF_OUT_OF_MEMORY;
            cleanup->removed += status == PF_OK;
            pf_release(hooks, path);
        }
    }
    pf_path_list_release(hooks, &names);
    if (status == PF_OK && !cleanup->borrowed) {
        (void)pf_disk_remove_folder(folder);
    }
    return status;
}
