/* What the code needs of the compiler and the processor beyond C11. */
#ifndef PF_BASE_COMPILER_H
#define PF_BASE_COMPILER_H

#include <stdbool.h>

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "tables are little-endian and are used in place"
#endif

/* For a function that takes constant flags and is meant to be specialised by them. */
#define PF_INLINE static inline __attribute__((always_inline))
#define PF_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define PF_PRINTF(format_at, values_at) __attribute__((format(printf, format_at, values_at)))

#define PF_COUNT(array) (sizeof(array) / sizeof *(array))
#define PF_MIN(a, b) ((a) < (b) ? (a) : (b))
#define PF_MAX(a, b) ((a) > (b) ? (a) : (b))

/* Vector kernels are compiled for AVX2 one function at a time, so the default build runs on any
 * x86-64. Define PF_NO_VECTOR to leave them out. */
#if defined(__x86_64__) && !defined(PF_NO_VECTOR)
#define PF_HAS_VECTOR 1
#define PF_VECTOR __attribute__((target("avx2,bmi,bmi2,popcnt")))
#else
#define PF_HAS_VECTOR 0
#endif

/* Compiles a PF_INLINE function twice, as name_plain and name_vector. PF_CHOOSE picks one of a pair
 * so named. PF_TWINS_BY_FLAG also passes a last argument that tells the function which it is.
 * Where there is a vector twin, few processors run the plain one, so it is compiled for size. */
#define PF_TWINS(type, name, parameters, arguments)                                                \
    PF_PAIR(type, name, parameters, arguments, arguments)
#define PF_TWINS_BY_FLAG(type, name, parameters, ...)                                              \
    PF_PAIR(type, name, parameters, (__VA_ARGS__, false), (__VA_ARGS__, true))
#if PF_HAS_VECTOR
#define PF_PAIR(type, name, parameters, plain_arguments, vector_arguments)                         \
    __attribute__((cold)) static type name##_plain parameters {                                    \
        return name plain_arguments;                                                               \
    }                                                                                              \
    PF_VECTOR __attribute__((flatten)) static type name##_vector parameters {                      \
        return name vector_arguments;                                                              \
    }
#define PF_CHOOSE(vector, name) ((vector) ? name##_vector : name##_plain)
#else
#define PF_PAIR(type, name, parameters, plain_arguments, vector_arguments)                         \
    static type name##_plain parameters {                                                          \
        return name plain_arguments;                                                               \
    }
#define PF_CHOOSE(vector, name) ((void)(vector), name##_plain)
#endif

/* Whether this processor runs PF_VECTOR functions. */
static inline bool pf_vector_supported(void) {
#if PF_HAS_VECTOR
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
#else
    return false;
#endif
}

#endif
