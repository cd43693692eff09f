/* Checks one stored map, and collects the findings of a verification. */
#ifndef PF_ARCHIVE_VERIFY_MAP_H
#define PF_ARCHIVE_VERIFY_MAP_H

#include "archive/manifest.h"
#include "cache/database.h"

typedef struct pf_findings {
    void (*emit)(void *context, const char *line);
    void *context;
    size_t count;
} pf_findings;

typedef struct pf_verifier {
    const pf_hooks *hooks;
    const char *path;
    pf_database *database;
    pf_findings *findings;
    bool remeasures; /* no hash vouches for the digests and statistics, so work them out again */
    bool found_damage;
} pf_verifier;

/* Emits "path: verdict: " and the rest, where the verdict is the status's name. */
PF_PRINTF(3, 4)
void pf_verifier_note(pf_verifier *verifier, pf_status verdict, const char *format, ...);

/* Checks one stored map and its tables. Fails only if the system does. */
pf_status pf_verify_map(pf_verifier *verifier, const char *name);

/* Checks a map that was read from a cache that is not sealed, in silence, and measures its
 * statistics again. `sound` is cleared if anything is wrong with it. Fails only if the system does.
 */
pf_status pf_verify_kept_map(const pf_hooks *hooks, pf_database *database, pf_manifest *manifest,
                             bool *sound);

#endif
