/* Writes files so that no reader ever sees half of one. PF_IO_ERROR leaves its cause in errno. */
#ifndef PF_BASE_OS_OUTPUT_H
#define PF_BASE_OS_OUTPUT_H

#include "base/os/disk.h"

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

/* A temporary file that is renamed to `path` when it is finished. Nothing is flushed, so a crash of
 * the machine may leave other bytes there. The first failure sticks, and makes the rest do nothing.
 */
typedef struct pf_output {
    const pf_hooks *hooks;
    const char *path; /* borrowed */
    char *temporary;
    pf_descriptor descriptor;
    int cause;
    uint64_t size;
    pf_status status; /* set it to give up */
} pf_output;

void pf_output_begin(const pf_hooks *hooks, const char *path, pf_output *output);
void pf_output_append(pf_output *output, const void *bytes, size_t size);
pf_status pf_output_finish(pf_output *output);

/* All three at once. */
pf_status pf_write_whole(const pf_hooks *hooks, const char *path, const void *bytes, size_t size);

/* Flushes `finished` and renames it to the absolute `path`, whose permissions and group it takes
 * over. Readers that have the old file open keep it. The caller must keep other writers out.
 *
 * After any crash `path` is the old file or the new one. Where an open file cannot be replaced in
 * one step, that holds only once pf_recover_replaced has been called. */
pf_status pf_replace_durably(const pf_hooks *hooks, const char *finished, const char *path);
pf_status pf_recover_replaced(const pf_hooks *hooks, const char *path);

/* A file that is not there counts as removed. */
pf_status pf_remove_file(const char *path);

#endif
