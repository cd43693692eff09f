/* The cache that is being replaced, its lock, and the files that a bake makes beside it. */
#include "archive/publisher.h"

#include <errno.h>
#include <string.h>

#include "archive/catalog.h"
#include "archive/seal.h"
#include "base/memory.h"
#include "base/os/file.h"
#include "base/os/process.h"
#include "base/text.h"

static pf_place place_of(const pf_publisher *publisher) {
    return (pf_place){.file = publisher->name};
}

static pf_status report_system(const pf_publisher *publisher, pf_status status) {
    if (status == PF_IO_ERROR) {
        pf_report_error(publisher->report, place_of(publisher), "cannot write: %s",
                        strerror(errno));
    }
    return status;
}

static pf_status open_old(pf_publisher *publisher) {
    pf_database_close(&publisher->old);
    pf_status status = pf_seal_open(publisher->hooks, publisher->path, &publisher->old);
    publisher->old_is_damaged = status == PF_DAMAGED;
    if (status == PF_NOT_A_CACHE || status == PF_TOO_NEW) {
        pf_report_error(publisher->report, place_of(publisher),
                        "%s, so it is left as it is; remove it, or name another cache",
                        pf_status_text(status));
        return status;
    }
    return pf_system_failed(status) ? pf_catalog_report(publisher->report, publisher->name, status)
                                    : PF_OK;
}

/* What another user's killed bake left may be neither usable nor removable. */
static char *own_path(const pf_publisher *publisher, const char *part) {
    return pf_format(publisher->hooks, "%s.pfbake-%s-%lu", publisher->path, part, pf_user_id());
}

static pf_status choose_staging_folder(pf_publisher *publisher) {
    char *own = own_path(publisher, "work");
    if (!own) {
        return PF_OUT_OF_MEMORY;
    }
    const bool blocked = pf_file_kind_of(publisher->work_path) == PF_FILE_FOLDER &&
                         !pf_folder_is_usable(publisher->work_path);
    if (blocked || pf_file_kind_of(own) == PF_FILE_FOLDER) {
        pf_release(publisher->hooks, publisher->work_path);
        publisher->work_path = own;
    } else {
        pf_release(publisher->hooks, own);
    }
    return PF_OK;
}

pf_status pf_publisher_open(const pf_hooks *hooks, const char *name, pf_report *report,
                            pf_publisher *publisher) {
    *publisher = (pf_publisher){.hooks = hooks, .report = report, .name = name};
    if (!*name || pf_is_separator(name[strlen(name) - 1])) {
        pf_report_error(report, place_of(publisher), "a cache is a file, not a folder");
        return PF_INVALID_ARGUMENT;
    }
    pf_status status =
        report_system(publisher, pf_journals_locate(hooks, name, &publisher->journals));
    if (status != PF_OK) {
        return status;
    }
    publisher->path = publisher->journals.database;
    publisher->lock_path = pf_format(hooks, "%s.pfbake-lock", publisher->path);
    publisher->work_path = pf_format(hooks, "%s.pfbake-work", publisher->path);
    publisher->new_path = pf_format(hooks, "%s.pfbake-new", publisher->path);
    status = publisher->lock_path && publisher->work_path && publisher->new_path
                 ? choose_staging_folder(publisher)
                 : PF_OUT_OF_MEMORY;
    return status == PF_OK ? open_old(publisher) : status;
}

pf_status pf_publisher_lock(pf_publisher *publisher) {
    pf_status status = pf_make_parents(publisher->hooks, publisher->path);
    if (status != PF_OK) {
        return report_system(publisher, status);
    }
    status = pf_lock_acquire(publisher->lock_path, &publisher->lock);
    if (status == PF_IO_ERROR) {
        pf_report_error(publisher->report, place_of(publisher), "cannot write its lock, %s: %s",
                        publisher->lock_path, strerror(errno));
    }
    if (status == PF_OK) {
        status = report_system(publisher, pf_recover_replaced(publisher->hooks, publisher->path));
    }
    status = status == PF_OK ? choose_staging_folder(publisher) : status;
    return status == PF_OK ? open_old(publisher) : status;
}

