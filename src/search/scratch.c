/* The memory that searches work in. */
#include "search/scratch.h"

#include <string.h>

#include "base/memory.h"
#include "base/os/pages.h"
#include "tables/labels/labels.h"

/* Reached only after thousands of searches that each wind through the largest map at the largest
 * cost. */
#define LAST_BASE (UINT64_C(1) << 63)

pf_status pf_label_scratch_create(const pf_hooks *hooks, uint32_t cells, uint32_t nodes,
                                  pf_label_scratch *scratch) {
    size_t side = 1;
    while (side * side < cells) {
        side *= 2;
    }
    const size_t most_walks = side * PF_DIRECTIONS + 4 * PF_MIN(cells, (size_t)PF_MAX_SIDE);
    *scratch = (pf_label_scratch){
        .scores = pf_allocate_zeroed(hooks, nodes, sizeof *scratch->scores),
        .ratings = pf_allocate_zeroed(hooks, nodes, sizeof *scratch->ratings),
        .successors = pf_allocate(hooks, 2 * most_walks, sizeof *scratch->successors),
        .origins = pf_allocate(hooks, PF_MOST_ENDPOINTS, sizeof *scratch->origins),
        .waiting = pf_allocate(hooks, nodes, sizeof *scratch->waiting)};
    return scratch->scores && scratch->ratings && scratch->successors && scratch->origins &&
                   scratch->waiting
               ? PF_OK
               : PF_OUT_OF_MEMORY;
}

void pf_label_scratch_release(const pf_hooks *hooks, pf_label_scratch *scratch) {
    pf_release(hooks, scratch->scores);
    pf_release(hooks, scratch->ratings);
    pf_release(hooks, scratch->successors);
    pf_release(hooks, scratch->origins);
    pf_release(hooks, scratch->waiting);
    *scratch = (pf_label_scratch){0};
}

/* A search reaches a new small page with every row or two. On a very large map it would instead
 * touch far more large pages than it uses. */
static void make_nodes(const pf_hooks *hooks, pf_scratch *scratch) {
    const size_t size = (scratch->capacity + PF_SPARE_NODES) * sizeof *scratch->nodes;
    const size_t slack =
        size <= PF_MOST_IN_LARGE_PAGES && pf_dense_is_fast(hooks, size) ? PF_LARGE_PAGE : 0;
    char *block = scratch->node_block = pf_allocate_zeroed(hooks, size + slack, 1);
    if (block && slack) {
        block += -(uintptr_t)block % PF_LARGE_PAGE;
        pf_large_pages_advise(block, size);
    }
    scratch->nodes = (pf_node *)block;
}

static pf_order_scratch *make_order_scratch(const pf_hooks *hooks, uint32_t cells) {
    enum { MOST_WAYPOINTS = 4096, LEAST_ROOM = 4096, ROOM_PER_CELL = 32, MOST_ROOM = 256 << 10 };
    const uint32_t waypoints = PF_MIN(cells, MOST_WAYPOINTS);
    const size_t room = (size_t)PF_MIN(LEAST_ROOM + (uint64_t)cells * ROOM_PER_CELL, MOST_ROOM);
    const size_t tiles =
        cells / (PF_TILE_SIDE * PF_TILE_SIDE) + 2 * PF_MIN(cells, PF_MAX_SIDE) / PF_TILE_SIDE + 2;
    pf_order_scratch *made =
        pf_allocate(hooks, 1, sizeof *made + room + waypoints * sizeof(pf_cell) + tiles);
    if (made) {
        made->room = made + 1;
        made->room_size = room;
        made->waypoints = (pf_cell *)((char *)made->room + room);
        made->waypoint_capacity = waypoints;
        made->drawn = (uint8_t *)(made->waypoints + waypoints);
    }
    return made;
}

static void touch(void *items, size_t size, size_t most) {
    enum { SMALLEST_PAGE = 4096 };
    for (size_t offset = 0; offset < PF_MIN(size, most); offset += SMALLEST_PAGE) {
        ((volatile char *)items)[offset] = 0;
    }
}

void pf_scratch_warm(const pf_scratch *scratch, const pf_view *view) {
    enum { LITTLE = 8 << 10, MUCH = 96 << 10 };
    const pf_label_scratch *labels = &scratch->labels;
    const size_t by_node = PF_MIN(scratch->capacity, PF_MAX_HUBS) * sizeof *labels->scores;
    const size_t successors = pf_most_walks(view) * sizeof *labels->successors;
    touch(labels->scores, by_node, MUCH);
    touch(labels->ratings, by_node, MUCH);
    touch(labels->successors, successors, LITTLE);
    touch(labels->successors + pf_most_walks(view), successors, LITTLE);
    touch(labels->origins, PF_MOST_ENDPOINTS * sizeof *labels->origins, LITTLE);
    touch(scratch->routes, scratch->route_capacity * sizeof *scratch->routes, MUCH);
    touch(scratch->route_slots, sizeof *scratch->route_slots << PF_ROUTE_SLOT_BITS, MUCH);
    touch(scratch->lessons, sizeof *scratch->lessons << PF_LESSON_BITS, MUCH);
}

pf_status pf_scratch_create(const pf_hooks *hooks, uint32_t cells, pf_scratch *scratch) {
    *scratch =
        (pf_scratch){.capacity = cells, .route_capacity = PF_MIN(4 * cells, PF_MOST_GUIDED_ROUTES)};
    make_nodes(hooks, scratch);
    scratch->heap_keys =
        pf_allocate(hooks, PF_MAX(cells, scratch->route_capacity), sizeof *scratch->heap_keys);
    scratch->heap_nodes = pf_allocate_zeroed(hooks, cells, sizeof *scratch->heap_nodes);
    scratch->routes = pf_allocate(hooks, scratch->route_capacity, sizeof *scratch->routes);
    scratch->route_slots =
        pf_allocate_zeroed(hooks, 1 << PF_ROUTE_SLOT_BITS, sizeof *scratch->route_slots);
    scratch->orders = make_order_scratch(hooks, cells);
    scratch->lessons = pf_allocate_zeroed(hooks, 1 << PF_LESSON_BITS, sizeof *scratch->lessons);
    return scratch->orders && scratch->lessons && scratch->nodes && scratch->heap_keys &&
                   scratch->heap_nodes && scratch->routes && scratch->route_slots
               ? pf_label_scratch_create(hooks, cells, PF_MIN(cells, PF_MAX_HUBS), &scratch->labels)
               : PF_OUT_OF_MEMORY;
}

void pf_scratch_release(const pf_hooks *hooks, pf_scratch *scratch) {
    pf_release(hooks, scratch->node_block);
    pf_release(hooks, scratch->heap_keys);
    pf_release(hooks, scratch->heap_nodes);
    pf_release(hooks, scratch->routes);
    pf_release(hooks, scratch->orders);
    pf_release(hooks, scratch->lessons);
    pf_release(hooks, scratch->route_slots);
    pf_label_scratch_release(hooks, &scratch->labels);
}

void pf_scratch_begin(pf_scratch *scratch) {
    if (scratch->top_mark > LAST_BASE) {
        memset(scratch->nodes, 0, (scratch->capacity + PF_SPARE_NODES) * sizeof *scratch->nodes);
        scratch->top_mark = 0;
    }
    scratch->base = scratch->top_mark = (scratch->top_mark | PF_ARRIVAL_MASK) + 1;
}
