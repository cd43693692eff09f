/* The maps that are to go into a cache. */
#ifndef PF_ARCHIVE_MAP_LIST_H
#define PF_ARCHIVE_MAP_LIST_H

#include "archive/manifest.h"
#include "base/os/file.h"
#include "cache/database.h"
#include "source/text/report.h"

typedef struct pf_listed_map {
    pf_manifest manifest;
    pf_place place; /* of its name, in the map file or cache that it came from */
} pf_listed_map;

typedef struct pf_map_list {
    pf_listed_map *items;
    size_t count;
} pf_map_list;

/* By name, and then by file. */
void pf_map_list_sort(pf_map_list *maps);

size_t pf_map_list_artifact_count(const pf_map_list *maps);

/* Replaces `others` with the names of the cache's maps that are not in the sorted list. The cache
 * may be closed. Fails only if the system does. */
pf_status pf_map_list_others(const pf_hooks *hooks, pf_database *cache, const pf_map_list *maps,
                             pf_path_list *others);

void pf_map_list_release(const pf_hooks *hooks, pf_map_list *maps);

#endif
