/* An SQLite VFS for one database that has no journal or log beside it. It opens what SQLite's own
 * cannot. */
#ifndef PF_CACHE_VFS_H
#define PF_CACHE_VFS_H

#include <stddef.h>

#include "cache/sqlite.h"

typedef enum pf_vfs_kind {
    PF_VFS_SYSTEM, /* SQLite's own files, with a path of over 512 bytes too */
    PF_VFS_MEMORY, /* read-only bytes, even if their header says WAL mode */
    /* A read-only file that can be replaced while it is open, which on Windows SQLite's cannot. Its
     * reserved lock keeps SQLite's writers out. */
    PF_VFS_UNPINNED
} pf_vfs_kind;

/* SQLite keeps its address, so it must not move while it is registered. */
typedef struct pf_vfs {
    sqlite3_vfs methods;
    sqlite3_vfs *system; /* NULL until it is registered */
    pf_vfs_kind kind;
    const void *bytes;
    size_t size;
    char name[sizeof "pfbake-0x0123456789abcdef"];
} pf_vfs;

/* Registers it under `name`. The bytes are for PF_VFS_MEMORY. Returns an SQLite code. */
int pf_vfs_register(pf_vfs *vfs, pf_vfs_kind kind, const void *bytes, size_t size);

/* Accepts one that is all zero. */
void pf_vfs_unregister(pf_vfs *vfs);

#endif
