/* Preloaded into the real tool, this spoils its Nth change to the file system. FAULT_AT is N, and
 * FAULT_SIGNAL is a signal to raise there; without one, the call fails as on a full disk. A file
 * named by FAULT_MARK is made when that happens. */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/types.h>

static long setting(const char *name) {
    const char *value = getenv(name);
    return value ? strtol(value, NULL, 10) : 0;
}

static bool spoiled(void) {
    static atomic_long calls;
    const char *mark = getenv("FAULT_MARK");
    if (++calls != setting("FAULT_AT") || !mark || creat(mark, 0666) < 0) {
        return false;
    }
    if (setting("FAULT_SIGNAL")) {
        signal((int)setting("FAULT_SIGNAL"), SIG_DFL);
        raise((int)setting("FAULT_SIGNAL"));
    }
    errno = ENOSPC;
    return true;
}

/* Under another C name, so that it cannot clash with a declaration in the system's headers. */
#define SPOIL(type, name, parameters, arguments)                                                   \
    type spoil_##name parameters __asm__(#name);                                                   \
    type spoil_##name parameters {                                                                 \
        __typeof__(spoil_##name) *real = dlsym(RTLD_NEXT, #name);                                  \
        return spoiled() ? -1 : real arguments;                                                    \
    }

SPOIL(ssize_t, write, (int file, const void *bytes, size_t size), (file, bytes, size))
SPOIL(ssize_t, pwrite64, (int file, const void *bytes, size_t size, off64_t at),
      (file, bytes, size, at))
SPOIL(int, fsync, (int file), (file))
SPOIL(int, rename, (const char *from, const char *to), (from, to))
SPOIL(int, mkdir, (const char *path, mode_t mode), (path, mode))
