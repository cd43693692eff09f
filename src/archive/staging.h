/* Where finished tables wait until the cache is published, so that a bake that is killed loses
 * none.
 *
 * It is a folder. A file named by a blob's id holds its frame, and one named KEY.key holds the id.
 * Nothing in it is flushed, so all of it is checked when it is read. */
#ifndef PF_ARCHIVE_STAGING_H
#define PF_ARCHIVE_STAGING_H

#include "cache/frame.h"

typedef struct pf_staging {
    const pf_hooks *hooks;
    const char *folder;
} pf_staging;

/* With no frame, notes that the key is over budget. PF_IO_ERROR leaves its cause in errno. */
pf_status pf_staging_put(const pf_staging *staging, const pf_hash *key, const pf_frame *frame,
                         const pf_blob *data);

/* PF_OK with the id of a sound blob, PF_OVER_BUDGET, PF_NOT_BAKED or PF_OUT_OF_MEMORY. */
pf_status pf_staging_find(const pf_staging *staging, const pf_hash *key, pf_hash *id);

/* As pf_catalog_read_blob. */
pf_status pf_staging_read(const pf_staging *staging, const pf_hash *id, pf_frame *frame,
                          pf_blob **data);

#endif
