/* Files in memory, by views of a section. */
#include "base/os/windows/win32.h"

#include "base/os/mapping.h"

void *pf_mapping_open(pf_descriptor file, size_t size, bool writable) {
    HANDLE section = CreateFileMappingW(pf_handle_of(file), NULL,
                                        writable ? PAGE_WRITECOPY : PAGE_READONLY, 0, 0, NULL);
    if (!section) {
        return NULL;
    }
    void *start = MapViewOfFile(section, writable ? FILE_MAP_COPY : FILE_MAP_READ, 0, 0, size);
    CloseHandle(section);
    return start;
}

void pf_mapping_close(void *start, size_t size) {
    (void)size;
    UnmapViewOfFile(start);
}
