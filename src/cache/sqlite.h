/* SQLite's API. The extension has a second build of this folder, whose calls go to the SQLite of
 * the program that loaded it. */
#ifndef PF_CACHE_SQLITE_H
#define PF_CACHE_SQLITE_H

#ifdef PF_IN_SQLITE_EXTENSION
#include <sqlite3ext.h>
SQLITE_EXTENSION_INIT3
#else
#include <sqlite3.h>
#endif

#endif
