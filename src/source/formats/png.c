/* Reads a PNG file, a row at a time. Pixels count as stored: gamma and profiles are not applied. */
#include <png.h>

#include "base/compiler.h"
#include "base/memory.h"
#include "source/draft/codes.h"
#include "source/draft/colour.h"
#include "source/draft/commented_entries.h"
#include "source/formats/formats.h"

enum {
    SIGNATURE_SIZE = 8,
    PIXEL_SIZE = 2 * PF_CHANNELS,
    /* After the last row libpng unpacks all that follows, however much, before it objects. So while
     * it reads that row it gets only what two such rows could need, and this many bytes more. */
    LAST_ROW_SLACK = 1 << 15
};

typedef struct picture {
    pf_draft *draft;
    const char *path;
    pf_place place;
    pf_codes codes;
    png_structp png;
    png_infop info;
    const uint8_t *bytes; /* those not yet read */
    size_t size, allowance;
    int64_t palette[PNG_MAX_PALETTE_LENGTH];
    int palette_size; /* 0 if the pixels are colours */
} picture;

/* The pixels of an interlaced picture come in several such lattices. */
typedef struct pass {
    int32_t x, y, x_step, y_step;
} pass;

static bool parse_colour(pf_span key, int64_t *first, int64_t *last) {
    return pf_colour_parse(key, first) && pf_colour_parse(key, last);
}

static const pf_code_syntax SYNTAX = {parse_colour,
                                      "a colour in quotes, as \"#rrggbb\" or \"#rrggbbaa\"",
                                      "{\"#ffffff\": clear, \"#000000\": wall}"};

static void fail(png_structp png, const char *cause) {
    const picture *state = png_get_error_ptr(png);
    pf_reader_error(state->draft->reader, state->place, "the picture \"%s\" is damaged: %s",
                    state->path, cause);
    png_longjmp(png, 1);
}

static void stay_quiet(png_structp png, const char *warning) {
    (void)png;
    (void)warning;
}

static void *allocate(png_structp png, png_alloc_size_t size) {
    pf_reader *reader = png_get_mem_ptr(png);
    void *block = pf_allocate(reader->hooks, size, 1);
    pf_reader_allocated(reader, block);
    return block;
}

static void release(png_structp png, void *block) {
    const pf_reader *reader = png_get_mem_ptr(png);
    pf_release(reader->hooks, block);
}

static void supply(png_structp png, png_bytep bytes, size_t size) {
    picture *state = png_get_io_ptr(png);
    if (size > state->size || size > state->allowance) {
        png_error(png, size > state->size ? "it ends early" : "it has more data than pixels");
    }
    memcpy(bytes, state->bytes, size);
    state->bytes += size;
    state->size -= size;
    state->allowance -= size;
}

/* libpng would show an index past the palette as black, so indices are looked up here. */
static void read_palette(picture *state) {
    png_colorp colours = NULL;
    png_bytep alphas = NULL;
    int alpha_count = 0;
    png_get_PLTE(state->png, state->info, &colours, &state->palette_size);
    png_get_tRNS(state->png, state->info, &alphas, &alpha_count, NULL);
    if (!state->palette_size) {
        png_error(state->png, "its palette is empty");
    }
    for (int index = 0; index < state->palette_size; index++) {
        png_color colour = colours[index];
        uint64_t channels = (uint64_t)colour.red << 48 | (uint64_t)colour.green << 32 |
                            (uint64_t)colour.blue << 16 |
                            (index < alpha_count ? alphas[index] : UINT8_MAX);
        state->palette[index] = pf_colour_code(channels * PF_WIDEN);
    }
}

static void choose_layout(picture *state) {
    if (png_get_color_type(state->png, state->info) == PNG_COLOR_TYPE_PALETTE) {
        read_palette(state);
        png_set_packing(state->png);
    } else {
        png_set_expand_16(state->png);
        png_set_gray_to_rgb(state->png);
        png_set_add_alpha(state->png, UINT16_MAX, PNG_FILLER_AFTER);
    }
    png_read_update_info(state->png, state->info);
}

static int64_t colour_at(const picture *state, const uint8_t *row, size_t index) {
    if (!state->palette_size) {
        uint64_t channels;
        memcpy(&channels, row + index * PIXEL_SIZE, sizeof channels);
        return pf_colour_code(pf_swap_bytes(channels));
    }
    if (row[index] >= state->palette_size) {
        png_error(state->png, "a pixel is not in its palette");
    }
    return state->palette[row[index]];
}

