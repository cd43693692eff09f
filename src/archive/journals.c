/* Finds, replays and removes the files that SQLite keeps beside a database. */
#include "archive/journals.h"

#include <errno.h>
#include <string.h>

#include "archive/seal.h"
#include "base/memory.h"
#include "base/os/file.h"
#include "base/os/output.h"
#include "base/os/thread.h"
#include "base/text.h"

/* Long enough for a script's transaction to end, but not for a person's session. */
enum { ATTEMPTS = 40, MILLISECONDS_BETWEEN = 50 };
enum { OPEN_FLAGS = SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX | SQLITE_OPEN_PRIVATECACHE };

pf_status pf_journals_locate(const pf_hooks *hooks, const char *cache, pf_journals *journals) {
    *journals = (pf_journals){0};
    const pf_status status = pf_path_follow(hooks, cache, &journals->database);
    if (status != PF_OK) {
        return status;
    }
    journals->wal = pf_format(hooks, "%s-wal", journals->database);
    journals->wal_index = pf_format(hooks, "%s-shm", journals->database);
    journals->rollback = pf_format(hooks, "%s-journal", journals->database);
    return journals->wal && journals->wal_index && journals->rollback ? PF_OK : PF_OUT_OF_MEMORY;
}

void pf_journals_release(const pf_hooks *hooks, pf_journals *journals) {
    pf_release(hooks, journals->database);
    pf_release(hooks, journals->wal);
    pf_release(hooks, journals->wal_index);
    pf_release(hooks, journals->rollback);
    *journals = (pf_journals){0};
}

/* SQLite retires a journal by emptying it, or by zeroing its start. */
const char *pf_journals_find_pending(const pf_journals *journals) {
    return pf_file_starts_with_data(journals->wal)        ? journals->wal
           : pf_file_starts_with_data(journals->rollback) ? journals->rollback
                                                          : NULL;
}

static bool is_in_wal_mode(const pf_database *cache) {
    enum { WAL_VERSION = 2 };
    uint8_t header[PF_HEADER_SIZE];
    pf_database_header(cache, header);
    return header[PF_HEADER_WRITE_VERSION] == WAL_VERSION;
}

const char *pf_journals_find_stray(const pf_journals *journals, const pf_database *cache) {
    if (pf_file_starts_with_data(journals->wal) && !is_in_wal_mode(cache)) {
        return journals->wal;
    }
    return cache->sealed && pf_file_starts_with_data(journals->rollback) ? journals->rollback
                                                                         : NULL;
}

static void unlock(const pf_database *guard) {
    sqlite3_file *file = pf_database_file(guard);
    file->pMethods->xUnlock(file, SQLITE_LOCK_NONE);
}

/* Takes the lock of a writer, which readers do not wait for. It goes straight to the file, since
 * a transaction would replay the journals first. False if another writer is in the way. */
static bool lock(const pf_database *guard) {
    sqlite3_file *file = pf_database_file(guard);
    int code = file->pMethods->xLock(file, SQLITE_LOCK_SHARED);
    code = code == SQLITE_OK ? file->pMethods->xLock(file, SQLITE_LOCK_RESERVED) : code;
    int taken = code == SQLITE_BUSY;
    /* A file that this user may replace but not write cannot be locked, only looked at. */
    if (code != SQLITE_OK && !taken) {
        file->pMethods->xCheckReservedLock(file, &taken);
    }
    if (taken) {
        unlock(guard);
    }
    return !taken;
}

/* False if another connection is in the way, as even an idle one is in WAL mode. What it wrote
 * after the bake would go into a file that is no longer the cache. */
static bool replay(const char *path) {
    pf_database cache;
    int code = pf_database_connect(path, OPEN_FLAGS, &cache);
    if (code == SQLITE_OK) {
        pf_database_tolerate_schema(&cache);
        code = sqlite3_exec(cache.handle, "PRAGMA schema_version; PRAGMA journal_mode = DELETE",
                            NULL, NULL, NULL);
    }
    pf_database_close(&cache);
    return code != SQLITE_BUSY;
}

static pf_status try_to_settle(const pf_hooks *hooks, const pf_journals *journals,
                               pf_database *guard, bool *busy) {
    *busy = !lock(guard);
    if (*busy) {
        return PF_OK;
    }
    pf_status status =
        pf_file_starts_with_data(journals->rollback) ? pf_seal_check(hooks, guard) : PF_OK;
    for (const char *stray; status == PF_OK && (stray = pf_journals_find_stray(journals, guard));) {
        status = pf_remove_file(stray);
    }
    if (status == PF_OK && (is_in_wal_mode(guard) || pf_journals_find_pending(journals))) {
        unlock(guard);
        *busy = !replay(journals->database) || !lock(guard);
    }
    return status;
}

static pf_status refuse(char *sentence, char **cause) {
    *cause = sentence;
    return sentence ? PF_IO_ERROR : PF_OUT_OF_MEMORY;
}

static pf_status refuse_removal(const pf_hooks *hooks, char **cause) {
    return refuse(pf_format(hooks, "cannot remove SQLite's journal beside it: %s", strerror(errno)),
                  cause);
}

static pf_status guard_cache(const pf_hooks *hooks, const pf_journals *journals, pf_database *guard,
                             char **cause) {
    pf_status status =
        pf_database_status(pf_database_connect_unpinned(journals->database, OPEN_FLAGS, guard));
    if (status != PF_OK) {
        return status == PF_OUT_OF_MEMORY
                   ? status
                   : refuse(pf_duplicate_text(hooks, "the cache cannot be read"), cause);
    }
    bool busy = true;
    for (int attempt = 0; status == PF_OK && busy && attempt < ATTEMPTS; attempt++) {
        pf_sleep(attempt ? MILLISECONDS_BETWEEN : 0);
        status = try_to_settle(hooks, journals, guard, &busy);
    }
    if (status != PF_OK) {
        return status == PF_IO_ERROR ? refuse_removal(hooks, cause) : status;
    }
    if (busy) {
        return refuse(pf_format(hooks, "another program %s; close it there, and bake again",
                                is_in_wal_mode(guard) ? "has the cache open in WAL mode"
                                                      : "is writing to the cache and its journal"),
                      cause);
    }
    const char *pending = pf_journals_find_pending(journals);
    return pending
               ? refuse(pf_format(
                            hooks,
                            "%s has changes that cannot be written into the cache; open the cache "
                            "with sqlite3 as a user who may write it, or remove that file",
                            pf_file_name(pending)),
                        cause)
               : PF_OK;
}

pf_status pf_journals_settle(const pf_hooks *hooks, const pf_journals *journals, pf_database *guard,
                             char **cause) {
    *cause = NULL;
    const pf_status status = pf_path_occupant(journals->database) == PF_OCCUPANT_FILE
                                 ? guard_cache(hooks, journals, guard, cause)
                                 : PF_OK;
    const char *const paths[] = {journals->wal, journals->wal_index, journals->rollback};
    for (size_t index = 0; status == PF_OK && index < PF_COUNT(paths); index++) {
        if (pf_path_occupant(paths[index]) == PF_OCCUPANT_FILE &&
            pf_remove_file(paths[index]) != PF_OK) {
            return refuse_removal(hooks, cause);
        }
    }
    return status;
}
