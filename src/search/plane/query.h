/* Answers a query in the plane from whatever is at hand. */
#ifndef PF_SEARCH_PLANE_QUERY_H
#define PF_SEARCH_PLANE_QUERY_H

#include "search/plane/edited.h"

/* A class's ground, and what is known about it. */
typedef struct pf_plane {
    const pf_view *view;
    const uint32_t *components; /* by cell; cells that a path can join have the same */
    pf_plane_table table;       /* its `blob` may be NULL */
} pf_plane;

/* pf_find_shortest_path for arguments that are checked, and a path that is cleared. It sets the
 * reason only where there is a table that does not answer. */
pf_status pf_plane_find(pf_workspace *space, const pf_plane *plane, const pf_shortest_query *query,
                        pf_shortest_path *path);

#endif
