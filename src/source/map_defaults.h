/* What a config says for all maps: a legend, a fill, goals and the settings for editors. */
#ifndef PF_SOURCE_MAP_DEFAULTS_H
#define PF_SOURCE_MAP_DEFAULTS_H

#include "source/draft/config.h"

/* After its terrains. A mistake is thus reported once, and even if no map has a use for it. */
void pf_config_check_defaults(pf_config *config);

#endif
