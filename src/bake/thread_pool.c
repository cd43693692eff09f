/* Runs numbered jobs on several threads. */
#include "bake/thread_pool.h"

#include "base/compiler.h"
#include "base/os/thread.h"

typedef struct queue {
    pf_job *job;
    void *context;
    size_t count;
    atomic_size_t next_job;
    atomic_uint next_worker;
    _Atomic pf_status status;
} queue;

uint32_t pf_default_threads(void) {
    uint32_t cores = pf_core_count();
    return PF_MIN(cores, PF_MAX_THREADS);
}

static void *work(void *argument) {
    queue *jobs = argument;
    uint32_t worker = jobs->next_worker++;
    for (size_t index; jobs->status == PF_OK && (index = jobs->next_job++) < jobs->count;) {
        pf_status status = jobs->job(jobs->context, worker, index);
        if (status != PF_OK) {
            atomic_compare_exchange_strong(&jobs->status, &(pf_status){PF_OK}, status);
        }
    }
    return NULL;
}

pf_status pf_run_jobs(uint32_t threads, size_t count, pf_job *job, void *context) {
    queue jobs = {.job = job, .context = context, .count = count};
    pf_thread others[PF_MAX_THREADS];
    size_t wanted = PF_MIN(threads, PF_COUNT(others));
    size_t started = 0;
    while (started + 1 < PF_MIN(wanted, count) && pf_thread_start(&others[started], work, &jobs)) {
        started++;
    }
    work(&jobs);
    while (started) {
        pf_thread_join(&others[--started]);
    }
    return jobs.status;
}
