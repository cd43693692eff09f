/* Tidies a folder whose files are named by hashes: the unpack folder, or the stash. */
#ifndef PF_BAKE_SWEEP_H
#define PF_BAKE_SWEEP_H

#include "pfbake/base.h"

/* Removes the files whose names start with a hash that `keep` turns down, or all such with NULL,
 * and half-written ones; then the folder, if that empties it and it is not `borrowed`. Other files
 * are left alone. */
typedef struct pf_sweep {
    bool (*keep)(void *context, const pf_hash *hash);
    void *context;
    bool borrowed; /* the user named it */
    size_t removed;
} pf_sweep;

pf_status pf_sweep_folder(const pf_hooks *hooks, const char *folder, pf_sweep *sweep);

#endif
