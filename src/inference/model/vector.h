/* Vectors of floats, as wide as the instruction set that this file is compiled for. They are the
 * vector extension of GCC and Clang, which gives NEON on ARM and SSE2 on any x86-64. */
#ifndef TC_MODEL_VECTOR_H
#define TC_MODEL_VECTOR_H

#include <math.h>
#include <stddef.h>
#include <stdint.h>

#include "inference/model/random_lanes.h"

#if defined(TC_PATH_AVX512)
#include <immintrin.h>
#define VECTOR_BYTES 64
#define PATH_NAME "avx512"
#define NAMED(stem) stem##_avx512
#define X86(name) _mm512_##name
#elif defined(TC_PATH_AVX2)
#include <immintrin.h>
#define VECTOR_BYTES 32
#define PATH_NAME "avx2"
#define NAMED(stem) stem##_avx2
#define X86(name) _mm256_##name
#else
#define VECTOR_BYTES 16
#define PATH_NAME "portable"
#define NAMED(stem) stem##_portable
#endif

typedef float vector __attribute__((vector_size(VECTOR_BYTES), may_alias));
typedef int32_t integers __attribute__((vector_size(VECTOR_BYTES), may_alias));
typedef uint32_t words __attribute__((vector_size(VECTOR_BYTES), may_alias));
typedef double doubles __attribute__((vector_size(VECTOR_BYTES), may_alias));
enum {
    WIDTH = VECTOR_BYTES / sizeof(float)
};

#define INLINE static inline __attribute__((always_inline))
#define EACH(k, count) _Pragma("GCC unroll 4") for (size_t k = 0; (k) < (count); (k)++)

INLINE vector broadcast(float x)
{
    return x - (vector){0};
}

INLINE integers truncated(vector x)
{
    return __builtin_convertvector(x, integers);
}

/* a where the mask is set, and b elsewhere. */
INLINE vector choose(integers mask, vector a, vector b)
{
    return (vector)(((integers)a & mask) | ((integers)b & ~mask));
}

/* Both give b where a is NaN. */
INLINE vector larger(vector a, vector b)
{
#ifdef X86
    return X86(max_ps)(a, b);
#else
    return choose(a > b, a, b);
#endif
}

INLINE vector smaller(vector a, vector b)
{
#ifdef X86
    return X86(min_ps)(a, b);
#else
    return choose(a < b, a, b);
#endif
}

INLINE vector square_root(vector x)
{
#ifdef X86
    return X86(sqrt_ps)(x);
#else
    return (vector){sqrtf(x[0]), sqrtf(x[1]), sqrtf(x[2]), sqrtf(x[3])};
#endif
}

/* For x = 2^k (1 + f): k + f times a least-squares fit to log2(1 + f) / f, good to 1e-5 of it. */
INLINE vector vector_log2(vector x)
{
    vector k = __builtin_convertvector(((integers)x >> 23) - 127, vector);
    vector f = (vector)(((integers)x & 0x007fffff) | 0x3f800000) - 1, f2 = f * f;
    vector low = 1.4426831F + f * -0.7204384F, middle = 0.4692772F + f * -0.3033282F,
           high = 0.1463667F + f * -0.0345689F;
    return k + f * (low + f2 * (middle + f2 * high));
}

/* 2^x for x <= 0, to a relative error of EXP2_ERROR. Below -120, and for NaN, it is 2^-120. */
#define EXP2_ERROR 1e-4
INLINE vector fraction_exp2(vector x)
{
    /* Adding 1.5 * 2^23 rounds x to a whole number, which is then in the last bits. */
    vector clamped = larger(x, broadcast(-120));
    vector whole = clamped + 0x1.8p23F, f = clamped - (whole - 0x1.8p23F);
    vector fraction = 0.99992807F + f * (0.69326099F + f * (0.24261112F + f * 0.05517167F));
    return (vector)((words)fraction + ((words)whole << 23));
}

/* a where the label is the one that is sought, and b elsewhere. */
INLINE vector where_equal(integers label, int32_t sought, vector a, vector b)
{
#if defined(TC_PATH_AVX512)
    return _mm512_mask_mov_ps(b, _mm512_cmpeq_epi32_mask((__m512i)label, _mm512_set1_epi32(sought)),
                              a);
#else
    return choose(label == sought, a, b);
#endif
}

/* The count, and one more where a <= b. */
INLINE integers count_at_most(integers count, vector a, vector b)
{
#if defined(TC_PATH_AVX512)
    return (integers)_mm512_mask_add_epi32((__m512i)count, _mm512_cmp_ps_mask(a, b, _CMP_LE_OQ),
                                           (__m512i)count, _mm512_set1_epi32(1));
#else
    return count - (a <= b);
#endif
}

