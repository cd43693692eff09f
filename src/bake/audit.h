/* The parts of verification, and what they share. */
#ifndef PF_BAKE_AUDIT_H
#define PF_BAKE_AUDIT_H

#include "bake/verify.h"
#include "cache/database.h"

typedef struct pf_audit {
    const pf_hooks *hooks;
    const char *path;
    pf_database *database;
    pf_findings *findings;
} pf_audit;

/* Emits "path: verdict: " and the rest, where the verdict is the status's name. */
PF_PRINTF(3, 4) void pf_audit_note(pf_audit *audit, pf_status verdict, const char *format, ...);

/* Checks one stored map and its tables. Fails only if the system does. */
pf_status pf_audit_map(pf_audit *audit, const char *name);

/* Checks a map that was read from a cache that is not sealed, in silence, and measures its facts
 * again. `sound` is cleared if anything is wrong with it. Fails only if the system does. */
pf_status pf_audit_kept_map(const pf_hooks *hooks, pf_database *database, pf_entry *entry,
                            bool *sound);

#endif
