/* Finds the cells under a shape. A polygon's cover of each cell is exact: it is the sum of the
 * signed areas to the right of its edges. */
#include "source/shapes/raster.h"

#include <string.h>

/* Of a cell. The first is the noise in a coordinate, and the second that in a sum of areas. */
static const double NOISE = 1e-9;
static const double AREA_NOISE = 1e-6;

typedef struct interval {
    double low, high;
} interval;

typedef struct cell_range {
    int32_t first, end;
} cell_range;

typedef struct edge {
    pf_vertex from, to;
} edge;

static int32_t cell_at(double position) {
    return (int32_t)floor(fmax(fmin(position + NOISE, PF_FARTHEST_CELL), -PF_FARTHEST_CELL));
}

/* At least one cell, however short the interval. */
static cell_range cells_under(interval span, double slack) {
    slack = fmin(slack, (span.high - span.low) / 2);
    const int32_t first = cell_at(span.low + slack);
    return (cell_range){first, PF_MAX(cell_at(span.high - slack), first) + 1};
}

static cell_range within(cell_range range, int32_t first, int32_t count) {
    return (cell_range){PF_MAX(range.first, first), PF_MIN(range.end, first + count)};
}

static interval between(double a, double b) {
    return (interval){fmin(a, b), fmax(a, b)};
}

static edge edge_of(const pf_outline *outline, size_t index) {
    return (edge){outline->vertices[index],
                  outline->vertices[index + 1 < outline->count ? index + 1 : 0]};
}

static void find_bounds(const pf_outline *outline, interval *x, interval *y) {
    *x = *y = (interval){INFINITY, -INFINITY};
    for (const pf_vertex *at = outline->vertices; at < outline->vertices + outline->count; at++) {
        *x = (interval){fmin(x->low, at->x), fmax(x->high, at->x)};
        *y = (interval){fmin(y->low, at->y), fmax(y->high, at->y)};
    }
}

/* The part of an edge between two heights: its reach across, and how far it goes down. */
static bool cut_edge(edge line, interval band, interval *across, double *down) {
    if (PF_MAX(line.from.y, line.to.y) < band.low - NOISE ||
        PF_MIN(line.from.y, line.to.y) > band.high + NOISE) {
        return false;
    }
    const double from = fmin(fmax(line.from.y, band.low), band.high);
    const double to = fmin(fmax(line.to.y, band.low), band.high);
    const double drop = line.to.y - line.from.y;
    *down = to - from;
    *across = between(line.from.x, line.to.x);
    if (fabs(drop) > NOISE) {
        const double width = line.to.x - line.from.x;
        *across = between(line.from.x + width * fmin(fmax((from - line.from.y) / drop, 0), 1),
                          line.from.x + width * fmin(fmax((to - line.from.y) / drop, 0), 1));
    }
    return true;
}

static bool add_run(pf_raster *raster, cell_range columns, int32_t y) {
    columns = within(columns, raster->rule.clip.x, raster->rule.clip.width);
    raster->steps += 1 + PF_MAX(columns.end - columns.first, 0);
    if (columns.first >= columns.end) {
        return true;
    }
    pf_cell_run *runs = raster->count < PF_MAX_RUNS
                            ? pf_reader_grow(raster->outline.reader, raster->runs,
                                             &raster->capacity, raster->count + 1, sizeof *runs)
                            : NULL;
    if (runs) {
        raster->runs = runs;
        runs[raster->count++] = (pf_cell_run){columns.first, y, columns.end - columns.first};
    }
    return runs && raster->steps <= PF_MAX_RASTER_STEPS;
}

static cell_range rows_under(const pf_raster *raster, interval span, double slack) {
    return within(cells_under(span, slack), raster->rule.clip.y, raster->rule.clip.height);
}

static bool draw_lines(pf_raster *raster) {
    const pf_outline *outline = &raster->outline;
    const size_t count = outline->count - (!outline->closed && outline->count > 1);
    for (size_t index = 0; index < count; index++) {
        const edge line = edge_of(outline, index);
        const cell_range rows =
            rows_under(raster, between(line.from.y, line.to.y), raster->rule.slack);
        for (int32_t y = rows.first; y < rows.end; y++) {
            interval across;
            double down = 0;
            if (cut_edge(line, (interval){y, y + 1.0}, &across, &down) &&
                !add_run(raster, cells_under(across, raster->rule.slack), y)) {
                return false;
            }
        }
    }
    return true;
}

/* The integral, up to `reach`, of a share that rises from 0 to 1 across a cell. */
static double ramp(double reach) {
    return reach <= 0 ? 0 : reach < 1 ? reach * reach / 2 : reach - 0.5;
}

/* The mean share of a cell's width that lies to the right of an edge. */
static double share_beyond(interval across, int32_t x) {
    const double width = across.high - across.low;
    const double right = x + 1.0;
    return width < AREA_NOISE ? fmin(fmax(right - across.low, 0), 1)
                              : (ramp(right - across.low) - ramp(right - across.high)) / width;
}

