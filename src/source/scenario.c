/* Reads a Moving AI .scen file. */
#include <string.h>

#include "base/memory.h"
#include "source/source.h"
#include "source/text/span.h"

/* A line ends with these. Before them come a bucket and the map's name, which may hold spaces. */
enum { WIDTH, HEIGHT, START_X, START_Y, GOAL_X, GOAL_Y, LENGTH, LAST_FIELDS };
enum { FIRST_FIELDS = 2 };

typedef struct scenario {
    pf_reader reader;
    int32_t width, height;
    pf_trip *trips;
    size_t count, capacity;
} scenario;

static bool split(scenario *state, pf_span line, pf_span fields[LAST_FIELDS]) {
    size_t count = 0;
    for (pf_span rest = line, word; pf_span_next_word(&rest, &word); count++) {
        memmove(fields, fields + 1, (LAST_FIELDS - 1) * sizeof *fields);
        fields[LAST_FIELDS - 1] = word;
    }
    if (count < FIRST_FIELDS + LAST_FIELDS) {
        pf_reader_error(&state->reader, line.place,
                        "expected %d fields (bucket, map, width, height, start x, start y, goal x, "
                        "goal y, length) but found %zu",
                        FIRST_FIELDS + LAST_FIELDS, count);
    }
    return count >= FIRST_FIELDS + LAST_FIELDS;
}

static bool check_size(scenario *state, const pf_span *fields) {
    int64_t width = 0;
    int64_t height = 0;
    bool same = pf_span_integer(fields[WIDTH], &width) && width == state->width &&
                pf_span_integer(fields[HEIGHT], &height) && height == state->height;
    if (!same) {
        pf_reader_error(&state->reader, fields[WIDTH].place,
                        "this trip is for a map of width %s and height %s, but the map is %d x %d",
                        pf_span_quote(fields[WIDTH]).text, pf_span_quote(fields[HEIGHT]).text,
                        state->width, state->height);
    }
    return same;
}

static void read_trip(scenario *state, const pf_span *fields) {
    pf_reader *reader = &state->reader;
    int32_t right = state->width - 1;
    int32_t bottom = state->height - 1;
    pf_trip trip = {0};
    pf_span_read_integer(reader, fields[START_X], "the start's x", 0, right, &trip.start.x);
    pf_span_read_integer(reader, fields[START_Y], "the start's y", 0, bottom, &trip.start.y);
    pf_span_read_integer(reader, fields[GOAL_X], "the goal's x", 0, right, &trip.goal.x);
    pf_span_read_integer(reader, fields[GOAL_Y], "the goal's y", 0, bottom, &trip.goal.y);
    pf_trip *trips =
        pf_grow(reader->hooks, state->trips, &state->capacity, state->count + 1, sizeof trip);
    pf_reader_allocated(reader, trips);
    if (trips) {
        state->trips = trips;
        trips[state->count++] = trip;
    }
}

/* A scenario for another map is one error, not one for each line. */
static void read_lines(scenario *state, pf_span rest) {
    for (pf_span line; !pf_reader_exhausted(&state->reader) && pf_span_next_line(&rest, &line);) {
        pf_span fields[LAST_FIELDS] = {0};
        pf_span words = line;
        pf_span first;
        if (!pf_span_next_word(&words, &first) || pf_span_is(first, "version") ||
            !split(state, line, fields)) {
            continue;
        }
        if (check_size(state, fields)) {
            read_trip(state, fields);
        } else if (!state->count) {
            return;
        }
    }
}

pf_status pf_scenario_read(const pf_hooks *hooks, const char *path, int32_t width, int32_t height,
                           pf_report *report, pf_trip **trips, size_t *count) {
    scenario state = {
        .reader = {.hooks = hooks, .report = report}, .width = width, .height = height};
    pf_text text;
    if (pf_text_load(&state.reader, path, pf_file_start(path), &text)) {
        read_lines(&state, pf_span_of(&text));
    }
    if (!state.count && state.reader.status == PF_OK) {
        pf_reader_error(&state.reader, pf_file_start(path),
                        "the scenario is empty: it has no trip");
    }
    bool valid = state.reader.status == PF_OK;
    if (!valid) {
        pf_release(hooks, state.trips);
    }
    *trips = valid ? state.trips : NULL;
    *count = valid ? state.count : 0;
    return pf_reader_finish(&state.reader);
}
