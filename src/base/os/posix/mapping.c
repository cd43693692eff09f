/* Files in memory, by mmap. */
#include "base/os/posix/features.h"

#include "base/os/mapping.h"

#include <sys/mman.h>

/* A table is checked whole before use. Where the page cache holds it in large pages, they are
 * mapped as such, and otherwise one call maps it faster than a fault for each page. Both are only
 * advice.
 */
static void map_whole(void *start, size_t size) {
#if defined(MADV_HUGEPAGE) && defined(MADV_POPULATE_READ)
    madvise(start, size, MADV_HUGEPAGE);
    madvise(start, size, MADV_POPULATE_READ);
#else
    (void)start, (void)size;
#endif
}

void *pf_mapping_open(pf_descriptor file, size_t size, bool writable) {
    void *start =
        mmap(NULL, size, writable ? PROT_READ | PROT_WRITE : PROT_READ, MAP_PRIVATE, (int)file, 0);
    if (start != MAP_FAILED && !writable) {
        map_whole(start, size);
    }
    return start == MAP_FAILED ? NULL : start;
}

void pf_mapping_close(void *start, size_t size) {
    munmap(start, size);
}
