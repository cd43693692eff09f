/* Writes a depfile. */
#include "bake/depfile.h"

#include <errno.h>
#include <string.h>

#include "bake/depfile_links.h"
#include "base/memory.h"
#include "base/os/output.h"

typedef struct text {
    const pf_hooks *hooks;
    char *bytes;
    size_t size, capacity;
    bool failed;
} text;

static void put(text *into, const char *part, size_t size) {
    into->failed |= !PF_RESERVE(into->hooks, into->bytes, into->capacity, into->size + size);
    if (!into->failed) {
        memcpy(into->bytes + into->size, part, size);
        into->size += size;
    }
}

/* Make and Ninja take a drive's colon as it is, and a backslash only as an escape. */
static void put_path(text *into, const char *before, const char *path, const char *after) {
    put(into, before, strlen(before));
    const char *root_end = path + pf_path_root_length(path);
    for (; *path; path++) {
        put(into, *path == '$' ? "$" : "\\",
            strchr(path < root_end ? " #$" : " #:$", *path) != NULL);
        put(into, pf_is_separator(*path) ? "/" : path, 1);
    }
    put(into, after, strlen(after));
}

/* The unpack folder and the staging folder change without any map changing. */
static bool belongs_to_cache(const char *folder, const char *cache) {
    const size_t length = strlen(cache);
    return strncmp(folder, cache, length) == 0 &&
           (strcmp(folder + length, ".d") == 0 ||
            strncmp(folder + length, ".pfbake-", strlen(".pfbake-")) == 0);
}

static bool list_sources(const pf_hooks *hooks, const char *cache, const pf_inputs *inputs,
                         const pf_plan *plan, pf_path_list *list) {
    bool added = !inputs->config || pf_path_list_add(hooks, list, inputs->config);
    for (size_t index = 0; added && index < plan->read.count; index++) {
        added = pf_path_list_add(hooks, list, plan->read.paths[index]);
    }
    for (size_t index = 0; added && index < plan->folders.count; index++) {
        const char *folder = plan->folders.paths[index];
        added = belongs_to_cache(pf_file_name(folder), pf_file_name(cache)) ||
                pf_path_list_add(hooks, list, folder);
    }
    return added;
}

/* Each source is also a rule with nothing in it, so that deleting one does not stop Make. */
static void put_rules(text *into, const char *cache, const pf_path_list *sources) {
    put_path(into, "", cache, ":");
    for (int alone = 0; alone < 2; alone++) {
        for (size_t index = 0; index < sources->count; index++) {
            if (!index || strcmp(sources->paths[index - 1], sources->paths[index]) != 0) {
                put_path(into, alone ? "\n" : " \\\n  ", sources->paths[index], alone ? ":" : "");
            }
        }
        put(into, "\n", 1);
    }
}

static pf_status write_if_changed(const char *path, const text *wanted) {
    char *bytes = NULL;
    size_t size = 0;
    const bool same = pf_file_kind_of(path) == PF_FILE_REGULAR &&
                      pf_file_read(wanted->hooks, path, wanted->size, &bytes, &size,
                                   &(const char *){NULL}) == PF_OK &&
                      size == wanted->size && memcmp(bytes, wanted->bytes, size) == 0;
    pf_release(wanted->hooks, bytes);
    pf_status status = same ? PF_OK : pf_make_parents(wanted->hooks, path);
    return same || status != PF_OK
               ? status
               : pf_write_whole(wanted->hooks, path, wanted->bytes, wanted->size);
}

/* A slip on the command line must not cost a map or the cache. */
static bool would_overwrite(const pf_hooks *hooks, const char *path, const char *cache,
                            const pf_path_list *sources) {
    char *own = pf_file_canonical(hooks, path);
    bool same = false;
    for (size_t index = 0; own && index <= sources->count; index++) {
        char *other =
            pf_file_canonical(hooks, index < sources->count ? sources->paths[index] : cache);
        same |= other && strcmp(own, other) == 0;
        pf_release(hooks, other);
    }
    pf_release(hooks, own);
    return same;
}

/* A character that Make or Ninja can misread, or 0. */
static char misread_in(const char *path) {
    for (; *path; path++) {
        if (strchr("=%|*?[\\\"'&<>^`;", *path) && !pf_is_separator(*path)) {
            break;
        }
    }
    return *path;
}

static pf_status list_without_links(pf_path_list *sources, pf_place place, pf_report *report) {
    pf_path_list_sort(sources);
    for (size_t index = 0; index < sources->count; index++) {
        const char misread = misread_in(sources->paths[index]);
        if (misread) {
            pf_report_warning(report, place, "Make or Ninja can misread the %c in %s; rename it",
                              misread, sources->paths[index]);
            break;
        }
    }
    return PF_OK;
}

static pf_status write_rules(const pf_hooks *hooks, const char *path, const char *cache,
                             pf_path_list *sources, pf_report *report) {
    const pf_place place = {.file = path};
    const char *fault =
        would_overwrite(hooks, path, cache, sources)
            ? "the depfile would overwrite the cache or one of its sources"
        : strpbrk(cache, "\n\t;")
            ? "a depfile cannot name a cache whose path has a line end, a tab or a semicolon"
            : NULL;
    if (fault) {
        pf_report_error(report, place, "%s", fault);
        return PF_INVALID_ARGUMENT;
    }
    /* The rule must name the cache as the build file does, so no link can stand in for it. */
    const char misread = misread_in(cache);
    if (misread) {
        pf_report_warning(
            report, place,
            "Make or Ninja can misread the %c in the cache's path; give -o a path without it",
            misread);
    }
    text rules = {.hooks = hooks};
    pf_status status = PF_DISK.has_links ? pf_depfile_link_sources(hooks, path, sources)
                                         : list_without_links(sources, place, report);
    if (status == PF_OK) {
        put_rules(&rules, cache, sources);
        status = rules.failed ? PF_OUT_OF_MEMORY : write_if_changed(path, &rules);
    }
    if (status == PF_IO_ERROR) {
        pf_report_error(report, place, "cannot write: %s", strerror(errno));
    }
    pf_release(hooks, rules.bytes);
    return status;
}

pf_status pf_depfile_write(const pf_hooks *hooks, const char *path, const char *cache,
                           const pf_inputs *inputs, const pf_plan *plan, pf_report *report) {
    pf_path_list sources = {0};
    const pf_status status = list_sources(hooks, cache, inputs, plan, &sources)
                                 ? write_rules(hooks, path, cache, &sources, report)
                                 : PF_OUT_OF_MEMORY;
    pf_path_list_release(hooks, &sources);
    return status;
}
