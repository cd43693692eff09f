/* Finds the cells under a shape. */
#ifndef PF_SOURCE_SHAPES_RASTER_H
#define PF_SOURCE_SHAPES_RASTER_H

#include "pfbake/map.h"
#include "source/shapes/outline.h"

enum {
    PF_FARTHEST_CELL = 1 << 28, /* from the origin, so that differences fit 32 bits */
    PF_WIDEST_CLIP = 2 * PF_MAX_SIDE,
    PF_MAX_RASTER_STEPS = 1 << 29, /* cells and edges that are looked at, for one map */
    PF_MAX_RUNS = 1 << 22
};

/* Of a cell. An edge that was dragged by hand and overshoots by less takes in no further cell. */
#define PF_SLACK 0.01

/* Cells side by side in a row. */
typedef struct pf_cell_run {
    int32_t x, y, length;
} pf_cell_run;

/* A shape takes a cell if it covers `min_cover` of it, or where that is 0, if it reaches further in
 * than `slack`. A point or a line, which has no area, takes the cells that it lies in. */
typedef struct pf_raster_rule {
    pf_rect clip; /* no other cell is taken */
    double min_cover, slack;
} pf_raster_rule;

/* What the edges of a polygon add to one cell of a row. */
typedef struct pf_raster_cell {
    double area;
    double carry; /* to this cell and to all on its right */
    bool crossed;
} pf_raster_cell;

/* Start from zeros, with the outline's reader set. */
typedef struct pf_raster {
    pf_outline outline;
    pf_raster_rule rule;
    pf_cell_run *runs; /* they may overlap; lower the count to drop some */
    size_t count, capacity;
    int64_t steps;
    pf_raster_cell row[PF_WIDEST_CLIP + 1];
} pf_raster;

/* Appends the runs under the outline. False past a limit, which is reported at `place`. */
bool pf_raster_draw(pf_raster *raster, pf_place place);

/* Whether the outline is a point or an upright rectangle, and if so, all the cells that it
 * overlaps. */
bool pf_raster_box(const pf_outline *outline, double slack, pf_rect *cells);

/* Counts other work on runs against the same limit. */
bool pf_raster_spend(pf_raster *raster, int64_t steps, pf_place place);

#endif
