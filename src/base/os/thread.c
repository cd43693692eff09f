/* Threads, mutexes and the clock. */
#include "base/os/thread.h"

#include <sched.h>
#include <time.h>
#include <unistd.h>

void pf_mutex_init(pf_mutex *mutex) {
    pthread_mutex_init(&mutex->handle, NULL);
}

void pf_mutex_destroy(pf_mutex *mutex) {
    pthread_mutex_destroy(&mutex->handle);
}

void pf_mutex_lock(pf_mutex *mutex) {
    pthread_mutex_lock(&mutex->handle);
}

void pf_mutex_unlock(pf_mutex *mutex) {
    pthread_mutex_unlock(&mutex->handle);
}

bool pf_thread_start(pf_thread *thread, void *(*run)(void *), void *argument) {
    return pthread_create(&thread->handle, NULL, run, argument) == 0;
}

void pf_thread_join(pf_thread *thread) {
    pthread_join(thread->handle, NULL);
}

uint32_t pf_core_count(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return (uint32_t)CPU_COUNT(&allowed);
    }
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (uint32_t)online : 1;
}

uint64_t pf_nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000U + (uint64_t)now.tv_nsec;
}
