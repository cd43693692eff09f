/* Windows keeps large pages for users with a privilege, so blocks are always in small ones. */
#include "base/os/pages.h"

#include <stdlib.h>

bool pf_large_pages_suit(size_t size) {
    (void)size;
    return false;
}

void pf_large_pages_advise(void *block, size_t size) {
    (void)block, (void)size;
}

void *pf_large_pages_allocate(size_t size) {
    return malloc(size);
}
