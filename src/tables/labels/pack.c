/* Writes a record for each jump point.
 *
 * The path from a corner to a hub leaves by one exit, the first that is on a cheapest route, and so
 * does every path that goes on through that hub. A record therefore needs only the hubs that lie
 * beyond its own exits. It lists those of the corner's label, and then those of its exits' labels,
 * so that one pass over it tells which exit to take. */
#include "tables/labels/pack.h"

#include <string.h>

#include "tables/jump/scan.h"

typedef struct way_out {
    pf_jump_point point;
    uint32_t rank;
    unsigned heading;
    uint32_t number; /* among the exits of the record being written */
} way_out;

/* The cheapest route to a hub through any exit; among equals, through the first. */
typedef struct offer {
    uint32_t cost, way;
} offer;

typedef struct packer {
    const pf_view *view;
    const int16_t *jumps;
    pf_hubs *hubs;
    uint32_t (*records)[PF_ARRIVALS];
    pf_label_word *words;
    size_t word_count, word_capacity;
    uint32_t longest;

    uint32_t corner; /* the one being written, and what is known of it */
    way_out *ways;
    uint32_t way_count;
    offer *offers;     /* by hub */
    uint32_t *offered; /* the hubs that have an offer */
    uint32_t offered_count;
} packer;

static void note_way(void *context, pf_jump_point point) {
    packer *work = context;
    pf_cell from = work->hubs->graph->cells[work->corner];
    work->ways[work->way_count++] =
        (way_out){point, pf_walk_rank(from, point.cell),
                  pf_heading(point.cell.x - from.x, point.cell.y - from.y), 0};
}

static int by_rank(const void *left, const void *right) {
    uint32_t a = ((const way_out *)left)->rank;
    uint32_t b = ((const way_out *)right)->rank;
    return (a > b) - (a < b);
}

static void gather_offers(packer *work, pf_cell cell) {
    pf_hubs *hubs = work->hubs;
    int32_t reach[PF_DIRECTIONS];
    work->way_count = work->offered_count = 0;
    pf_jump_scan(work->view, work->jumps, cell, PF_ALL_DIRECTIONS, note_way, work, reach);
    qsort(work->ways, work->way_count, sizeof *work->ways, by_rank);
    for (uint32_t way = 0; way < work->way_count; way++) {
        const pf_jump_point *point = &work->ways[way].point;
        const uint32_t next = pf_corner_number(hubs->graph->blocks, point->index);
        const pf_hub_entry *label = pf_hubs_label(hubs, next);
        hubs->work_left -= hubs->labels[next].count;
        for (uint32_t index = 0; index < hubs->labels[next].count; index++) {
            offer *best = &work->offers[label[index].hub];
            if (best->cost == UINT32_MAX) {
                work->offered[work->offered_count++] = label[index].hub;
            }
            if (point->cost + label[index].cost < best->cost) {
                *best = (offer){point->cost + label[index].cost, way};
            }
        }
    }
}

/* Leaves in `offered` only the hubs outside the corner's label whose offer is a cheapest route. */
static void sift_offers(packer *work) {
    pf_hubs *hubs = work->hubs;
    uint32_t kept = 0;
    pf_hubs_spread(hubs, work->corner, true);
    for (uint32_t index = 0; index < work->offered_count; index++) {
        const uint32_t hub = work->offered[index];
        if (hubs->spread[hub] != PF_HUB_FAR) {
            continue;
        }
        if (work->offers[hub].cost >= PF_HUB_FAR) {
            hubs->work_left = -1;
        } else if (pf_hubs_cover(hubs, hubs->by_rank[hub], work->offers[hub].cost - 1)) {
            work->offers[hub].cost = UINT32_MAX;
        } else {
            work->offered[kept++] = hub;
        }
    }
    work->offered_count = kept;
    pf_hubs_spread(hubs, work->corner, false);
}

static void put_entry(packer *work, uint32_t hub, uint32_t cost, uint32_t exit) {
    work->words[work->word_count++].entry = (pf_label_entry){hub | exit << PF_HUB_BITS, cost};
    work->longest = PF_MAX(work->longest, cost);
}

