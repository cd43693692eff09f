/* Writes a record for each jump point.
 *
 * The path from a node to a hub leaves by one exit, the first that is on a cheapest route, and so
 * does every path that goes on through that hub. A record therefore needs only the hubs that lie
 * beyond its own exits. It lists those of the node's label, and then those of its exits' labels,
 * so that one pass over it tells which exit to take. */
#include "tables/labels/pack.h"

typedef struct way_out {
    pf_cell cell;
    uint32_t node, cost, rank;
    unsigned arrival, first_step;
    bool taken;      /* it is the path to its own end */
    uint32_t number; /* among the exits of the record being written */
} way_out;

/* The cheapest route to a hub through any exit; among equals, through the first. */
typedef struct offer {
    uint32_t cost, way;
} offer;

typedef struct packer {
    const pf_jump_grid *grid;
    pf_hubs *hubs;
    pf_label_writer *writer;
    unsigned arrival_shift;

    uint32_t node; /* the one being written, and what is known of it */
    pf_cell cell;
    way_out *ways;
    uint32_t way_count;
    offer *offers;     /* by rank */
    uint32_t *offered; /* the hubs that have an offer */
    uint32_t offered_count;
} packer;

static unsigned first_step(const packer *work, pf_cell to) {
    return pf_lane_step(work->grid->view.four_way,
                        pf_heading(to.x - work->cell.x, to.y - work->cell.y));
}

/* Keeps the walks that are cheapest routes. The node's label must be spread. */
static void note_way(void *context, pf_jump_point point) {
    packer *work = context;
    const uint32_t node = pf_node_number(work->writer->nodes->blocks, point.index);
    if (point.cost >= PF_HUB_FAR) {
        work->hubs->budget->work_left = -1;
    } else if (!pf_hubs_cover(work->hubs, node, (uint32_t)point.cost - 1)) {
        work->ways[work->way_count++] =
            (way_out){.cell = point.cell,
                      .node = node,
                      .cost = (uint32_t)point.cost,
                      .rank = pf_walk_rank(work->grid->view.four_way, work->cell, point.cell),
                      .arrival = point.arrival,
                      .first_step = first_step(work, point.cell)};
    }
}

static int by_rank(const void *left, const void *right) {
    uint32_t a = ((const way_out *)left)->rank;
    uint32_t b = ((const way_out *)right)->rank;
    return (a > b) - (a < b);
}

static void gather_offers(packer *work) {
    pf_hubs *hubs = work->hubs;
    qsort(work->ways, work->way_count, sizeof *work->ways, by_rank);
    for (uint32_t way = 0; way < work->way_count; way++) {
        const way_out *out = &work->ways[way];
        const pf_edge *label = pf_hubs_label(hubs, out->node);
        const uint32_t size = pf_hubs_label_size(hubs, out->node);
        hubs->budget->work_left -= size;
        for (uint32_t index = 0; index < size; index++) {
            offer *best = &work->offers[label[index].node];
            if (best->cost == UINT32_MAX) {
                work->offered[work->offered_count++] = label[index].node;
            }
            if (out->cost + label[index].cost < best->cost) {
                *best = (offer){out->cost + label[index].cost, way};
            }
        }
    }
    for (uint32_t way = 0; way < work->way_count; way++) {
        work->ways[way].taken = work->offers[hubs->ranks[work->ways[way].node]].way == way;
    }
}

/* Leaves in `offered` only the hubs outside the node's label whose offer is a cheapest route. */
static void sift_offers(packer *work) {
    pf_hubs *hubs = work->hubs;
    uint32_t kept = 0;
    for (uint32_t index = 0; index < work->offered_count; index++) {
        const uint32_t hub = work->offered[index];
        offer *best = &work->offers[hub];
        if (hubs->spread[hub] != PF_HUB_FAR) {
            continue;
        }
        if (best->cost >= PF_HUB_FAR) {
            hubs->budget->work_left = -1;
        } else if (!work->ways[best->way].taken ||
                   pf_hubs_cover(hubs, hubs->by_rank[hub], best->cost - 1)) {
            best->cost = UINT32_MAX;
        } else {
            work->offered[kept++] = hub;
        }
    }
    work->offered_count = kept;
}

