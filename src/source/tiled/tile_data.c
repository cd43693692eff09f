/* Decodes the tiles of a Tiled layer. Data is unpacked a little at a time, and no further than its
 * area needs, so a bomb costs neither time nor memory. */
#include "source/tiled/tile_data.h"

#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include "base/memory.h"
#include "source/text/unicode.h"

enum { BUFFER_SIZE = 1 << 14, ID_SIZE = 4, ZLIB_OR_GZIP = MAX_WBITS + 32 };

typedef struct decoder {
    pf_reader *reader;
    const pf_element *block;
    pf_rect area;
    pf_tile_visitor *visit;
    void *context;
    int32_t x, y; /* of the next cell, within the area */
    uint32_t partial_id, partial_size;
} decoder;

static bool refuse(const decoder *state, const char *fault) {
    pf_reader_error(state->reader, state->block->place, "the data of these %d x %d tiles %s",
                    state->area.width, state->area.height, fault);
    return false;
}

static bool put_id(decoder *state, uint32_t id) {
    if (state->y == state->area.height) {
        return refuse(state, "is too long");
    }
    pf_cell cell = {state->area.x + state->x, state->area.y + state->y};
    if (++state->x == state->area.width) {
        state->x = 0;
        state->y++;
    }
    return !(id & PF_TILE_ID_MASK) || state->visit(state->context, cell, id);
}

static bool put_bytes(decoder *state, const uint8_t *bytes, size_t size) {
    for (size_t at = 0; at < size; at++) {
        state->partial_id = state->partial_id >> 8 | (uint32_t)bytes[at] << 24;
        if (++state->partial_size % ID_SIZE == 0 && !put_id(state, state->partial_id)) {
            return false;
        }
    }
    return true;
}

static bool read_numbers(decoder *state) {
    static const char blanks[] = " \t\r\n";
    const char *at = state->block->text.text;
    const char *end = at + state->block->text.length;
    for (at += strspn(at, blanks); at < end; at += strspn(at, blanks)) {
        pf_span number = {.text = at, .length = strspn(at, "0123456789")};
        int64_t id = 0;
        at += number.length;
        /* A script may write `1.0`. */
        at += *at == '.' ? 1 + strspn(at + 1, "0") : 0;
        at += strspn(at, blanks);
        if (!pf_span_integer(number, &id) || id > UINT32_MAX || (at < end && *at++ != ',')) {
            return refuse(state, "is not a list of tile ids");
        }
        if (!put_id(state, (uint32_t)id)) {
            return false;
        }
    }
    return true;
}

static bool inflate_bytes(decoder *state, const uint8_t *bytes, size_t size) {
    z_stream stream = {.next_in = bytes, .avail_in = (uInt)size};
    int result = inflateInit2(&stream, ZLIB_OR_GZIP);
    bool going = true;
    while (going && result == Z_OK) {
        uint8_t buffer[BUFFER_SIZE];
        stream.next_out = buffer;
        stream.avail_out = sizeof buffer;
        result = inflate(&stream, Z_NO_FLUSH);
        going = put_bytes(state, buffer, sizeof buffer - stream.avail_out);
    }
    inflateEnd(&stream);
    return going && pf_reader_allocated(state->reader, result != Z_MEM_ERROR) &&
           ((result == Z_STREAM_END && !stream.avail_in) || refuse(state, "is damaged"));
}

static bool unzstd_bytes(decoder *state, const uint8_t *bytes, size_t size) {
    ZSTD_DCtx *stream = ZSTD_createDCtx();
    ZSTD_inBuffer input = {bytes, size, 0};
    size_t result = 1;
    bool going = pf_reader_allocated(state->reader, stream);
    for (bool more = true; going && more;) {
        uint8_t buffer[BUFFER_SIZE];
        ZSTD_outBuffer output = {buffer, sizeof buffer, 0};
        result = ZSTD_decompressStream(stream, &output, &input);
        more = result && !ZSTD_isError(result) && (output.pos || input.pos < input.size);
        going = put_bytes(state, buffer, output.pos);
    }
    ZSTD_freeDCtx(stream);
    return going &&
           pf_reader_allocated(state->reader,
                               ZSTD_getErrorCode(result) != ZSTD_error_memory_allocation) &&
           ((!result && input.pos == input.size) || refuse(state, "is damaged"));
}

static bool decode_base64(const char *text, uint8_t *bytes, size_t *size) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint32_t bits = 0;
    unsigned bit_count = 0;
    for (; *text && *text != '='; text++) {
        const char *digit = strchr(digits, *text);
        if (digit) {
            bits = bits << 6 | (uint32_t)(digit - digits);
            bit_count += 6;
        } else if (!pf_is_blank(*text) && *text != '\n') {
            return false;
        }
        if (bit_count >= 8) {
            bit_count -= 8;
            bytes[(*size)++] = (uint8_t)(bits >> bit_count);
        }
    }
    return !text[strspn(text, "= \t\n")];
}

typedef bool unpacker(decoder *state, const uint8_t *bytes, size_t size);

static bool read_base64(decoder *state, unpacker *unpack) {
    pf_span text = state->block->text;
    uint8_t *bytes = pf_allocate(state->reader->hooks, text.length, 1);
    size_t size = 0;
    bool done = pf_reader_allocated(state->reader, bytes) &&
                (decode_base64(text.text, bytes, &size) || refuse(state, "is not base64")) &&
                unpack(state, bytes, size);
    pf_release(state->reader->hooks, bytes);
    return done;
}

static bool read_block(decoder *state, const pf_element *data) {
    static const struct {
        const char *encoding, *compression;
        unpacker *unpack;
    } forms[] = {{"", "", NULL},
                 {"csv", "", NULL},
                 {"base64", "", put_bytes},
                 {"base64", "zlib", inflate_bytes},
                 {"base64", "gzip", inflate_bytes},
                 {"base64", "zstd", unzstd_bytes}};
    const char *encoding = pf_element_text(data, "encoding", "");
    const char *compression = pf_element_text(data, "compression", "");
    for (size_t index = 0; index < PF_COUNT(forms); index++) {
        if (strcmp(encoding, forms[index].encoding) == 0 &&
            strcmp(compression, forms[index].compression) == 0) {
            return forms[index].unpack ? read_base64(state, forms[index].unpack)
                                       : read_numbers(state);
        }
    }
    pf_reader_error(state->reader, data->place, "unknown encoding %s with compression %s",
                    pf_quote(encoding).text, pf_quote(compression).text);
    return false;
}

bool pf_tiled_decode(pf_reader *reader, const pf_element *block, pf_rect area,
                     pf_tile_visitor *visit, void *context) {
    decoder state = {
        .reader = reader, .block = block, .area = area, .visit = visit, .context = context};
    return read_block(&state, pf_element_is(block, "chunk") ? block->parent : block) &&
           (state.y == area.height || refuse(&state, "is too short")) &&
           (state.partial_size % ID_SIZE == 0 || refuse(&state, "is too long"));
}
