/* Hot goals from the objects of a Tiled map, or the entities of an LDtk level. */
#ifndef PF_SOURCE_TILED_GOALS_H
#define PF_SOURCE_TILED_GOALS_H

#include "source/tiled/map.h"

/* Whether `goals` has the form `layer NAME`, `class NAME` or `entity NAME`. */
bool pf_goals_select(const pf_yaml *goals, pf_rule *selector);

/* Whether the draft's `goals` ask for this object. */
bool pf_tiled_is_goal(const pf_tiled *map, const pf_tiled_layer *layer,
                      const pf_tiled_object *object);

/* These are for a draft that has its `tiled`. The first reads the value of a goal's `object`, and
 * is false if this is one of a project's levels that has no such entity. */
bool pf_draft_read_object(const pf_draft *draft, const pf_yaml *node, pf_rect *area);
void pf_draft_select_goals(pf_draft *draft, const pf_rule *selector);

#endif
