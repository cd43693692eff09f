/* The hashes that peers compare. */
#include "grid/definition.h"
#include "grid/hash.h"
#include "runtime/map.h"

pf_hash pf_map_hash(const pf_map *map) {
    const pf_map_definition *definition = pf_map_describe(map);
    return map ? pf_hash_grid(definition->width, definition->height, definition->terrain)
               : (pf_hash){{0}};
}

pf_hash pf_map_digest(const pf_map *map) {
    const pf_hash map_hash = pf_map_hash(map);
    return map ? pf_definition_digest(map->definition, &map_hash) : map_hash;
}