static void add_edge(pf_raster *raster, edge line, cell_range columns, int32_t y) {
    const int32_t width = columns.end - columns.first;
    const double slack = raster->rule.slack;
    interval across;
    double down = 0;
    if (!cut_edge(line, (interval){y, y + 1.0}, &across, &down)) {
        return;
    }
    const cell_range partial = within(cells_under(across, 0), columns.first, width);
    for (int32_t x = partial.first; x < partial.end; x++, raster->steps++) {
        raster->row[x - columns.first].area += down * share_beyond(across, x);
    }
    raster->row[PF_MAX(partial.end - columns.first, 0)].carry += down;
    if (cut_edge(line, (interval){y + slack, y + 1 - slack}, &across, &down)) {
        const cell_range crossed =
            within((cell_range){cell_at(across.low + slack), cell_at(across.high - slack) + 1},
                   columns.first, width);
        for (int32_t x = crossed.first; x < crossed.end; x++) {
            raster->row[x - columns.first].crossed = true;
        }
    }
}

/* With no edge across it, the middle of a cell is wholly inside or wholly outside. */
static bool is_taken(const pf_raster_rule *rule, double cover, bool crossed) {
    return rule->min_cover > 0 ? cover > AREA_NOISE && cover >= rule->min_cover - AREA_NOISE
                               : crossed || cover > 0.5;
}

static bool fill_row(pf_raster *raster, cell_range columns, int32_t y) {
    const int32_t width = columns.end - columns.first;
    memset(raster->row, 0, (size_t)(width + 1) * sizeof *raster->row);
    for (size_t index = 0; index < raster->outline.count; index++) {
        add_edge(raster, edge_of(&raster->outline, index), columns, y);
    }
    raster->steps += width + (int64_t)raster->outline.count;
    double carried = 0;
    int32_t start = 0;
    for (int32_t x = 0; x <= width; x++) {
        const pf_raster_cell *cell = &raster->row[x];
        carried += cell->carry;
        if (x == width || !is_taken(&raster->rule, fabs(carried + cell->area), cell->crossed)) {
            if (start < x &&
                !add_run(raster, (cell_range){columns.first + start, columns.first + x}, y)) {
                return false;
            }
            start = x + 1;
        }
    }
    return raster->steps <= PF_MAX_RASTER_STEPS;
}

static bool fill_polygon(pf_raster *raster) {
    interval x;
    interval y;
    find_bounds(&raster->outline, &x, &y);
    const cell_range columns =
        within(cells_under(x, 0), raster->rule.clip.x, raster->rule.clip.width);
    const cell_range rows = rows_under(raster, y, 0);
    for (int32_t row = rows.first; row < rows.end && columns.first < columns.end; row++) {
        if (!fill_row(raster, columns, row)) {
            return false;
        }
    }
    return true;
}

/* Area over perimeter. The triangles count whatever their sign, so a figure of eight is not thin.
 */
static double thickness_of(const pf_outline *outline) {
    const pf_vertex apex = outline->vertices[0];
    double area = 0;
    double perimeter = NOISE;
    for (size_t index = 0; index < outline->count; index++) {
        const edge line = edge_of(outline, index);
        area += fabs((line.from.x - apex.x) * (line.to.y - apex.y) -
                     (line.to.x - apex.x) * (line.from.y - apex.y)) /
                2;
        perimeter += hypot(line.to.x - line.from.x, line.to.y - line.from.y);
    }
    return area / perimeter;
}

bool pf_raster_box(const pf_outline *outline, double slack, pf_rect *cells) {
    bool upright = outline->closed && outline->count == 4;
    for (size_t index = 0; upright && index < outline->count; index++) {
        const edge line = edge_of(outline, index);
        upright = fabs(line.to.x - line.from.x) < NOISE || fabs(line.to.y - line.from.y) < NOISE;
    }
    if (upright) {
        interval x;
        interval y;
        find_bounds(outline, &x, &y);
        const cell_range columns = cells_under(x, slack);
        const cell_range rows = cells_under(y, slack);
        *cells = (pf_rect){columns.first, rows.first, columns.end - columns.first,
                           rows.end - rows.first};
    }
    return upright;
}

static bool draw(pf_raster *raster) {
    const pf_raster_rule *rule = &raster->rule;
    pf_rect box;
    if (rule->min_cover == 0 && pf_raster_box(&raster->outline, rule->slack, &box)) {
        const cell_range rows =
            within((cell_range){box.y, box.y + box.height}, rule->clip.y, rule->clip.height);
        for (int32_t y = rows.first; y < rows.end; y++) {
            if (!add_run(raster, (cell_range){box.x, box.x + box.width}, y)) {
                return false;
            }
        }
        return true;
    }
    /* A sliver could lie wholly in the slack between two rows, and vanish. */
    const bool thin = thickness_of(&raster->outline) < (rule->min_cover > 0 ? NOISE : PF_SLACK);
    return raster->outline.closed && !thin ? fill_polygon(raster) : draw_lines(raster);
}

bool pf_raster_spend(pf_raster *raster, int64_t steps, pf_place place) {
    raster->steps += steps;
    if (raster->steps > PF_MAX_RASTER_STEPS) {
        pf_reader_error(raster->outline.reader, place, "the shapes cover more than %d cells in all",
                        PF_MAX_RASTER_STEPS);
    }
    return raster->steps <= PF_MAX_RASTER_STEPS;
}

bool pf_raster_draw(pf_raster *raster, pf_place place) {
    const bool drawn = !raster->outline.count || draw(raster);
    if (!drawn && raster->count == PF_MAX_RUNS) {
        pf_reader_error(raster->outline.reader, place,
                        "this shape breaks into more than %d pieces of rows", PF_MAX_RUNS);
        return false;
    }
    return pf_raster_spend(raster, (int64_t)raster->outline.count, place) && drawn;
}
