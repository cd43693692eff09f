/* The state of one reading: its memory, the files it opened and how it has gone so far. */
#include "source/text/reader.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"

pf_status pf_reader_finish(pf_reader *reader) {
    while (reader->block_count) {
        pf_release(reader->hooks, reader->blocks[--reader->block_count]);
    }
    pf_release(reader->hooks, reader->blocks);
    pf_path_list_release(reader->hooks, &reader->files);
    return reader->status;
}

bool pf_reader_exhausted(const pf_reader *reader) {
    return reader->errors > PF_MAX_ERRORS || reader->status == PF_OUT_OF_MEMORY;
}

PF_PRINTF(4, 0)
static void say(const pf_reader *reader, bool is_error, pf_place place, const char *format,
                va_list values) {
    char cause[PF_LINE_SIZE];
    const int used = reader->level
                         ? snprintf(cause, sizeof cause, "level %s: ", pf_quote(reader->level).text)
                         : 0;
    vsnprintf(cause + used, sizeof cause - (size_t)used, format, values);
    (is_error ? pf_report_error : pf_report_warning)(reader->report, place, "%s", cause);
}

void pf_reader_error(pf_reader *reader, pf_place place, const char *format, ...) {
    if (pf_reader_exhausted(reader)) {
        return;
    }
    reader->errors++;
    if (reader->status == PF_OK) {
        reader->status = PF_INVALID_ARGUMENT;
    }
    if (!reader->report) {
        return;
    }
    if (pf_reader_exhausted(reader)) {
        pf_report_error(reader->report, place, "too many errors; the rest are not shown");
        return;
    }
    va_list values;
    va_start(values, format);
    say(reader, true, place, format, values);
    va_end(values);
}

void pf_reader_warning(pf_reader *reader, pf_place place, const char *format, ...) {
    if (reader->report) {
        va_list values;
        va_start(values, format);
        say(reader, false, place, format, values);
        va_end(values);
    }
}

pf_attempt pf_reader_attempt(pf_reader *reader) {
    const pf_attempt attempt = {reader->report, reader->status, reader->errors};
    reader->report = NULL;
    return attempt;
}

bool pf_reader_end_attempt(pf_reader *reader, pf_attempt attempt) {
    const bool clean = reader->errors == attempt.errors && reader->status != PF_OUT_OF_MEMORY;
    reader->report = attempt.report;
    reader->errors = attempt.errors;
    if (reader->status != PF_OUT_OF_MEMORY) {
        reader->status = attempt.status;
    }
    return clean;
}

void pf_reader_file_error(pf_reader *reader, pf_place place, const char *path, pf_status status,
                          const char *cause) {
    if (!pf_reader_allocated(reader, status != PF_OUT_OF_MEMORY)) {
        return;
    }
    if (status == PF_BUFFER_TOO_SMALL) {
        pf_reader_error(reader, place, "\"%s\" is larger than the limit of %d MiB", path,
                        PF_MAX_FILE_MIB);
    } else {
        pf_reader_error(reader, place, "cannot read \"%s\": %s", path, cause);
    }
    if (status == PF_IO_ERROR && reader->status != PF_OUT_OF_MEMORY) {
        reader->status = status;
    }
}

bool pf_reader_allocated(pf_reader *reader, bool succeeded) {
    if (!succeeded) {
        reader->status = PF_OUT_OF_MEMORY;
    }
    return succeeded;
}

void *pf_reader_own(pf_reader *reader, void *block) {
    void **blocks = block ? pf_grow(reader->hooks, reader->blocks, &reader->block_capacity,
                                    reader->block_count + 1, sizeof *blocks)
                          : NULL;
    if (!pf_reader_allocated(reader, blocks)) {
        pf_release(reader->hooks, block);
        return NULL;
    }
    reader->blocks = blocks;
    blocks[reader->block_count++] = block;
    return block;
}

void pf_reader_disown(pf_reader *reader, const void *block) {
    for (size_t index = 0; index < reader->block_count; index++) {
        if (reader->blocks[index] == block) {
            reader->blocks[index] = NULL;
        }
    }
}

void *pf_reader_allocate(pf_reader *reader, size_t count, size_t size) {
    return pf_reader_own(reader, pf_allocate_zeroed(reader->hooks, count, size));
}

char *pf_reader_copy(pf_reader *reader, const char *text, size_t length) {
    char *copy = pf_reader_allocate(reader, length + 1, 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

void *pf_reader_grow(pf_reader *reader, void *items, size_t *capacity, size_t needed, size_t size) {
    if (items && needed <= *capacity) {
        return items;
    }
    void *larger = pf_reader_own(reader, pf_allocate(reader->hooks, 2 * needed, size));
    if (larger && items) {
        memcpy(larger, items, *capacity * size);
    }
    *capacity = larger ? 2 * needed : *capacity;
    return larger;
}

char *pf_reader_load(pf_reader *reader, const char *path, pf_place named_at, size_t *size) {
    char *bytes = NULL;
    const char *cause = NULL;
    pf_status status =
        pf_file_read(reader->hooks, path, (size_t)PF_MAX_FILE_MIB << 20, &bytes, size, &cause);
    if (status != PF_OK) {
        pf_reader_file_error(reader, named_at, path, status, cause);
        return NULL;
    }
    bytes = pf_reader_own(reader, bytes);
    bool listed = pf_path_list_add(reader->hooks, &reader->files, path);
    return pf_reader_allocated(reader, listed) ? bytes : NULL;
}
