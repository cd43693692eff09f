/* Takes examples out of the manual, so that tests run what it shows. */
#ifndef PF_TESTS_MANUAL_H
#define PF_TESTS_MANUAL_H

#include "support/test.h"

static inline const char *manual_page(const char *name) {
    return read_file(text_of("%s/docs/%s", getenv("PFBAKE_ROOT"), name), NULL);
}

/* The next fenced block in this language, or NULL. `rest` moves past it. */
static inline char *next_block(const char **rest, const char *language) {
    const char *fence = text_of("```%s\n", language);
    const char *start = strstr(*rest, fence);
    const char *end = start ? strstr(start + strlen(fence), "```") : NULL;
    if (!end) {
        return NULL;
    }
    *rest = end + 3;
    start += strlen(fence);
    return text_of("%.*s", (int)(end - start), start);
}

/* The first such block under a heading. */
static inline char *manual_block(const char *page, const char *heading, const char *language) {
    const char *rest = strstr(manual_page(page), text_of("# %s\n", heading));
    char *block = rest ? next_block(&rest, language) : NULL;
    require(block, "%s has no %s under \"%s\"", page, language, heading);
    return block;
}

#endif
