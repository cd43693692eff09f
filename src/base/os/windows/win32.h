/* Comes first in each file of this folder: Windows' API, and its paths and errors in C's terms. */
#ifndef PF_BASE_OS_WINDOWS_WIN32_H
#define PF_BASE_OS_WINDOWS_WIN32_H

/* NOLINTBEGIN(bugprone-reserved-identifier) */
#undef _WIN32_WINNT
#define _WIN32_WINNT 0x0A00
/* NOLINTEND(bugprone-reserved-identifier) */
#ifndef WIN32_LEAN_AND_MEAN
#define WIN32_LEAN_AND_MEAN
#endif
#include <windows.h>

#include "base/os/disk.h"

typedef struct pf_wide_path {
    WCHAR text[PF_PATH_SIZE];
} pf_wide_path;

/* An absolute path in UTF-16, in the form that is free of the limit of 260 characters if it comes
 * near that. Like all here, it sets errno on failure. */
bool pf_widen(const char *path, pf_wide_path *wide);

/* The same back in UTF-8, and with forward slashes unless it needs that form. */
bool pf_narrow(const WCHAR *wide, char path[PF_PATH_SIZE]);

/* CreateFileW, for a file or a folder. */
HANDLE pf_open_handle(const char *path, DWORD access, DWORD sharing, DWORD creation, DWORD flags);

enum { PF_SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE };

/* Returns `done`. If that is false, it sets errno from GetLastError. */
bool pf_succeeded(BOOL done);

static inline HANDLE pf_handle_of(pf_descriptor file) {
    return (HANDLE)file; /* NOLINT(performance-no-int-to-ptr) */
}

static inline bool pf_is_open(HANDLE file) {
    return (pf_descriptor)file != PF_NO_DESCRIPTOR;
}

#endif
