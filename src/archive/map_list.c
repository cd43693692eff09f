/* The maps that are to go into a cache. */
#include "archive/map_list.h"

#include "archive/catalog.h"
#include "base/memory.h"
#include "base/text.h"

static int compare_name(const void *name, const void *map) {
    return pf_name_compare(name, ((const pf_listed_map *)map)->manifest.definition->name);
}

static int compare_maps(const void *first, const void *second) {
    const pf_listed_map *a = first;
    const pf_listed_map *b = second;
    const int order = compare_name(a->manifest.definition->name, b);
    return order ? order : strcmp(a->place.file, b->place.file);
}

void pf_map_list_sort(pf_map_list *maps) {
    if (maps->count) {
        qsort(maps->items, maps->count, sizeof *maps->items, compare_maps);
    }
}

size_t pf_map_list_artifact_count(const pf_map_list *maps) {
    size_t count = 0;
    for (size_t index = 0; index < maps->count; index++) {
        count += maps->items[index].manifest.artifact_count;
    }
    return count;
}

typedef struct listing {
    const pf_hooks *hooks;
    const pf_map_list *maps;
    pf_path_list *others;
} listing;

static pf_status note_if_other(void *context, const char *name) {
    const listing *list = context;
    const pf_map_list *maps = list->maps;
    const bool listed =
        maps->count && bsearch(name, maps->items, maps->count, sizeof *maps->items, compare_name);
    return listed || pf_path_list_add(list->hooks, list->others, name) ? PF_OK : PF_OUT_OF_MEMORY;
}

pf_status pf_map_list_others(const pf_hooks *hooks, pf_database *cache, const pf_map_list *maps,
                             pf_path_list *others) {
    pf_path_list_release(hooks, others);
    const pf_status status =
        cache->handle ? pf_catalog_visit(cache, note_if_other, &(listing){hooks, maps, others})
                      : PF_OK;
    return pf_system_failed(status) ? status : PF_OK;
}

void pf_map_list_release(const pf_hooks *hooks, pf_map_list *maps) {
    for (size_t index = 0; index < maps->count; index++) {
        pf_manifest_release(hooks, &maps->items[index].manifest);
    }
    pf_release(hooks, maps->items);
    *maps = (pf_map_list){0};
}
