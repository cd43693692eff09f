/* The figures that a cache keeps of each class of a map, for people who have only SQL. */
#ifndef PF_ARCHIVE_STATISTICS_H
#define PF_ARCHIVE_STATISTICS_H

#include "archive/manifest.h"
#include "archive/writer.h"

/* Sets the statistics of a manifest from its terrain, which the view cache has. */
pf_status pf_statistics_measure(const pf_hooks *hooks, pf_view_cache *views, pf_manifest *manifest);

/* Sets them from a cache, or leaves them NULL if its rows are wrong. Fails only if the system does.
 */
pf_status pf_statistics_read(const pf_hooks *hooks, pf_database *database, pf_manifest *manifest);

/* Whether the manifest's statistics are these others of the same map. */
bool pf_statistics_equal(const pf_manifest *manifest, const uint64_t *others);

void pf_statistics_write(pf_writer *writer, const pf_manifest *manifest);

#endif
