/* Makes the visibility table of its trees and leads. */
#ifndef PF_TABLES_VISIBILITY_PACK_H
#define PF_TABLES_VISIBILITY_PACK_H

#include "tables/visibility/leads.h"

pf_status pf_visibility_pack(const pf_hooks *hooks, const pf_recipe *recipe, const pf_trees *trees,
                             const pf_lead_list *list, pf_blob **table);

#endif
