/* Writes files so that no reader ever sees half of one. PF_IO_ERROR leaves its cause in errno. */
#ifndef PF_BASE_OS_OUTPUT_H
#define PF_BASE_OS_OUTPUT_H

#include "pfbake/base.h"

typedef enum pf_occupant {
    PF_OCCUPANT_NONE,
    PF_OCCUPANT_FILE,
    PF_OCCUPANT_OTHER,  /* a folder, a pipe or a device */
    PF_OCCUPANT_UNKNOWN /* the system would not say */
} pf_occupant;

/* What is at `path`, through any links. */
pf_occupant pf_path_occupant(const char *path);

/* `path` and `suffix` as a path that holds after a change of folder, for pf_release. */
pf_status pf_path_absolute(const pf_hooks *hooks, const char *path, const char *suffix,
                           char **absolute);

/* The path to replace so that a link at `path` is kept, and is absolute; for pf_release. */
pf_status pf_path_follow(const pf_hooks *hooks, const char *path, char **target);

/* Makes the folders that `path` lies in. */
pf_status pf_make_parents(const pf_hooks *hooks, const char *path);

/* Fails if anything is there. The umask alone decides its permissions. */
pf_status pf_make_empty_file(const char *path);

/* Makes a symbolic link at `path`, in place of any other. */
pf_status pf_make_link(const char *target, const char *path);

/* Whether this process can list a folder, and make and remove files in it. */
bool pf_folder_is_usable(const char *path);

/* The number of the user that this process runs as. */
unsigned long pf_user_id(void);

/* A temporary file that is renamed to `path` when it is finished. Nothing is flushed, so a crash of
 * the machine may leave other bytes there. The first failure sticks, and makes the rest do nothing.
 */
typedef struct pf_output {
    const pf_hooks *hooks;
    const char *path; /* borrowed */
    char *temporary;
    int descriptor, cause;
    uint64_t size;
    pf_status status; /* set it to give up */
} pf_output;

void pf_output_begin(const pf_hooks *hooks, const char *path, pf_output *output);
void pf_output_append(pf_output *output, const void *bytes, size_t size);
pf_status pf_output_finish(pf_output *output);

/* All three at once. */
pf_status pf_write_whole(const pf_hooks *hooks, const char *path, const void *bytes, size_t size);

pf_status pf_flush_file(const char *path);

/* Flushes `finished` and renames it to the absolute `path`, whose permissions and group it takes
 * over. After any crash `path` is the old file or the new one. */
pf_status pf_replace_durably(const pf_hooks *hooks, const char *finished, const char *path);

/* A file that is not there counts as removed. */
pf_status pf_remove_file(const char *path);

void pf_remove_folder_if_empty(const char *path);

/* Keeps other processes out until it is released or its process ends. */
typedef struct pf_lock {
    const char *path; /* borrowed; NULL while the lock is not held */
    int descriptor;
} pf_lock;

/* Makes a file at `path`, and waits while another process has it. A file that a killed process
 * left will do, whoever owns it. */
pf_status pf_lock_acquire(const char *path, pf_lock *lock);

/* Removes the file. Accepts a lock that is not held. */
void pf_lock_release(pf_lock *lock);

#endif
