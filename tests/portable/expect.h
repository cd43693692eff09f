/* Counts what holds and what does not, for programs that also run where Check is missing. */
#ifndef PF_TESTS_PORTABLE_EXPECT_H
#define PF_TESTS_PORTABLE_EXPECT_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static int passed, failed;

static inline bool expect_at(bool holds, const char *condition, const char *file, int line) {
    ++*(holds ? &passed : &failed);
    if (!holds) {
        printf("%s:%d: not true: %s\n", file, line, condition);
    }
    return holds;
}

/* Prints the totals, and returns the exit status. */
static inline int conclude(const char *name) {
    printf("%s: %d passed, %d failed\n", name, passed, failed);
    return failed || !passed;
}

#define EXPECT(condition) expect_at(condition, #condition, __FILE__, __LINE__)

/* For what the rest of the program cannot do without. */
#define REQUIRE(condition)                                                                         \
    do {                                                                                           \
        const bool required = (condition);                                                         \
        expect_at(required, #condition, __FILE__, __LINE__);                                       \
        if (!required) {                                                                           \
            exit(conclude("stopped"));                                                             \
        }                                                                                          \
    } while (0)

#endif
