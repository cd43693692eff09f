/* Folders, temporary files, renames and locks. */
#include "base/output.h"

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
#include "base/text.h"
#include "base/thread.h"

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

static bool write_all(int descriptor, const char *bytes, size_t size) {
    /* Writing past this limit raises a signal, which would end the game. */
    struct rlimit limit;
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && size > limit.rlim_cur) {
        errno = EFBIG;
        return false;
    }
    while (size) {
        ssize_t written = write(descriptor, bytes, size);
        if (written > 0) {
            bytes += written;
            size -= (size_t)written;
        } else if (written == 0 || errno != EINTR) {
            return false;
        }
    }
    return true;
}

pf_status pf_write_whole(const pf_hooks *hooks, const char *path, const void *bytes, size_t size) {
    /* The address tells apart the threads of one process. */
    char *temporary = pf_format(hooks, "%s.%ld-%" PRIx64 ".tmp", path, (long)getpid(),
                                pf_nanoseconds() ^ (uintptr_t)&size);
    if (!temporary) {
        return PF_OUT_OF_MEMORY;
    }
    int descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, FILE_MODE);
    bool done = descriptor >= 0;
    if (done) {
        done = write_all(descriptor, bytes, size);
        done = close(descriptor) == 0 && done && rename(temporary, path) == 0;
        if (!done) {
            unlink(temporary);
        }
    }
    pf_release(hooks, temporary);
    return status_of(done);
}

static bool flush(const char *path) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return false;
    }
    bool flushed = fsync(descriptor) == 0;
    return close(descriptor) == 0 && flushed;
}

pf_status pf_replace_durably(const pf_hooks *hooks, const char *finished, const char *path) {
    char *folder = pf_format(hooks, "%.*s/", (int)(strrchr(path, '/') - path), path);
    if (!folder) {
        return PF_OUT_OF_MEMORY;
    }
    /* Some file systems have no permissions, and some cannot flush a folder. */
    struct stat old;
    if (stat(path, &old) == 0) {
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

static bool still_named(int descriptor, const char *path) {
    struct stat held;
    struct stat named;
    return fstat(descriptor, &held) == 0 && stat(path, &named) == 0 &&
           held.st_dev == named.st_dev && held.st_ino == named.st_ino;
}

pf_status pf_lock_acquire(const char *path, pf_lock *lock) {
    *lock = (pf_lock){0};
    for (;;) {
        int descriptor = open(path, O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, FILE_MODE);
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
