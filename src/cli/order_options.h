/* The options that make an order: --avoid, --within, --sight and --max-cost. */
#ifndef PF_CLI_ORDER_OPTIONS_H
#define PF_CLI_ORDER_OPTIONS_H

#include "cli/command.h"
#include "pfbake/order.h"

#define PF_AVOID_OPTION                                                                            \
    { "avoid", "X,Y,W,H[=N]", "block the cells, or add N to their weight; may repeat", 0, true }

#define PF_TARGET_OPTIONS                                                                          \
    {"within", "R", "end at most R cells from the goal, which may be blocked", 0, false}, {        \
        "sight", NULL, "with --within: and with a clear line to it", 0, false                      \
    }

typedef struct pf_order_options {
    bool given; /* any of them */
    pf_order order;
    pf_overlay *overlay;
    pf_target_range range;
} pf_order_options;

/* Returns an exit status; release them whatever that is. They may not be moved after this. */
int pf_order_options_read(const pf_arguments *arguments, const pf_map *map,
                          pf_order_options *options);
void pf_order_options_release(pf_order_options *options);

#endif
