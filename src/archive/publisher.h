/* The cache that is being replaced, its lock, and the files that a bake makes beside it. */
#ifndef PF_ARCHIVE_PUBLISHER_H
#define PF_ARCHIVE_PUBLISHER_H

#include "archive/journals.h"
#include "base/os/lock.h"
#include "base/os/output.h"
#include "cache/database.h"
#include "source/text/report.h"

/* Each call reports its failures, but for PF_OUT_OF_MEMORY. */
typedef struct pf_publisher {
    const pf_hooks *hooks;
    pf_report *report;
    const char *name; /* the path as the user gave it */
    const char *path; /* absolute, with links followed */
    pf_journals journals;
    char *lock_path;
    char *work_path;   /* the staging folder */
    char *new_path;    /* for the next cache, until it is whole */
    char *backup_path; /* for a copy of the old cache; NULL unless one is wanted */
    pf_lock lock;
    pf_database guard; /* on the old cache, once it is claimed; open even if that is damaged */
    pf_database old;   /* closed if there is no cache, or none that can be read */
    bool old_is_damaged;
} pf_publisher;

/* Writes nothing. Refuses a file that is not a cache or is too new. Close the publisher even then.
 */
pf_status pf_publisher_open(const pf_hooks *hooks, const char *name, pf_report *report,
                            pf_publisher *publisher);

/* Waits for other bakes of this cache, then opens `old` again, since they may have replaced it. */
pf_status pf_publisher_lock(pf_publisher *publisher);

/* pf_publisher_lock for one who means to publish. It also settles SQLite's journals, and keeps
 * SQLite's writers out, so that nothing is written to the old cache after it has been read. */
pf_status pf_publisher_claim(pf_publisher *publisher);

/* Has a copy of the old cache made before it is replaced, and warns that this is for `reason`. */
pf_status pf_publisher_keep_backup(pf_publisher *publisher, const char *reason);

/* Puts the file at `new_path` in the cache's place, which must have been claimed. */
pf_status pf_publisher_publish(pf_publisher *publisher);

/* Removes the file at `new_path` too, if the lock is held. */
void pf_publisher_close(pf_publisher *publisher);

#endif
