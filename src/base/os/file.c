/* Reads whole files, lists folders, and takes paths apart. */
#include "base/os/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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
    struct stat facts;
    if (stat(path, &facts) != 0) {
        return PF_FILE_ABSENT;
    }
    if (S_ISDIR(facts.st_mode)) {
        return PF_FILE_FOLDER;
    }
    return S_ISREG(facts.st_mode) ? PF_FILE_REGULAR : PF_FILE_SPECIAL;
}

bool pf_file_starts_with_data(const char *path) {
    struct stat facts;
    if (stat(path, &facts) != 0 || !S_ISREG(facts.st_mode) || !facts.st_size) {
        return false;
    }
    char first = 0;
    const int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    const bool data = file < 0 || read(file, &first, 1) < 0 || first;
    if (file >= 0) {
        close(file);
    }
    return data;
}

/* Returns 0 or an errno. The stated size is only a first guess: a pipe has none. */
static int read_to_end(const pf_hooks *hooks, int file, size_t limit, char **bytes, size_t *size) {
    struct stat facts;
    if (fstat(file, &facts) != 0) {
        return errno;
    }
    if (S_ISDIR(facts.st_mode)) {
        return EISDIR;
    }
    if ((uint64_t)facts.st_size > limit) {
        return EFBIG;
    }
    size_t capacity = 0;
    while (*size <= limit) {
        size_t needed = PF_MAX(*size, (size_t)facts.st_size) + 1;
        char *larger = pf_grow(hooks, *bytes, &capacity, needed, 1);
        if (!larger) {
            return ENOMEM;
        }
        *bytes = larger;
        ssize_t count = read(file, larger + *size, capacity - *size);
        if (count == 0) {
            larger[*size] = 0;
            return 0;
        }
        if (count < 0 && errno != EINTR) {
            return errno;
        }
        *size += (size_t)PF_MAX(count, 0);
    }
    return EFBIG;
}

pf_status pf_file_read(const pf_hooks *hooks, const char *path, size_t limit, char **bytes,
                       size_t *size, const char **cause) {
    *bytes = NULL;
    *size = 0;
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (file < 0) {
        return status_of(errno, cause);
    }
    int error = read_to_end(hooks, file, limit, bytes, size);
    close(file);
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

static int list_names(const pf_hooks *hooks, DIR *folder, pf_path_list *names) {
    for (;;) {
        errno = 0;
        const struct dirent *entry = readdir(folder);
        if (!entry) {
            return errno;
        }
        bool real = strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
        if (real && !pf_path_list_add(hooks, names, entry->d_name)) {
            return ENOMEM;
        }
    }
}

pf_status pf_folder_list(const pf_hooks *hooks, const char *path, pf_path_list *names,
                         const char **cause) {
    DIR *folder = opendir(*path ? path : ".");
    if (!folder) {
        return status_of(errno, cause);
    }
    int error = list_names(hooks, folder, names);
    closedir(folder);
    if (error) {
        pf_path_list_release(hooks, names);
    }
    pf_path_list_sort(names);
    return status_of(error, cause);
}

const char *pf_file_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *pf_file_extension(const char *path) {
    const char *name = pf_file_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot != name ? dot : name + strlen(name);
}

char *pf_file_within(const pf_hooks *hooks, const char *folder, const char *name) {
    return pf_format(hooks, "%s%s%s", folder, *pf_file_name(folder) ? "/" : "", name);
}

char *pf_file_beside(const pf_hooks *hooks, const char *file, const char *relative_or_absolute) {
    int folder_length = *relative_or_absolute == '/' ? 0 : (int)(pf_file_name(file) - file);
    return pf_format(hooks, "%.*s%s", folder_length, file, relative_or_absolute);
}

char *pf_file_canonical(const pf_hooks *hooks, const char *path) {
    char resolved[PATH_MAX];
    return pf_duplicate_text(hooks, realpath(path, resolved) ? resolved : path);
}
