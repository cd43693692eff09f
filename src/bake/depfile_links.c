/* Makes links for the paths that a depfile cannot hold. */
#include "bake/depfile_links.h"

#include <string.h>

#include "archive/hashed_folder.h"
#include "base/memory.h"
#include "base/os/output.h"
#include "base/text.h"
#include "grid/hash.h"

static bool starts_with_directive(const char *path) {
    static const char *const directives[] = {
        "define", "endef",    "undefine", "ifdef",   "ifndef",   "ifeq",
        "ifneq",  "else",     "endif",    "include", "sinclude", "override",
        "export", "unexport", "private",  "vpath",   "load"};
    const size_t length = strcspn(path, " ");
    for (size_t index = 0; index < PF_COUNT(directives); index++) {
        if (strlen(directives[index]) == length && strncmp(path, directives[index], length) == 0) {
            return true;
        }
    }
    return false;
}

bool pf_depfile_can_hold(const char *path) {
    for (const char *at = path; *at; at++) {
        const int letter = pf_fold_case(*at);
        if (!(letter >= 'a' && letter <= 'z') && !(letter >= '0' && letter <= '9') &&
            letter <= INT8_MAX && !strchr("/._-+,@~ #$", letter)) {
            return false;
        }
    }
    return *path && !strchr("~- ", *path) && path[strlen(path) - 1] != ' ' &&
           !starts_with_directive(path);
}

typedef struct hashed_name {
    char text[PF_HASH_TEXT_SIZE];
} hashed_name;

static hashed_name name_for(const char *path) {
    hashed_name name;
    const pf_hash hash = pf_hash_bytes(path, strlen(path));
    pf_hash_text(&hash, name.text);
    return name;
}

/* Beside the depfile, or in the current folder if that would need a link itself. Being hidden, it
 * is not searched for maps. */
static char *choose_folder(const pf_hooks *hooks, const char *depfile) {
    const char *name = pf_file_name(depfile);
    return pf_depfile_can_hold(depfile)
               ? pf_format(hooks, "%.*s.%s.links", (int)(name - depfile), depfile, name)
               : pf_format(hooks, ".%s.links", name_for(depfile).text);
}

/* What a link in the folder needs before a relative path, so that a copy of the whole tree leads to
 * its own files. */
static char *way_back(const pf_hooks *hooks, const char *folder) {
    char *from = pf_file_canonical(hooks, folder);
    char *current = pf_file_canonical(hooks, ".");
    char *to = current ? pf_file_within(hooks, current, "") : NULL;
    char *way = NULL;
    if (from && to) {
        size_t shared = 0;
        for (size_t index = 0; to[index] && from[index] == to[index]; index++) {
            shared = to[index] == '/' ? index + 1 : shared;
        }
        way = pf_format(hooks, "../%s", to + shared);
        for (const char *slash = strchr(from + shared, '/'); way && slash;
             slash = strchr(slash + 1, '/')) {
            char *longer = pf_format(hooks, "../%s", way);
            pf_release(hooks, way);
            way = longer;
        }
    }
    pf_release(hooks, from);
    pf_release(hooks, current);
    pf_release(hooks, to);
    return way;
}

static pf_status link_source(const pf_hooks *hooks, const char *folder, char **source) {
    char *link = pf_file_within(hooks, folder, name_for(*source).text);
    pf_status status = link ? pf_make_parents(hooks, link) : PF_OUT_OF_MEMORY;
    char *way = status == PF_OK ? way_back(hooks, folder) : NULL;
    char *target =
        way ? pf_format(hooks, "%s%s", pf_path_root_length(*source) ? "" : way, *source) : NULL;
    if (status == PF_OK) {
        status = !target ? PF_OUT_OF_MEMORY : pf_disk_link(target, link) ? PF_OK : PF_IO_ERROR;
    }
    pf_release(hooks, way);
    pf_release(hooks, target);
    pf_release(hooks, status == PF_OK ? *source : link);
    *source = status == PF_OK ? link : *source;
    return status;
}

typedef struct link_folder {
    const pf_hooks *hooks;
    const char *path;
    const pf_path_list *sources;
} link_folder;

static bool is_listed(void *context, const pf_hash *hash) {
    const link_folder *folder = context;
    hashed_name name;
    pf_hash_text(hash, name.text);
    char *link = pf_file_within(folder->hooks, folder->path, name.text);
    const bool listed = !link || pf_path_list_has(folder->sources, link);
    pf_release(folder->hooks, link);
    return listed;
}

pf_status pf_depfile_link_sources(const pf_hooks *hooks, const char *depfile,
                                  pf_path_list *sources) {
    char *folder = choose_folder(hooks, depfile);
    pf_status status = folder ? PF_OK : PF_OUT_OF_MEMORY;
    for (size_t index = 0; status == PF_OK && index < sources->count; index++) {
        status = pf_depfile_can_hold(sources->paths[index])
                     ? PF_OK
                     : link_source(hooks, folder, &sources->paths[index]);
    }
    pf_path_list_sort(sources);
    if (status == PF_OK) {
        status = pf_hashed_folder_clean(
            hooks, folder,
            &(pf_cleanup){.keep = is_listed, .context = &(link_folder){hooks, folder, sources}});
    }
    pf_release(hooks, folder);
    return status;
}
