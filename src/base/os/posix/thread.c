/* Threads, mutexes and the clock. */
#include "base/os/posix/features.h"

#include "base/os/thread.h"

#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

_Static_assert(sizeof(pthread_mutex_t) <= sizeof(pf_mutex), "a mutex must fit");
_Static_assert(sizeof(pthread_t) <= sizeof(uint64_t), "a thread must fit");

void pf_mutex_init(pf_mutex *mutex) {
    pthread_mutex_init((pthread_mutex_t *)mutex, NULL);
}

void pf_mutex_destroy(pf_mutex *mutex) {
    pthread_mutex_destroy((pthread_mutex_t *)mutex);
}

void pf_mutex_lock(pf_mutex *mutex) {
    pthread_mutex_lock((pthread_mutex_t *)mutex);
}

void pf_mutex_unlock(pf_mutex *mutex) {
    pthread_mutex_unlock((pthread_mutex_t *)mutex);
}

bool pf_thread_start(pf_thread *thread, void *(*run)(void *), void *argument) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    pthread_attr_setstacksize(&attributes, PF_STACK_SIZE);
    pthread_t handle;
    const bool started = pthread_create(&handle, &attributes, run, argument) == 0;
    if (started) {
        memcpy(&thread->room, &handle, sizeof handle);
    }
    pthread_attr_destroy(&attributes);
    return started;
}

void pf_thread_join(pf_thread *thread) {
    pthread_t handle;
    memcpy(&handle, &thread->room, sizeof handle);
    pthread_join(handle, NULL);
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

void pf_sleep(uint32_t milliseconds) {
    struct timespec left = {(time_t)(milliseconds / 1000), (long)(milliseconds % 1000) * 1000000};
    while (nanosleep(&left, &left) != 0 && errno == EINTR) {
    }
}

uint32_t pf_process_id(void) {
    return (uint32_t)getpid();
}
