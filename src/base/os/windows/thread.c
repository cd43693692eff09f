/* Threads, mutexes and the clock on Windows. */
#include "base/os/windows/win32.h"

#include "base/os/thread.h"

#include <process.h>

#include "base/compiler.h"

_Static_assert(sizeof(SRWLOCK) <= sizeof(pf_mutex), "a mutex must fit");

void pf_mutex_init(pf_mutex *mutex) {
    InitializeSRWLock((SRWLOCK *)mutex);
}

/* Such a lock owns nothing. */
void pf_mutex_destroy(pf_mutex *mutex) {
    (void)mutex;
}

void pf_mutex_lock(pf_mutex *mutex) {
    AcquireSRWLockExclusive((SRWLOCK *)mutex);
}

void pf_mutex_unlock(pf_mutex *mutex) {
    ReleaseSRWLockExclusive((SRWLOCK *)mutex);
}

static unsigned WINAPI enter(void *context) {
    const pf_thread *thread = context;
    thread->run(thread->argument);
    return 0;
}

bool pf_thread_start(pf_thread *thread, void *(*run)(void *), void *argument) {
    *thread = (pf_thread){.run = run, .argument = argument};
    thread->room =
        _beginthreadex(NULL, PF_STACK_SIZE, enter, thread, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    return thread->room;
}

void pf_thread_join(pf_thread *thread) {
    HANDLE handle = pf_handle_of((pf_descriptor)thread->room);
    WaitForSingleObject(handle, INFINITE);
    CloseHandle(handle);
}

uint32_t pf_core_count(void) {
    DWORD_PTR allowed = 0, present = 0;
    /* There is no mask for a process that spans several groups of processors. */
    if (GetProcessAffinityMask(GetCurrentProcess(), &allowed, &present) && allowed) {
        return pf_count_bits((uint32_t)allowed) +
               pf_count_bits((uint32_t)((uint64_t)allowed >> 32));
    }
    const DWORD active = GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
    return PF_MAX(active, 1);
}

uint64_t pf_nanoseconds(void) {
    LARGE_INTEGER now, frequency;
    QueryPerformanceCounter(&now);
    QueryPerformanceFrequency(&frequency);
    const uint64_t ticks = (uint64_t)now.QuadPart, per_second = (uint64_t)frequency.QuadPart;
    return ticks / per_second * 1000000000U + ticks % per_second * 1000000000U / per_second;
}

void pf_sleep(uint32_t milliseconds) {
    Sleep(milliseconds);
}

uint32_t pf_process_id(void) {
    return GetCurrentProcessId();
}
