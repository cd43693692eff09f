/* Files and folders on Linux, macOS, Android and Emscripten. */
#include "base/os/posix/features.h"

#include "base/os/disk.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/compiler.h"

_Static_assert(PATH_MAX <= PF_PATH_SIZE, "realpath must have room");

/* macOS refuses to read or write 2 GiB in one call. */
enum { MOST_AT_ONCE = 1 << 30 };

const pf_disk_traits PF_DISK = {.separators = "/", .has_links = true};

static bool fail(int cause) {
    errno = cause;
    return false;
}

static bool translate(const struct stat *found, pf_file_facts *facts) {
    *facts = (pf_file_facts){.kind = S_ISREG(found->st_mode)   ? PF_FILE_REGULAR
                                     : S_ISDIR(found->st_mode) ? PF_FILE_FOLDER
                                                               : PF_FILE_SPECIAL,
                             .size = (uint64_t)found->st_size,
                             .identity = {(uint64_t)found->st_dev, (uint64_t)found->st_ino}};
    return true;
}

bool pf_disk_look_up(const char *path, pf_file_facts *facts) {
    struct stat found;
    return stat(path, &found) == 0 && translate(&found, facts);
}

pf_descriptor pf_disk_open(const char *path, pf_open_mode mode) {
    static const int flags[] = {[PF_OPEN_FILE] = O_RDONLY | O_NONBLOCK,
                                [PF_OPEN_STREAM] = O_RDONLY,
                                [PF_OPEN_NEW] = O_WRONLY | O_CREAT | O_EXCL};
    return open(path, flags[mode] | O_CLOEXEC | O_NOCTTY, PF_FILE_MODE);
}

bool pf_disk_describe(pf_descriptor file, pf_file_facts *facts) {
    struct stat found;
    return fstat((int)file, &found) == 0 && translate(&found, facts);
}

bool pf_disk_close(pf_descriptor file) {
    return close((int)file) == 0;
}

ptrdiff_t pf_disk_read(pf_descriptor file, void *buffer, size_t size) {
    ssize_t count = 0;
    do {
        count = read((int)file, buffer, PF_MIN(size, MOST_AT_ONCE));
    } while (count < 0 && errno == EINTR);
    return count;
}

ptrdiff_t pf_disk_read_at(pf_descriptor file, void *buffer, size_t size, uint64_t offset) {
    ssize_t count = 0;
    do {
        count = pread((int)file, buffer, PF_MIN(size, MOST_AT_ONCE), (off_t)offset);
    } while (count < 0 && errno == EINTR);
    return count;
}

bool pf_disk_append(pf_descriptor file, const void *bytes, size_t size, uint64_t offset) {
    /* Writing past this limit raises a signal, which would end the game. */
    struct rlimit limit;
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY &&
        offset + size > limit.rlim_cur) {
        return fail(EFBIG);
    }
    for (size_t done = 0; done < size;) {
        const ssize_t written =
            write((int)file, (const char *)bytes + done, PF_MIN(size - done, MOST_AT_ONCE));
        if (written > 0) {
            done += (size_t)written;
        } else if (written == 0 || errno != EINTR) {
            return fail(written ? errno : EIO);
        }
    }
    return true;
}

bool pf_disk_lock_bytes(pf_descriptor file, uint32_t offset, uint32_t size, bool locked) {
    struct flock range = {.l_type = locked ? F_RDLCK : F_UNLCK,
                          .l_whence = SEEK_SET,
                          .l_start = offset,
                          .l_len = size};
    return fcntl((int)file, F_SETLK, &range) == 0 ||
           fail(errno == EACCES || errno == EAGAIN ? EBUSY : errno);
}

bool pf_disk_rename(const char *from, const char *to) {
    return rename(from, to) == 0;
}

bool pf_disk_remove(const char *path) {
    return unlink(path) == 0;
}

bool pf_disk_make_folder(const char *path) {
    return mkdir(path, PF_FOLDER_MODE) == 0;
}

bool pf_disk_remove_folder(const char *path) {
    return rmdir(path) == 0;
}

bool pf_disk_link(const char *target, const char *path) {
    char present[PF_PATH_SIZE];
    const ssize_t length = readlink(path, present, sizeof present);
    if (length == (ssize_t)strlen(target) && memcmp(present, target, (size_t)length) == 0) {
        return true;
    }
    return (length < 0 || unlink(path) == 0) && symlink(target, path) == 0;
}

static bool flush(int file) {
#ifdef F_FULLFSYNC
    /* On macOS, fsync leaves the bytes in the drive's own cache. */
    if (fcntl(file, F_FULLFSYNC) == 0) {
        return true;
    }
#endif
    return fsync(file) == 0;
}

bool pf_disk_flush(const char *path) {
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return false;
    }
    const bool flushed = flush(file);
    return close(file) == 0 && flushed;
}

void pf_disk_copy_permissions(const char *from, const char *to) {
    struct stat old;
    if (stat(from, &old) == 0) {
        (void)!chown(to, (uid_t)-1, old.st_gid);
        (void)chmod(to, old.st_mode & PF_FOLDER_MODE);
    }
}

bool pf_folder_is_usable(const char *path) {
    return access(path, R_OK | W_OK | X_OK) == 0;
}

bool pf_disk_list(const char *path, bool (*visit)(void *context, const char *name), void *context) {
    DIR *folder = opendir(path);
    if (!folder) {
        return false;
    }
    const struct dirent *entry = NULL;
    do {
        errno = 0;
        entry = readdir(folder);
    } while (entry && visit(context, entry->d_name));
    const int cause = entry ? ENOMEM : errno;
    closedir(folder);
    return !cause || fail(cause);
}

size_t pf_path_root_length(const char *path) {
    return *path == '/';
}

bool pf_disk_absolute(const char *path, char result[PF_PATH_SIZE]) {
    *result = '\0';
    if (*path != '/' && !getcwd(result, PF_PATH_SIZE)) {
        return false;
    }
    const size_t length = strlen(result), room = PF_PATH_SIZE - length;
    return (size_t)snprintf(result + length, room, "%s%s", length ? "/" : "", path) < room ||
           fail(ENAMETOOLONG);
}

bool pf_disk_resolve(const char *path, char result[PF_PATH_SIZE]) {
    return realpath(path, result);
}

int pf_errno_of(int system_error) {
    return system_error;
}
