/* A lock between processes. */
#ifndef PF_BASE_OS_LOCK_H
#define PF_BASE_OS_LOCK_H

#include "base/os/disk.h"

/* Keeps other processes out until it is released or its process ends. */
typedef struct pf_lock {
    const char *path; /* borrowed; NULL while the lock is not held */
    pf_descriptor descriptor;
} pf_lock;

/* Makes a file at `path`, and waits while another process has it. A file that a killed process
 * left will do, whoever owns it. PF_IO_ERROR leaves its cause in errno. */
pf_status pf_lock_acquire(const char *path, pf_lock *lock);

/* Removes the file. Accepts a lock that is not held. */
void pf_lock_release(pf_lock *lock);

#endif
