/* What the tool, but not the runtime, asks of its process. */
#include "base/os/posix/features.h"

#include "base/os/process.h"

#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

bool pf_process_start(int *count, char ***words) {
    (void)count, (void)words;
    return true;
}

void pf_buffer_lines(FILE *stream) {
    setvbuf(stream, NULL, _IOLBF, BUFSIZ);
}

unsigned long pf_user_id(void) {
    return geteuid();
}

bool pf_is_terminal(FILE *stream) {
    return isatty(fileno(stream));
}

void pf_keep_freed_memory(void) {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}
