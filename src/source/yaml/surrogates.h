/* JSON escapes a character past U+FFFF as a surrogate pair, which libyaml refuses. */
#ifndef PF_SOURCE_YAML_SURROGATES_H
#define PF_SOURCE_YAML_SURROGATES_H

#include "source/text/decode.h"

/* Copies the text with each such pair as one escape of YAML. What follows the closing quote keeps
 * its column. False if there is no pair. */
bool pf_yaml_join_surrogates(pf_reader *reader, const pf_text *text, pf_text *joined);

#endif
