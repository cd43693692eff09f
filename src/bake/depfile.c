/* Writes a depfile. */
#include "bake/depfile.h"

#include <errno.h>
#include <string.h>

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

static void put_path(text *into, const char *before, const char *path, const char *after) {
    put(into, before, strlen(before));
    for (; *path; path++) {
        put(into, *path == '$' ? "$" : "\\", strchr(" #:$", *path) != NULL);
        put(into, path, 1);
    }
    put(into, after, strlen(after));
}

/* A folder that was named, and those below it on the way to a map. */
static bool add_folders(const pf_hooks *hooks, const char *folder, const pf_plan *plan,
                        pf_path_list *list) {
    const size_t length = strlen(folder);
    bool added = pf_path_list_add(hooks, list, folder);
    for (size_t index = 0; added && index < plan->files.count; index++) {
        const char *file = plan->files.paths[index];
        if (strncmp(file, folder, length) != 0 || !file[length] ||
            (file[length] != '/' && folder[length - 1] != '/')) {
            continue;
        }
        for (const char *slash = strchr(file + length + 1, '/'); added && slash;
             slash = strchr(slash + 1, '/')) {
            added = pf_path_list_add(hooks, list, file);
            if (added) {
                list->paths[list->count - 1][slash - file] = '\0';
            }
        }
    }
    return added;
}

static bool list_sources(const pf_hooks *hooks, const pf_inputs *inputs, const pf_plan *plan,
                         pf_path_list *list) {
    bool added = !inputs->config || pf_path_list_add(hooks, list, inputs->config);
    for (size_t index = 0; added && index < plan->read.count; index++) {
        added = pf_path_list_add(hooks, list, plan->read.paths[index]);
    }
    for (size_t index = 0; added && index < inputs->map_count; index++) {
        added = pf_file_kind_of(inputs->maps[index]) != PF_FILE_FOLDER ||
                add_folders(hooks, inputs->maps[index], plan, list);
    }
    pf_path_list_sort(list);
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

/* NULL if all is well. A slip on the command line must not cost a map or the cache. */
static const char *find_fault(const pf_hooks *hooks, const char *path, const char *cache,
                              const pf_path_list *sources) {
    char *own = pf_file_canonical(hooks, path);
    const char *fault = NULL;
    for (size_t index = 0; own && index <= sources->count; index++) {
        const char *source = index < sources->count ? sources->paths[index] : cache;
        char *other = pf_file_canonical(hooks, source);
        fault = other && strcmp(own, other) == 0
                    ? "the depfile would overwrite the cache or one of its sources"
                : strpbrk(source, "\n\t") ? "a depfile cannot hold a path with a line end or a tab"
                                          : fault;
        pf_release(hooks, other);
    }
    pf_release(hooks, own);
    return fault;
}

pf_status pf_depfile_write(const pf_hooks *hooks, const char *path, const char *cache,
                           const pf_inputs *inputs, const pf_plan *plan, pf_report *report) {
    pf_path_list sources = {0};
    text rules = {.hooks = hooks, .failed = !list_sources(hooks, inputs, plan, &sources)};
    put_rules(&rules, cache, &sources);
    const char *fault = find_fault(hooks, path, cache, &sources);
    const pf_status status = rules.failed ? PF_OUT_OF_MEMORY
                             : fault      ? PF_INVALID_ARGUMENT
                                          : write_if_changed(path, &rules);
    if (status == PF_IO_ERROR) {
        pf_report_error(report, (pf_place){.file = path}, "cannot write: %s", strerror(errno));
    } else if (status == PF_INVALID_ARGUMENT) {
        pf_report_error(report, (pf_place){.file = path}, "%s", fault);
    }
    pf_release(hooks, rules.bytes);
    pf_path_list_release(hooks, &sources);
    return status;
}
