/* Reads whole manifests and stored blobs from a cache, for the tool. */
#ifndef PF_ARCHIVE_CATALOG_H
#define PF_ARCHIVE_CATALOG_H

#include "archive/manifest.h"
#include "base/status.h"
#include "cache/frame.h"
#include "source/text/report.h"

/* Reports as an error why the cache cannot be read, unless memory ran out. Returns `status`. */
pf_status pf_catalog_report(pf_report *report, const char *path, pf_status status);

/* Visits the maps in the order of pf_name_compare, until a visit fails. */
pf_status pf_catalog_visit(pf_database *database,
                           pf_status (*visit)(void *context, const char *name), void *context);

/* Fails as pf_stored_map_read does. Release the manifest even then. */
pf_status pf_catalog_read(const pf_hooks *hooks, pf_database *database, const char *name,
                          pf_manifest *manifest);

/* A blob's stored bytes, checked against their own hash. With NULL for `data` it only checks. */
pf_status pf_catalog_read_blob(const pf_hooks *hooks, pf_database *database, const pf_hash *id,
                               pf_frame *frame, pf_blob **data);

/* A blob's raw bytes, with both of its hashes checked. */
pf_status pf_catalog_unpack(const pf_hooks *hooks, pf_database *database, const pf_hash *id,
                            uint64_t size_limit, pf_blob **raw);

/* How many cells of the map have each terrain. */
pf_status pf_catalog_count_cells(const pf_hooks *hooks, pf_database *database,
                                 const pf_manifest *manifest, uint32_t counts[PF_MAX_TERRAINS]);

pf_status pf_catalog_blob_sizes(pf_database *database, const pf_hash *id, uint64_t *raw_size,
                                uint64_t *stored_size);

#endif
