/* Reads whole files, lists folders, and takes paths apart.
 *
 * A call with a `cause` returns PF_OK, PF_INVALID_ARGUMENT if the path names nothing of the right
 * kind, PF_IO_ERROR or PF_OUT_OF_MEMORY. On failure it sets `cause` to a static phrase. */
#ifndef PF_BASE_OS_FILE_H
#define PF_BASE_OS_FILE_H

#include "base/os/disk.h"

/* Follows links. */
pf_file_kind pf_file_kind_of(const char *path);

/* Reads up to `size` bytes from the start of a regular file. Returns how many, or -1. */
ptrdiff_t pf_file_read_start(const char *path, void *buffer, size_t size);

/* Whether there is a regular file whose first byte is not 0, or cannot be read. */
bool pf_file_starts_with_data(const char *path);

/* `bytes` is for pf_release, and has a final 0 that `size` does not count. A file of more than
 * `limit` bytes gives PF_BUFFER_TOO_SMALL. Pipes work too. */
pf_status pf_file_read(const pf_hooks *hooks, const char *path, size_t limit, char **bytes,
                       size_t *size, const char **cause);

typedef struct pf_path_list {
    char **paths;
    size_t count, capacity;
} pf_path_list;

/* Appends a copy. False if out of memory. */
bool pf_path_list_add(const pf_hooks *hooks, pf_path_list *list, const char *path);
void pf_path_list_sort(pf_path_list *list); /* by bytes */
bool pf_path_list_has(const pf_path_list *sorted, const char *path);
void pf_path_list_release(const pf_hooks *hooks, pf_path_list *list);

/* Fills an empty list with the sorted names in a folder, without "." and "..". */
pf_status pf_folder_list(const pf_hooks *hooks, const char *path, pf_path_list *names,
                         const char **cause);

bool pf_is_separator(char letter);

/* These point into `path`: to its last part, and to that part's last dot or else its end. A dot
 * that starts the name does not count. */
const char *pf_file_name(const char *path);
const char *pf_file_extension(const char *path);

/* These return a string for pf_release, or NULL if out of memory. An empty folder is the current
 * one. */
char *pf_file_within(const pf_hooks *hooks, const char *folder, const char *name);
char *pf_file_beside(const pf_hooks *hooks, const char *file, const char *relative_or_absolute);

/* The one spelling of a path, absolute and without links; `path` itself if it names nothing. */
char *pf_file_canonical(const pf_hooks *hooks, const char *path);

#endif
