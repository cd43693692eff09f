/* What the tool, but not the runtime, asks of its process on Windows. */
#include "base/os/windows/win32.h"

#include "base/os/process.h"

#include <fcntl.h>
#include <io.h>
#include <shellapi.h>
#include <stdlib.h>

/* The console outlives the process, so its code page is put back. */
static UINT old_code_page;

static void restore_console(void) {
    fflush(NULL);
    SetConsoleOutputCP(old_code_page);
}

static BOOL WINAPI on_interrupt(DWORD event) {
    (void)event;
    SetConsoleOutputCP(old_code_page);
    return FALSE;
}

static int to_utf8(const WCHAR *wide, char *text, size_t room) {
    return WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, (int)room, NULL, NULL);
}

/* One block, which lasts as long as the process: the pointers, and then their texts. */
static char **narrow_words(WCHAR *const *wide, size_t count) {
    size_t room = 0;
    for (size_t index = 0; index < count; index++) {
        room += (size_t)to_utf8(wide[index], NULL, 0);
    }
    char **words = calloc(1, (count + 1) * sizeof *words + room);
    for (size_t index = 0, used = 0; words && index < count; index++) {
        words[index] = (char *)(words + count + 1) + used;
        used += (size_t)to_utf8(wide[index], words[index], room - used);
    }
    return words;
}

bool pf_process_start(int *count, char ***words) {
    (void)_setmode(_fileno(stdin), _O_BINARY);
    (void)_setmode(_fileno(stdout), _O_BINARY);
    (void)_setmode(_fileno(stderr), _O_BINARY);
    old_code_page = GetConsoleOutputCP();
    if (old_code_page && old_code_page != CP_UTF8 && atexit(restore_console) == 0) {
        SetConsoleCtrlHandler(on_interrupt, TRUE);
        SetConsoleOutputCP(CP_UTF8);
    }
    /* main's own arguments have lost what the system's code page cannot spell. */
    WCHAR **wide = CommandLineToArgvW(GetCommandLineW(), count);
    *words = wide ? narrow_words(wide, (size_t)*count) : NULL;
    LocalFree(wide);
    return *words;
}

/* To Windows, buffering by lines means buffering everything. */
void pf_buffer_lines(FILE *stream) {
    setvbuf(stream, NULL, _IONBF, 0);
}

unsigned long pf_user_id(void) {
    return 0;
}

bool pf_is_terminal(FILE *stream) {
    HANDLE console = pf_handle_of(_get_osfhandle(_fileno(stream)));
    DWORD mode = 0;
    return GetConsoleMode(console, &mode) &&
           SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

/* Windows' heap has no such setting. */
void pf_keep_freed_memory(void) {
}
