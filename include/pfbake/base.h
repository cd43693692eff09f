/* Version, statuses, hooks and the coordinates that every other header uses.
 *
 * Conventions of the whole API:
 *  - A call that can fail returns a pf_status. Results come through its last parameters.
 *  - A call that makes a handle sets it to NULL on failure. Closing or destroying NULL
 *    does nothing.
 *  - Start a struct that has a `reserved` field from the function named beside it, or from zeros
 *    where none is, so that fields added later take their defaults. An input whose `reserved`
 *    is not all zero is PF_INVALID_ARGUMENT.
 *  - Inputs are copied or done with when a call returns, unless it says otherwise.
 *  - Enum values never change. Later versions may add some. */
#ifndef PFBAKE_BASE_H
#define PFBAKE_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PF_VERSION "1.1.0"

#ifdef __cplusplus
#define PF_LINKAGE extern "C"
#else
#define PF_LINKAGE extern
#endif

/* A program that uses pfbake defines nothing, whether it links the DLL or the static library. */
#if defined(_WIN32)
#define PF_EXPORT __declspec(dllexport)
#elif defined(__GNUC__)
#define PF_EXPORT __attribute__((visibility("default")))
#else
#define PF_EXPORT
#endif
#if defined(PF_IN_SQLITE_EXTENSION) || (defined(_WIN32) && !defined(PF_BUILDING_DLL))
#define PF_API PF_LINKAGE
#else
#define PF_API PF_LINKAGE PF_EXPORT
#endif

#define PF_MAX_SIDE 8192       /* cells along a side of a map */
#define PF_MAX_TERRAINS 256    /* a terrain is a byte */
#define PF_MAX_CLASSES 64      /* locomotor classes of a map */
#define PF_MAX_GOALS 1024      /* hot goals of a map */
#define PF_MAX_UNIT_SIZE 64    /* cells along a side of a unit */
#define PF_MAX_STEP_COST 65535 /* before weights */
#define PF_MAX_NAME 255        /* bytes in a name, without its terminator */

typedef enum pf_status {
    PF_OK = 0,

    /* A valid question whose answer is no. */
    PF_BLOCKED_START = 1,
    PF_BLOCKED_GOAL = 2,
    PF_UNREACHABLE = 3,
    PF_OBSTRUCTED = 4, /* a line or a path cannot be walked */
    PF_TOO_FAR = 5,    /* past a limit of cost or range */

    /* There is a path, but not to the goal. */
    PF_NEAREST = 10, /* it ends as near to the goal as the unit can get */
    PF_PARTIAL = 11, /* it ends where the search has got to */

    /* The call could not be carried out. */
    PF_INVALID_ARGUMENT = 20,
    PF_OUT_OF_BOUNDS = 21,      /* a cell or rectangle is not wholly inside the map */
    PF_OUT_OF_MEMORY = 22,      /* the allocator returned NULL */
    PF_BUFFER_TOO_SMALL = 23,   /* the result says how much room it needs */
    PF_SEARCHER_TOO_SMALL = 24, /* it was made for a map with fewer cells */
    PF_UNKNOWN_NAME = 25,
    PF_UNAVAILABLE = 26, /* the call needs a table that is not in use */
    PF_IO_ERROR = 27,
    PF_CANCELLED = 28,

    /* Why a cache or one of its tables is not in use. Paths are the same either way. */
    PF_NO_CACHE = 40,       /* none was given or exists, or this build leaves caches out */
    PF_NOT_A_CACHE = 41,    /* the file is something else */
    PF_TOO_NEW = 42,        /* a later version of pfbake wrote it */
    PF_DAMAGED = 43,        /* a checksum or a validator failed */
    PF_NOT_BAKED = 44,      /* the cache has nothing for this map, class or goal */
    PF_STALE = 45,          /* it is for other terrain or rules */
    PF_NOT_APPLICABLE = 46, /* this kind of table does not suit the class or the question */
    PF_SWITCHED_OFF = 47,   /* by the config or by pf_map_options.tables */
    PF_OVER_BUDGET = 48     /* the table would have cost too much to build */
} pf_status;

/* "blocked_start" and so on: lower case, and the same in every version. */
PF_API const char *pf_status_name(pf_status status);

/* A phrase for people. Its wording may change. */
PF_API const char *pf_status_text(pf_status status);

/* PF_VERSION of the library that is linked. */
PF_API const char *pf_version(void);

typedef enum pf_log_level { PF_LOG_INFO = 0, PF_LOG_WARNING = 1 } pf_log_level;

/* How the library gets memory and speaks. All zero means malloc, free and silence. Hooks run on
 * whichever thread calls the library. SQLite and zstd allocate for themselves. */
typedef struct pf_hooks {
    void *(*allocate)(void *context, size_t size); /* aligned as malloc does; NULL on failure */
    void (*release)(void *context, void *block);   /* set both or neither */
    void (*log)(void *context, pf_log_level level, const char *message);
    void *context; /* must outlive all that is made with these hooks */
} pf_hooks;

/* The origin is the top left, and y grows downward. */
typedef struct pf_cell {
    int32_t x, y;
} pf_cell;

/* (x, y) is the top left cell. Width and height are at least 1. */
typedef struct pf_rect {
    int32_t x, y, width, height;
} pf_rect;

typedef enum pf_direction {
    PF_NORTH = 0,
    PF_NORTH_EAST = 1,
    PF_EAST = 2,
    PF_SOUTH_EAST = 3,
    PF_SOUTH = 4,
    PF_SOUTH_WEST = 5,
    PF_WEST = 6,
    PF_NORTH_WEST = 7,
    PF_AT_GOAL = 0xFE, /* in flow fields */
    PF_NO_ROUTE = 0xFF
} pf_direction;

/* The neighbour of `cell` in one of the eight directions; `cell` itself for any other value. */
PF_API pf_cell pf_step(pf_cell cell, pf_direction direction);

/* XXH3-128, most significant byte first. */
typedef struct pf_hash {
    uint8_t bytes[16];
} pf_hash;

#define PF_HASH_TEXT_SIZE 33

/* Lower-case hex, as the cache and the command line show it. */
PF_API void pf_hash_text(const pf_hash *hash, char text[PF_HASH_TEXT_SIZE]);

#endif
