/* Builds the labels table, within budgets that depend on the recipe alone and never on time. */
#ifndef PF_TABLES_LABELS_BUILD_H
#define PF_TABLES_LABELS_BUILD_H

#include "tables/labels/labels.h"

pf_status pf_labels_build(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table);

/* The layout that pf_labels_build falls back on, whatever the size of the map. */
pf_status pf_labels_build_on_core(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table);

#endif
