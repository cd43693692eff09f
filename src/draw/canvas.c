/* A picture in memory, its shapes, and its PNG file. */
#include "draw/canvas.h"

#include <math.h>
#include <png.h>
#include <stdio.h>
#include <string.h>

#include "base/compiler.h"
#include "base/memory.h"
#include "base/os/file.h"
#include "base/os/output.h"

enum { CHANNELS = 3 };

/* A whole PNG chunk, with its length and CRC. It follows the signature and the header chunk. */
static const char MARK[] = "\0\0\0\x0FtEXtSoftware\0pfbake\xAF\xA7\x69\x93";
enum { MARK_OFFSET = 33, MARK_SIZE = sizeof MARK - 1 };

pf_colour pf_mix(pf_colour from, pf_colour to, double share) {
    pf_colour mixed = 0;
    for (int shift = 0; shift < 8 * CHANNELS; shift += 8) {
        mixed |=
            (pf_colour)((from >> shift & 255) * (1 - share) + (to >> shift & 255) * share + 0.5)
            << shift;
    }
    return mixed;
}

static void paint(pf_canvas *canvas, int32_t x, int32_t y, pf_colour colour, double cover) {
    if (x >= 0 && y >= 0 && x < canvas->width && y < canvas->height && cover > 0) {
        uint8_t *pixel =
            canvas->pixels + ((size_t)y * (size_t)canvas->width + (size_t)x) * CHANNELS;
        colour = cover < 1
                     ? pf_mix((pf_colour)(pixel[0] << 16 | pixel[1] << 8 | pixel[2]), colour, cover)
                     : colour;
        pixel[0] = (uint8_t)(colour >> 16);
        pixel[1] = (uint8_t)(colour >> 8);
        pixel[2] = (uint8_t)colour;
    }
}

void pf_canvas_fill(pf_canvas *canvas, pf_rect area, pf_colour colour) {
    for (int32_t y = area.y; y < area.y + area.height; y++) {
        for (int32_t x = area.x; x < area.x + area.width; x++) {
            paint(canvas, x, y, colour, 1);
        }
    }
}

/* With round ends and soft edges, so a line of no length is a dot. */
void pf_canvas_line(pf_canvas *canvas, pf_point from, pf_point to, double width, pf_colour colour) {
    const double reach = width / 2 + 0.5;
    const double dx = to.x - from.x;
    const double dy = to.y - from.y;
    for (int32_t y = (int32_t)(fmin(from.y, to.y) - reach); y <= fmax(from.y, to.y) + reach; y++) {
        for (int32_t x = (int32_t)(fmin(from.x, to.x) - reach); x <= fmax(from.x, to.x) + reach;
             x++) {
            const pf_point offset = {x + 0.5 - from.x, y + 0.5 - from.y};
            const double along =
                fmax(0, fmin(1, (offset.x * dx + offset.y * dy) / fmax(dx * dx + dy * dy, 1e-9)));
            paint(canvas, x, y, colour,
                  reach - hypot(offset.x - along * dx, offset.y - along * dy));
        }
    }
}

pf_status pf_canvas_save(const pf_canvas *canvas, const char *path) {
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (uint32_t)canvas->width,
                       .height = (uint32_t)canvas->height,
                       .format = PNG_FORMAT_RGB};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    char *bytes = pf_allocate(NULL, MARK_SIZE + size, 1);
    pf_status status = PF_OUT_OF_MEMORY;
    if (bytes &&
        png_image_write_to_memory(&image, bytes + MARK_SIZE, &size, 0, canvas->pixels, 0, NULL)) {
        memmove(bytes, bytes + MARK_SIZE, MARK_OFFSET);
        memcpy(bytes + MARK_OFFSET, MARK, MARK_SIZE);
        status = pf_make_parents(NULL, path);
        status = status == PF_OK ? pf_write_whole(NULL, path, bytes, MARK_SIZE + size) : status;
    }
    pf_release(NULL, bytes);
    return status;
}

bool pf_canvas_may_replace(const char *path) {
    const pf_occupant occupant = pf_path_occupant(path);
    char start[MARK_OFFSET + MARK_SIZE] = "";
    const ptrdiff_t size =
        occupant == PF_OCCUPANT_FILE ? pf_file_read_start(path, start, sizeof start) : -1;
    if (size < 0) {
        /* Where the system will not say, writing fails too, and tells why. */
        return occupant == PF_OCCUPANT_NONE || occupant == PF_OCCUPANT_UNKNOWN;
    }
    return !size || memcmp(start + MARK_OFFSET, MARK, MARK_SIZE) == 0;
}
