/* Runs numbered jobs on several threads. */
#ifndef PF_BAKE_THREAD_POOL_H
#define PF_BAKE_THREAD_POOL_H

#include "pfbake/base.h"

enum { PF_MAX_THREADS = 1024 };

/* One for each core. */
uint32_t pf_default_threads(void);

/* `worker` is below the thread count, and no two running jobs have the same. */
typedef pf_status pf_job(void *context, uint32_t worker, size_t index);

/* Starts the jobs in order, and starts no more after one fails. Returns the first failure. The
 * calling thread is one of the workers, so threads that cannot be started only cost time. */
pf_status pf_run_jobs(uint32_t threads, size_t count, pf_job *job, void *context);

#endif
