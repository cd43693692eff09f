/* Names and phrases for statuses, and the library's version. */
#include "pfbake/base.h"

typedef struct status_words {
    pf_status status;
    const char *name, *text;
} status_words;

static const status_words WORDS[] = {
    {PF_OK, "ok", "success"},
    {PF_BLOCKED_START, "blocked_start", "the class cannot stand on the start"},
    {PF_BLOCKED_GOAL, "blocked_goal", "the class cannot stand on the goal"},
    {PF_UNREACHABLE, "unreachable", "no route leads to the goal"},
    {PF_OBSTRUCTED, "obstructed", "something is in the way"},
    {PF_TOO_FAR, "too_far", "the goal is too far away"},
    {PF_NEAREST, "nearest", "the path ends as near to the goal as it can"},
    {PF_PARTIAL, "partial", "the search has not finished"},
    {PF_INVALID_ARGUMENT, "invalid_argument", "an argument is not valid"},
    {PF_OUT_OF_BOUNDS, "out_of_bounds", "a cell is outside the map"},
    {PF_OUT_OF_MEMORY, "out_of_memory", "out of memory"},
    {PF_BUFFER_TOO_SMALL, "buffer_too_small", "the result does not fit its buffer"},
    {PF_SEARCHER_TOO_SMALL, "searcher_too_small", "the searcher was made for a smaller map"},
    {PF_UNKNOWN_NAME, "unknown_name", "nothing has that name"},
    {PF_UNAVAILABLE, "unavailable", "a table that this needs is not in use"},
    {PF_IO_ERROR, "io_error", "a file could not be read or written"},
    {PF_CANCELLED, "cancelled", "the work was cancelled"},
    {PF_NO_CACHE, "no_cache", "there is no cache"},
    {PF_NOT_A_CACHE, "not_a_cache", "the file is not a pfbake cache"},
    {PF_TOO_NEW, "too_new", "the cache is from a later version of pfbake"},
    {PF_DAMAGED, "damaged", "the cache is damaged"},
    {PF_NOT_BAKED, "not_baked", "the table was not baked"},
    {PF_STALE, "stale", "the table was baked from other terrain or rules"},
    {PF_NOT_APPLICABLE, "not_applicable", "the table does not suit this class or goal"},
    {PF_SWITCHED_OFF, "switched_off", "the table is switched off"},
    {PF_OVER_BUDGET, "over_budget", "the table would have cost too much to build"},
};

static const status_words *words_for(pf_status status) {
    static const status_words unknown = {PF_OK, "unknown", "unknown status"};
    for (size_t index = 0; index < sizeof WORDS / sizeof *WORDS; index++) {
        if (WORDS[index].status == status) {
            return &WORDS[index];
        }
    }
    return &unknown;
}

const char *pf_status_name(pf_status status) {
    return words_for(status)->name;
}

const char *pf_status_text(pf_status status) {
    return words_for(status)->text;
}

const char *pf_version(void) {
    return PF_VERSION;
}
