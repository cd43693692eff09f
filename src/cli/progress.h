/* Shows how far a long bake has got. */
#ifndef PF_CLI_PROGRESS_H
#define PF_CLI_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* On a terminal it rewrites one line, often. Elsewhere it adds a line, seldom. A short bake shows
 * nothing. Start it with the first three fields. */
typedef struct pf_meter {
    FILE *stream;
    bool terminal;
    uint64_t (*clock)(void); /* in nanoseconds */
    uint64_t due;            /* when the next line may come; 0 before pf_meter_start */
    bool showing;            /* the terminal's last line is the meter's */
} pf_meter;

/* Milliseconds after which a single table is shown. */
enum { PF_METER_PATIENCE = 2000 };

void pf_meter_start(pf_meter *meter);

/* For pf_progress, whose context is the meter. */
void pf_meter_tell(void *context, size_t done, size_t total, const char *subject);

/* Takes the line off the terminal, before anything else is printed. */
void pf_meter_clear(pf_meter *meter);

#endif
