/* The cache that is being replaced, its lock, and the files that a bake makes beside it. */
#include "bake/target.h"

#include <errno.h>
#include <string.h>

#include "bake/catalog.h"
#include "bake/seal.h"
#include "base/memory.h"
#include "base/text.h"

static pf_place place_of(const pf_target *target) {
    return (pf_place){.file = target->name};
}

static pf_status report_system(const pf_target *target, pf_status status) {
    if (status == PF_IO_ERROR) {
        pf_report_error(target->report, place_of(target), "cannot write: %s", strerror(errno));
    }
    return status;
}

static pf_status open_old(pf_target *target) {
    pf_database_close(&target->old);
    pf_status status = pf_seal_open(target->hooks, target->path, &target->old);
    target->old_is_damaged = status == PF_DAMAGED;
    if (status == PF_NOT_A_CACHE || status == PF_TOO_NEW) {
        pf_report_error(target->report, place_of(target),
                        "%s, so it is left as it is; remove it, or name another cache",
                        pf_status_text(status));
        return status;
    }
    return pf_system_failed(status) ? pf_catalog_report(target->report, target->name, status)
                                    : PF_OK;
}

pf_status pf_target_open(const pf_hooks *hooks, const char *name, pf_report *report,
                         pf_target *target) {
    *target = (pf_target){.hooks = hooks, .report = report, .name = name};
    if (!*name || name[strlen(name) - 1] == '/') {
        pf_report_error(report, place_of(target), "a cache is a file, not a folder");
        return PF_INVALID_ARGUMENT;
    }
    pf_status status = report_system(target, pf_path_follow(hooks, name, &target->path));
    if (status != PF_OK) {
        return status;
    }
    target->lock_path = pf_format(hooks, "%s.pfbake-lock", target->path);
    target->work_path = pf_format(hooks, "%s.pfbake-work", target->path);
    target->new_path = pf_format(hooks, "%s.pfbake-new", target->path);
    return target->lock_path && target->work_path && target->new_path ? open_old(target)
                                                                      : PF_OUT_OF_MEMORY;
}

pf_status pf_target_lock(pf_target *target) {
    pf_status status = pf_make_parents(target->hooks, target->path);
    if (status != PF_OK) {
        return report_system(target, status);
    }
    status = pf_lock_acquire(target->lock_path, &target->lock);
    if (status == PF_IO_ERROR) {
        pf_report_error(target->report, place_of(target), "cannot write its lock, %s: %s",
                        target->lock_path, strerror(errno));
    }
    return status == PF_OK ? open_old(target) : status;
}

pf_status pf_target_publish(pf_target *target) {
    return report_system(target, pf_replace_durably(target->hooks, target->new_path, target->path));
}

void pf_target_close(pf_target *target) {
    pf_database_close(&target->old);
    if (target->lock.path) {
        pf_remove_file(target->new_path);
    }
    pf_lock_release(&target->lock);
    pf_release(target->hooks, target->path);
    pf_release(target->hooks, target->lock_path);
    pf_release(target->hooks, target->work_path);
    pf_release(target->hooks, target->new_path);
    *target = (pf_target){0};
}
