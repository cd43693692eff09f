/* The state of one reading: its memory, the files it opened and how it has gone so far.
 *
 * A step that fails records why and returns NULL or false. Its caller goes on with whatever does
 * not depend on that step, so that one run finds many errors. */
#ifndef PF_SOURCE_TEXT_READER_H
#define PF_SOURCE_TEXT_READER_H

#include "base/os/file.h"
#include "source/text/report.h"

enum {
    PF_MAX_ERRORS = 20,   /* reported from one reading */
    PF_MAX_FILE_MIB = 320 /* the largest map in glyphs of four bytes, and room to spare */
};

/* Start from zeros, with the first two set. */
typedef struct pf_reader {
    const pf_hooks *hooks;
    pf_report *report; /* NULL to say nothing */
    pf_status status;  /* the gravest failure so far */
    uint32_t errors;
    pf_path_list files;       /* each one that was loaded */
    const char *guessed_file; /* the first that was taken for Windows-1252, until that is said */
    const char *level;        /* while this is set, messages say that they are about that level */
    void **blocks;
    size_t block_count, block_capacity;
} pf_reader;

/* Releases all that the reader owns, and returns its status. */
pf_status pf_reader_finish(pf_reader *reader);

/* Records bad input. */
PF_PRINTF(3, 4) void pf_reader_error(pf_reader *reader, pf_place place, const char *format, ...);

PF_PRINTF(3, 4) void pf_reader_warning(pf_reader *reader, pf_place place, const char *format, ...);

/* For an attempt that may fail. Between these two calls nothing is reported, and the second forgets
 * every failure but a lack of memory. It returns whether there was none. */
typedef struct pf_attempt {
    pf_report *report;
    pf_status status;
    uint32_t errors;
} pf_attempt;

pf_attempt pf_reader_attempt(pf_reader *reader);
bool pf_reader_end_attempt(pf_reader *reader, pf_attempt attempt);

/* Records a failure of pf_file_read or pf_folder_list. */
void pf_reader_file_error(pf_reader *reader, pf_place place, const char *path, pf_status status,
                          const char *cause);

/* Whether further errors would go unseen, so that a long loop may as well stop. */
bool pf_reader_exhausted(const pf_reader *reader);

/* Records a failed allocation unless `succeeded`, which it returns. */
bool pf_reader_allocated(pf_reader *reader, bool succeeded);

/* Makes the reader the owner of a block from pf_allocate, which may be NULL, and returns it. */
void *pf_reader_own(pf_reader *reader, void *block);

/* Gives up the ownership of a block, so that it outlives the reader. */
void pf_reader_disown(pf_reader *reader, const void *block);

/* Owned by the reader. The first is zeroed; the second gets a final 0. */
void *pf_reader_allocate(pf_reader *reader, size_t count, size_t size);
char *pf_reader_copy(pf_reader *reader, const char *text, size_t length);

/* `items`, or a larger copy, with room for `needed` of them. NULL if out of memory. */
void *pf_reader_grow(pf_reader *reader, void *items, size_t *capacity, size_t needed, size_t size);

/* A whole file with a final 0, owned by the reader. A failure is reported at `named_at`. */
char *pf_reader_load(pf_reader *reader, const char *path, pf_place named_at, size_t *size);

static inline pf_place pf_file_start(const char *path) {
    return (pf_place){path, 1, 1};
}

#endif
