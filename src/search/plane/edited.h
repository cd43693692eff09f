/* Uses a visibility table on a map that has been edited since it was built. */
#ifndef PF_SEARCH_PLANE_EDITED_H
#define PF_SEARCH_PLANE_EDITED_H

#include "grid/plane/gaps.h"
#include "search/plane/search.h"

/* A table, and what has happened since. */
typedef struct pf_plane_table {
    const pf_blob *blob;
    pf_changes changes; /* `tiles` is NULL if the table is fresh */
    const pf_gaps *gaps;
} pf_plane_table;

/* Makes the route. False if the table cannot vouch for one, as a gap may be a shortcut, or if
 * a live search would be quicker. */
bool pf_plane_find_after_edits(const pf_plane_trip *trip, const pf_plane_table *table);

#endif
