/* The kinds of status. */
#ifndef PF_BASE_STATUS_H
#define PF_BASE_STATUS_H

#include "pfbake/base.h"

/* Whether a status is an answer, as against a failure. */
static inline bool pf_is_answer(pf_status status) {
    return status < PF_INVALID_ARGUMENT;
}

/* Whether a status is the system's failure, and so says nothing about the input. */
static inline bool pf_system_failed(pf_status status) {
    return status == PF_IO_ERROR || status == PF_OUT_OF_MEMORY;
}

#endif
