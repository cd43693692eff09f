/* Turns a measurement from the visibility table into a route. */
#ifndef PF_SEARCH_PLANE_UNPACK_H
#define PF_SEARCH_PLANE_UNPACK_H

#include "search/plane/lookup.h"

/* Makes the route from the fixed end to the point that was last measured, which had a path. It sets
 * `tied` if any other is as short. False only if the table is forged. */
bool pf_lookup_unpack(pf_lookup *lookup);

#endif
