/* Large pages, for blocks that are written from end to end. One fault then maps what takes hundreds
 * with small pages, and in a virtual machine each fault costs microseconds. */
#ifndef PF_BASE_OS_PAGES_H
#define PF_BASE_OS_PAGES_H

#include <stdbool.h>
#include <stddef.h>

/* Whether the system has them, and a block of this size would waste little. */
bool pf_large_pages_suit(size_t size);

/* Past the second size, a block that may be used only in part is better off in small pages. */
enum { PF_LARGE_PAGE = 2 << 20, PF_MOST_IN_LARGE_PAGES = 32 << 20 };

/* Asks for them in as much of a block as is aligned for it. */
void pf_large_pages_advise(void *block, size_t size);

/* A block for free, or NULL. pf_large_pages_suit must hold. */
void *pf_large_pages_allocate(size_t size);

#endif
