/* The hash that a cache holds of its own file. It tells the tool that nothing has changed the file
 * since a bake wrote it. The runtime has no use for it, as it checks each table that it loads. */
#ifndef PF_ARCHIVE_SEAL_H
#define PF_ARCHIVE_SEAL_H

#include "cache/database.h"

/* Raised by a version that adds what earlier tools would lose, such as a kind of table, but that
 * earlier runtimes can pass over. */
enum { PF_TOOL_VERSION = 2 };

/* The schema cookie in the header of a file that has pfbake's own objects alone. */
enum { PF_BAKED_SCHEMA_COOKIE = 0x70660000 };

/* pf_database_open for the tool, which PF_TOOL_VERSION can make PF_TOO_NEW as well. */
pf_status pf_seal_open(const pf_hooks *hooks, const char *path, pf_database *database);

/* Reads the whole file to set `sealed`, which is false until then. Accepts a database that is not
 * open. Fails only if the system does. */
pf_status pf_seal_check(const pf_hooks *hooks, pf_database *database);

/* Whether the file has had no transaction but the one that baked it. Then it holds nothing of a
 * user's, and a broken seal can only be damage. */
bool pf_seal_has_no_edits(const pf_database *database);

/* Puts the hash in a file that is committed, and is open for writing. */
pf_status pf_seal_write(const pf_hooks *hooks, pf_database *database);

#endif
