/* Shows a route in the terminal, a character to a cell. */
#ifndef PF_CLI_SKETCH_H
#define PF_CLI_SKETCH_H

#include "pfbake/path.h"

enum { PF_MOST_SKETCH_SIDE = 200 };

/* For the map's first class. The path may have no cells. */
void pf_print_sketch(const pf_map *map, const pf_path *path);

#endif