static void put_label(packer *work, unsigned directions) {
    const pf_hubs *hubs = work->hubs;
    const pf_cell from = hubs->graph->cells[work->corner];
    const pf_hub_entry *label = pf_hubs_label(hubs, work->corner);
    for (uint32_t index = 0; index < hubs->labels[work->corner].count; index++) {
        const pf_hub_entry entry = label[index];
        const pf_cell to = hubs->graph->cells[hubs->by_rank[entry.hub]];
        const offer best = work->offers[entry.hub];
        const uint32_t exit = best.cost == entry.cost ? work->ways[best.way].number : PF_NO_EXIT;
        /* A clear walk to the hub comes before any other route, and may need no exit at all. */
        const bool wanted =
            !entry.cost || (pf_jump_walk_clear(work->view, work->jumps, from, to)
                                ? directions >> pf_heading(to.x - from.x, to.y - from.y) & 1
                                : exit != PF_NO_EXIT);
        if (wanted) {
            put_entry(work, entry.hub, entry.cost, exit);
        }
    }
}

static pf_status put_record(packer *work, unsigned arrival, unsigned directions) {
    const pf_hubs *hubs = work->hubs;
    const size_t most =
        (size_t)1 + hubs->labels[work->corner].count + work->offered_count + work->way_count;
    if (most > UINT16_MAX || work->way_count >= PF_NO_EXIT) {
        return PF_OVER_BUDGET;
    }
    if (!PF_RESERVE(hubs->hooks, work->words, work->word_capacity, work->word_count + most)) {
        return PF_OUT_OF_MEMORY;
    }
    pf_label_head head = {0};
    for (way_out *way = work->ways; way < work->ways + work->way_count; way++) {
        way->number = directions >> way->heading & 1 ? head.exit_count++ : PF_NO_EXIT;
    }
    const size_t start = work->word_count++;
    put_label(work, directions);
    head.label_count = (uint16_t)(work->word_count - start - 1);
    for (uint32_t index = 0; index < work->offered_count; index++) {
        const offer best = work->offers[work->offered[index]];
        if (work->ways[best.way].number != PF_NO_EXIT) {
            put_entry(work, work->offered[index], best.cost, work->ways[best.way].number);
        }
    }
    head.entry_count = (uint16_t)(work->word_count - start - 1);
    const pf_cell from = hubs->graph->cells[work->corner];
    for (const way_out *way = work->ways; way < work->ways + work->way_count; way++) {
        if (way->number != PF_NO_EXIT) {
            /* Until every record has its place, an exit holds the arrival instead. */
            const pf_cell to = way->point.cell;
            work->words[work->word_count++].exit =
                (pf_label_exit){(uint16_t)to.x, (uint16_t)to.y, way->point.arrival};
            uint16_t steps = (uint16_t)pf_octile(from, to, 1, 1);
            head.longest_exit = PF_MAX(head.longest_exit, steps);
        }
    }
    work->words[start].head = head;
    work->records[work->corner][arrival / 2] = (uint32_t)start;
    return work->word_count > pf_labels_most_words(work->view) ? PF_OVER_BUDGET : PF_OK;
}

static pf_status put_corner(packer *work) {
    const pf_hubs *hubs = work->hubs;
    const pf_cell cell = hubs->graph->cells[work->corner];
    const uint8_t moves = work->view->moves[pf_view_index(work->view, cell)];
    gather_offers(work, cell);
    sift_offers(work);
    pf_status status = hubs->work_left < 0 ? PF_OVER_BUDGET : PF_OK;
    for (unsigned arrival = 0; status == PF_OK && arrival < PF_DIRECTIONS; arrival += 2) {
        if (moves >> pf_turn(arrival, 4) & 1 && pf_is_jump_point(arrival, moves)) {
            status = put_record(work, arrival, PF_ONWARD_MOVES[arrival][moves]);
        }
    }
    for (uint32_t index = 0; index < work->offered_count; index++) {
        work->offers[work->offered[index]].cost = UINT32_MAX;
    }
    for (uint32_t index = 0; index < hubs->labels[work->corner].count; index++) {
        work->offers[pf_hubs_label(hubs, work->corner)[index].hub].cost = UINT32_MAX;
    }
    return status;
}

