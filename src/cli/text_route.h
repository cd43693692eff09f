/* Shows a route in the terminal, a character to a cell. */
#ifndef PF_CLI_TEXT_ROUTE_H
#define PF_CLI_TEXT_ROUTE_H

#include "pfbake/overlay.h"
#include "pfbake/path.h"

enum { PF_TEXT_ROUTE_MAX_SIDE = 200 };

/* For the map's first class. The path may have no cells. */
void pf_print_text_route(const pf_map *map, const pf_overlay *avoided, const pf_path *path);

#endif
