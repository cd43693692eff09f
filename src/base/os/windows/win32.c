/* Windows' paths and errors in C's terms. */
#include "base/os/windows/win32.h"

#include <errno.h>
#include <string.h>
#include <wchar.h>

/* Well short of MAX_PATH, since SQLite gets such paths with suffixes added. */
enum { LONGEST_PLAIN = 200 };
static const WCHAR EXTENDED[] = L"\\\\?\\", EXTENDED_SHARE[] = L"\\\\?\\UNC\\";
enum { EXTENDED_LENGTH = 4, EXTENDED_SHARE_LENGTH = 8 };

int pf_errno_of(int system_error) {
    switch (system_error) {
    case ERROR_SUCCESS:
        return 0;
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_INVALID_NAME:
    case ERROR_BAD_PATHNAME:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_NET_NAME:
    case ERROR_NO_UNICODE_TRANSLATION:
        return ENOENT;
    case ERROR_DIRECTORY:
        return ENOTDIR;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
        return EEXIST;
    case ERROR_DIR_NOT_EMPTY:
        return ENOTEMPTY;
    case ERROR_ACCESS_DENIED:
    case ERROR_PRIVILEGE_NOT_HELD:
        return EACCES;
    case ERROR_WRITE_PROTECT:
        return EROFS;
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_USER_MAPPED_FILE:
        return EBUSY;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return ENOSPC;
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY:
        return ENOMEM;
    case ERROR_TOO_MANY_OPEN_FILES:
        return EMFILE;
    case ERROR_FILENAME_EXCED_RANGE:
    case ERROR_INSUFFICIENT_BUFFER:
        return ENAMETOOLONG;
    default:
        return EIO;
    }
}

bool pf_succeeded(BOOL done) {
    if (!done) {
        const int cause = pf_errno_of((int)GetLastError());
        errno = cause ? cause : EIO;
    }
    return done;
}

static bool is_slash(char letter) {
    return letter == '/' || letter == '\\';
}

static size_t after_part(const char *path, size_t start) {
    start += strcspn(path + start, "/\\");
    return start + is_slash(path[start]);
}

size_t pf_path_root_length(const char *path) {
    if (is_slash(path[0]) && is_slash(path[1])) {
        /* In the extended form, "?" stands where a host does, and a drive where its share does. */
        const bool share = strncmp(path, "\\\\?\\UNC\\", EXTENDED_SHARE_LENGTH) == 0;
        return after_part(path, after_part(path, share ? EXTENDED_SHARE_LENGTH : 2));
    }
    const int letter = *path | ('a' - 'A');
    const size_t drive = letter >= 'a' && letter <= 'z' && path[1] == ':' ? 2 : 0;
    return drive + is_slash(path[drive]);
}

bool pf_widen(const char *path, pf_wide_path *wide) {
    WCHAR given[PF_PATH_SIZE];
    if (!*path) {
        errno = ENOENT;
        return false;
    }
    if (!pf_succeeded(
            MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, given, PF_PATH_SIZE))) {
        return false;
    }
    for (WCHAR *slash = wcschr(given, '/'); slash; slash = wcschr(slash, '/')) {
        *slash = '\\';
    }
    const DWORD room = PF_PATH_SIZE - EXTENDED_SHARE_LENGTH;
    WCHAR *text = wide->text;
    const DWORD length = GetFullPathNameW(given, room, text, NULL);
    if (length >= room) {
        SetLastError(ERROR_FILENAME_EXCED_RANGE);
    }
    if (!pf_succeeded(length && length < room)) {
        return false;
    }
    const bool share = text[0] == '\\';
    if (length > LONGEST_PLAIN && !(share && (text[2] == '?' || text[2] == '.'))) {
        const size_t dropped = share ? 2 : 0;
        const size_t added = share ? EXTENDED_SHARE_LENGTH : EXTENDED_LENGTH;
        wmemmove(text + added, text + dropped, length + 1 - dropped);
        wmemcpy(text, share ? EXTENDED_SHARE : EXTENDED, added);
    }
    return true;
}

bool pf_narrow(const WCHAR *wide, char path[PF_PATH_SIZE]) {
    const bool extended = wcsncmp(wide, EXTENDED, EXTENDED_LENGTH) == 0;
    const bool share = wcsncmp(wide, EXTENDED_SHARE, EXTENDED_SHARE_LENGTH) == 0;
    const bool drive = extended && wide[EXTENDED_LENGTH] && wide[EXTENDED_LENGTH + 1] == ':';
    const WCHAR *plain = wide + (share ? EXTENDED_SHARE_LENGTH - 2 : drive ? EXTENDED_LENGTH : 0);
    const bool stays = extended && (plain == wide || wcslen(plain) > LONGEST_PLAIN);
    if (!pf_succeeded(WideCharToMultiByte(CP_UTF8, 0, stays ? wide : plain, -1, path, PF_PATH_SIZE,
                                          NULL, NULL))) {
        return false;
    }
    if (!stays) {
        if (share) {
            *path = '/'; /* over the last letter of "UNC" */
        }
        for (char *slash = strchr(path, '\\'); slash; slash = strchr(slash, '\\')) {
            *slash = '/';
        }
    }
    return true;
}

HANDLE pf_open_handle(const char *path, DWORD access, DWORD sharing, DWORD creation, DWORD flags) {
    pf_wide_path wide;
    if (!pf_widen(path, &wide)) {
        return pf_handle_of(PF_NO_DESCRIPTOR);
    }
    HANDLE file =
        CreateFileW(wide.text, access, sharing, NULL, creation,
                    flags | (creation == OPEN_EXISTING ? FILE_FLAG_BACKUP_SEMANTICS : 0), NULL);
    pf_succeeded(pf_is_open(file));
    return file;
}
