/* Folders, temporary files, renames and locks. */
#include "base/os/output.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/os/thread.h"
#include "base/text.h"

/* The umask narrows both. */
enum { FILE_MODE = 0666, FOLDER_MODE = 0777 };

static pf_status status_of(bool done) {
    return done ? PF_OK : PF_IO_ERROR;
}

pf_occupant pf_path_occupant(const char *path) {
    struct stat facts;
    if (stat(path, &facts) != 0) {
        return errno == ENOENT || errno == ENOTDIR ? PF_OCCUPANT_NONE : PF_OCCUPANT_UNKNOWN;
    }
    return S_ISREG(facts.st_mode) ? PF_OCCUPANT_FILE : PF_OCCUPANT_OTHER;
}

pf_status pf_path_absolute(const pf_hooks *hooks, const char *path, const char *suffix,
                           char **absolute) {
    char folder[PATH_MAX] = "";
    *absolute = NULL;
    if (*path != '/' && !getcwd(folder, sizeof folder)) {
        return PF_IO_ERROR;
    }
    *absolute = pf_format(hooks, "%s%s%s%s", folder, *folder ? "/" : "", path, suffix);
    return *absolute ? PF_OK : PF_OUT_OF_MEMORY;
}

pf_status pf_path_follow(const pf_hooks *hooks, const char *path, char **target) {
    char real[PATH_MAX];
    return pf_path_absolute(hooks, realpath(path, real) ? real : path, "", target);
}

pf_status pf_make_parents(const pf_hooks *hooks, const char *path) {
    char *copy = pf_duplicate_text(hooks, path);
    if (!copy) {
        return PF_OUT_OF_MEMORY;
    }
    bool made = true;
    for (char *slash = strchr(copy + (*copy == '/'), '/'); made && slash;
         slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        made = access(copy, F_OK) == 0 || mkdir(copy, FOLDER_MODE) == 0 || errno == EEXIST;
        *slash = '/';
    }
    pf_release(hooks, copy);
    return status_of(made);
}

pf_status pf_make_empty_file(const char *path) {
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, FILE_MODE);
    return status_of(descriptor >= 0 && close(descriptor) == 0);
}

pf_status pf_make_link(const char *target, const char *path) {
    char present[PATH_MAX];
    const ssize_t length = readlink(path, present, sizeof present);
    if (length == (ssize_t)strlen(target) && memcmp(present, target, (size_t)length) == 0) {
        return PF_OK;
    }
    return status_of((length < 0 || unlink(path) == 0) && symlink(target, path) == 0);
}

bool pf_folder_is_usable(const char *path) {
    return access(path, R_OK | W_OK | X_OK) == 0;
}

unsigned long pf_user_id(void) {
    return geteuid();
}

static void fail(pf_output *output, int cause) {
    output->status = PF_IO_ERROR;
    output->cause = cause;
}

void pf_output_begin(const pf_hooks *hooks, const char *path, pf_output *output) {
    *output =
        (pf_output){.hooks = hooks, .path = path, .descriptor = -1, .status = PF_OUT_OF_MEMORY};
    /* The address tells apart the threads of one process. */
    output->temporary = pf_format(hooks, "%s.%ld-%" PRIx64 ".tmp", path, (long)getpid(),
                                  pf_nanoseconds() ^ (uintptr_t)output);
    if (output->temporary) {
        output->descriptor =
            open(output->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, FILE_MODE);
        output->status = status_of(output->descriptor >= 0);
        output->cause = errno;
    }
}

void pf_output_append(pf_output *output, const void *bytes, size_t size) {
    /* Writing past this limit raises a signal, which would end the game. */
    struct rlimit limit;
    output->size += size;
    if (output->status == PF_OK && getrlimit(RLIMIT_FSIZE, &limit) == 0 &&
        output->size > limit.rlim_cur) {
        fail(output, EFBIG);
    }
    for (size_t done = 0; output->status == PF_OK && done < size;) {
        const ssize_t written = write(output->descriptor, (const char *)bytes + done, size - done);
        if (written > 0) {
            done += (size_t)written;
        } else if (written == 0 || errno != EINTR) {
            fail(output, written ? errno : EIO);
        }
    }
}

pf_status pf_output_finish(pf_output *output) {
    if (output->descriptor >= 0) {
        const bool closed = close(output->descriptor) == 0;
        if (output->status == PF_OK && (!closed || rename(output->temporary, output->path) != 0)) {
            fail(output, errno);
        }
        if (output->status != PF_OK) {
            unlink(output->temporary);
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

static bool flush(const char *path) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return false;
    }
    bool flushed = fsync(descriptor) == 0;
    return close(descriptor) == 0 && flushed;
}

pf_status pf_flush_file(const char *path) {
    return status_of(flush(path));
}

pf_status pf_replace_durably(const pf_hooks *hooks, const char *finished, const char *path) {
    char *folder = pf_format(hooks, "%.*s/", (int)(strrchr(path, '/') - path), path);
    if (!folder) {
        return PF_OUT_OF_MEMORY;
    }
    /* Some file systems have no permissions, and some cannot flush a folder. */
    struct stat old;
    if (stat(path, &old) == 0) {
        (void)!chown(finished, (uid_t)-1, old.st_gid);
        (void)chmod(finished, old.st_mode & FOLDER_MODE);
    }
    bool done = flush(finished) && rename(finished, path) == 0;
    if (done) {
        (void)flush(folder);
    }
    pf_release(hooks, folder);
    return status_of(done);
}

pf_status pf_remove_file(const char *path) {
    return status_of(unlink(path) == 0 || errno == ENOENT);
}

void pf_remove_folder_if_empty(const char *path) {
    (void)rmdir(path);
}

static bool still_named(int descriptor, const char *path) {
    struct stat held;
    struct stat named;
    return fstat(descriptor, &held) == 0 && stat(path, &named) == 0 &&
           held.st_dev == named.st_dev && held.st_ino == named.st_ino;
}

/* The file is empty, so it can be open to all, whatever the umask. Where it is not, reading is
 * enough to lock it on a local disk. */
static int open_lock_file(const char *path) {
    int descriptor = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, FILE_MODE);
    if (descriptor >= 0) {
        (void)fchmod(descriptor, FILE_MODE);
        return descriptor;
    }
    if (errno == EEXIST) {
        descriptor = open(path, O_RDWR | O_CLOEXEC | O_NOFOLLOW);
        descriptor = descriptor < 0 && errno == EACCES
                         ? open(path, O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK)
                         : descriptor;
        /* Its holder has just removed it. */
        errno = descriptor < 0 && errno == ENOENT ? EAGAIN : errno;
    }
    return descriptor;
}

pf_status pf_lock_acquire(const char *path, pf_lock *lock) {
    *lock = (pf_lock){0};
    for (;;) {
        int descriptor = open_lock_file(path);
        if (descriptor < 0 && errno == EAGAIN) {
            continue;
        }
        if (descriptor < 0) {
            return PF_IO_ERROR;
        }
        int cause = flock(descriptor, LOCK_EX) == 0 ? 0 : errno;
        /* The last holder removes the file, and a lock on a removed file keeps nobody out. */
        if (!cause && still_named(descriptor, path)) {
            *lock = (pf_lock){path, descriptor};
            return PF_OK;
        }
        close(descriptor);
        if (cause && cause != EINTR) {
            errno = cause;
            return PF_IO_ERROR;
        }
    }
}

void pf_lock_release(pf_lock *lock) {
    if (lock->path) {
        unlink(lock->path);
        close(lock->descriptor);
        lock->path = NULL;
    }
}
