/* The cache that is being replaced, its lock, and the files that a bake makes beside it. */
#include "archive/publisher.h"

#include <errno.h>
#include <string.h>

#include "archive/catalog.h"
#include "archive/seal.h"
#include "base/memory.h"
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

pf_status pf_publisher_open(const pf_hooks *hooks, const char *name, pf_report *report,
                            pf_publisher *publisher) {
    *publisher = (pf_publisher){.hooks = hooks, .report = report, .name = name};
    if (!*name || name[strlen(name) - 1] == '/') {
        pf_report_error(report, place_of(publisher), "a cache is a file, not a folder");
        return PF_INVALID_ARGUMENT;
    }
    pf_status status = report_system(publisher, pf_path_follow(hooks, name, &publisher->path));
    if (status != PF_OK) {
        return status;
    }
    publisher->lock_path = pf_format(hooks, "%s.pfbake-lock", publisher->path);
    publisher->work_path = pf_format(hooks, "%s.pfbake-work", publisher->path);
    publisher->new_path = pf_format(hooks, "%s.pfbake-new", publisher->path);
    return publisher->lock_path && publisher->work_path && publisher->new_path ? open_old(publisher)
                                                                               : PF_OUT_OF_MEMORY;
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
    return status == PF_OK ? open_old(publisher) : status;
}

pf_status pf_publisher_publish(pf_publisher *publisher) {
    return report_system(
        publisher, pf_replace_durably(publisher->hooks, publisher->new_path, publisher->path));
}

void pf_publisher_close(pf_publisher *publisher) {
    pf_database_close(&publisher->old);
    if (publisher->lock.path) {
        pf_remove_file(publisher->new_path);
    }
    pf_lock_release(&publisher->lock);
    pf_release(publisher->hooks, publisher->path);
    pf_release(publisher->hooks, publisher->lock_path);
    pf_release(publisher->hooks, publisher->work_path);
    pf_release(publisher->hooks, publisher->new_path);
    *publisher = (pf_publisher){0};
}
