/* Fills a new cache in a fixed order, so that its bytes do not depend on how it came about. */
#ifndef PF_ARCHIVE_ASSEMBLE_H
#define PF_ARCHIVE_ASSEMBLE_H

#include "archive/map_list.h"
#include "archive/publisher.h"
#include "archive/staging.h"

/* Blobs are looked for in the staging folder, then in the sources, and then in the old cache. */
typedef struct pf_assembly {
    const pf_map_list *maps;   /* to write, with nothing left to build */
    bool keeps_others;         /* the old cache's other maps */
    const pf_staging *staging; /* may be NULL */
    pf_database *sources;
    size_t source_count;
} pf_assembly;

/* Writes the claimed publisher's new file: the maps by name, the blobs that they use by id, and
 * then what a user has added to the old cache. What is damaged in a kept map is left out, with a
 * warning. */
pf_status pf_assemble(pf_publisher *publisher, const pf_assembly *parts);

#endif
