/* Guesses what an entry that fits nothing was meant to name. */
#ifndef PF_SOURCE_TILED_MISSPELLING_H
#define PF_SOURCE_TILED_MISSPELLING_H

#include "source/text/suggest.h"
#include "source/tiled/map.h"

/* `did you mean "x"?` with a class, a property or a value that the map has, or else `otherwise`. */
pf_suggestion pf_tiled_suggest(const pf_tiled *map, const pf_rule *rule, const char *otherwise);

#endif
