/* Makes and destroys searchers, queries and results. */
#include "runtime/searcher.h"

#include "base/memory.h"

pf_status pf_searcher_create(const pf_map *map, pf_searcher **searcher) {
    if (searcher) {
        *searcher = NULL;
    }
    if (!map || !searcher) {
        return PF_INVALID_ARGUMENT;
    }
    pf_searcher *made = pf_allocate(&map->hooks, 1, sizeof *made);
    if (!made) {
        return PF_OUT_OF_MEMORY;
    }
    made->hooks = map->hooks;
    if (pf_scratch_create(&map->hooks, map->layers->view.cell_count, &made->scratch) != PF_OK) {
        pf_searcher_destroy(made);
        return PF_OUT_OF_MEMORY;
    }
    pf_scratch_warm(&made->scratch, &map->layers->view);
    *searcher = made;
    return PF_OK;
}

void pf_searcher_destroy(pf_searcher *searcher) {
    if (searcher) {
        pf_scratch_release(&searcher->hooks, &searcher->scratch);
        pf_release(&searcher->hooks, searcher);
    }
}

pf_query pf_query_to_cell(uint32_t class_index, pf_cell start, pf_cell goal) {
    return pf_query_to_area(class_index, start, pf_cell_rect(goal));
}

pf_query pf_query_to_area(uint32_t class_index, pf_cell start, pf_rect goal) {
    return (pf_query){.class_index = class_index, .start = start, .goal = goal};
}

pf_path pf_path_in(pf_cell *cells, uint32_t capacity) {
    return (pf_path){.cells = cells, .capacity = capacity};
}
