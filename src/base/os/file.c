/* Reads whole files, lists folders, and takes paths apart. */
#include "base/os/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

static pf_status status_of(int error, const char **cause) {
    *cause = error ? strerror(error) : NULL;
    switch (error) {
    case 0:
        return PF_OK;
    case ENOMEM:
        return PF_OUT_OF_MEMORY;
    case EFBIG:
        return PF_BUFFER_TOO_SMALL;
    case ENOENT:
    case ENOTDIR:
    case EISDIR:
    case ELOOP:
    case ENAMETOOLONG:
        return PF_INVALID_ARGUMENT;
    default:
        return PF_IO_ERROR;
    }
}

pf_file_kind pf_file_kind_of(const char *path) {
    pf_file_facts facts;
    return pf_disk_look_up(path, &facts) ? facts.kind : PF_FILE_ABSENT;
}

ptrdiff_t pf_file_read_start(const char *path, void *buffer, size_t size) {
    const pf_descriptor file = pf_disk_open(path, PF_OPEN_FILE);
    if (file == PF_NO_DESCRIPTOR) {
        return -1;
    }
    const ptrdiff_t count = pf_disk_read(file, buffer, size);
    pf_disk_close(file);
    return count;
}

bool pf_file_starts_with_data(const char *path) {
    pf_file_facts facts;
    char first = 0;
    return pf_disk_look_up(path, &facts) && facts.kind == PF_FILE_REGULAR && facts.size &&
           (pf_file_read_start(path, &first, 1) < 0 || first);
}

/* Returns 0 or an errno. The stated size is only a first guess: a pipe has none. */
static int read_to_end(const pf_hooks *hooks, pf_descriptor file, size_t limit, char **bytes,
                       size_t *size) {
    pf_file_facts facts;
    if (!pf_disk_describe(file, &facts)) {
        return errno;
    }
    if (facts.kind == PF_FILE_FOLDER) {
        return EISDIR;
    }
    if (facts.size > limit) {
        return EFBIG;
    }
    size_t capacity = 0;
    while (*size <= limit) {
        size_t needed = PF_MAX(*size, (size_t)facts.size) + 1;
        char *larger = pf_grow(hooks, *bytes, &capacity, needed, 1);
        if (!larger) {
            return ENOMEM;
        }
        *bytes = larger;
        const ptrdiff_t count = pf_disk_read(file, larger + *size, capacity - *size);
        if (count == 0) {
            larger[*size] = 0;
            return 0;
        }
        if (count < 0) {
            return errno;
        }
        *size += (size_t)count;
    }
    return EFBIG;
}

pf_status pf_file_read(const pf_hooks *hooks, const char *path, size_t limit, char **bytes,
                       size_t *size, const char **cause) {
    *bytes = NULL;
    *size = 0;
    const pf_descriptor file = pf_disk_open(path, PF_OPEN_STREAM);
    if (file == PF_NO_DESCRIPTOR) {
        return status_of(errno, cause);
    }
    int error = read_to_end(hooks, file, limit, bytes, size);
    pf_disk_close(file);
    if (error) {
        pf_release(hooks, *bytes);
        *bytes = NULL;
        *size = 0;
    }
    return status_of(error, cause);
}

bool pf_path_list_add(const pf_hooks *hooks, pf_path_list *list, const char *path) {
    char **paths = pf_grow(hooks, list->paths, &list->capacity, list->count + 1, sizeof *paths);
    if (!paths) {
        return false;
    }
    list->paths = paths;
    paths[list->count] = pf_duplicate_text(hooks, path);
    if (!paths[list->count]) {
        return false;
    }
    list->count++;
    return true;
}

static int compare_paths(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

void pf_path_list_sort(pf_path_list *list) {
    if (list->count) {
        qsort(list->paths, list->count, sizeof *list->paths, compare_paths);
    }
}

bool pf_path_list_has(const pf_path_list *sorted, const char *path) {
    return sorted->count &&
           bsearch(&path, sorted->paths, sorted->count, sizeof *sorted->paths, compare_paths);
}

void pf_path_list_release(const pf_hooks *hooks, pf_path_list *list) {
    for (size_t index = 0; index < list->count; index++) {
        pf_release(hooks, list->paths[index]);
    }
    pf_release(hooks, list->paths);
    *list = (pf_path_list){0};
}

typedef struct listing {
    const pf_hooks *hooks;
    pf_path_list *names;
} listing;

static bool add_name(void *context, const char *name) {
    const listing *into = context;
    return strcmp(name, ".") == 0 || strcmp(name, "..") == 0 ||
           pf_path_list_add(into->hooks, into->names, name);
}

pf_status pf_folder_list(const pf_hooks *hooks, const char *path, pf_path_list *names,
                         const char **cause) {
    const int error =
        pf_disk_list(*path ? path : ".", add_name, &(listing){hooks, names}) ? 0 : errno;
    if (error) {
        pf_path_list_release(hooks, names);
    }
    pf_path_list_sort(names);
    return status_of(error, cause);
}

bool pf_is_separator(char letter) {
    return letter && strchr(PF_DISK.separators, letter);
}

const char *pf_file_name(const char *path) {
    const char *first = path + pf_path_root_length(path);
    const char *name = first + strlen(first);
    while (name > first && !pf_is_separator(name[-1])) {
        name--;
    }
    return name;
}

const char *pf_file_extension(const char *path) {
    const char *name = pf_file_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot != name ? dot : name + strlen(name);
}

char *pf_file_within(const pf_hooks *hooks, const char *folder, const char *name) {
    const size_t length = strlen(folder);
    /* A root that ends in a colon is the current folder of a drive. */
    const bool ended = !length || pf_is_separator(folder[length - 1]) ||
                       (folder[length - 1] == ':' && length == pf_path_root_length(folder));
    return pf_format(hooks, "%s%s%s", folder, ended ? "" : "/", name);
}

char *pf_file_beside(const pf_hooks *hooks, const char *file, const char *relative_or_absolute) {
    int folder_length =
        pf_path_root_length(relative_or_absolute) ? 0 : (int)(pf_file_name(file) - file);
    return pf_format(hooks, "%.*s%s", folder_length, file, relative_or_absolute);
}

char *pf_file_canonical(const pf_hooks *hooks, const char *path) {
    char resolved[PF_PATH_SIZE];
    return pf_duplicate_text(hooks, pf_disk_resolve(path, resolved) ? resolved : path);
}
