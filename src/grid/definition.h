/* Checks and copies a map's definition, wherever it came from. */
#ifndef PF_GRID_DEFINITION_H
#define PF_GRID_DEFINITION_H

#include "pfbake/map.h"

/* "no_cut" and so on. NULL past the last rule. */
const char *pf_diagonals_name(pf_diagonals rule);

bool pf_costs_valid(uint64_t straight, uint64_t diagonal);

/* NULL if the definition can be used, or else a phrase that says what is wrong with it. */
const char *pf_definition_fault(const pf_map_definition *definition);

/* PF_OK, PF_UNKNOWN_NAME, or PF_INVALID_ARGUMENT for a NULL. */
pf_status pf_definition_find_class(const pf_map_definition *definition, const char *name,
                                   uint32_t *class_index);

/* Over the map's hash and its classes' rules, in order. The terrain is not read. */
pf_hash pf_definition_digest(const pf_map_definition *definition, const pf_hash *map_hash);

static inline bool pf_goal_serves(const pf_goal *goal, uint32_t class_index) {
    return !goal->classes || (goal->classes >> class_index & 1);
}

/* A deep copy in one block, for pf_release; NULL if out of memory. It points to the same terrain
 * unless `with_terrain`. */
pf_map_definition *pf_definition_copy(const pf_hooks *hooks, const pf_map_definition *definition,
                                      bool with_terrain);

#endif
