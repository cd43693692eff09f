/* The input of every builder and validator. */
#ifndef PF_TABLES_COMMON_RECIPE_H
#define PF_TABLES_COMMON_RECIPE_H

#include "grid/view.h"

/* All that one table is built from. */
typedef struct pf_recipe {
    pf_table kind;
    const pf_view *view;
    pf_rect goal; /* for PF_TABLE_FLOW */
} pf_recipe;

#endif
