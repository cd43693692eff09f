/* Tidies a folder whose files are named by hashes: the unpack folder, or the staging folder. */
#ifndef PF_ARCHIVE_HASHED_FOLDER_H
#define PF_ARCHIVE_HASHED_FOLDER_H

#include "pfbake/base.h"

/* Removes the files whose names start with a hash that `keep` turns down, or all such with NULL,
 * and half-written ones; then the folder, if that empties it and it is not `borrowed`. Other files
 * are left alone. */
typedef struct pf_cleanup {
    bool (*keep)(void *context, const pf_hash *hash);
    void *context;
    bool borrowed; /* the user named it */
    size_t removed;
} pf_cleanup;

pf_status pf_hashed_folder_clean(const pf_hooks *hooks, const char *folder, pf_cleanup *cleanup);

#endif
