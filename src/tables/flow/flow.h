/* The flow table: a byte for each cell, which is a direction, PF_AT_GOAL or PF_NO_ROUTE. */
#ifndef PF_TABLES_FLOW_FLOW_H
#define PF_TABLES_FLOW_FLOW_H

#include "tables/common/flood.h"
#include "tables/common/recipe.h"

pf_status pf_flow_build(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table);

/* The same with the caller's flood, which keeps its memory for the next field. */
pf_status pf_flow_build_with(const pf_hooks *hooks, const pf_recipe *recipe, pf_flood *flood,
                             pf_blob **table);

/* Accepts a field only if every cell that has a route is led to the goal by legal moves. */
pf_status pf_flow_validate(const pf_hooks *hooks, const pf_recipe *recipe, const pf_blob *table);

#endif
