/* Decides what one tile or object does to the grid, and says where the legend leaves that in doubt.
 */
#ifndef PF_SOURCE_TILED_JUDGE_H
#define PF_SOURCE_TILED_JUDGE_H

#include "source/tiled/match.h"

/* Start from zeros, with the first two set. Each warning is given once for a layer. A
 * skipped layer is judged only to see what is lost with it, and there nothing is wrong. */
typedef struct pf_judge {
    const pf_tiled *map;
    const pf_tiled_layer *layer;
    bool warned_of_inheritance, warned_of_shapes;
} pf_judge;

/* A tile by its global id with its flips, first seen in this cell of Tiled. False after an error.
 */
bool pf_judge_tile(pf_judge *judge, uint32_t id, pf_cell cell, pf_item *item, pf_match *match);

bool pf_judge_object(pf_judge *judge, const pf_tiled_object *object, pf_match *match);

#endif