static uint8_t terrain_of(picture *state, int64_t colour, int32_t x, int32_t y) {
    const pf_draft *draft = state->draft;
    uint16_t terrain = pf_codes_find(&state->codes, colour);
    bool empty = colour == PF_TRANSPARENT;
    if (terrain != PF_UNLISTED) {
        return (uint8_t)terrain;
    }
    if (!(empty && draft->values[PF_KEY_FILL]) && pf_codes_first_miss(&state->codes, colour)) {
        pf_reader_error(draft->reader, state->place, "the pixel at %d,%d of \"%s\" is %s, which %s",
                        x, y, state->path, pf_colour_quote(colour).text,
                        empty ? "is transparent; give the map a `fill`"
                              : "is not in the legend; add it there, or repaint the pixel");
    }
    return draft->fill;
}

static void read_pass(picture *state, pass lattice, bool last, uint8_t *row) {
    pf_draft *draft = state->draft;
    for (int32_t y = lattice.y; y < draft->height && !pf_reader_exhausted(draft->reader);
         y += lattice.y_step) {
        if (last && y + lattice.y_step >= draft->height) {
            state->allowance = 2 * (size_t)draft->width * PIXEL_SIZE + LAST_ROW_SLACK;
        }
        png_read_row(state->png, row, NULL);
        int64_t previous = 0;
        uint8_t terrain = 0;
        size_t index = 0;
        for (int32_t x = lattice.x; x < draft->width; x += lattice.x_step, index++) {
            int64_t colour = colour_at(state, row, index);
            terrain = index && colour == previous ? terrain : terrain_of(state, colour, x, y);
            previous = colour;
            draft->terrain[y * draft->width + x] = terrain;
        }
    }
}

static void read_pixels(picture *state, uint8_t *row) {
    pass passes[PNG_INTERLACE_ADAM7_PASSES] = {{0, 0, 1, 1}};
    int count = png_get_interlace_type(state->png, state->info) == PNG_INTERLACE_NONE;
    for (int index = count ? PNG_INTERLACE_ADAM7_PASSES : 0; index < PNG_INTERLACE_ADAM7_PASSES;
         index++) {
        passes[count] = (pass){PNG_PASS_START_COL(index), PNG_PASS_START_ROW(index),
                               PNG_PASS_COL_OFFSET(index), PNG_PASS_ROW_OFFSET(index)};
        count += passes[count].x < state->draft->width && passes[count].y < state->draft->height;
    }
    for (int index = 0; index < count; index++) {
        read_pass(state, passes[index], index == count - 1, row);
    }
    state->allowance = SIZE_MAX;
    if (!pf_reader_exhausted(state->draft->reader)) {
        png_read_end(state->png, state->info);
    }
}

static void decode(picture *state) {
    pf_reader *reader = state->draft->reader;
    png_set_read_fn(state->png, state, supply);
    png_set_crc_action(state->png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
    png_set_benign_errors(state->png, false);
    png_set_user_limits(state->png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    /* Skips, without unpacking it, every chunk that has no bearing on the pixels. */
    png_set_keep_unknown_chunks(state->png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    /* The file is in memory already, so the size of a skipped chunk costs nothing. */
    png_set_chunk_malloc_max(state->png, 0);
    png_read_info(state->png, state->info);
    uint32_t width = png_get_image_width(state->png, state->info);
    uint32_t height = png_get_image_height(state->png, state->info);
    if (width > PF_MAX_SIDE || height > PF_MAX_SIDE) {
        pf_reader_error(reader, state->place,
                        "the picture \"%s\" is %u x %u pixels, and the limit is %d a side",
                        state->path, width, height, PF_MAX_SIDE);
        return;
    }
    choose_layout(state);
    uint8_t *row = pf_reader_allocate(reader, width, PIXEL_SIZE);
    if (row && pf_draft_make_grid(state->draft, (int32_t)width, (int32_t)height)) {
        read_pixels(state, row);
    }
}

static void decode_guarded(picture *state) {
    if (!setjmp(png_jmpbuf(state->png))) {
        decode(state);
    }
}

void pf_draft_read_png(pf_draft *draft, const char *path, pf_place named_at) {
    pf_reader *reader = draft->reader;
    picture state = {.draft = draft, .path = path, .place = named_at, .allowance = SIZE_MAX};
    if (!pf_report_commented_colours(draft)) {
        pf_codes_read(draft, &SYNTAX, &state.codes);
    }
    state.bytes = (const uint8_t *)pf_reader_load(reader, path, named_at, &state.size);
    if (!state.bytes) {
        return;
    }
    if (state.size < SIGNATURE_SIZE || png_sig_cmp(state.bytes, 0, SIGNATURE_SIZE) != 0) {
        pf_reader_error(reader, named_at, "\"%s\" is not a PNG file", path);
        return;
    }
    state.png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, &state, fail, stay_quiet, reader,
                                         allocate, release);
    state.info = state.png ? png_create_info_struct(state.png) : NULL;
    if (pf_reader_allocated(reader, state.info)) {
        decode_guarded(&state);
    }
    png_destroy_read_struct(&state.png, &state.info, NULL);
}
