/* Turns a table into the frame that a cache stores. */
#ifndef PF_ARCHIVE_COMPRESS_H
#define PF_ARCHIVE_COMPRESS_H

#include "cache/frame.h"

/* The frame depends on the bytes and on zstd's version alone. PF_OK or PF_OUT_OF_MEMORY. */
pf_status pf_compress(const pf_hooks *hooks, const void *raw, size_t size, pf_frame *frame,
                      pf_blob **data);

#endif
