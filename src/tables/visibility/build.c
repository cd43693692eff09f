/* Ranks the corners, grows their trees, chooses the size of a block, and packs the table. */
#include "tables/visibility/build.h"

#include "tables/labels/hubs.h"
#include "tables/visibility/leads.h"

/* For each cell of pf_labels_allowance. Blocks are made larger to keep within USUAL_BYTES. */
enum { WORK = 8000, EDGES = 16, RANKING_ENTRIES = 16, USUAL_BYTES = 32 };

enum { LEAST_BLOCK_BITS = 2, BLOCKS_PER_CORNER = 8, SAMPLED_CORNERS = 256 };

typedef struct builder {
    const pf_hooks *hooks;
    const pf_view *view;
    uint64_t most_bytes;
    pf_budget budget;
    pf_corner_graph corners;
    pf_trees trees;
    pf_lead_list list;
} builder;

static pf_status grow_trees(builder *work, uint32_t allowance) {
    pf_hubs hubs;
    pf_status status = pf_hubs_create(work->hooks, &work->corners.graph, &work->budget,
                                      (int64_t)allowance * RANKING_ENTRIES, &hubs);
    status = status == PF_OK ? pf_hubs_choose_all(&hubs) : status;
    pf_graph_release(work->hooks, &hubs.labels);
    if (status == PF_OK) {
        status = pf_trees_grow(work->hooks, &work->corners, hubs.by_rank,
                               (size_t)(work->most_bytes / sizeof(pf_branch)), &work->budget,
                               &work->trees);
    }
    pf_hubs_release(&hubs);
    return status;
}

static pf_visibility_header header_of(const builder *work) {
    return (pf_visibility_header){work->corners.graph.count, (uint32_t)work->trees.branch_count,
                                  (uint32_t)work->list.count, (uint16_t)work->list.block_bits,
                                  (uint16_t)work->list.bound_shift};
}

/* Small blocks have few leads each, and so quick queries. From a sample of the corners, this takes
 * the smallest that keep the table to its usual size, or past which little is saved. */
static pf_status choose_blocks(builder *work) {
    pf_lead_list *list = &work->list;
    const uint32_t corner_count = work->corners.graph.count;
    const uint64_t usual = (uint64_t)pf_labels_allowance(work->view, 0) * USUAL_BYTES;
    list->block_bits = LEAST_BLOCK_BITS;
    while (pf_block_count(work->view, list->block_bits) > corner_count * BLOCKS_PER_CORNER + 1) {
        list->block_bits++;
    }
    list->stride = corner_count / SAMPLED_CORNERS | 1;
    for (uint64_t before = UINT64_MAX; list->block_bits < PF_MOST_BLOCK_BITS; list->block_bits++) {
        const pf_status status =
            pf_leads_find(work->hooks, &work->corners, &work->trees, &work->budget, list);
        if (status != PF_OK && (status != PF_OVER_BUDGET || work->budget.work_left < 0)) {
            return status;
        }
        const uint64_t size = pf_visibility_size(work->view, header_of(work)) +
                              (uint64_t)list->count * (list->stride - 1) * 2 * sizeof(uint32_t);
        if (size <= usual || (size > before - before / 4 && size < work->most_bytes / 8 * 7)) {
            break;
        }
        before = status == PF_OK ? size : UINT64_MAX;
    }
    list->stride = 1;
    return PF_OK;
}

static pf_status find_leads(builder *work) {
    const pf_position far = pf_position_of((pf_cell){work->view->width, work->view->height});
    const uint64_t longest = work->trees.longest + pf_measure(work->corners.ruler, far);
    work->list.bound_shift = pf_highest_bit64(longest) + 1 - PF_BOUND_BITS;
    work->list.most = (size_t)(work->most_bytes / (2 * sizeof(uint32_t)));
    const pf_status status = choose_blocks(work);
    return status == PF_OK ? pf_leads_find(work->hooks, &work->corners, &work->trees, &work->budget,
                                           &work->list)
                           : status;
}

/* Puts the leads in their blocks, by counting. */
static void deal_leads(const builder *work, pf_visibility table, uint32_t block_count) {
    const pf_lead *const leads = work->list.leads;
    memset(table.blocks, 0, ((size_t)block_count + 1) * sizeof *table.blocks);
    for (size_t index = 0; index < work->list.count; index++) {
        table.blocks[leads[index].block]++;
    }
    for (uint32_t block = 0; block < block_count; block++) {
        table.blocks[block + 1] += table.blocks[block];
    }
    for (size_t index = 0; index < work->list.count; index++) {
        const uint32_t place = --table.blocks[leads[index].block];
        table.keys[place] = leads[index].key;
        table.leads[place] = leads[index].branch;
    }
}

static pf_status sort_leads(const builder *work, pf_visibility table, uint32_t block_count) {
    pf_queue queue = {0};
    pf_status status = PF_OK;
    for (uint32_t block = 0; status == PF_OK && block < block_count; block++) {
        const uint32_t first = table.blocks[block], end = table.blocks[block + 1];
        status = pf_queue_reserve(work->hooks, &queue, end - first)
                     ? pf_budget_status(&work->budget)
                     : PF_OUT_OF_MEMORY;
        for (uint32_t lead = first; status == PF_OK && lead < end; lead++) {
            pf_queue_push(&queue, (uint64_t)table.keys[lead] << 32 | table.leads[lead]);
        }
        for (uint32_t lead = first; queue.count; lead++) {
            const uint64_t both = pf_queue_pop(&queue);
            table.keys[lead] = (uint32_t)(both >> 32);
            table.leads[lead] = (uint32_t)both;
        }
    }
    pf_release(work->hooks, queue.keys);
    return status;
}

static pf_status pack(const builder *work, pf_blob **table) {
    const pf_visibility_header header = header_of(work);
    const uint64_t size = pf_visibility_size(work->view, header);
    if (size > work->most_bytes) {
        return PF_OVER_BUDGET;
    }
    *table = pf_blob_create(work->hooks, (size_t)size);
    if (!*table) {
        return PF_OUT_OF_MEMORY;
    }
    *(pf_visibility_header *)(*table)->data = header;
    const pf_visibility parts = pf_visibility_in(work->view, *table);
    if (header.branch_count) {
        memcpy(parts.branches, work->trees.branches, header.branch_count * sizeof(pf_branch));
    }
    const uint32_t block_count = pf_block_count(work->view, header.block_bits);
    deal_leads(work, parts, block_count);
    return pf_blob_keep_if_ok(sort_leads(work, parts, block_count), table);
}

pf_status pf_visibility_build(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table) {
    *table = NULL;
    const uint32_t allowance = pf_labels_allowance(recipe->view, recipe->budget_level);
    builder work = {.hooks = hooks,
                    .view = recipe->view,
                    .most_bytes = pf_visibility_most_bytes(recipe->view, recipe->budget_level),
                    .budget = {(int64_t)allowance * WORK, recipe->cancel}};
    const uint64_t most_edges = PF_MIN((uint64_t)allowance * EDGES, UINT32_C(1) << 28);
    pf_status status =
        pf_corner_graph_find(hooks, work.view, (size_t)most_edges, &work.budget, &work.corners);
    status = status == PF_OK ? grow_trees(&work, allowance) : status;
    status = status == PF_OK ? find_leads(&work) : status;
    status = status == PF_OK ? pack(&work, table) : status;
    pf_release(hooks, work.list.leads);
    pf_trees_release(hooks, &work.trees);
    pf_corner_graph_release(hooks, &work.corners);
    return status;
}
