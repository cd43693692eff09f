/* Fills and tidies the unpack folder. */
#include "archive/unpack_folder.h"

#include <errno.h>
#include <string.h>

#include "archive/catalog.h"
#include "archive/hashed_folder.h"
#include "archive/publisher.h"
#include "base/memory.h"
#include "base/os/file.h"
#include "cache/handle.h"
#include "cache/rows.h"
#include "cache/unpack.h"
#include "grid/hash.h"

static pf_status open_cache(const pf_hooks *hooks, const char *path, const char *folder,
                            pf_report *report, pf_cache **cache) {
    const pf_cache_options options = {.hooks = hooks ? *hooks : (pf_hooks){0},
                                      .unpack_folder = folder};
    pf_status status = pf_cache_open(path, &options, cache);
    status = status == PF_OK ? pf_cache_status(*cache) : status;
    return pf_catalog_report(report, path,
                             status == PF_OK && !(*cache)->folder ? PF_IO_ERROR : status);
}

static pf_status report_folder(pf_report *report, const char *folder, pf_status status) {
    if (status == PF_IO_ERROR) {
        pf_report_error(report, (pf_place){.file = folder}, "cannot write: %s", strerror(errno));
    }
    return status;
}

static pf_status unpack_all(pf_cache *cache, const char *path, pf_report *report, size_t *count) {
    pf_rows rows = pf_rows_start(&cache->database, "SELECT id FROM blobs", "");
    pf_status written = PF_OK;
    while (written == PF_OK && pf_rows_next(&rows)) {
        const pf_hash id = pf_row_hash(&rows, 0);
        pf_frame frame;
        pf_blob *table = NULL;
        bool unpacked = false;
        rows.status = rows.status == PF_OK
                          ? pf_frame_find(&cache->database, &id, PF_LARGEST_TABLE, &frame)
                          : rows.status;
        const pf_status status =
            rows.status == PF_OK
                ? pf_unpack_through_folder(cache, &cache->hooks, &frame, &table, &unpacked)
                : rows.status;
        *(status == PF_IO_ERROR ? &written : &rows.status) =
            report_folder(report, cache->folder, status);
        *count += unpacked;
        pf_blob_release(table);
    }
    const pf_status read = pf_catalog_report(report, path, pf_rows_finish(&rows));
    return written == PF_OK ? read : written;
}

pf_status pf_unpack(const pf_hooks *hooks, const char *cache, const char *folder, pf_report *report,
                    size_t *count) {
    pf_cache *opened = NULL;
    *count = 0;
    pf_status status = open_cache(hooks, cache, folder, report, &opened);
    status = status == PF_OK ? unpack_all(opened, cache, report, count) : status;
    pf_cache_close(opened);
    return status;
}

/* Where the cache cannot say, the file is kept. */
static bool is_referred_to(void *context, const pf_hash *id) {
    pf_cache *cache = context;
    pf_rows rows = pf_rows_start(&cache->database, "SELECT 1 FROM blobs WHERE id = ?", "h", id);
    const bool found = pf_rows_next(&rows);
    return pf_rows_finish(&rows) != PF_OK || found;
}

/* In a folder that the user names, other programs' files may have such names too. A table is known
 * by the hash of its bytes. */
static bool is_referred_to_or_foreign(void *context, const pf_hash *id) {
    if (is_referred_to(context, id)) {
        return true;
    }
    const pf_cache *cache = context;
    char name[PF_HASH_TEXT_SIZE];
    pf_hash_text(id, name);
    char *path = pf_file_within(&cache->hooks, cache->folder, name);
    char *bytes = NULL;
    size_t size = 0;
    bool own = path && pf_file_kind_of(path) == PF_FILE_REGULAR &&
               pf_file_read(&cache->hooks, path, (size_t)PF_MIN(PF_LARGEST_TABLE, PTRDIFF_MAX),
                            &bytes, &size, &(const char *){NULL}) == PF_OK;
    if (own) {
        const pf_hash hash = pf_hash_bytes(bytes, size);
        own = pf_hash_equal(&hash, id);
    }
    pf_release(&cache->hooks, bytes);
    pf_release(&cache->hooks, path);
    return !own;
}

/* Under the lock, as a bake that is running needs these files. Closing the publisher removes its
 * own.
 */
static pf_status remove_leftovers(const pf_hooks *hooks, const char *cache, pf_report *report,
                                  size_t *count) {
    pf_publisher publisher;
    pf_cleanup cleanup = {0};
    pf_status status = pf_publisher_open(hooks, cache, report, &publisher);
    if (status == PF_OK && (pf_file_kind_of(publisher.work_path) != PF_FILE_ABSENT ||
                            pf_file_kind_of(publisher.new_path) != PF_FILE_ABSENT ||
                            pf_file_kind_of(publisher.lock_path) != PF_FILE_ABSENT)) {
        status = pf_publisher_lock(&publisher);
        cleanup.removed = pf_file_kind_of(publisher.new_path) != PF_FILE_ABSENT;
        status = status == PF_OK
                     ? report_folder(report, publisher.work_path,
                                     pf_hashed_folder_clean(hooks, publisher.work_path, &cleanup))
                     : status;
    }
    *count += cleanup.removed;
    pf_publisher_close(&publisher);
    return status;
}

pf_status pf_collect_garbage(const pf_hooks *hooks, const char *cache, const char *folder,
                             pf_report *report, size_t *count) {
    pf_cache *opened = NULL;
    *count = 0;
    pf_status status = open_cache(hooks, cache, folder, report, &opened);
    if (status == PF_OK) {
        pf_cleanup cleanup = {.keep = folder ? is_referred_to_or_foreign : is_referred_to,
                              .context = opened,
                              .borrowed = folder};
        status = report_folder(report, opened->folder,
                               pf_hashed_folder_clean(hooks, opened->folder, &cleanup));
        *count = cleanup.removed;
    }
    pf_cache_close(opened);
    return status == PF_OK ? remove_leftovers(hooks, cache, report, count) : status;
}
