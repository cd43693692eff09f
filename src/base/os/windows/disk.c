/* Files and folders on Windows. */
#include "base/os/windows/win32.h"

#include <errno.h>
#include <stddef.h>
#include <wchar.h>

#include "base/compiler.h"

enum { MOST_AT_ONCE = 1 << 24 };

const pf_disk_traits PF_DISK = {.separators = "/\\", .pins_open_files = true};

/* Closes a handle without touching errno, and returns `done`. */
static bool finish(HANDLE file, bool done) {
    CloseHandle(file);
    return done;
}

static HANDLE open_existing(const char *path, DWORD access, DWORD flags) {
    return pf_open_handle(path, access, PF_SHARE_ALL, OPEN_EXISTING, flags);
}

bool pf_disk_look_up(const char *path, pf_file_facts *facts) {
    HANDLE file = open_existing(path, FILE_READ_ATTRIBUTES, 0);
    return pf_is_open(file) && finish(file, pf_disk_describe((pf_descriptor)file, facts));
}

pf_descriptor pf_disk_open(const char *path, pf_open_mode mode) {
    return (pf_descriptor)(mode == PF_OPEN_NEW
                               ? pf_open_handle(path, GENERIC_WRITE, PF_SHARE_ALL, CREATE_NEW, 0)
                               : open_existing(path, GENERIC_READ, 0));
}

bool pf_disk_describe(pf_descriptor file, pf_file_facts *facts) {
    *facts = (pf_file_facts){.kind = PF_FILE_SPECIAL};
    if (GetFileType(pf_handle_of(file)) != FILE_TYPE_DISK) {
        return true;
    }
    BY_HANDLE_FILE_INFORMATION found;
    if (!pf_succeeded(GetFileInformationByHandle(pf_handle_of(file), &found))) {
        return false;
    }
    facts->kind =
        found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? PF_FILE_FOLDER : PF_FILE_REGULAR;
    facts->size = (uint64_t)found.nFileSizeHigh << 32 | found.nFileSizeLow;
    facts->identity = (pf_file_identity){
        found.dwVolumeSerialNumber, (uint64_t)found.nFileIndexHigh << 32 | found.nFileIndexLow};
    return true;
}

bool pf_disk_close(pf_descriptor file) {
    return pf_succeeded(CloseHandle(pf_handle_of(file)));
}

static ptrdiff_t read_some(pf_descriptor file, void *buffer, size_t size, OVERLAPPED *place) {
    DWORD count = 0;
    return pf_succeeded(ReadFile(pf_handle_of(file), buffer, (DWORD)PF_MIN(size, MOST_AT_ONCE),
                                 &count, place) ||
                        GetLastError() == ERROR_HANDLE_EOF || GetLastError() == ERROR_BROKEN_PIPE)
               ? (ptrdiff_t)count
               : -1;
}

static OVERLAPPED place_at(uint64_t offset) {
    OVERLAPPED place = {0};
    place.Offset = (DWORD)offset;
    place.OffsetHigh = (DWORD)(offset >> 32);
    return place;
}

ptrdiff_t pf_disk_read(pf_descriptor file, void *buffer, size_t size) {
    return read_some(file, buffer, size, NULL);
}

ptrdiff_t pf_disk_read_at(pf_descriptor file, void *buffer, size_t size, uint64_t offset) {
    OVERLAPPED place = place_at(offset);
    return read_some(file, buffer, size, &place);
}

bool pf_disk_append(pf_descriptor file, const void *bytes, size_t size, uint64_t offset) {
    (void)offset;
    DWORD written = 0;
    for (size_t done = 0; done < size; done += written) {
        if (!pf_succeeded(WriteFile(pf_handle_of(file), (const char *)bytes + done,
                                    (DWORD)PF_MIN(size - done, MOST_AT_ONCE), &written, NULL) &&
                          written)) {
            return false;
        }
    }
    return true;
}

bool pf_disk_lock_bytes(pf_descriptor file, uint32_t offset, uint32_t size, bool locked) {
    OVERLAPPED place = place_at(offset);
    return pf_succeeded(
        locked ? LockFileEx(pf_handle_of(file), LOCKFILE_FAIL_IMMEDIATELY, 0, size, 0, &place)
               : UnlockFileEx(pf_handle_of(file), 0, size, 0, &place));
}

/* From Windows 10 on, NTFS can replace a file that is open. Older headers lack the names for it. */
static bool rename_over_open_file(const char *from, const pf_wide_path *to) {
    enum { RENAME_INFO_EX = 22, REPLACE_IF_EXISTS = 1, POSIX_SEMANTICS = 2 };
    struct {
        DWORD flags;
        HANDLE folder;
        DWORD name_size;
        pf_wide_path name;
    } request = {REPLACE_IF_EXISTS | POSIX_SEMANTICS, NULL,
                 (DWORD)(wcslen(to->text) * sizeof(WCHAR)), *to};
    HANDLE file = open_existing(from, DELETE, FILE_FLAG_OPEN_REPARSE_POINT);
    return pf_is_open(file) &&
           finish(file, SetFileInformationByHandle(file, (FILE_INFO_BY_HANDLE_CLASS)RENAME_INFO_EX,
                                                   &request, sizeof request));
}