static void put_label(packer *work, unsigned directions) {
    const pf_hubs *hubs = work->hubs;
    const pf_edge *label = pf_hubs_label(hubs, work->node);
    for (uint32_t index = 0; index < pf_hubs_label_size(hubs, work->node); index++) {
        const uint32_t hub = hubs->by_rank[label[index].node];
        const offer best = work->offers[label[index].node];
        const way_out *way = best.cost == label[index].cost ? &work->ways[best.way] : NULL;
        /* With no exit on a cheapest route, the path to the hub is a direct walk. */
        const unsigned step =
            way ? way->first_step : first_step(work, work->writer->nodes->cells[hub]);
        if (hub == work->node || directions >> step & 1) {
            pf_label_writer_put(work->writer, hub, label[index].cost,
                                way ? way->number : PF_NO_EXIT);
        }
    }
}

/* Returns the longest of those that a goal's walks may pass without stopping. */
static uint16_t put_exits(packer *work) {
    pf_label_writer *writer = work->writer;
    const pf_view *view = &work->grid->view;
    uint32_t longest = 0;
    for (const way_out *way = work->ways; way < work->ways + work->way_count; way++) {
        if (way->number == PF_NO_EXIT) {
            continue;
        }
        /* Until every record has its place, an exit holds its slot instead. */
        writer->words[writer->header.word_count++].exit =
            (pf_label_exit){(uint16_t)way->cell.x, (uint16_t)way->cell.y,
                            pf_labels_slot(work->arrival_shift, way->node, way->arrival)};
        if (view->stops[pf_view_index(view, way->cell)] != PF_WEIGHT_EDGE) {
            longest = PF_MAX(longest, pf_octile(work->cell, way->cell, 1, 1));
        }
    }
    return (uint16_t)longest;
}

static pf_status put_record(packer *work, uint32_t slot, unsigned directions) {
    pf_label_writer *writer = work->writer;
    const pf_status status = pf_label_writer_begin(
        writer, slot,
        (size_t)pf_hubs_label_size(work->hubs, work->node) + work->offered_count + work->way_count);
    if (status != PF_OK || work->way_count >= PF_NO_EXIT) {
        return status == PF_OK ? PF_OVER_BUDGET : status;
    }
    pf_label_head head = {0};
    for (way_out *way = work->ways; way < work->ways + work->way_count; way++) {
        way->number =
            way->taken && directions >> way->first_step & 1 ? head.exit_count++ : PF_NO_EXIT;
    }
    const uint32_t first = writer->header.word_count;
    put_label(work, directions);
    head.label_count = (uint16_t)(writer->header.word_count - first);
    for (uint32_t index = 0; index < work->offered_count; index++) {
        const offer best = work->offers[work->offered[index]];
        if (work->ways[best.way].number != PF_NO_EXIT) {
            pf_label_writer_put(writer, work->hubs->by_rank[work->offered[index]], best.cost,
                                work->ways[best.way].number);
        }
    }
    head.entry_count = (uint16_t)(writer->header.word_count - first);
    head.longest_exit = put_exits(work);
    writer->words[first - 1].head = head;
    return PF_OK;
}

static pf_status put_records(packer *work, uint32_t index) {
    const pf_view *view = &work->grid->view;
    if (work->writer->header.layout == PF_LABELS_BY_NODE) {
        return put_record(work, work->node, PF_ALL_DIRECTIONS);
    }
    pf_status status = PF_OK;
    for (unsigned arrival = 0; status == PF_OK && arrival < PF_DIRECTIONS; arrival++) {
        if (view->stops[index] >> arrival & view->moves[index] >> pf_turn(arrival, 4) & 1) {
            status = put_record(work, pf_labels_slot(work->arrival_shift, work->node, arrival),
                                pf_onward_moves(view, index, arrival));
        }
    }
    return status;
}

