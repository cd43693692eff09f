/* The files that SQLite keeps beside a database while someone writes to it. SQLite replays them
 * into whatever file has the database's name, so none may be there when a new cache takes it. */
#ifndef PF_ARCHIVE_JOURNALS_H
#define PF_ARCHIVE_JOURNALS_H

#include "cache/database.h"

typedef struct pf_journals {
    char *database; /* absolute, with links followed */
    char *wal, *wal_index, *rollback;
} pf_journals;

/* Works out their paths. Release them even if this fails. */
pf_status pf_journals_locate(const pf_hooks *hooks, const char *cache, pf_journals *journals);
void pf_journals_release(const pf_hooks *hooks, pf_journals *journals);

/* The path of one that has pages to replay, or NULL. */
const char *pf_journals_find_pending(const pf_journals *journals);

/* The path of a pending one that can only harm this open cache, whose seal has been checked: a
 * write-ahead log beside a file that is not in WAL mode, or a rollback journal beside a file that
 * is as it was baked. Otherwise NULL. */
const char *pf_journals_find_stray(const pf_journals *journals, const pf_database *cache);

/* Brings what the journals hold for the cache into it, takes it out of WAL mode, and removes them.
 * If there is a cache, `guard` is then open on it, and keeps SQLite's writers out until it is
 * closed. PF_IO_ERROR comes with a sentence on its cause, for pf_release. */
pf_status pf_journals_settle(const pf_hooks *hooks, const pf_journals *journals, pf_database *guard,
                             char **cause);

#endif
