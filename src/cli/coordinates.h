/* Cells and areas as the command line writes them. Each reader prints what is wrong. */
#ifndef PF_CLI_COORDINATES_H
#define PF_CLI_COORDINATES_H

#include "pfbake/map.h"

/* X,Y */
bool pf_read_start(const pf_map *map, const char *text, pf_cell *start);

/* X,Y or X,Y,W,H or the name of a hot goal. */
bool pf_read_goal(const pf_map *map, const char *text, pf_rect *goal);

/* X,Y,W,H=TERRAIN */
bool pf_read_edit(const pf_map *map, const char *text, pf_rect *area, uint8_t *terrain);

/* X,Y,W,H or X,Y, and then =N or nothing, which gives -1. */
bool pf_read_avoided(const pf_map *map, const char *text, pf_rect *area, int32_t *added);

#endif
