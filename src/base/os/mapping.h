/* Files in memory. */
#ifndef PF_BASE_OS_MAPPING_H
#define PF_BASE_OS_MAPPING_H

#include "base/os/disk.h"

/* Maps the first `size` bytes, or returns NULL. The mapping outlives the descriptor and the file's
 * name. Writing to a `writable` one copies that page, and never changes the file. */
void *pf_mapping_open(pf_descriptor file, size_t size, bool writable);
void pf_mapping_close(void *start, size_t size);

#endif
