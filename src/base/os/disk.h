/* The system's calls on files and folders. Paths are UTF-8, and a failure leaves its cause in
 * errno. Most code wants file.h or output.h, which are built on these. */
#ifndef PF_BASE_OS_DISK_H
#define PF_BASE_OS_DISK_H

#include "pfbake/base.h"

/* Where systems differ in ways that show. */
typedef struct pf_disk_traits {
    const char *separators; /* of the parts of a path */
    bool has_links;         /* any user can make a symbolic link */
    bool pins_open_files;   /* an open file keeps its name, unless pf_disk_open opened it */
} pf_disk_traits;

extern const pf_disk_traits PF_DISK;

typedef enum pf_file_kind {
    PF_FILE_ABSENT, /* or out of reach */
    PF_FILE_REGULAR,
    PF_FILE_FOLDER,
    PF_FILE_SPECIAL /* a pipe or a device, which may never end */
} pf_file_kind;

typedef struct pf_file_identity {
    uint64_t device, number;
} pf_file_identity;

typedef struct pf_file_facts {
    pf_file_kind kind;
    uint64_t size;
    pf_file_identity identity;
} pf_file_facts;

/* Follows links. */
bool pf_disk_look_up(const char *path, pf_file_facts *facts);

/* An open file. It can still be renamed or removed, and child processes do not inherit it. */
typedef intptr_t pf_descriptor;
enum { PF_NO_DESCRIPTOR = -1 };

typedef enum pf_open_mode {
    PF_OPEN_FILE,   /* to read, without waiting if a pipe is in the file's place */
    PF_OPEN_STREAM, /* to read a file or a pipe */
    PF_OPEN_NEW     /* to write; fails if anything is there */
} pf_open_mode;

pf_descriptor pf_disk_open(const char *path, pf_open_mode mode);
bool pf_disk_describe(pf_descriptor file, pf_file_facts *facts);
bool pf_disk_close(pf_descriptor file);

/* These return how many bytes were read, which is 0 only at the end, or -1. */
ptrdiff_t pf_disk_read(pf_descriptor file, void *buffer, size_t size);
ptrdiff_t pf_disk_read_at(pf_descriptor file, void *buffer, size_t size, uint64_t offset);

/* Writes all of the bytes to a file that has `offset` bytes so far. */
bool pf_disk_append(pf_descriptor file, const void *bytes, size_t size, uint64_t offset);

/* Takes or gives up a reader's lock on some bytes. EBUSY if another process has a writer's. */
bool pf_disk_lock_bytes(pf_descriptor file, uint32_t offset, uint32_t size, bool locked);

/* In one step, in place of any file at `to`. EBUSY if either is open in a way that forbids it. */
bool pf_disk_rename(const char *from, const char *to);

bool pf_disk_remove(const char *path);
bool pf_disk_make_folder(const char *path);
bool pf_disk_remove_folder(const char *path);

/* In place of any other link. */
bool pf_disk_link(const char *target, const char *path);

/* Has a file's bytes, or a folder's list, reach the disk. */
bool pf_disk_flush(const char *path);

/* Gives a file the permissions and group of another, as far as it can. */
void pf_disk_copy_permissions(const char *from, const char *to);

/* Whether this process can list a folder, and make and remove files in it. */
bool pf_folder_is_usable(const char *path);

/* Visits each name in a folder, "." and ".." too. A visit that fails counts as ENOMEM. */
bool pf_disk_list(const char *path, bool (*visit)(void *context, const char *name), void *context);

/* The length of what ties a path to a place: "/", or on Windows "C:", "C:\" or "\\host\share\". */
size_t pf_path_root_length(const char *path);

enum { PF_PATH_SIZE = 4096 };

/* Both make a path absolute. The second also follows links, so the file must exist. */
bool pf_disk_absolute(const char *path, char result[PF_PATH_SIZE]);
bool pf_disk_resolve(const char *path, char result[PF_PATH_SIZE]);

/* The errno for one of the system's own error numbers, such as SQLite passes on. */
int pf_errno_of(int system_error);

#endif
