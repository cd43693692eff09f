/* Reads a map's definition back from the rows of a cache. */
#ifndef PF_CACHE_STORED_MAP_H
#define PF_CACHE_STORED_MAP_H

#include "cache/database.h"
#include "pfbake/map.h"

/* A definition for pf_release, with NULL for its terrain but otherwise free of faults. Fails with
 * PF_UNKNOWN_NAME, PF_DAMAGED, PF_IO_ERROR or PF_OUT_OF_MEMORY. */
pf_status pf_stored_map_read(const pf_hooks *hooks, pf_database *database, const char *name,
                             pf_map_definition **definition, pf_hash *map_hash);

/* Whether these are the terrain bytes that `map_hash` stands for. */
bool pf_stored_map_has_terrain(const pf_map_definition *definition, const pf_hash *map_hash,
                               const void *bytes, size_t size);

/* The index of the class or goal with this name, or else the count of them. */
uint32_t pf_stored_class_index(const pf_map_definition *definition, const char *name);
uint32_t pf_stored_goal_index(const pf_map_definition *definition, const char *name);

#endif
