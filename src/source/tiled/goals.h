/* Hot goals from a Tiled map's objects. */
#ifndef PF_SOURCE_TILED_GOALS_H
#define PF_SOURCE_TILED_GOALS_H

#include "source/tiled/map.h"

/* Whether the draft's `goals` ask for this object. */
bool pf_tiled_is_goal(const pf_tiled *map, const pf_tiled_layer *layer,
                      const pf_tiled_object *object);

/* These are for a draft that has its `tiled`. The first reads the value of a goal's `object`. */
void pf_draft_read_object(const pf_draft *draft, const pf_yaml *node, pf_rect *area);
void pf_draft_read_goal_layer(pf_draft *draft, const pf_yaml *node);

/* Whether `goals` has the form `layer NAME`. */
bool pf_goals_name_layer(const pf_yaml *goals, pf_span *name);

#endif
