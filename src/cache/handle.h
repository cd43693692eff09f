/* What an open cache consists of. */
#ifndef PF_CACHE_HANDLE_H
#define PF_CACHE_HANDLE_H

#include "base/os/blob.h"
#include "base/os/thread.h"
#include "cache/database.h"
#include "pfbake/cache.h"

struct pf_cache {
    pf_hooks hooks;
    pf_status status;
    char *folder;          /* absolute; NULL to unpack into memory */
    pf_mutex mutex;        /* guards the database; never held while unpacking */
    pf_database database;  /* open if the status is PF_OK */
    pf_blob_index *loaded; /* the tables that maps are using */
};

/* A cache that reads through the connection and unpacks into memory. NULL if out of memory. */
pf_cache *pf_cache_borrow(sqlite3 *connection);

#endif
