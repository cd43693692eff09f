/* Finds the files that other files name. */
#ifndef PF_SOURCE_DRAFT_LOCATE_H
#define PF_SOURCE_DRAFT_LOCATE_H

#include "source/text/reader.h"

/* The file that `written` means in the file `from`, as Windows would find it too: with backslashes,
 * and in other case where only one file fits. Owned by the reader; NULL if out of memory. */
const char *pf_source_locate(pf_reader *reader, const char *from, const char *written);

/* The same for a file that is about to be read, or NULL after an error. */
const char *pf_source_find(pf_reader *reader, pf_place named_at, const char *written);

#endif
