/* Sorts the leads by block and hub, gives each run of them a signpost, and writes the table. */
#include "tables/visibility/pack.h"

#include "base/priority_queue.h"

typedef struct packer {
    const pf_lead_list *list;
    uint32_t block_count;
    uint32_t *starts; /* by block, and one more: its first place in the order */
    uint32_t *order;  /* of the leads */
} packer;

/* Puts the leads in their blocks, by counting. */
static void deal_leads(const packer *work) {
    const pf_loose_lead *const leads = work->list->leads;
    for (size_t index = 0; index < work->list->count; index++) {
        work->starts[leads[index].block]++;
    }
    for (uint32_t block = 0; block < work->block_count; block++) {
        work->starts[block + 1] += work->starts[block];
    }
    for (size_t index = 0; index < work->list->count; index++) {
        work->order[--work->starts[leads[index].block]] = (uint32_t)index;
    }
}

static pf_status sort_blocks(const pf_hooks *hooks, const pf_recipe *recipe, const packer *work,
                             uint32_t *signpost_count) {
    pf_queue queue = {0};
    pf_status status = PF_OK;
    for (uint32_t block = 0; status == PF_OK && block < work->block_count; block++) {
        uint32_t *const first = work->order + work->starts[block];
        uint32_t *const end = work->order + work->starts[block + 1];
        status = pf_is_cancelled(recipe->cancel)                          ? PF_CANCELLED
                 : pf_queue_reserve(hooks, &queue, (size_t)(end - first)) ? PF_OK
                                                                          : PF_OUT_OF_MEMORY;
        for (const uint32_t *place = first; status == PF_OK && place < end; place++) {
            pf_queue_push(&queue, (uint64_t)work->list->leads[*place].key << 32 | *place);
        }
        uint32_t last_hub = UINT32_MAX;
        for (uint32_t *place = first; queue.count; place++) {
            const uint64_t both = pf_queue_pop(&queue);
            *place = (uint32_t)both;
            *signpost_count += pf_key_hub((uint32_t)(both >> 32)) != last_hub;
            last_hub = pf_key_hub((uint32_t)(both >> 32));
        }
    }
    pf_release(hooks, queue.keys);
    return status;
}

static void write_blocks(const packer *work, pf_visibility table) {
    uint32_t count = 0;
    for (uint32_t block = 0; block < work->block_count; block++) {
        table.blocks[block] = count;
        uint32_t last_hub = UINT32_MAX;
        for (uint32_t place = work->starts[block]; place < work->starts[block + 1]; place++) {
            const pf_loose_lead *loose = &work->list->leads[work->order[place]];
            if (pf_key_hub(loose->key) != last_hub) {
                last_hub = pf_key_hub(loose->key);
                table.signposts[count++] = (pf_signpost){loose->key, place};
            }
            table.leads[place] = loose->lead;
        }
    }
    table.blocks[work->block_count] = count;
    table.signposts[count] = (pf_signpost){0, table.header->lead_count};
}

/* The trees are in the order of their hubs, and only a hub is its own parent. */
static void write_hubs(pf_visibility table) {
    pf_hub_place *hub = table.hubs;
    for (uint32_t index = 0; index < table.header->branch_count; index++) {
        if (table.branches[index].parent == index) {
            *hub++ = (pf_hub_place){table.branches[index].x, table.branches[index].y};
        }
    }
}

static pf_status write_table(const pf_hooks *hooks, const pf_recipe *recipe, const pf_trees *trees,
                             const packer *work, pf_blob **table) {
    pf_visibility_header header = {.corner_count = trees->labels.count,
                                   .branch_count = (uint32_t)trees->branch_count,
                                   .lead_count = (uint32_t)work->list->count,
                                   .block_bits = (uint16_t)work->list->block_bits,
                                   .bound_shift = (uint16_t)work->list->bound_shift};
    deal_leads(work);
    const pf_status status = sort_blocks(hooks, recipe, work, &header.signpost_count);
    const uint64_t size = pf_visibility_size(recipe->view, header);
    if (status != PF_OK || size > pf_visibility_most_bytes(recipe->view, recipe->budget_level)) {
        return status == PF_OK ? PF_OVER_BUDGET : status;
    }
    *table = pf_blob_create(hooks, (size_t)size);
    if (!*table) {
        return PF_OUT_OF_MEMORY;
    }
    *(pf_visibility_header *)(*table)->data = header;
    const pf_visibility parts = pf_visibility_in(recipe->view, *table);
    if (header.branch_count) {
        memcpy(parts.branches, trees->branches, header.branch_count * sizeof(pf_branch));
    }
    write_hubs(parts);
    write_blocks(work, parts);
    return PF_OK;
}

pf_status pf_visibility_pack(const pf_hooks *hooks, const pf_recipe *recipe, const pf_trees *trees,
                             const pf_lead_list *list, pf_blob **table) {
    packer work = {.list = list, .block_count = pf_block_count(recipe->view, list->block_bits)};
    work.starts = pf_allocate_zeroed(hooks, (size_t)work.block_count + 1, sizeof *work.starts);
    work.order = pf_allocate(hooks, list->count, sizeof *work.order);
    const pf_status status = work.starts && work.order
                                 ? write_table(hooks, recipe, trees, &work, table)
                                 : PF_OUT_OF_MEMORY;
    pf_release(hooks, work.starts);
    pf_release(hooks, work.order);
    return status;
}
