/* Points and shapes in the plane as the command line writes them: in cells, with decimals. Each
 * reader prints what is wrong. */
#ifndef PF_CLI_POSITIONS_H
#define PF_CLI_POSITIONS_H

#include "pfbake/shortest.h"

/* X,Y, or a hot goal of one cell, which stands for that cell's centre. */
bool pf_read_position(const pf_map *map, const char *text, pf_position *position);

/* X,Y,R for a circle, and X,Y,W,H from the top left for a box. */
bool pf_read_shape(pf_shape_kind kind, const char *text, pf_shape *shape);

/* A number of cells, in PF_CELL_LENGTH. It prints nothing. */
bool pf_read_decimal(const char *text, int32_t *number);

typedef struct pf_position_words {
    char text[32];
} pf_position_words;

/* X,Y, for a point of the map, with the fewest decimals that are read back as the same point. */
pf_position_words pf_position_text(pf_position position);

#endif
