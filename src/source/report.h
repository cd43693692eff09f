/* Where readers send what is wrong with a file, as `file:line:column: error: cause`. */
#ifndef PF_SOURCE_REPORT_H
#define PF_SOURCE_REPORT_H

#include "base/compiler.h"
#include "pfbake/base.h"

/* Lines and columns count from 1; columns count characters. */
typedef struct pf_place {
    const char *file;
    uint32_t line, column;
} pf_place;

/* For one thread at a time. */
typedef struct pf_report {
    void (*emit)(void *context, const char *line); /* a finished line, without its line end */
    void *context;
    uint32_t errors, warnings;
} pf_report;

PF_PRINTF(3, 4) void pf_report_error(pf_report *report, pf_place place, const char *format, ...);
PF_PRINTF(3, 4) void pf_report_warning(pf_report *report, pf_place place, const char *format, ...);

#endif
