/* What every suite uses: Check, a scratch folder, real processes and seeded randomness. */
#ifndef PF_TESTS_TEST_H
#define PF_TESTS_TEST_H

#include <check.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/compiler.h"
#include "pfbake/pfbake.h"
#include "support/random.h"

/* Each suite defines this. Every test runs in its own process, in an empty scratch folder. */
void add_tests(TCase *tests);

#define assert_status(got, wanted) ck_assert_str_eq(pf_status_name(got), pf_status_name(wanted))
#define assert_ok(got) assert_status(got, PF_OK)
#define assert_contains(text, part)                                                                \
    ck_assert_msg(strstr(text, part), "no \"%s\" in: %.1500s", part, text)

/* For hot loops: unlike Check's assertions, this tells the parent process nothing when it holds. */
#define require(condition, ...)                                                                    \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            ck_abort_msg(__VA_ARGS__);                                                             \
        }                                                                                          \
    } while (0)

/* Frees `block` when the test ends, and returns it. Fails the test if it is NULL. */
void *keep(void *block) __attribute__((returns_nonnull));

/* The strings below last until the test ends. */
PF_PRINTF(1, 2) char *text_of(const char *format, ...);
char *read_file(const char *path, size_t *size); /* with a final 0; `size` may be NULL */
void write_bytes(const char *path, const void *bytes, size_t size);
void write_text(const char *path, const char *text);

typedef struct outcome {
    int status; /* the exit status, or 128 plus the signal */
    char *out, *err;
} outcome;

/* Runs a shell command. The built `pfbake` is first on its PATH, and $PFBAKE_ROOT and $PFBAKE_BUILD
 * name the checkout and the build folder. */
PF_PRINTF(1, 2) outcome run(const char *format, ...);

/* The same for a command that must exit 0. Returns what it printed. */
PF_PRINTF(1, 2) char *run_ok(const char *format, ...);

/* Starts a command that builds something: nothing of the make that is running the test reaches it.
 */
#define ALONE "unset MAKEFLAGS MAKELEVEL BUILD SANITIZE WERROR CFLAGS; PATH=${PATH#*:}; "

/* Whether this is a build with a sanitizer, which adds code, data and libraries of its own. */
bool sanitized(void);

/* Counts allocations, and fails the one numbered `fail_at` (from 1; 0 for none). */
typedef struct tally {
    _Atomic long calls, live;
    long fail_at;
} tally;

pf_hooks tally_hooks(tally *counts);

#endif
