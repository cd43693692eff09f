/* Builds one tile of a flow field: the exact costs of the cells round it, and a local pass. */
#ifndef PF_RUNTIME_FLOWS_TILE_H
#define PF_RUNTIME_FLOWS_TILE_H

#include "runtime/map.h"
#include "search/astar.h"

enum { PF_FLOW_TILE_SIDE = 32, PF_FLOW_TILE_CELLS = PF_FLOW_TILE_SIDE * PF_FLOW_TILE_SIDE };

typedef struct pf_tile_builder pf_tile_builder;

/* NULL if out of memory. */
pf_tile_builder *pf_tile_builder_create(const pf_map *map);
void pf_tile_builder_destroy(const pf_map *map, pf_tile_builder *builder);

/* Writes PF_FLOW_TILE_CELLS directions, row by row, for the tile that holds `cell`. */
void pf_flow_tile_build(pf_tile_builder *builder, const pf_layer *layer, pf_rect goal, pf_cell cell,
                        uint8_t *directions);

#endif
