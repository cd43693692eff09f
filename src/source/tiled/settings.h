/* The keys that say how to read a map from an editor. A map's own come before the config's. */
#ifndef PF_SOURCE_TILED_SETTINGS_H
#define PF_SOURCE_TILED_SETTINGS_H

#include "source/draft/draft.h"

/* A choice that is not stated acts as its first value, and warns where the second would differ. */
typedef enum pf_overlap { PF_OVERLAP_TOP, PF_OVERLAP_BLOCKING, PF_OVERLAP_UNSTATED } pf_overlap;
typedef enum pf_inherit { PF_INHERIT_NO, PF_INHERIT_YES, PF_INHERIT_UNSTATED } pf_inherit;

typedef struct pf_tiled_settings {
    pf_overlap overlap;
    pf_inherit inherit;
    double min_cover;
    const pf_yaml *project; /* NULL to look for one */
} pf_tiled_settings;

/* Also gives the draft the config's `fill` and `goals`, where it has none. */
void pf_tiled_read_settings(pf_draft *draft, pf_tiled_settings *settings);

#endif
