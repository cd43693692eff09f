/* Finds the parts of a map that YAML took for comments. Each call returns whether it found one. */
#ifndef PF_SOURCE_TRAPS_H
#define PF_SOURCE_TRAPS_H

#include "source/legend.h"

/* `#: wall` */
bool pf_report_lost_entry(const pf_draft *draft);

/* `#ff0000: wall` */
bool pf_report_lost_colours(const pf_draft *draft);

/* A row that starts with `#`. The draft has the size of the rows that were read, if any; the last
 * of them is on `last_line`. */
bool pf_report_lost_rows(const pf_draft *draft, const pf_legend *legend, uint32_t last_line);

#endif
