/* An SQLite VFS for one database that has no journal or log beside it. */
#include "cache/vfs.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/compiler.h"
#include "base/os/disk.h"

enum { LONGEST_PATH = 1 << 13 };

/* The bytes of the file format's lock page that a writer needs: the reserved one and the shared. */
enum { LOCKED_FROM = 0x40000001, LOCKED_SIZE = 511 };

typedef struct plain_file {
    sqlite3_file base;
    const pf_vfs *vfs;
    pf_descriptor descriptor; /* none for bytes in memory */
    bool locked;
} plain_file;

static ptrdiff_t read_some(const plain_file *file, char *buffer, size_t size, uint64_t offset) {
    if (file->descriptor != PF_NO_DESCRIPTOR) {
        return pf_disk_read_at(file->descriptor, buffer, size, offset);
    }
    const size_t start = (size_t)PF_MIN(offset, file->vfs->size);
    const size_t count = PF_MIN(size, file->vfs->size - start);
    memcpy(buffer, (const char *)file->vfs->bytes + start, count);
    return (ptrdiff_t)count;
}

static int read_file(sqlite3_file *file, void *buffer, int wanted, sqlite3_int64 offset) {
    for (ptrdiff_t done = 0, count = 0; done < wanted; done += count) {
        char *rest = (char *)buffer + done;
        const size_t size = (size_t)(wanted - done);
        count = read_some((plain_file *)file, rest, size, (uint64_t)(offset + done));
        if (count <= 0) {
            memset(rest, 0, size);
            return count ? SQLITE_IOERR_READ : SQLITE_IOERR_SHORT_READ;
        }
    }
    return SQLITE_OK;
}

static int measure_file(sqlite3_file *base, sqlite3_int64 *size) {
    const plain_file *file = (plain_file *)base;
    pf_file_facts facts = {.size = file->vfs->size};
    const bool known =
        file->descriptor == PF_NO_DESCRIPTOR || pf_disk_describe(file->descriptor, &facts);
    *size = (sqlite3_int64)facts.size;
    return known ? SQLITE_OK : SQLITE_IOERR_FSTAT;
}

/* Both takes and gives up. A reader's lock is enough to stop writers, and unlike a writer's on
 * Windows, it does not also stop the reading of those bytes. */
static int set_lock(sqlite3_file *base, int level) {
    plain_file *file = (plain_file *)base;
    const bool wanted = level >= SQLITE_LOCK_RESERVED && file->descriptor != PF_NO_DESCRIPTOR;
    if (wanted != file->locked &&
        !pf_disk_lock_bytes(file->descriptor, LOCKED_FROM, LOCKED_SIZE, wanted)) {
        return errno == EBUSY ? SQLITE_BUSY : SQLITE_IOERR_LOCK;
    }
    file->locked = wanted;
    return SQLITE_OK;
}

static int find_writer(sqlite3_file *file, int *found) {
    *found = 0;
    if (!((plain_file *)file)->locked) {
        *found = set_lock(file, SQLITE_LOCK_RESERVED) == SQLITE_BUSY;
        set_lock(file, SQLITE_LOCK_NONE);
    }
    return SQLITE_OK;
}

static int close_file(sqlite3_file *base) {
    const plain_file *file = (plain_file *)base;
    set_lock(base, SQLITE_LOCK_NONE);
    if (file->descriptor != PF_NO_DESCRIPTOR) {
        pf_disk_close(file->descriptor);
    }
    return SQLITE_OK;
}

static int ignore_control(sqlite3_file *file, int operation, void *argument) {
    (void)file, (void)operation, (void)argument;
    return SQLITE_NOTFOUND;
}

static int describe_file(sqlite3_file *file) {
    (void)file;
    return SQLITE_IOCAP_IMMUTABLE;
}

static int open_file(sqlite3_vfs *methods, const char *path, sqlite3_file *file, int flags,
                     int *granted) {
    /* SQLite neither writes nor syncs a file that is read-only and immutable. */
    static const sqlite3_io_methods plain = {.iVersion = 1,
                                             .xClose = close_file,
                                             .xRead = read_file,
                                             .xFileSize = measure_file,
                                             .xLock = set_lock,
                                             .xUnlock = set_lock,
                                             .xCheckReservedLock = find_writer,
                                             .xFileControl = ignore_control,
                                             .xDeviceCharacteristics = describe_file};
    const pf_vfs *vfs = (pf_vfs *)methods;
    file->pMethods = NULL;
    /* The system's VFS copies the path of a journal into a buffer of its own, shorter size. */
    if (!(flags & SQLITE_OPEN_MAIN_DB)) {
        return SQLITE_CANTOPEN;
    }
    if (vfs->kind == PF_VFS_SYSTEM) {
        return vfs->system->xOpen(vfs->system, path, file, flags, granted);
    }
    pf_descriptor descriptor = PF_NO_DESCRIPTOR;
    if (vfs->kind == PF_VFS_UNPINNED &&
        (descriptor = pf_disk_open(path, PF_OPEN_FILE)) == PF_NO_DESCRIPTOR) {
        return SQLITE_CANTOPEN;
    }
    *(plain_file *)file = (plain_file){{&plain}, vfs, descriptor, false};
    if (granted) {
        *granted = SQLITE_OPEN_READONLY;
    }
    return SQLITE_OK;
}

static int find_no_file(sqlite3_vfs *methods, const char *path, int flags, int *found) {
    (void)methods, (void)path, (void)flags;
    *found = 0;
    return SQLITE_OK;
}

static int keep_path(sqlite3_vfs *methods, const char *path, int size, char *full) {
    (void)methods;
    return snprintf(full, (size_t)size, "%s", path) < size ? SQLITE_OK : SQLITE_CANTOPEN;
}

int pf_vfs_register(pf_vfs *vfs, pf_vfs_kind kind, const void *bytes, size_t size) {
    sqlite3_vfs *system = sqlite3_vfs_find(NULL);
    if (!system) {
        return SQLITE_NOMEM;
    }
    *vfs =
        (pf_vfs){.methods = *system, .system = system, .kind = kind, .bytes = bytes, .size = size};
    snprintf(vfs->name, sizeof vfs->name, "pfbake-%p", (void *)vfs);
    vfs->methods.zName = vfs->name;
    vfs->methods.szOsFile = PF_MAX(system->szOsFile, (int)sizeof(plain_file));
    vfs->methods.mxPathname = LONGEST_PATH;
    vfs->methods.xOpen = open_file;
    vfs->methods.xAccess = find_no_file;
    vfs->methods.xFullPathname = keep_path;
    return sqlite3_vfs_register(&vfs->methods, false);
}

void pf_vfs_unregister(pf_vfs *vfs) {
    if (vfs->system) {
        sqlite3_vfs_unregister(&vfs->methods);
    }
}
