/* Turns a file's bytes into one form of text, however it was saved. */
#ifndef PF_SOURCE_TEXT_DECODE_H
#define PF_SOURCE_TEXT_DECODE_H

#include "source/text/reader.h"

/* UTF-8 with a final 0 and no byte-order mark. Its only control characters are tabs and the "\n"
 * that ends a line. */
typedef struct pf_text {
    const char *file;
    const char *bytes;
    size_t length;
} pf_text;

/* `bytes` has a final 0 past `size`. It is rewritten, and the text may point into it. */
bool pf_text_decode(pf_reader *reader, const char *file, char *bytes, size_t size, pf_text *text);

/* Loads and decodes a file. `path` must outlive the text. */
bool pf_text_load(pf_reader *reader, const char *path, pf_place named_at, pf_text *text);

#endif
