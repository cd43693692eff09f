/* What the tool, but not the runtime, asks of its process. */
#include "base/os/process.h"

#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

bool pf_is_terminal(FILE *stream) {
    return isatty(fileno(stream));
}

void pf_keep_freed_memory(void) {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}
