/* Folders, temporary files and renames. */
#include "base/os/output.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "base/memory.h"
#include "base/os/file.h"
#include "base/os/thread.h"
#include "base/text.h"

static pf_status status_of(bool done) {
    return done ? PF_OK : PF_IO_ERROR;
}

pf_occupant pf_path_occupant(const char *path) {
    pf_file_facts facts;
    if (!pf_disk_look_up(path, &facts)) {
        return errno == ENOENT || errno == ENOTDIR ? PF_OCCUPANT_NONE : PF_OCCUPANT_UNKNOWN;
    }
    return facts.kind == PF_FILE_REGULAR ? PF_OCCUPANT_FILE : PF_OCCUPANT_OTHER;
}

pf_status pf_path_absolute(const pf_hooks *hooks, const char *path, const char *suffix,
                           char **absolute) {
    char whole[PF_PATH_SIZE];
    *absolute = NULL;
    if (!pf_disk_absolute(path, whole)) {
        return PF_IO_ERROR;
    }
    *absolute = pf_format(hooks, "%s%s", whole, suffix);
    return *absolute ? PF_OK : PF_OUT_OF_MEMORY;
}

pf_status pf_path_follow(const pf_hooks *hooks, const char *path, char **target) {
    char real[PF_PATH_SIZE];
    return pf_path_absolute(hooks, pf_disk_resolve(path, real) ? real : path, "", target);
}

pf_status pf_make_parents(const pf_hooks *hooks, const char *path) {
    char *copy = pf_duplicate_text(hooks, path);
    if (!copy) {
        return PF_OUT_OF_MEMORY;
    }
    bool made = true;
    for (size_t index = pf_path_root_length(path); made && path[index]; index++) {
        if (pf_is_separator(path[index])) {
            copy[index] = '\0';
            made = pf_file_kind_of(copy) != PF_FILE_ABSENT || pf_disk_make_folder(copy) ||
                   errno == EEXIST;
            copy[index] = path[index];
        }
    }
    pf_release(hooks, copy);
    return status_of(made);
}

pf_status pf_make_empty_file(const char *path) {
    const pf_descriptor file = pf_disk_open(path, PF_OPEN_NEW);
    return status_of(file != PF_NO_DESCRIPTOR && pf_disk_close(file));
}

static char *temporary_for(const pf_hooks *hooks, const char *path) {
    /* The address tells apart the threads of one process. */
    return pf_format(hooks, "%s.%" PRIu32 "-%" PRIx64 ".tmp", path, pf_process_id(),
                     pf_nanoseconds() ^ (uintptr_t)&path);
}

/* A file that is open may keep its name until it is closed, so it first gets one that nobody wants.
 */
static void discard(const pf_hooks *hooks, const char *path) {
    char *unwanted = temporary_for(hooks, path);
    (void)pf_disk_remove(unwanted && pf_disk_rename(path, unwanted) ? unwanted : path);
    pf_release(hooks, unwanted);
}

static bool is_pinned(void) {
    return PF_DISK.pins_open_files && errno == EBUSY;
}

/* For a disk that will move an open file, but not replace it. */
static bool replace_in_two_steps(const pf_hooks *hooks, const char *finished, const char *path,
                                 const char *aside) {
    if (!aside || !pf_disk_rename(path, aside)) {
        errno = EBUSY;
        return false;
    }
    if (pf_disk_rename(finished, path)) {
        discard(hooks, aside);
        return true;
    }
    const int cause = errno;
    (void)pf_disk_rename(aside, path);
    errno = cause;
    return false;
}

static void fail(pf_output *output) {
    output->status = PF_IO_ERROR;
    output->cause = errno;
}

