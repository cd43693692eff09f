/* Builds the visibility table, within budgets that depend on the recipe alone and never on time. */
#ifndef PF_TABLES_VISIBILITY_BUILD_H
#define PF_TABLES_VISIBILITY_BUILD_H

#include "tables/visibility/visibility.h"

pf_status pf_visibility_build(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table);

#endif