static pf_status make_room_for_new_file(pf_publisher *publisher) {
    if (pf_remove_file(publisher->new_path) == PF_OK) {
        return PF_OK;
    }
    char *own = own_path(publisher, "new");
    if (own) {
        pf_release(publisher->hooks, publisher->new_path);
        publisher->new_path = own;
    }
    return own ? PF_OK : PF_OUT_OF_MEMORY;
}

pf_status pf_publisher_claim(pf_publisher *publisher) {
    pf_status status = pf_publisher_lock(publisher);
    char *cause = NULL;
    if (status == PF_OK) {
        status =
            pf_journals_settle(publisher->hooks, &publisher->journals, &publisher->guard, &cause);
    }
    if (cause) {
        pf_report_error(publisher->report, place_of(publisher), "%s", cause);
        pf_release(publisher->hooks, cause);
    }
    status = status == PF_OK ? make_room_for_new_file(publisher) : status;
    return status == PF_OK ? open_old(publisher) : status;
}

pf_status pf_publisher_keep_backup(pf_publisher *publisher, const char *reason) {
    for (unsigned number = 1; !publisher->backup_path; number++) {
        char *path = pf_format(publisher->hooks, "%s.pfbake-old-%u", publisher->path, number);
        if (!path) {
            return PF_OUT_OF_MEMORY;
        }
        if (pf_file_kind_of(path) == PF_FILE_ABSENT) {
            publisher->backup_path = path;
        } else {
            pf_release(publisher->hooks, path);
        }
    }
    pf_report_warning(publisher->report, place_of(publisher), "%s; the old file will be kept as %s",
                      reason, pf_file_name(publisher->backup_path));
    return PF_OK;
}

/* Through the guard, since closing another descriptor of the file would drop its lock. */
static pf_status write_backup(const pf_publisher *publisher) {
    sqlite3_file *file = pf_database_file(&publisher->guard);
    sqlite3_int64 size = 0;
    bool read = file->pMethods->xFileSize(file, &size) == SQLITE_OK;
    pf_output output;
    pf_output_begin(publisher->hooks, publisher->backup_path, &output);
    char piece[1 << 16];
    for (sqlite3_int64 done = 0; read && output.status == PF_OK && done < size;
         done += (int)sizeof piece) {
        const int length = (int)PF_MIN(size - done, (int)sizeof piece);
        read = file->pMethods->xRead(file, piece, length, done) == SQLITE_OK;
        pf_output_append(&output, piece, read ? (size_t)length : 0);
    }
    if (!read) {
        output.status = PF_IO_ERROR;
        output.cause = EIO;
    }
    const pf_status status = pf_output_finish(&output);
    return status == PF_OK && !pf_disk_flush(publisher->backup_path) ? PF_IO_ERROR : status;
}

pf_status pf_publisher_publish(pf_publisher *publisher) {
    pf_status status = publisher->backup_path ? write_backup(publisher) : PF_OK;
    status = status == PF_OK
                 ? pf_replace_durably(publisher->hooks, publisher->new_path, publisher->path)
                 : status;
    if (status == PF_IO_ERROR && errno == EBUSY && PF_DISK.pins_open_files) {
        pf_report_error(publisher->report, place_of(publisher),
                        "another program has the cache open; close it there, and bake again");
        return status;
    }
    return report_system(publisher, status);
}

void pf_publisher_close(pf_publisher *publisher) {
    pf_database_close(&publisher->old);
    pf_database_close(&publisher->guard);
    if (publisher->lock.path) {
        pf_remove_file(publisher->new_path);
    }
    pf_lock_release(&publisher->lock);
    pf_journals_release(publisher->hooks, &publisher->journals);
    pf_release(publisher->hooks, publisher->backup_path);
    pf_release(publisher->hooks, publisher->lock_path);
    pf_release(publisher->hooks, publisher->work_path);
    pf_release(publisher->hooks, publisher->new_path);
    *publisher = (pf_publisher){0};
}
