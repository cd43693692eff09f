/* old_sqlite EXTENSION DATABASE SQL COMMAND: a program with a SQLite of its own, which offers the
 * extension only what version 3.26 has. It prints the values that SQL gives, and then runs COMMAND
 * with the connection still open. */
#define SQLITE_CORE
#include <dlfcn.h>
#include <sqlite3ext.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef int entry_point(sqlite3 *connection, char **error, const sqlite3_api_routines *routines);

static entry_point *extension;

static int load(sqlite3 *connection, char **error, const sqlite3_api_routines *routines) {
    static sqlite3_api_routines older;
    memcpy(&older, routines, offsetof(sqlite3_api_routines, stmt_isexplain));
    return extension(connection, error, &older);
}

static int print_row(void *context, int count, char **values, char **names) {
    (void)context, (void)names;
    for (int index = 0; index < count; index++) {
        puts(values[index] ? values[index] : "");
    }
    return 0;
}

int main(int count, char **words) {
    void *library = count == 5 ? dlopen(words[1], RTLD_NOW) : NULL;
    if (!library) {
        return 2;
    }
    *(void **)&extension = dlsym(library, "sqlite3_pfbakesqlite_init");
    sqlite3_auto_extension((void (*)(void))load);
    sqlite3 *connection = NULL;
    if (sqlite3_open(words[2], &connection) != SQLITE_OK ||
        sqlite3_exec(connection, words[3], print_row, NULL, NULL) != SQLITE_OK) {
        fprintf(stderr, "%s\n", sqlite3_errmsg(connection));
        return 1;
    }
    const int status = system(words[4]);
    return sqlite3_close(connection) != SQLITE_OK || status;
}
