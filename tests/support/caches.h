/* Small caches made by the real tool, and ways to look into them and to spoil them. */
#ifndef PF_TESTS_CACHES_H
#define PF_TESTS_CACHES_H

#include "archive/seal.h"
#include "support/test.h"

#define SMALL_LEGEND "legend: {'.': clear, '~': water, '#': wall}\n"
#define SMALL_GRID "grid: |\n  ..#..~..\n  ..#..~..\n  .....~..\n"
#define SMALL_GOALS "goals: {base: {rect: [6, 0, 2, 3]}}\n"

/* Of the default classes only the amphibious one sees a grid of its own here. Each of the two grids
 * has a jump table, zones, labels and a flow field; with the terrain, that makes nine tables. */
#define SMALL_MAP SMALL_LEGEND SMALL_GRID SMALL_GOALS
#define OTHER_MAP SMALL_LEGEND "grid: |\n  ...\n  .#.\n"

#define GROUND_JUMP "(SELECT blob_id FROM artifacts WHERE class = 'ground' AND kind = 'jump')"

static inline void bake_small(void) {
    write_text("m.yaml", SMALL_MAP);
    run_ok("pfbake bake -o c.db m.yaml");
}

/* What stock sqlite3 prints for statements on c.db. */
static inline char *sql(const char *statements) {
    write_text("../statements.sql", statements);
    return run_ok("sqlite3 -bail -init /dev/null c.db <../statements.sql");
}

/* Makes an edited cache look as if a bake had written it. */
static inline void reseal(const char *path) {
    pf_database database = {0};
    ck_assert_int_eq(sqlite3_open(path, &database.handle), SQLITE_OK);
    assert_ok(pf_seal_write(NULL, &database));
    pf_database_close(&database);
}

/* Runs a command that must exit with `status`. */
static inline outcome run_for(int status, const char *command) {
    outcome done = run("%s", command);
    ck_assert_msg(done.status == status, "%.300s: exit %d: %.600s%.600s", command, done.status,
                  done.out, done.err);
    return done;
}

/* Flips a bit in the ground class's stored jump table, as a bad disk would: SQLite's header does
 * not record it. */
static inline void flip_jump_bit(void) {
    sql("SELECT writefile('../frame', data) FROM blobs WHERE id IN " GROUND_JUMP);
    size_t size = 0;
    size_t frame_size = 0;
    char *bytes = read_file("c.db", &size);
    const char *frame = read_file("../frame", &frame_size);
    char *found = memmem(bytes, size, frame, frame_size);
    require(found, "the frame is not in one piece");
    found[frame_size / 2] ^= 1;
    write_bytes("c.db", bytes, size);
}

#endif
