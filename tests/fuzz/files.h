/* What the readers' fuzzers share: a scratch folder with the samples in it, and checked readings.
 * They start in the root of the checkout. */
#ifndef PF_TESTS_FUZZ_FILES_H
#define PF_TESTS_FUZZ_FILES_H

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/os/output.h"
#include "grid/definition.h"
#include "source/source.h"
#include "source/text/unicode.h"

static char folder[] = "/tmp/pfbake-fuzz-XXXXXX";
static const char *samples;
static pf_config *built_in;

static inline void insist(bool condition) {
    if (!condition) {
        abort();
    }
}

/* Valid until the next call. */
static inline const char *scratch(const char *name) {
    static char path[sizeof folder + FILENAME_MAX];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    return path;
}

/* In place: to replace a file, or to empty it first, would make the system flush it. */
static inline void put_file(const char *name, const void *bytes, size_t size) {
    int file = open(scratch(name), O_WRONLY | O_CREAT, 0600);
    insist(file >= 0 && write(file, bytes, size) == (ssize_t)size &&
           ftruncate(file, (off_t)size) == 0 && close(file) == 0);
}

static inline void put_sample(const char *name) {
    char *path = pf_file_within(NULL, samples, name);
    char *bytes = NULL;
    size_t size = 0;
    const char *cause = NULL;
    insist(path && pf_file_read(NULL, path, SIZE_MAX / 2, &bytes, &size, &cause) == PF_OK);
    put_file(name, bytes, size);
    pf_release(NULL, bytes);
    pf_release(NULL, path);
}

static inline void for_each_file(const char *path, void (*act)(const char *name)) {
    pf_path_list names = {0};
    const char *cause = NULL;
    insist(pf_folder_list(NULL, path, &names, &cause) == PF_OK);
    for (size_t index = 0; index < names.count; index++) {
        act(names.paths[index]);
    }
    pf_path_list_release(NULL, &names);
}

static inline void remove_file(const char *name) {
    pf_remove_file(scratch(name));
}

static inline void remove_folder(void) {
    for_each_file(folder, remove_file);
    rmdir(folder);
}

static inline void prepare(const char *sample_folder) {
    if (!built_in) {
        samples = sample_folder;
        insist(mkdtemp(folder) && atexit(remove_folder) == 0 &&
               pf_config_read(NULL, NULL, NULL, &built_in) == PF_OK);
        for_each_file(samples, put_sample);
    }
}

static inline void check_line(void *context, const char *line) {
    (void)context;
    insist(pf_utf8_valid(line) && !strchr(line, '\n'));
}

/* A reading succeeds or says why not. */
static inline void check_outcome(pf_status status, const pf_report *report) {
    insist((status == PF_OK) == !report->errors);
}

static inline void read_map(const char *name, const pf_config *config) {
    pf_report report = {.emit = check_line};
    pf_map_file *map = NULL;
    check_outcome(pf_map_file_read(NULL, scratch(name), config, &report, &map), &report);
    if (map) {
        const pf_map_definition *read = &map->definition;
        insist(!pf_definition_fault(read) &&
               read->terrain[read->width * read->height - 1] < config->terrain_count);
    }
    pf_map_file_destroy(map);
}

/* Reads a sample map with the input in place of one of its files. */
static inline void read_with(const char *map, const char *name, const void *input, size_t size) {
    put_file(name, input, size);
    read_map(map, built_in);
    put_sample(name);
}

static inline bool holds(const void *input, size_t size, const char *text) {
    return memmem(input, size, text, strlen(text));
}

#endif
