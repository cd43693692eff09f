/* The kinds of status. */
#ifndef PF_BASE_STATUS_H
#define PF_BASE_STATUS_H

#include "pfbake/base.h"

/* Whether a status is an answer, as against a failure. */
static inline bool pf_is_answer(pf_status status) {
    return status < PF_INVALID_ARGUMENT;
}

#endif
