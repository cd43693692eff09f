/* The zones table: each cell's component and zone, and the distances between zones.
 *
 * A header is followed by four arrays, in the order of pf_zones and without padding. */
#ifndef PF_TABLES_ZONES_ZONES_H
#define PF_TABLES_ZONES_ZONES_H

#include "tables/common/recipe.h"

enum { PF_MAX_ZONES = 256, PF_NO_ZONE = 0xFFFF, PF_NO_HOPS = 0xFFFF };

typedef struct pf_zones_header {
    uint32_t component_count, zone_count;
    uint32_t sector_side;
    uint32_t reserved; /* 0 */
} pf_zones_header;

/* The matrices are indexed by from * zone_count + to, and have all bits set where no route is. */
typedef struct pf_zones {
    pf_zones_header *header;
    uint64_t *costs;      /* the least reported between a cell of one zone and one of the other */
    uint32_t *components; /* by cell: from 1, or 0 if blocked */
    uint16_t *zones;      /* by cell: PF_NO_ZONE if blocked, or in a component that got none */
    uint16_t *hops;
} pf_zones;

static inline size_t pf_zones_size(const pf_view *view, uint32_t zone_count) {
    return sizeof(pf_zones_header) +
           (size_t)view->cell_count * (sizeof(uint32_t) + sizeof(uint16_t)) +
           (size_t)zone_count * zone_count * (sizeof(uint64_t) + sizeof(uint16_t));
}

static inline pf_zones pf_zones_in(const pf_view *view, const pf_blob *table) {
    pf_zones parts = {.header = table->data};
    parts.costs = (uint64_t *)(parts.header + 1);
    parts.components =
        (uint32_t *)(parts.costs + parts.header->zone_count * parts.header->zone_count);
    parts.zones = (uint16_t *)(parts.components + view->cell_count);
    parts.hops = parts.zones + view->cell_count;
    return parts;
}

pf_status pf_zones_build(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table);

/* The first half of building: a table whose matrices are not filled in. */
pf_status pf_zones_divide(const pf_hooks *hooks, const pf_view *view, pf_blob **table);

/* Fills both matrices of a table whose cells have their zones. */
pf_status pf_zones_measure(const pf_hooks *hooks, const pf_recipe *recipe, pf_zones zones);

pf_status pf_zones_validate(const pf_hooks *hooks, const pf_recipe *recipe, const pf_blob *table);

#endif
