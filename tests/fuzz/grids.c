/* Fuzzes the readers of PNG, Moving AI, scenario and CSV files. */
#include <zlib.h>

#include "fuzz/files.h"

enum { SIGNATURE = 8, FIELD = 4 };

static const char FILLED[] = "source: quarry.csv\nfill: wall\nlegend: {-9..99: clear}";

/* Almost every change would otherwise stop at its chunk's checksum. */
static void mend_checksums(uint8_t *bytes, size_t size) {
    for (size_t at = SIGNATURE; at + 3 * (size_t)FIELD <= size;) {
        uint32_t length = 0;
        memcpy(&length, bytes + at, FIELD);
        length = __builtin_bswap32(length);
        if (length > size - at - 3 * (size_t)FIELD) {
            return;
        }
        uint32_t sum = __builtin_bswap32((uint32_t)crc32(0, bytes + at + FIELD, length + FIELD));
        at += length + 3 * (size_t)FIELD;
        memcpy(bytes + at - FIELD, &sum, FIELD);
    }
}

static void read_picture(const uint8_t *input, size_t size) {
    uint8_t *copy = pf_duplicate(NULL, input, size, 1);
    insist(copy);
    mend_checksums(copy, size);
    read_with("atoll.yaml", "atoll.png", copy, size);
    pf_release(NULL, copy);
}

static void read_scenario(const char *name) {
    enum { WIDTH = 4, HEIGHT = 2 };
    pf_report report = {.emit = check_line};
    pf_trip *trips = NULL;
    size_t count = 0;
    pf_status status =
        pf_scenario_read(NULL, scratch(name), WIDTH, HEIGHT, &report, &trips, &count);
    check_outcome(status, &report);
    for (size_t index = 0; status == PF_OK && index < count; index++) {
        insist((uint32_t)trips[index].start.x < WIDTH && (uint32_t)trips[index].goal.y < HEIGHT);
    }
    pf_release(NULL, trips);
}

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size) {
    prepare("maps");
    if (holds(input, size, "PNG")) {
        read_picture(input, size);
        return 0;
    }
    put_file("filled.yaml", FILLED, strlen(FILLED));
    put_file("quarry.csv", input, size);
    put_file("input.map", input, size);
    read_map("quarry.yaml", built_in);
    read_map("filled.yaml", built_in);
    read_map("input.map", built_in);
    read_scenario("input.map");
    return 0;
}
