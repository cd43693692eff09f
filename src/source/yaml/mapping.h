/* The keys of a YAML mapping. */
#ifndef PF_SOURCE_YAML_MAPPING_H
#define PF_SOURCE_YAML_MAPPING_H

#include "source/yaml/node.h"

/* The entry of a mapping with this key, in any case; NULL if there is none. */
const pf_yaml_entry *pf_yaml_find(const pf_yaml *mapping, const char *key);

/* Reports that two texts name one `what`. */
void pf_yaml_report_duplicate(pf_reader *reader, const char *what, const pf_yaml *again,
                              const pf_yaml *first);

/* Resolves a finished mapping's merges, and reports and drops its duplicate keys. */
bool pf_yaml_settle_keys(pf_reader *reader, pf_yaml *mapping);

#endif
