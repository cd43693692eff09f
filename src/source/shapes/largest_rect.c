/* Finds the largest rectangle of cells in a set of runs, from a histogram for each row. */
#include "source/shapes/largest_rect.h"

#include <stdlib.h>

#include "base/memory.h"

typedef struct column {
    int32_t height, last_row; /* of the unbroken stack of cells that ends in that row */
} column;

static int compare_rows(const void *left, const void *right) {
    const int32_t a = ((const pf_cell_run *)left)->y;
    const int32_t b = ((const pf_cell_run *)right)->y;
    return (a > b) - (a < b);
}

static int32_t height_in(const column *stack, int32_t y) {
    return stack->last_row == y ? stack->height : 0;
}

/* `rising` holds columns of rising height. The last column is empty, and so ends every rectangle.
 */
static void search_row(const column *columns, int32_t *rising, int32_t count, int32_t y,
                       pf_rect *largest) {
    int32_t depth = 0;
    for (int32_t x = 0; x < count; x++) {
        while (depth && height_in(&columns[rising[depth - 1]], y) >= height_in(&columns[x], y)) {
            const int32_t height = height_in(&columns[rising[--depth]], y);
            const int32_t left = depth ? rising[depth - 1] + 1 : 0;
            if ((x - left) * height > largest->width * largest->height) {
                *largest = (pf_rect){left, y - height + 1, x - left, height};
            }
        }
        rising[depth++] = x;
    }
}

bool pf_largest_rect(pf_raster *raster, pf_place place, pf_rect *largest) {
    pf_reader *reader = raster->outline.reader;
    const pf_cell_run *end = raster->runs + raster->count;
    qsort(raster->runs, raster->count, sizeof *raster->runs, compare_rows);
    const int32_t left = raster->rule.clip.x;
    const int32_t count = raster->rule.clip.width + 1;
    column *columns = pf_allocate_zeroed(reader->hooks, (size_t)count, sizeof *columns);
    int32_t *rising = pf_allocate(reader->hooks, (size_t)count, sizeof *rising);
    bool going = pf_reader_allocated(reader, columns && rising) && columns && rising;
    *largest = (pf_rect){0};
    for (const pf_cell_run *run = raster->runs; going && run < end; run++) {
        for (column *at = columns + (run->x - left); at < columns + (run->x - left) + run->length;
             at++) {
            if (at->last_row != run->y || !at->height) {
                *at = (column){at->last_row == run->y - 1 ? at->height + 1 : 1, run->y};
            }
        }
        if (run + 1 == end || run[1].y != run->y) {
            search_row(columns, rising, count, run->y, largest);
            going = pf_raster_spend(raster, count, place);
        }
    }
    largest->x += left;
    pf_release(reader->hooks, columns);
    pf_release(reader->hooks, rising);
    return going;
}
