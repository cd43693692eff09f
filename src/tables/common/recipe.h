/* The input of every builder and validator. */
#ifndef PF_TABLES_COMMON_RECIPE_H
#define PF_TABLES_COMMON_RECIPE_H

#include "grid/view.h"

/* Set by another thread, to end a build with PF_CANCELLED. */
struct pf_cancel_token {
    atomic_bool cancelled;
    pf_hooks hooks;
};

/* Accepts NULL. */
static inline bool pf_is_cancelled(const struct pf_cancel_token *token) {
    return token && atomic_load_explicit(&token->cancelled, memory_order_relaxed);
}

enum { PF_MAX_BUDGET_LEVEL = 4 };

/* All that one table is built from. */
typedef struct pf_recipe {
    pf_table kind;
    const pf_view *view;
    pf_rect goal;                         /* for PF_TABLE_FLOW */
    uint32_t budget_level;                /* for labels and visibility: each doubles the budget */
    const struct pf_cancel_token *cancel; /* may be NULL */
} pf_recipe;

#endif
