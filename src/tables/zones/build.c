/* Divides a view into at most PF_MAX_ZONES zones.
 *
 * Components get zones whole or not at all, the largest first, so a field of islands cannot use
 * them up. Sectors grow until the components that have zones hold nearly all the open cells. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "tables/common/components.h"
#include "tables/zones/zones.h"

enum { LEAST_SECTOR_SIDE = 8, COVERED_PERCENT = 90 };

typedef struct component {
    uint32_t number, cells;
} component;

typedef struct division {
    const pf_view *view;
    uint32_t *components, *regions; /* by cell */
    uint32_t component_count, open_cells;
    component *by_size;
    uint32_t *region_counts; /* by component; 0 once it is known to get no zones */
    pf_zones_header header;
} division;

static int larger_first(const void *left, const void *right) {
    const component *a = left;
    const component *b = right;
    if (a->cells != b->cells) {
        return a->cells > b->cells ? -1 : 1;
    }
    return (a->number > b->number) - (a->number < b->number);
}

static void rank_components(division *work) {
    for (uint32_t number = 1; number <= work->component_count; number++) {
        work->by_size[number - 1] = (component){.number = number};
    }
    for (uint32_t index = 0; index < work->view->cell_count; index++) {
        if (work->components[index]) {
            work->by_size[work->components[index] - 1].cells++;
            work->open_cells++;
        }
    }
    qsort(work->by_size, work->component_count, sizeof *work->by_size, larger_first);
}

/* Hands out zones for the current regions, and returns how many cells they cover. */
static uint32_t share_out(division *work) {
    memset(work->region_counts, 0, (work->component_count + 1) * sizeof *work->region_counts);
    for (uint32_t index = 0, seen = 0; index < work->view->cell_count; index++) {
        if (work->regions[index] > seen) {
            seen++;
            work->region_counts[work->components[index]]++;
        }
    }
    uint32_t covered = 0;
    work->header.zone_count = 0;
    for (uint32_t rank = 0; rank < work->component_count; rank++) {
        uint32_t *regions = &work->region_counts[work->by_size[rank].number];
        if (work->header.zone_count + *regions <= PF_MAX_ZONES) {
            work->header.zone_count += *regions;
            covered += work->by_size[rank].cells;
        } else {
            *regions = 0;
        }
    }
    return covered;
}

/* The most cells that any size of sector could cover: those of the largest components. */
static uint32_t coverable(const division *work) {
    uint32_t cells = 0;
    for (uint32_t rank = 0; rank < PF_MIN(work->component_count, PF_MAX_ZONES); rank++) {
        cells += work->by_size[rank].cells;
    }
    return cells;
}

/* Tries sides of 8, 12, 16, 24 and so on. A sector as large as the map always does. */
static pf_status choose_sectors(const pf_hooks *hooks, division *work, uint32_t *region_count) {
    const uint64_t needed = (uint64_t)coverable(work) * COVERED_PERCENT / 100;
    for (uint32_t side = LEAST_SECTOR_SIDE;; side += side & (side - 1) ? side / 3 : side / 2) {
        if ((uint64_t)side * side * PF_MAX_ZONES < needed) {
            continue;
        }
        work->header.sector_side = side;
        pf_status status =
            pf_regions_find(hooks, work->view, (int32_t)side, work->regions, region_count);
        if (status != PF_OK || share_out(work) >= needed) {
            return status;
        }
    }
}

static void number_zones(const division *work, uint16_t *zone_of_region, uint16_t *zones) {
    uint16_t count = 0;
    zone_of_region[0] = PF_NO_ZONE;
    for (uint32_t index = 0, seen = 0; index < work->view->cell_count; index++) {
        if (work->regions[index] > seen) {
            zone_of_region[++seen] =
                work->region_counts[work->components[index]] ? count++ : PF_NO_ZONE;
        }
        zones[index] = zone_of_region[work->regions[index]];
    }
}

static pf_status divide(const pf_hooks *hooks, division *work, pf_blob **table) {
    const pf_view *view = work->view;
    if (!work->components || !work->regions ||
        pf_components_find(hooks, view, work->components, &work->component_count) != PF_OK) {
        return PF_OUT_OF_MEMORY;
    }
    work->header.component_count = work->component_count;
    work->by_size = pf_allocate(hooks, work->component_count, sizeof *work->by_size);
    work->region_counts =
        pf_allocate(hooks, work->component_count + 1, sizeof *work->region_counts);
    if (!work->by_size || !work->region_counts) {
        return PF_OUT_OF_MEMORY;
    }
    rank_components(work);
    uint32_t region_count = 0;
    if (choose_sectors(hooks, work, &region_count) != PF_OK) {
        return PF_OUT_OF_MEMORY;
    }
    uint16_t *zone_of_region = pf_allocate(hooks, region_count + 1, sizeof *zone_of_region);
    *table =
        zone_of_region ? pf_blob_create(hooks, pf_zones_size(view, work->header.zone_count)) : NULL;
    if (*table) {
        memcpy((*table)->data, &work->header, sizeof work->header);
        pf_zones zones = pf_zones_in(view, *table);
        memcpy(zones.components, work->components, view->cell_count * sizeof *zones.components);
        number_zones(work, zone_of_region, zones.zones);
    }
    pf_release(hooks, zone_of_region);
    return *table ? PF_OK : PF_OUT_OF_MEMORY;
}

pf_status pf_zones_divide(const pf_hooks *hooks, const pf_view *view, pf_blob **table) {
    division work = {.view = view,
                     .components = pf_allocate(hooks, view->cell_count, sizeof *work.components),
                     .regions = pf_allocate(hooks, view->cell_count, sizeof *work.regions)};
    *table = NULL;
    pf_status status = divide(hooks, &work, table);
    pf_release(hooks, work.components);
    pf_release(hooks, work.regions);
    pf_release(hooks, work.by_size);
    pf_release(hooks, work.region_counts);
    return status;
}

pf_status pf_zones_build(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table) {
    pf_status status = pf_zones_divide(hooks, recipe->view, table);
    if (status == PF_OK) {
        status = pf_zones_measure(hooks, recipe, pf_zones_in(recipe->view, *table));
    }
    return pf_blob_keep_if_ok(status, table);
}
