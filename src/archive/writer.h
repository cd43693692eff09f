/* Writes a new file in the cache's format. The same calls in the same order give the same bytes. */
#ifndef PF_ARCHIVE_WRITER_H
#define PF_ARCHIVE_WRITER_H

#include "archive/manifest.h"
#include "cache/frame.h"
#include "cache/rows.h"
#include "source/text/report.h"

/* The first failure is reported, and is then returned by every call. */
typedef struct pf_writer {
    pf_database database; /* what was added can be read back from this */
    const char *path;
    pf_report *report;
    pf_status status;
    int64_t matrix_rows; /* in `goal_matrix_rows`, which is made when it is first needed */
} pf_writer;

/* Replaces whatever is at the absolute `path`, which is borrowed. */
pf_status pf_writer_create(const char *path, pf_report *report, pf_writer *writer);

/* Leaves out the statistics, and artifacts that need building. */
pf_status pf_writer_add_manifest(pf_writer *writer, const pf_manifest *manifest);

/* Does nothing if the id is there already. */
pf_status pf_writer_add_blob(pf_writer *writer, const pf_frame *frame, const pf_blob *data);

/* Ends pfbake's own part of the file. */
pf_status pf_writer_commit(pf_writer *writer);

/* Closes the file, without flushing it. Unless something has failed, it must have been committed.
 * It is sealed only if all that went into it is known to be `sound`. */
pf_status pf_writer_finish(const pf_hooks *hooks, pf_writer *writer, bool sound);

/* Takes in the outcome of something that was done to the writer's database. */
void pf_writer_note(pf_writer *writer, pf_status status);

void pf_writer_execute(pf_writer *writer, const char *statements);

/* The largest `data` that SQLite can store in a row of `blobs`. */
size_t pf_writer_blob_limit(void);

/* Runs a statement of the writer's database. PF_INSERT takes the arguments of pf_rows_start. */
void pf_writer_run(pf_writer *writer, pf_rows rows);
#define PF_INSERT(writer, sql, ...)                                                                \
    pf_writer_run(writer, pf_rows_start(&(writer)->database, "INSERT " sql, __VA_ARGS__))

#endif