static pf_status put_node(packer *work, uint32_t node) {
    pf_hubs *hubs = work->hubs;
    work->node = node;
    work->cell = work->writer->nodes->cells[node];
    work->way_count = work->offered_count = 0;
    const uint32_t index = pf_view_index(&work->grid->view, work->cell);
    pf_hubs_spread(hubs, node, true);
    pf_jump_scan(work->grid, work->cell, work->grid->view.moves[index], false, note_way, work);
    gather_offers(work);
    sift_offers(work);
    pf_hubs_spread(hubs, node, false);
    pf_status status = pf_budget_status(hubs->budget);
    status = status == PF_OK ? put_records(work, index) : status;
    for (uint32_t place = 0; place < work->offered_count; place++) {
        work->offers[work->offered[place]].cost = UINT32_MAX;
    }
    for (uint32_t place = 0; place < pf_hubs_label_size(hubs, node); place++) {
        work->offers[pf_hubs_label(hubs, node)[place].node].cost = UINT32_MAX;
    }
    return status;
}

static void link_exits(pf_label_writer *writer) {
    for (pf_label_word *word = writer->words; word < writer->words + writer->header.word_count;) {
        const pf_label_head head = word->head;
        word += 1 + head.entry_count;
        for (const pf_label_word *end = word + head.exit_count; word < end; word++) {
            word->exit.record = writer->slots[word->exit.record];
        }
    }
}

static pf_status put_whole(const packer *work, uint32_t node) {
    pf_label_writer *writer = work->writer;
    const uint32_t slot = pf_labels_slot(work->arrival_shift, writer->header.node_count, 0) + node;
    return pf_label_writer_put_label(writer, slot, work->hubs, node, NULL);
}

/* About as many as there will be, since growing a large table copies it over and over. */
static bool reserve_words(const packer *work) {
    pf_label_writer *writer = work->writer;
    uint64_t entries = 0;
    for (uint32_t node = 0; node < writer->header.node_count; node++) {
        entries += pf_hubs_label_size(work->hubs, node);
    }
    const uint64_t words = entries * (pf_labels_have_wholes_apart(writer->header.layout) ? 4 : 2);
    return PF_RESERVE(writer->hooks, writer->words, writer->word_capacity,
                      (size_t)PF_MIN(words, writer->most_words));
}

static pf_status pack(packer *work) {
    pf_label_writer *writer = work->writer;
    const uint32_t count = writer->header.node_count;
    memset(work->offers, 0xFF, count * sizeof *work->offers);
    pf_status status = reserve_words(work) ? PF_OK : PF_OUT_OF_MEMORY;
    for (uint32_t place = 0; status == PF_OK && place < count; place++) {
        status = put_node(work, writer->order[place]);
    }
    if (status == PF_OK) {
        link_exits(writer);
    }
    const bool apart = pf_labels_have_wholes_apart(writer->header.layout);
    for (uint32_t place = 0; status == PF_OK && apart && place < count; place++) {
        status = put_whole(work, writer->order[place]);
    }
    return status;
}

pf_status pf_labels_pack(const pf_jump_grid *grid, pf_hubs *hubs, pf_label_writer *writer) {
    const pf_hooks *hooks = hubs->hooks;
    const uint32_t count = hubs->graph->count;
    packer work = {.grid = grid,
                   .hubs = hubs,
                   .writer = writer,
                   .arrival_shift = pf_labels_arrival_shift(writer->header.layout)};
    work.ways = pf_allocate(hooks, pf_most_walks(&grid->view), sizeof *work.ways);
    work.offers = pf_allocate(hooks, count, sizeof *work.offers);
    work.offered = pf_allocate(hooks, count, sizeof *work.offered);
    pf_status status = work.ways && work.offers && work.offered ? pack(&work) : PF_OUT_OF_MEMORY;
    pf_release(hooks, work.ways);
    pf_release(hooks, work.offers);
    pf_release(hooks, work.offered);
    return status;
}