static void link_exits(packer *work) {
    for (pf_label_word *word = work->words; word < work->words + work->word_count;) {
        const pf_label_head head = word->head;
        word += 1 + head.entry_count;
        for (const pf_label_word *end = word + head.exit_count; word < end; word++) {
            uint32_t index = pf_view_index(work->view, (pf_cell){word->exit.x, word->exit.y});
            word->exit.record = work->records[pf_corner_number(work->hubs->graph->blocks, index)]
                                             [word->exit.record / 2];
        }
    }
}

/* Interleaves the bits of x and y. */
static uint64_t z_order(pf_cell cell) {
    uint64_t order = 0;
    for (unsigned bit = 0; 1 << bit < PF_MAX_SIDE; bit++) {
        order |= (uint64_t)((cell.x >> bit & 1) | (cell.y >> bit & 1) << 1) << 2 * bit;
    }
    return order;
}

/* Corners that are near on the map get records that are near in memory. */
static pf_status put_corners(packer *work) {
    const pf_corners *graph = work->hubs->graph;
    pf_queue *queue = &work->hubs->queue;
    if (!pf_queue_reserve(work->hubs->hooks, queue, graph->count)) {
        return PF_OUT_OF_MEMORY;
    }
    for (uint32_t corner = 0; corner < graph->count; corner++) {
        pf_queue_push(queue, z_order(graph->cells[corner]) << 32 | corner);
    }
    pf_status status = PF_OK;
    while (status == PF_OK && queue->count) {
        work->corner = (uint32_t)pf_queue_pop(queue);
        status = put_corner(work);
    }
    return status;
}

static pf_status pack(packer *work, pf_blob **table) {
    const pf_corners *graph = work->hubs->graph;
    memset(work->offers, 0xFF, graph->count * sizeof *work->offers);
    work->words[work->word_count++].head = (pf_label_head){0};
    pf_status status = put_corners(work);
    if (status != PF_OK) {
        return status;
    }
    if (pf_labels_range(work->view, work->longest) > INT32_MAX) {
        return PF_OVER_BUDGET;
    }
    link_exits(work);
    *table = pf_blob_create(work->hubs->hooks,
                            (size_t)pf_labels_size(work->view, graph->count, work->word_count));
    if (!*table) {
        return PF_OUT_OF_MEMORY;
    }
    *(pf_labels_header *)(*table)->data =
        (pf_labels_header){graph->count, (uint32_t)work->word_count, work->longest, 0};
    pf_labels labels = pf_labels_in(work->view, *table);
    memcpy(labels.records, work->records, graph->count * sizeof *labels.records);
    memcpy(labels.blocks, graph->blocks, pf_corner_block_count(work->view) * sizeof *labels.blocks);
    memcpy(labels.words, work->words, work->word_count * sizeof *labels.words);
    memset(labels.words + work->word_count, 0, PF_SPARE_WORDS * sizeof *labels.words);
    return PF_OK;
}

pf_status pf_labels_pack(const pf_view *view, const int16_t *jumps, pf_hubs *hubs,
                         pf_blob **table) {
    const pf_hooks *hooks = hubs->hooks;
    const uint32_t count = hubs->graph->count;
    packer work = {.view = view, .jumps = jumps, .hubs = hubs};
    work.records = pf_allocate_zeroed(hooks, count, sizeof *work.records);
    work.ways = pf_allocate(hooks, pf_most_walks(view), sizeof *work.ways);
    work.offers = pf_allocate(hooks, count, sizeof *work.offers);
    work.offered = pf_allocate(hooks, count, sizeof *work.offered);
    pf_status status = work.records && work.ways && work.offers && work.offered &&
                               PF_RESERVE(hooks, work.words, work.word_capacity, 1)
                           ? pack(&work, table)
                           : PF_OUT_OF_MEMORY;
    pf_release(hooks, work.records);
    pf_release(hooks, work.ways);
    pf_release(hooks, work.offers);
    pf_release(hooks, work.offered);
    pf_release(hooks, work.words);
    return status;
}
