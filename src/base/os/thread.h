/* Threads, mutexes and the clock. */
#ifndef PF_BASE_OS_THREAD_H
#define PF_BASE_OS_THREAD_H

#include <stdbool.h>
#include <stdint.h>

/* Room for the system's own, so that its headers stay out of other files. */
typedef struct pf_mutex {
    uint64_t room[8];
} pf_mutex;

void pf_mutex_init(pf_mutex *mutex);
void pf_mutex_destroy(pf_mutex *mutex);
void pf_mutex_lock(pf_mutex *mutex);
void pf_mutex_unlock(pf_mutex *mutex);

/* It must not move until it has been joined. */
typedef struct pf_thread {
    void *(*run)(void *);
    void *argument;
    uint64_t room;
} pf_thread;

/* What Linux gives a thread. macOS gives a sixteenth of it unless it is asked. */
enum { PF_STACK_SIZE = 8 << 20 };

bool pf_thread_start(pf_thread *thread, void *(*run)(void *), void *argument);
void pf_thread_join(pf_thread *thread);

/* The cores that this process may run on; at least 1. */
uint32_t pf_core_count(void);

/* A monotonic clock. */
uint64_t pf_nanoseconds(void);

void pf_sleep(uint32_t milliseconds);

uint32_t pf_process_id(void);

#endif
