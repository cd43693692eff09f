/* Repairs a jump table after edits. */
#ifndef PF_TABLES_JUMP_REPAIR_H
#define PF_TABLES_JUMP_REPAIR_H

#include "tables/jump/edits.h"

/* `table` is written in place if nothing else shares it, and may be swapped for another. */
typedef struct pf_live_jumps {
    pf_blob *table;
    pf_jump_edits *edits;
} pf_live_jumps;

/* Makes it right for the view, whose weights have changed in these areas, which may have no cells.
 * Where they are many, it builds the table afresh. If memory runs out, it releases the table and
 * sets it to NULL. */
void pf_jump_repair(const pf_hooks *hooks, const pf_view *view, const pf_rect *changed,
                    uint32_t count, pf_live_jumps *live);

#endif
