/* An SQLite VFS for one database that has no journal or log beside it. */
#include "cache/vfs.h"

#include <stdio.h>
#include <string.h>

#include "base/compiler.h"

enum { LONGEST_PATH = 1 << 13 };

typedef struct memory_file {
    sqlite3_file base;
    const pf_vfs *vfs;
} memory_file;

static int read_memory(sqlite3_file *file, void *buffer, int wanted, sqlite3_int64 offset) {
    const pf_vfs *vfs = ((memory_file *)file)->vfs;
    const size_t start = (size_t)PF_MIN(offset, (sqlite3_int64)vfs->size);
    const size_t count = PF_MIN((size_t)wanted, vfs->size - start);
    memcpy(buffer, (const char *)vfs->bytes + start, count);
    memset((char *)buffer + count, 0, (size_t)wanted - count);
    return count == (size_t)wanted ? SQLITE_OK : SQLITE_IOERR_SHORT_READ;
}

static int measure_memory(sqlite3_file *file, sqlite3_int64 *size) {
    *size = (sqlite3_int64)((memory_file *)file)->vfs->size;
    return SQLITE_OK;
}

static int close_memory(sqlite3_file *file) {
    (void)file;
    return SQLITE_OK;
}

static int ignore_lock(sqlite3_file *file, int level) {
    (void)file, (void)level;
    return SQLITE_OK;
}

static int ignore_control(sqlite3_file *file, int operation, void *argument) {
    (void)file, (void)operation, (void)argument;
    return SQLITE_NOTFOUND;
}

static int describe_memory(sqlite3_file *file) {
    (void)file;
    return SQLITE_IOCAP_IMMUTABLE;
}

static int open_file(sqlite3_vfs *methods, const char *path, sqlite3_file *file, int flags,
                     int *granted) {
    /* SQLite neither writes nor syncs a file that is read-only and immutable. */
    static const sqlite3_io_methods in_memory = {.iVersion = 1,
                                                 .xClose = close_memory,
                                                 .xRead = read_memory,
                                                 .xFileSize = measure_memory,
                                                 .xLock = ignore_lock,
                                                 .xUnlock = ignore_lock,
                                                 .xFileControl = ignore_control,
                                                 .xDeviceCharacteristics = describe_memory};
    const pf_vfs *vfs = (pf_vfs *)methods;
    file->pMethods = NULL;
    /* The system's VFS copies the path of a journal into a buffer of its own, shorter size. */
    if (!(flags & SQLITE_OPEN_MAIN_DB)) {
        return SQLITE_CANTOPEN;
    }
    if (!vfs->bytes) {
        return vfs->system->xOpen(vfs->system, path, file, flags, granted);
    }
    *(memory_file *)file = (memory_file){{&in_memory}, vfs};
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

int pf_vfs_register(pf_vfs *vfs, const void *bytes, size_t size) {
    sqlite3_vfs *system = sqlite3_vfs_find(NULL);
    if (!system) {
        return SQLITE_NOMEM;
    }
    *vfs = (pf_vfs){.methods = *system, .system = system, .bytes = bytes, .size = size};
    snprintf(vfs->name, sizeof vfs->name, "pfbake-%p", (void *)vfs);
    vfs->methods.zName = vfs->name;
    vfs->methods.szOsFile = PF_MAX(system->szOsFile, (int)sizeof(memory_file));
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
