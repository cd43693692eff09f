/* Finds rows of a grid that YAML took for comments. */
#ifndef PF_SOURCE_FORMATS_COMMENTED_ROWS_H
#define PF_SOURCE_FORMATS_COMMENTED_ROWS_H

#include "source/draft/legend.h"

/* Whether it found a row that starts with `#`. The draft has the size of the rows that were read,
 * if any; the last of them is on `last_line`. */
bool pf_report_commented_rows(const pf_draft *draft, const pf_legend *legend, uint32_t last_line);

#endif
