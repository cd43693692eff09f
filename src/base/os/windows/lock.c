/* A lock between processes: a file that only one can open, and that goes when it is closed. */
#include "base/os/windows/win32.h"

#include "base/os/lock.h"

#include <errno.h>

/* Access is also denied for a moment while the last holder's file is being removed. */
enum { MILLISECONDS_BETWEEN = 20, MOST_DENIALS = 25 };

pf_status pf_lock_acquire(const char *path, pf_lock *lock) {
    *lock = (pf_lock){0};
    for (int denials = 0;; Sleep(MILLISECONDS_BETWEEN)) {
        HANDLE file =
            pf_open_handle(path, GENERIC_READ | DELETE, 0, OPEN_ALWAYS, FILE_FLAG_DELETE_ON_CLOSE);
        if (pf_is_open(file)) {
            *lock = (pf_lock){path, (pf_descriptor)file};
            return PF_OK;
        }
        denials = errno == EACCES ? denials + 1 : 0;
        if (errno != EBUSY && (errno != EACCES || denials == MOST_DENIALS)) {
            return PF_IO_ERROR;
        }
    }
}

void pf_lock_release(pf_lock *lock) {
    if (lock->path) {
        CloseHandle(pf_handle_of(lock->descriptor));
        lock->path = NULL;
    }
}
