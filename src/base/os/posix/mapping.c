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
    void *start = writable ? mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE, (int)file, 0)
                           : mmap(NULL, size, PROT_READ, MAP_PRIVATE | MAP_WHOLE, (int)file, 0);
    return start == MAP_FAILED ? NULL : start;
}

void pf_mapping_close(void *start, size_t size) {
    munmap(start, size);
}
