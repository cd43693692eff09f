/* What the tool, but not the runtime, asks of its process. */
#ifndef PF_BASE_OS_PROCESS_H
#define PF_BASE_OS_PROCESS_H

#include <stdbool.h>
#include <stdio.h>

bool pf_is_terminal(FILE *stream);

/* Has malloc keep what is freed. Going through many maps, most of the time would otherwise go on
 * handing pages back to the system and asking for them again. */
void pf_keep_freed_memory(void);

#endif
