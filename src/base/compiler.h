/* What the code needs of the compiler and the processor beyond C11, as gcc and clang spell it and
 * as MSVC does. No other file may name an extension. */
#ifndef PF_BASE_COMPILER_H
#define PF_BASE_COMPILER_H

#include <stdbool.h>
#include <stdint.h>

#if defined(_MSC_VER) && !defined(__clang__)
#define PF_MSVC 1
#include <intrin.h>
#else
#define PF_MSVC 0
#endif

/* MSVC spells atomics as C11 does, but only behind a flag, which CMakeLists.txt passes. */
#if PF_MSVC && _MSC_VER < 1935
#error "atomics need Visual Studio 2022 17.5 or later, with /std:c11 /experimental:c11atomics"
#endif
#include <stdatomic.h>

#if !PF_MSVC && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "tables are little-endian and are used in place"
#endif

#define PF_COUNT(array) (sizeof(array) / sizeof *(array))
#define PF_MIN(a, b) ((a) < (b) ? (a) : (b))
#define PF_MAX(a, b) ((a) > (b) ? (a) : (b))

/* PF_INLINE    a function that takes constant flags and is meant to be specialised by them
 * PF_COLD      a function that is compiled for size
 * PF_FLATTEN   a function into which all that it calls is inlined
 * PF_VECTOR    a function that may use AVX2, so that the rest of the build runs on any x86-64
 * PF_UNROLL    goes before a loop */
#if PF_MSVC
#define PF_INLINE static __forceinline
#define PF_NOINLINE __declspec(noinline)
#define PF_COLD
#define PF_FLATTEN
#define PF_VECTOR
#define PF_UNROLL(count)
#define PF_UNLIKELY(condition) (condition)
#define PF_PRINTF(format_at, values_at)
#ifdef _M_X64
#define PF_PREFETCH(address) _mm_prefetch((const char *)(address), _MM_HINT_T0)
#else
#define PF_PREFETCH(address) ((void)(address))
#endif
#else
#define PF_INLINE static inline __attribute__((always_inline))
#define PF_NOINLINE __attribute__((noinline))
#define PF_COLD __attribute__((cold))
#define PF_FLATTEN __attribute__((flatten))
#define PF_VECTOR __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define PF_PRAGMA(words) _Pragma(#words)
#define PF_UNROLL(count) PF_PRAGMA(GCC unroll count)
#define PF_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define PF_PREFETCH(address) __builtin_prefetch(address)
#ifdef __clang__
#define PF_PRINTF(format_at, values_at) __attribute__((format(printf, format_at, values_at)))
#else
/* To MinGW's gcc, plain `printf` means Microsoft's formats from before C99. */
#define PF_PRINTF(format_at, values_at) __attribute__((format(gnu_printf, format_at, values_at)))
#endif
#endif

/* The place of the lowest or the highest bit that is set, from 0. There must be one. */
PF_INLINE unsigned pf_lowest_bit(uint32_t bits) {
#if PF_MSVC
    unsigned long place;
    _BitScanForward(&place, bits);
    return place;
#else
    return (unsigned)__builtin_ctz(bits);
#endif
}

PF_INLINE unsigned pf_highest_bit(uint32_t bits) {
#if PF_MSVC
    unsigned long place;
    _BitScanReverse(&place, bits);
    return place;
#else
    return 31U - (unsigned)__builtin_clz(bits);
#endif
}

PF_INLINE unsigned pf_lowest_bit64(uint64_t bits) {
#if PF_MSVC
    return (uint32_t)bits ? pf_lowest_bit((uint32_t)bits)
                          : 32 + pf_lowest_bit((uint32_t)(bits >> 32));
#else
    return (unsigned)__builtin_ctzll(bits);
#endif
}

PF_INLINE unsigned pf_highest_bit64(uint64_t bits) {
#if PF_MSVC
    return bits >> 32 ? 32 + pf_highest_bit((uint32_t)(bits >> 32))
                      : pf_highest_bit((uint32_t)bits);
#else
    return 63U - (unsigned)__builtin_clzll(bits);
#endif
}

PF_INLINE uint32_t pf_count_bits(uint32_t bits) {
#if PF_MSVC
    /* Its __popcnt is always the instruction, which not every processor has. */
    bits -= bits >> 1 & 0x55555555U;
    bits = (bits & 0x33333333U) + (bits >> 2 & 0x33333333U);
    return ((bits + (bits >> 4)) & 0x0F0F0F0FU) * 0x01010101U >> 24;
#else
    return (uint32_t)__builtin_popcount(bits);
#endif
}

PF_INLINE uint64_t pf_swap_bytes(uint64_t word) {
#if PF_MSVC
    return _byteswap_uint64(word);
#else
    return __builtin_bswap64(word);
#endif
}

typedef struct pf_uint128 {
    uint64_t low, high;
} pf_uint128;

PF_INLINE pf_uint128 pf_multiply_wide(uint64_t a, uint64_t b) {
#if !PF_MSVC && defined(__SIZEOF_INT128__)
    const __uint128_t product = (__uint128_t)a * b;
    return (pf_uint128){(uint64_t)product, (uint64_t)(product >> 64)};
#else
    const uint64_t a_low = (uint32_t)a, b_low = (uint32_t)b;
    const uint64_t first = (a >> 32) * b_low + (a_low * b_low >> 32);
    const uint64_t second = a_low * (b >> 32) + (uint32_t)first;
    return (pf_uint128){a * b, (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32)};
#endif
}

/* Define PF_NO_VECTOR to leave the vector kernels out. So do two compilers that cannot build them:
 * clang-cl, whose headers declare AVX2 for a whole file or not at all, and gcc for Windows, which
 * spills vectors to a stack that it has not aligned. The builds make that safe where they can, with
 * -Wa,-muse-unaligned-vector-move, and then define PF_UNALIGNED_SPILLS. */
#if defined(PF_NO_VECTOR) || defined(_M_ARM64EC)
#define PF_HAS_VECTOR 0
#elif PF_MSVC && defined(_M_X64)
#define PF_HAS_VECTOR 1
#elif !defined(__x86_64__) || defined(_MSC_VER)
#define PF_HAS_VECTOR 0
#elif defined(__MINGW32__) && !defined(__clang__) && !defined(PF_UNALIGNED_SPILLS)
#define PF_HAS_VECTOR 0
#else
#define PF_HAS_VECTOR 1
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
    PF_COLD static type name##_plain parameters {                                                  \
        return name plain_arguments;                                                               \
    }                                                                                              \
    PF_VECTOR PF_FLATTEN static type name##_vector parameters {                                    \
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
#if !PF_HAS_VECTOR
    return false;
#elif PF_MSVC
    enum { EBX = 1, ECX = 2, SAVES_VECTORS = 6 };
    enum { POPCNT_OSXSAVE_AVX = 1 << 23 | 1 << 27 | 1 << 28 };
    enum { BMI_AVX2_BMI2 = 1 << 3 | 1 << 5 | 1 << 8 };
    int basic[4], extended[4];
    __cpuidex(basic, 1, 0);
    __cpuidex(extended, 7, 0);
    return (basic[ECX] & POPCNT_OSXSAVE_AVX) == POPCNT_OSXSAVE_AVX &&
           (extended[EBX] & BMI_AVX2_BMI2) == BMI_AVX2_BMI2 &&
           (_xgetbv(0) & SAVES_VECTORS) == SAVES_VECTORS;
#else
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
#endif
}

#endif
