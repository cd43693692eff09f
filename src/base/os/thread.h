/* Threads, mutexes and the clock. */
#ifndef PF_BASE_OS_THREAD_H
#define PF_BASE_OS_THREAD_H

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct pf_mutex {
    pthread_mutex_t handle;
} pf_mutex;

void pf_mutex_init(pf_mutex *mutex);
void pf_mutex_destroy(pf_mutex *mutex);
void pf_mutex_lock(pf_mutex *mutex);
void pf_mutex_unlock(pf_mutex *mutex);

typedef struct pf_thread {
    pthread_t handle;
} pf_thread;

bool pf_thread_start(pf_thread *thread, void *(*run)(void *), void *argument);
void pf_thread_join(pf_thread *thread);

/* The cores that this process may run on; at least 1. */
uint32_t pf_core_count(void);

/* A monotonic clock. */
uint64_t pf_nanoseconds(void);

#endif
