/* Keeps the components right through edits. Their numbers are then in no order, and have gaps. */
#ifndef PF_TABLES_COMMON_COMPONENTS_REPAIR_H
#define PF_TABLES_COMMON_COMPONENTS_REPAIR_H

#include "grid/patch.h"
#include "tables/common/split.h"

/* The memory that repairs work in, for any view of one size. */
typedef struct pf_repair_space {
    uint32_t *marks;
    void *room;
} pf_repair_space;

/* Does nothing if it is made already. False if out of memory. */
bool pf_repair_space_make(const pf_hooks *hooks, const pf_view *view, pf_repair_space *space);
void pf_repair_space_release(const pf_hooks *hooks, pf_repair_space *space);

typedef struct pf_components_repair {
    pf_repair_space space;
    pf_view *view;
    uint32_t *components;
    uint32_t last_number; /* no component has a higher one */
    int64_t work_left;    /* below 0, the repair is given up: find the components afresh */
} pf_components_repair;

/* The work that takes about as long as finding them afresh. */
int64_t pf_components_repair_allowance(const pf_view *view);

/* Call it before pf_patch_apply. It writes the weights of the cells that open or close. */
void pf_components_patch(pf_components_repair *work, const pf_patch *patch);

#endif
