/* Builds the vertices of polygons, rectangles and ellipses. */
#include "source/shapes/outline.h"

enum { FEWEST_CHORDS = 8, MOST_CHORDS = 1024 }; /* for a quarter of an ellipse */

/* How far a chord may stray from its arc, in cells. */
static const double SAG = 0.001;

/* In cells. Far past any map, and it keeps products of coordinates finite. */
static const double FARTHEST = 1e15;

void pf_outline_start(pf_outline *outline, pf_transform to_cells) {
    outline->to_cells = to_cells;
    outline->count = 0;
    outline->closed = true;
}

static double limit(double position) {
    return fmax(fmin(position, FARTHEST), -FARTHEST);
}

void pf_outline_add(pf_outline *outline, double x, double y) {
    pf_vertex *vertices = pf_reader_grow(outline->reader, outline->vertices, &outline->capacity,
                                         outline->count + 1, sizeof *vertices);
    if (vertices) {
        const pf_vertex point = pf_transform_apply(outline->to_cells, (pf_vertex){x, y});
        outline->vertices = vertices;
        vertices[outline->count++] = (pf_vertex){limit(point.x), limit(point.y)};
    }
}

static int chords_for(const pf_transform *to_cells, pf_vertex radii) {
    const double radius = fmax(radii.x * hypot(to_cells->x.x, to_cells->x.y),
                               radii.y * hypot(to_cells->y.x, to_cells->y.y));
    return (int)fmin(FEWEST_CHORDS + PF_PI / 2 * sqrt(radius / (8 * SAG)), MOST_CHORDS);
}

void pf_outline_add_box(pf_outline *outline, pf_vertex size, pf_vertex radii) {
    const int chords = radii.x > 0 && radii.y > 0 ? chords_for(&outline->to_cells, radii) : 0;
    radii = chords ? radii : (pf_vertex){0, 0};
    const pf_vertex far = {size.x - radii.x, size.y - radii.y};
    const pf_vertex centres[] = {far, {radii.x, far.y}, radii, {far.x, radii.y}};
    for (int corner = 0; corner < (int)PF_COUNT(centres); corner++) {
        for (int chord = 0; chord <= chords; chord++) {
            const double angle = PF_PI / 2 * (corner + (double)chord / PF_MAX(chords, 1));
            pf_outline_add(outline, centres[corner].x + radii.x * cos(angle),
                           centres[corner].y + radii.y * sin(angle));
        }
    }
}
