/* A first pass over JSON: places, limits, and the arrays that stay text. */
#include "source/markup/json_scan.h"

#include "base/memory.h"
#include "source/text/unicode.h"

/* Values that are no elements still cost memory in Jansson's tree. */
enum { MOST_VALUES = 8 * PF_MAX_ELEMENTS };

typedef struct scanner {
    pf_reader *reader;
    pf_json_scan *scan;
    const char *const *deferred;
    const char *end;
    const char *copied; /* the outline holds the text up to here */
    pf_span cursor;     /* at the last container */
    pf_span key;        /* the last string since a comma or a bracket, with no quotes */
    uint32_t depth, values;
} scanner;

static pf_span move_to(pf_span from, const char *target) {
    for (const char *line; (line = memchr(from.text, '\n', (size_t)(target - from.text)));) {
        from.text = line + 1;
        from.place.line++;
        from.place.column = 1;
    }
    from.place.column += pf_utf8_count(from.text, (size_t)(target - from.text));
    return (pf_span){target, 0, from.place};
}

/* The closing quote, or the end. */
static const char *string_end(const char *quote, const char *end) {
    const char *at = quote + 1;
    while (at < end && *at != '"') {
        at += 1 + (*at == '\\');
    }
    return PF_MIN(at, end);
}

static const char *closing_bracket(const char *at, const char *end) {
    for (size_t depth = 0; at < end; at++) {
        if (*at == '"' && (at = string_end(at, end)) == end) {
            break;
        }
        depth += *at == '[';
        if (*at == ']' && !--depth) {
            return at;
        }
    }
    return NULL;
}

/* The closing bracket of an array that stays text, or NULL. */
static const char *end_of_held(const scanner *state, const char *open) {
    const char *close = open + 1 + strspn(open + 1, "0123456789, \n\t.-+eE");
    if (close < state->end && *close == ']') {
        return close;
    }
    for (const char *const *key = state->deferred; state->key.length && key && *key; key++) {
        if (strlen(*key) == state->key.length &&
            memcmp(*key, state->key.text, state->key.length) == 0) {
            return closing_bracket(open, state->end);
        }
    }
    return NULL;
}

static void copy_up_to(scanner *state, const char *target) {
    const size_t length = (size_t)(target - state->copied);
    memcpy(state->scan->outline + state->scan->length, state->copied, length);
    state->scan->length += length;
    state->copied = target;
}

/* Returns where to go on, or NULL. */
static const char *open_container(scanner *state, const char *open, uint32_t *elements) {
    pf_json_scan *scan = state->scan;
    pf_reader *reader = state->reader;
    state->cursor = move_to(state->cursor, open);
    if (!pf_element_admit(reader, state->cursor.place, ++state->depth, elements) ||
        !pf_reader_allocated(
            reader, PF_RESERVE(reader->hooks, scan->containers, scan->capacity, scan->count + 1))) {
        return NULL;
    }
    copy_up_to(state, open + 1);
    pf_json_container *container = &scan->containers[scan->count++];
    *container = (pf_json_container){state->cursor, scan->length - 1};
    const char *close = *open == '[' ? end_of_held(state, open) : NULL;
    if (close) {
        container->span.length = (size_t)(close - open) + 1;
        state->copied = close;
    }
    return state->copied;
}

bool pf_json_scan_text(pf_reader *reader, pf_span text, const char *const *deferred,
                       uint32_t *elements, pf_json_scan *scan) {
    *scan = (pf_json_scan){.outline = pf_allocate(reader->hooks, text.length, 1)};
    if (!pf_reader_allocated(reader, scan->outline)) {
        return false;
    }
    scanner state = {.reader = reader,
                     .scan = scan,
                     .deferred = deferred,
                     .end = text.text + text.length,
                     .copied = text.text,
                     .cursor = text,
                     .key.text = ""};
    const char *at = text.text;
    while ((at += strcspn(at, "\"[]{},")) < state.end) {
        if (*at == '"') {
            const char *close = string_end(at, state.end);
            state.key = (pf_span){.text = at + 1, .length = (size_t)(close - at) - 1};
            at = close + (close < state.end);
            continue;
        }
        if (*at == ',' && ++state.values > MOST_VALUES) {
            pf_reader_error(reader, move_to(state.cursor, at).place,
                            "the file has more than %d values", MOST_VALUES);
            return false;
        }
        state.depth -= state.depth && (*at == ']' || *at == '}');
        at = *at == '[' || *at == '{' ? open_container(&state, at, elements) : at + 1;
        if (!at) {
            return false;
        }
        state.key.length = 0;
    }
    copy_up_to(&state, state.end);
    return true;
}

void pf_json_scan_release(const pf_reader *reader, pf_json_scan *scan) {
    pf_release(reader->hooks, scan->outline);
    pf_release(reader->hooks, scan->containers);
}

pf_place pf_json_scan_place(const pf_json_scan *scan, pf_span text, size_t offset) {
    size_t shift = 0;
    for (size_t index = 0; index < scan->count && scan->containers[index].outline_offset < offset;
         index++) {
        const size_t held = scan->containers[index].span.length;
        shift += held ? held - strlen("[]") : 0;
    }
    return move_to(text, text.text + PF_MIN(offset + shift, text.length)).place;
}
