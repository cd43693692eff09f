/* What the tool, but not the runtime, asks of its process. */
#ifndef PF_BASE_OS_PROCESS_H
#define PF_BASE_OS_PROCESS_H

#include <stdbool.h>
#include <stdio.h>

/* The first thing that main does. From then on the arguments are UTF-8, and the standard streams
 * pass bytes through unchanged. False if out of memory. */
bool pf_process_start(int *count, char ***words);

/* Has a stream hold back no more than a line. */
void pf_buffer_lines(FILE *stream);

/* The number of the user that this process runs as, or 0 where users have none. */
unsigned long pf_user_id(void);

/* Whether a person is watching, through something that takes ANSI's escapes. */
bool pf_is_terminal(FILE *stream);

/* Has malloc keep what is freed. Going through many maps, most of the time would otherwise go on
 * handing pages back to the system and asking for them again. */
void pf_keep_freed_memory(void);

#endif
