/* Shows how far a long bake has got. */
#include "cli/progress.h"

#include "cli/print.h"

#define MILLISECOND UINT64_C(1000000)
#define FIRST_WAIT (500 * MILLISECOND)
#define TERMINAL_WAIT (100 * MILLISECOND)
#define PLAIN_WAIT (5000 * MILLISECOND)

void pf_meter_start(pf_meter *meter) {
    meter->due = meter->clock() + (meter->terminal ? FIRST_WAIT : PLAIN_WAIT);
}

void pf_meter_clear(pf_meter *meter) {
    if (meter->showing) {
        fputs("\r\033[K", meter->stream);
        fflush(meter->stream);
        meter->showing = false;
    }
}

void pf_meter_tell(void *context, size_t done, size_t total, const char *subject) {
    pf_meter *meter = context;
    const uint64_t now = meter->clock();
    if (now < meter->due) {
        return;
    }
    meter->due = now + (meter->terminal ? TERMINAL_WAIT : PLAIN_WAIT);
    pf_meter_clear(meter);
    /* Cut, so that the line cannot wrap and outlast its clearing. */
    char name[48];
    snprintf(name, sizeof name, "%s", subject);
    fprintf(meter->stream, "baking: %zu of %zu jobs done, ", done, total);
    pf_print_text(meter->stream, meter->terminal ? name : subject);
    fputs(meter->terminal ? "" : "\n", meter->stream);
    fflush(meter->stream);
    meter->showing = meter->terminal;
}
