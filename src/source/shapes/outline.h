/* A shape as a list of vertices, measured in cells. */
#ifndef PF_SOURCE_SHAPES_OUTLINE_H
#define PF_SOURCE_SHAPES_OUTLINE_H

#include "source/shapes/transform.h"
#include "source/text/reader.h"

/* Start from zeros, with the reader set. It owns the vertices, and records a lack of memory. */
typedef struct pf_outline {
    pf_reader *reader;
    pf_transform to_cells;
    pf_vertex *vertices;
    size_t count, capacity;
    bool closed; /* false for a polyline */
} pf_outline;

/* Starts a new, closed shape, whose points go through this map. */
void pf_outline_start(pf_outline *outline, pf_transform to_cells);
void pf_outline_add(pf_outline *outline, double x, double y);

/* A rectangle from 0,0 to `size`, whose corners are quarters of an ellipse with these radii. That
 * covers ellipses and capsules. */
void pf_outline_add_box(pf_outline *outline, pf_vertex size, pf_vertex radii);

#endif
