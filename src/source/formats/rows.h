/* Turns rows of glyphs into terrain bytes, wherever the rows were written. */
#ifndef PF_SOURCE_FORMATS_ROWS_H
#define PF_SOURCE_FORMATS_ROWS_H

#include "source/draft/legend.h"

typedef struct pf_row {
    pf_span span;
    bool verbatim; /* false if its glyphs cannot be traced to columns, as after an escape */
} pf_row;

/* Gives the terrain for a glyph that the legend lacks, or reports it and gives PF_UNLISTED. It is
 * not asked again about a glyph that it has refused. */
typedef uint16_t pf_unlisted_handler(void *context, pf_span glyph, uint32_t code);

/* Sets the terrain of a draft that has its size, from that many rows. */
void pf_rows_decode(pf_draft *draft, const pf_row *rows, const pf_legend *legend,
                    pf_unlisted_handler *handler, void *context);

#endif
