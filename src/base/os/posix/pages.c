/* Asks for transparent huge pages, where there are such. */
#include "base/os/posix/features.h"

#include "base/os/pages.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

enum { LEAST_USE = PF_LARGE_PAGE / 4 };

/* Emscripten has the name, but complains of each call. */
#if defined(MADV_HUGEPAGE) && !defined(__EMSCRIPTEN__)

bool pf_large_pages_suit(size_t size) {
    return size >= LEAST_USE && size < SIZE_MAX / 2;
}

void pf_large_pages_advise(void *block, size_t size) {
    const size_t skipped = -(uintptr_t)block % PF_LARGE_PAGE;
    if (size >= skipped + PF_LARGE_PAGE) {
        /* Only advice, so a failure does not matter. */
        madvise((char *)block + skipped, (size - skipped) / PF_LARGE_PAGE * PF_LARGE_PAGE,
                MADV_HUGEPAGE);
    }
}

#else

bool pf_large_pages_suit(size_t size) {
    (void)size;
    return false;
}

void pf_large_pages_advise(void *block, size_t size) {
    (void)block;
    (void)size;
}

#endif

void *pf_large_pages_allocate(size_t size) {
    const size_t large = (size + PF_LARGE_PAGE - LEAST_USE) / PF_LARGE_PAGE * PF_LARGE_PAGE;
    void *block = NULL;
    if (posix_memalign(&block, PF_LARGE_PAGE, size > large ? size : large) != 0) {
        return NULL;
    }
    pf_large_pages_advise(block, large);
    return block;
}