void pf_output_begin(const pf_hooks *hooks, const char *path, pf_output *output) {
    *output = (pf_output){.hooks = hooks,
                          .path = path,
                          .temporary = temporary_for(hooks, path),
                          .descriptor = PF_NO_DESCRIPTOR,
                          .status = PF_OUT_OF_MEMORY};
    if (output->temporary) {
        output->descriptor = pf_disk_open(output->temporary, PF_OPEN_NEW);
        output->status = status_of(output->descriptor != PF_NO_DESCRIPTOR);
        output->cause = errno;
    }
}

void pf_output_append(pf_output *output, const void *bytes, size_t size) {
    if (output->status == PF_OK && !pf_disk_append(output->descriptor, bytes, size, output->size)) {
        fail(output);
    }
    output->size += size;
}

static bool put_in_place(const pf_output *output) {
    bool done = pf_disk_rename(output->temporary, output->path);
    if (!done && is_pinned()) {
        char *aside = pf_format(output->hooks, "%s.tmp", output->temporary);
        done = replace_in_two_steps(output->hooks, output->temporary, output->path, aside);
        pf_release(output->hooks, aside);
    }
    return done;
}

pf_status pf_output_finish(pf_output *output) {
    if (output->descriptor != PF_NO_DESCRIPTOR) {
        const bool closed = pf_disk_close(output->descriptor);
        if (output->status == PF_OK && !(closed && put_in_place(output))) {
            fail(output);
        }
        if (output->status != PF_OK) {
            (void)pf_disk_remove(output->temporary);
        }
    }
    pf_release(output->hooks, output->temporary);
    errno = output->cause;
    return output->status;
}

pf_status pf_write_whole(const pf_hooks *hooks, const char *path, const void *bytes, size_t size) {
    pf_output output;
    pf_output_begin(hooks, path, &output);
    pf_output_append(&output, bytes, size);
    return pf_output_finish(&output);
}

static char *aside_of(const pf_hooks *hooks, const char *path) {
    return pf_format(hooks, "%s.pfbake-replaced", path);
}

/* Virus scanners and indexers hold on to a file for a moment after it has changed. */
static bool replace_patiently(const pf_hooks *hooks, const char *finished, const char *path,
                              const char *aside) {
    enum { ATTEMPTS = 40, MILLISECONDS_BETWEEN = 50 };
    for (int attempt = 1;; attempt++) {
        const bool done = pf_disk_rename(finished, path) ||
                          (is_pinned() && replace_in_two_steps(hooks, finished, path, aside));
        if (done || !is_pinned() || attempt == ATTEMPTS) {
            return done;
        }
        pf_sleep(MILLISECONDS_BETWEEN);
    }
}

pf_status pf_replace_durably(const pf_hooks *hooks, const char *finished, const char *path) {
    char *folder = pf_file_beside(hooks, path, "");
    char *aside = aside_of(hooks, path);
    pf_status status = PF_OUT_OF_MEMORY;
    if (folder && aside) {
        pf_disk_copy_permissions(path, finished);
        status =
            status_of(pf_disk_flush(finished) && replace_patiently(hooks, finished, path, aside));
    }
    if (status == PF_OK) {
        /* Some file systems cannot flush a folder. */
        (void)pf_disk_flush(folder);
    }
    pf_release(hooks, folder);
    pf_release(hooks, aside);
    return status;
}

pf_status pf_recover_replaced(const pf_hooks *hooks, const char *path) {
    char *aside = aside_of(hooks, path);
    pf_status status = aside ? PF_OK : PF_OUT_OF_MEMORY;
    if (aside && pf_path_occupant(aside) == PF_OCCUPANT_FILE) {
        const pf_occupant occupant = pf_path_occupant(path);
        if (occupant == PF_OCCUPANT_NONE) {
            status = status_of(pf_disk_rename(aside, path));
        } else if (occupant == PF_OCCUPANT_FILE) {
            discard(hooks, aside);
        }
    }
    pf_release(hooks, aside);
    return status;
}

pf_status pf_remove_file(const char *path) {
    return status_of(pf_disk_remove(path) || errno == ENOENT);
}
