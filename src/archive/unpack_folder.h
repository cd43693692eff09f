/* Fills and tidies the folder that a cache's tables are unpacked into. */
#ifndef PF_ARCHIVE_UNPACK_FOLDER_H
#define PF_ARCHIVE_UNPACK_FOLDER_H

#include "source/text/report.h"

/* `folder` is NULL for CACHE.d. Both report every failure but PF_OUT_OF_MEMORY. */

/* Gives every blob a sound file. `count` gets how many it had to write. */
pf_status pf_unpack(const pf_hooks *hooks, const char *cache, const char *folder, pf_report *report,
                    size_t *count);

/* Removes the files that the cache does not refer to, and what killed bakes left. `count` gets how
 * many. */
pf_status pf_collect_garbage(const pf_hooks *hooks, const char *cache, const char *folder,
                             pf_report *report, size_t *count);

#endif
