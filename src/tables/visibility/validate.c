/* Checks that every number in a visibility table leads somewhere within it or within the map. */
#include "tables/visibility/visibility.h"

/* Parents come first, so every climb ends. */
static bool branches_valid(const pf_view *view, pf_visibility table) {
    const uint32_t count = table.header->branch_count;
    bool valid = !count || !(table.branches[count - 1].parent & PF_TIED_BRANCH);
    for (uint32_t index = 0; index < count; index++) {
        const pf_branch *branch = &table.branches[index];
        valid &=
            branch->x > 0 && branch->x < view->width && branch->y > 0 && branch->y < view->height;
        valid &= pf_branch_corner(branch) < table.header->corner_count;
        valid &= pf_branch_parent(branch) <= index;
    }
    for (uint32_t rank = 0; rank < table.header->corner_count; rank++) {
        valid &= table.hubs[rank].x < view->width && table.hubs[rank].y < view->height;
    }
    return valid;
}

/* A block has each hub once at most. */
static bool blocks_valid(const pf_view *view, pf_visibility table) {
    const pf_visibility_header header = *table.header;
    bool valid = true;
    for (uint32_t block = 0; block < pf_block_count(view, header.block_bits); block++) {
        const uint32_t first = table.blocks[block], end = table.blocks[block + 1];
        if (first > end || end > header.signpost_count) {
            return false;
        }
        uint32_t next_hub = 0;
        for (size_t index = first; index < end; index++) {
            valid &= pf_key_hub(table.signposts[index].key) >= next_hub;
            next_hub = pf_key_hub(table.signposts[index].key) + 1;
        }
        valid &= next_hub <= header.corner_count;
    }
    return valid;
}

static bool leads_valid(pf_visibility table) {
    const pf_visibility_header header = *table.header;
    bool valid = table.signposts[header.signpost_count].first_lead == header.lead_count;
    for (size_t index = 0; index < header.signpost_count; index++) {
        valid &= table.signposts[index].first_lead <= table.signposts[index + 1].first_lead;
    }
    for (size_t index = 0; index < header.lead_count; index++) {
        valid &= pf_lead_branch(&table.leads[index]) < header.branch_count;
    }
    return valid;
}

pf_status pf_visibility_validate(const pf_hooks *hooks, const pf_recipe *recipe,
                                 const pf_blob *table) {
    (void)hooks;
    const pf_view *view = recipe->view;
    const pf_visibility_header *header = table->data;
    if (table->size < sizeof *header ||
        header->corner_count > PF_MIN(view->cell_count, PF_MAX_HUBS) ||
        header->block_bits < PF_PART_BITS || header->block_bits > PF_MOST_BLOCK_BITS ||
        header->bound_shift > PF_MOST_BOUND_SHIFT ||
        table->size != pf_visibility_size(view, *header) ||
        table->size > pf_visibility_most_bytes(view, PF_MAX_BUDGET_LEVEL)) {
        return PF_DAMAGED;
    }
    const pf_visibility parts = pf_visibility_in(view, table);
    return branches_valid(view, parts) && blocks_valid(view, parts) && leads_valid(parts)
               ? PF_OK
               : PF_DAMAGED;
}