/* A bit for each lane in which a > b. */
INLINE unsigned bits_above(vector a, vector b)
{
#if defined(TC_PATH_AVX512)
    return _mm512_cmp_ps_mask(a, b, _CMP_GT_OQ);
#elif defined(TC_PATH_AVX2)
    return (unsigned)_mm256_movemask_ps((vector)(a > b));
#else
    integers bit = (a > b) & (integers){1, 2, 4, 8};
    return (unsigned)(bit[0] | bit[1] | bit[2] | bit[3]);
#endif
}

INLINE size_t bits_set(unsigned bits)
{
#ifdef X86
    return (size_t)__builtin_popcount(bits);
#else
    return 0x4332322132212110U >> 4 * bits & 15; /* a table of the answers for four bits */
#endif
}

/* Writes `first` + the number of each bit that is set, and counts them. There must be room for
 * WIDTH.
 */
INLINE size_t list_bits(unsigned bits, int32_t first, int32_t *list)
{
#if defined(TC_PATH_AVX512)
    integers number = first + (integers){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    _mm512_storeu_si512(list, _mm512_maskz_compress_epi32((__mmask16)bits, (__m512i)number));
#else
    for (size_t lane = 0, count = 0; lane < WIDTH; count += bits >> lane++ & 1)
        list[count] = first + (int32_t)lane;
#endif
    return bits_set(bits);
}

/* Of lanes that are not NaN. */
INLINE float largest(vector v)
{
#if defined(TC_PATH_AVX512)
    return _mm512_reduce_max_ps(v);
#else
    float most = v[0];
    for (size_t lane = 1; lane < WIDTH; lane++)
        most = v[lane] > most ? v[lane] : most;
    return most;
#endif
}

/* The lanes of a tc_random_lanes from `first` on give their next 24 bits each, by xoshiro128+. */
INLINE integers random_bits(tc_random_lanes *random, size_t first)
{
    words *w[4];
    EACH (k, 4)
        w[k] = (words *)(random->word[k] + first);
    words result = *w[0] + *w[3], shifted = *w[1] << 9;
    *w[2] ^= *w[0];
    *w[3] ^= *w[1];
    *w[1] ^= *w[2];
    *w[0] ^= *w[3];
    *w[2] ^= shifted;
    *w[3] = *w[3] << 11 | *w[3] >> 21;
    return (integers)(result >> 8);
}

INLINE integers larger_integers(integers a, integers b)
{
#if defined(TC_PATH_AVX512)
    return (integers)_mm512_max_epi32((__m512i)a, (__m512i)b);
#elif defined(TC_PATH_AVX2)
    return (integers)_mm256_max_epi32((__m256i)a, (__m256i)b);
#else
    integers choose_a = a > b;
    return (a & choose_a) | (b & ~choose_a);
#endif
}

INLINE int32_t largest_integer(integers v)
{
#if defined(TC_PATH_AVX512)
    return _mm512_reduce_max_epi32((__m512i)v);
#elif defined(TC_PATH_AVX2)
    __m128i four =
        _mm_max_epi32(_mm256_castsi256_si128((__m256i)v), _mm256_extracti128_si256((__m256i)v, 1));
    __m128i two = _mm_max_epi32(four, _mm_shuffle_epi32(four, 0x4e));
    return _mm_cvtsi128_si32(_mm_max_epi32(two, _mm_shuffle_epi32(two, 0xb1)));
#else
    integers two = larger_integers(v, (integers){v[2], v[3], v[0], v[1]});
    return two[0] > two[1] ? two[0] : two[1];
#endif
}

/* WIDEN gives the first or the second half of a vector in double precision. */
#if defined(TC_PATH_AVX512)
#define WIDEN(v, half) _mm512_cvtps_pd(_mm512_extractf32x8_ps(v, half))
#elif defined(TC_PATH_AVX2)
#define WIDEN(v, half) _mm256_cvtps_pd(_mm256_extractf128_ps(v, half))
#else
#define WIDEN(v, half) ((doubles){(v)[2 * (half)], (v)[2 * (half) + 1]})
#endif

INLINE double total_of(doubles v)
{
#if defined(TC_PATH_AVX512)
    return _mm512_reduce_add_pd(v);
#elif defined(TC_PATH_AVX2)
    return (v[0] + v[2]) + (v[1] + v[3]);
#else
    return v[0] + v[1];
#endif
}

#endif
