/* A lock between processes, by flock. */
#include "base/os/posix/features.h"

#include "base/os/lock.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static bool still_named(int descriptor, const char *path) {
    struct stat held;
    struct stat named;
    return fstat(descriptor, &held) == 0 && stat(path, &named) == 0 &&
           held.st_dev == named.st_dev && held.st_ino == named.st_ino;
}

/* The file is empty, so it can be open to all, whatever the umask. Where it is not, reading is
 * enough to lock it on a local disk. */
static int open_lock_file(const char *path) {
    int descriptor = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, PF_FILE_MODE);
    if (descriptor >= 0) {
        (void)fchmod(descriptor, PF_FILE_MODE);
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
        close((int)lock->descriptor);
        lock->path = NULL;
    }
}
