/* An SQLite VFS for one database that has no journal or log beside it. It opens what SQLite's own
 * cannot: a path of over 512 bytes, and bytes in memory whose header says WAL mode. */
#ifndef PF_CACHE_VFS_H
#define PF_CACHE_VFS_H

#include <stddef.h>

#include "cache/sqlite.h"

/* SQLite keeps its address, so it must not move while it is registered. */
typedef struct pf_vfs {
    sqlite3_vfs methods;
    sqlite3_vfs *system; /* NULL until it is registered */
    const void *bytes;
    size_t size;
    char name[sizeof "pfbake-0x0123456789abcdef"];
} pf_vfs;

/* Registers it under `name`. With `bytes`, any file that it opens is those, read-only. Returns an
 * SQLite code. */
int pf_vfs_register(pf_vfs *vfs, const void *bytes, size_t size);

/* Accepts one that is all zero. */
void pf_vfs_unregister(pf_vfs *vfs);

#endif
