/* Files in memory, by mmap. */
#include "base/os/posix/features.h"

#include "base/os/mapping.h"

#include <sys/mman.h>

/* A table is checked whole before use, and one call maps it faster than a fault for each page. */
#ifdef MAP_POPULATE
#define MAP_WHOLE MAP_POPULATE
#else
#define MAP_WHOLE 0
#endif

void *pf_mapping_open(pf_descriptor file, size_t size, bool writable) {
    void *start = mmap(NULL, size, PROT_READ, MAP_PRIVATE | MAP_WHOLE, (int)file, 0);
    if (start == MAP_FAILED) {
        return NULL;
    }
    /* Asked for at once, writing would have MAP_WHOLE copy every page. */
    if (writable && mprotect(start, size, PROT_READ | PROT_WRITE) != 0) {
        munmap(start, size);
        return NULL;
    }
    return start;
}

void pf_mapping_close(void *start, size_t size) {
    munmap(start, size);
}
