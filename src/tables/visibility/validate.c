/* Checks that every number in a visibility table leads somewhere within it or within the map. */
#include "tables/visibility/visibility.h"

/* Parents come first, so every climb ends. */
static bool branches_valid(const pf_view *view, pf_visibility table) {
    const uint32_t count = table.header->branch_count;
    bool valid = !count || !(table.branches[count - 1].parent & PF_TIED_BRANCH);
    for (uint32_t index = 0; index < count; index++) {
        const pf_branch *branch = &table.branches[index];
        valid &= (branch->x > 0) & (branch->x < view->width) & (branch->y > 0) &
                 (branch->y < view->height) &
                 (pf_branch_corner(branch) < table.header->corner_count) &
                 (pf_branch_parent(branch) <= index);
    }
    return valid;
}

static bool leads_valid(const pf_view *view, pf_visibility table) {
    const pf_visibility_header header = *table.header;
    uint32_t faults = 0;
    for (uint32_t block = 0; block < pf_block_count(view, header.block_bits); block++) {
        const uint32_t first = table.blocks[block], end = table.blocks[block + 1];
        if (first > end || end > header.lead_count) {
            return false;
        }
        for (size_t lead = first; lead < end; lead++) {
            faults |= (pf_key_hub(table.keys[lead]) >= header.corner_count) |
                      (table.leads[lead] >= header.branch_count);
        }
        for (size_t lead = (size_t)first + 1; lead < end; lead++) {
            faults |= table.keys[lead - 1] > table.keys[lead];
        }
    }
    return !faults;
}

pf_status pf_visibility_validate(const pf_hooks *hooks, const pf_recipe *recipe,
                                 const pf_blob *table) {
    (void)hooks;
    const pf_view *view = recipe->view;
    const pf_visibility_header *header = table->data;
    if (table->size < sizeof *header ||
        header->corner_count > PF_MIN(view->cell_count, PF_MAX_HUBS) ||
        header->block_bits > PF_MOST_BLOCK_BITS || header->bound_shift > PF_MOST_BOUND_SHIFT ||
        table->size != pf_visibility_size(view, *header) ||
        table->size > pf_visibility_most_bytes(view, PF_MAX_BUDGET_LEVEL)) {
        return PF_DAMAGED;
    }
    const pf_visibility parts = pf_visibility_in(view, table);
    return branches_valid(view, parts) && leads_valid(view, parts) ? PF_OK : PF_DAMAGED;
}