bool pf_disk_rename(const char *from, const char *to) {
    pf_wide_path source, target;
    if (!pf_widen(from, &source) || !pf_widen(to, &target)) {
        return false;
    }
    if (pf_succeeded(MoveFileExW(source.text, target.text,
                                 MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH))) {
        return true;
    }
    /* Access is denied to a target that is open, as it is to a folder and to a read-only file. */
    const DWORD attributes = GetFileAttributesW(target.text);
    if (errno == EACCES && attributes != INVALID_FILE_ATTRIBUTES &&
        !(attributes & (FILE_ATTRIBUTE_DIRECTORY | FILE_ATTRIBUTE_READONLY))) {
        const bool done = rename_over_open_file(from, &target);
        errno = EBUSY;
        return done;
    }
    return false;
}

bool pf_disk_remove(const char *path) {
    pf_wide_path wide;
    if (!pf_widen(path, &wide)) {
        return false;
    }
    if (pf_succeeded(DeleteFileW(wide.text))) {
        return true;
    }
    /* A file that a game has mapped can only be marked, and goes when the game is done with it. */
    const DWORD attributes = GetFileAttributesW(wide.text);
    if (errno != EACCES || attributes & FILE_ATTRIBUTE_DIRECTORY) {
        return false;
    }
    HANDLE file =
        open_existing(path, DELETE, FILE_FLAG_DELETE_ON_CLOSE | FILE_FLAG_OPEN_REPARSE_POINT);
    return pf_is_open(file) && finish(file, true);
}

bool pf_disk_make_folder(const char *path) {
    pf_wide_path wide;
    return pf_widen(path, &wide) && pf_succeeded(CreateDirectoryW(wide.text, NULL));
}

bool pf_disk_remove_folder(const char *path) {
    pf_wide_path wide;
    return pf_widen(path, &wide) && pf_succeeded(RemoveDirectoryW(wide.text));
}

bool pf_disk_link(const char *target, const char *path) {
    (void)target, (void)path;
    errno = EPERM; /* as PF_DISK says */
    return false;
}

bool pf_disk_flush(const char *path) {
    HANDLE file = open_existing(path, GENERIC_WRITE, 0);
    return pf_is_open(file) && finish(file, pf_succeeded(FlushFileBuffers(file)));
}

/* A new file inherits its folder's permissions, which is where Windows keeps them. */
void pf_disk_copy_permissions(const char *from, const char *to) {
    (void)from, (void)to;
}

bool pf_folder_is_usable(const char *path) {
    HANDLE folder = open_existing(path, FILE_LIST_DIRECTORY | FILE_ADD_FILE, 0);
    return pf_is_open(folder) && finish(folder, true);
}

static bool visit_all(HANDLE search, WIN32_FIND_DATAW *found,
                      bool (*visit)(void *context, const char *name), void *context) {
    do {
        char name[PF_PATH_SIZE];
        if (!pf_narrow(found->cFileName, name)) {
            return false;
        }
        if (!visit(context, name)) {
            errno = ENOMEM;
            return false;
        }
    } while (FindNextFileW(search, found));
    return pf_succeeded(GetLastError() == ERROR_NO_MORE_FILES);
}

bool pf_disk_list(const char *path, bool (*visit)(void *context, const char *name), void *context) {
    pf_file_facts facts;
    pf_wide_path pattern;
    if (!pf_disk_look_up(path, &facts) || !pf_widen(path, &pattern)) {
        return false;
    }
    const size_t length = wcslen(pattern.text);
    if (facts.kind != PF_FILE_FOLDER || length + sizeof "\\*" > PF_PATH_SIZE) {
        errno = facts.kind != PF_FILE_FOLDER ? ENOTDIR : ENAMETOOLONG;
        return false;
    }
    wmemcpy(pattern.text + length - (pattern.text[length - 1] == '\\'), L"\\*", sizeof "\\*");
    WIN32_FIND_DATAW found;
    HANDLE search = FindFirstFileW(pattern.text, &found);
    if (!pf_is_open(search)) {
        /* The root of an empty drive has not even a ".". */
        return pf_succeeded(GetLastError() == ERROR_FILE_NOT_FOUND);
    }
    const bool listed = visit_all(search, &found, visit, context);
    FindClose(search);
    return listed;
}

bool pf_disk_absolute(const char *path, char result[PF_PATH_SIZE]) {
    pf_wide_path wide;
    return pf_widen(path, &wide) && pf_narrow(wide.text, result);
}

bool pf_disk_resolve(const char *path, char result[PF_PATH_SIZE]) {
    HANDLE file = open_existing(path, FILE_READ_ATTRIBUTES, 0);
    if (!pf_is_open(file)) {
        return false;
    }
    pf_wide_path real;
    const DWORD length = GetFinalPathNameByHandleW(file, real.text, PF_PATH_SIZE, 0);
    /* Some RAM disks and shared folders cannot say. */
    return finish(file, length && length < PF_PATH_SIZE ? pf_narrow(real.text, result)
                                                        : pf_disk_absolute(path, result));
}
