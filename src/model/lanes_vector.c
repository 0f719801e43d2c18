/* The vector paths. The build compiles this file once for AVX2 and once for AVX-512. */
#include <immintrin.h>

#include "model/lanes.h"

#ifdef __AVX512F__
#define PATH tc_lane_path_avx512
#define NAME "avx512"
enum {
    WIDTH = 8
};
typedef __m512d vector;
#define LARGER _mm512_max_pd
#define SPREAD _mm512_set1_pd
#define LARGEST _mm512_reduce_max_pd
#define TOTAL _mm512_reduce_add_pd
#else
#define PATH tc_lane_path_avx2
#define NAME "avx2"
enum {
    WIDTH = 4
};
typedef __m256d vector;
#define LARGER _mm256_max_pd
#define SPREAD _mm256_set1_pd
#define LARGEST(v) TC_MAX(TC_MAX((v)[0], (v)[1]), TC_MAX((v)[2], (v)[3]))
#define TOTAL(v) (((v)[0] + (v)[2]) + ((v)[1] + (v)[3]))
#endif

typedef uint64_t bits __attribute__((vector_size(sizeof(vector))));
enum {
    ROW = TC_LANES / WIDTH
}; /* vectors in a row of a block */

static const double ln2 = 0x1.62e42fefa39efp-1;

/* For positive, normal x. With x = 2^k m and m near 1, log m = 2 atanh(f) for f = (m - 1) / (m +
 * 1), whose series is exact to double precision after 10 terms, since |f| < 0.172. */
static inline vector vector_log(vector x)
{
    const uint64_t one = 0x3ff0000000000000U, root_half = 0x3fe6a09e667f3bcdU;
    bits biased = ((bits)x + (one - root_half)) >> 52;
    vector m = (vector)((bits)x - (biased << 52) + one);
    vector k = (vector)(biased | 0x4330000000000000U) - (0x1p52 + 1023);
    vector f = (m - 1) / (m + 1), s = f * f, s2 = s * s, s4 = s2 * s2;
    vector low = (2 + s * (2.0 / 3)) + s2 * (2.0 / 5 + s * (2.0 / 7));
    vector high = (2.0 / 9 + s * (2.0 / 11)) + s2 * (2.0 / 13 + s * (2.0 / 15));
    return k * ln2 + f * (low + s4 * (high + s4 * (2.0 / 17 + s * (2.0 / 19))));
}

/* For x from TC_NEGLIGIBLE to 0: 2^k times the Taylor series of the rest, which is below 0.35. */
static inline vector vector_exp(vector x)
{
    const double rounder = 0x1.8p52;
    vector shifted = x * (1 / ln2) + rounder;
    vector r = x - (shifted - rounder) * ln2, r2 = r * r, r4 = r2 * r2;
    vector low = (1 + r) + r2 * (1.0 / 2 + r * (1.0 / 6));
    vector middle = (1.0 / 24 + r * (1.0 / 120)) + r2 * (1.0 / 720 + r * (1.0 / 5040));
    vector high = (1.0 / 40320 + r * (1.0 / 362880)) + r2 * (1.0 / 3628800 + r * (1.0 / 39916800));
    vector series = low + r4 * (middle + r4 * (high + r4 * (1.0 / 479001600)));
    return (vector)((bits)series + ((bits)shifted << 52));
}

static void score(const tc_lanes *lanes, const double *z, double rest)
{
    size_t dims = lanes->dims, block_size = tc_lanes_block_size(lanes);
    vector *out = (vector *)lanes->score;
    for (size_t v = 0; v < lanes->blocks * ROW; v++) {
        const vector *at = (const vector *)(lanes->block + v / ROW * block_size) + v % ROW;
        const vector *pair = at + (size_t)TC_ROW_COORDINATES * ROW;
        vector even = SPREAD(rest), odd = SPREAD(0);
        size_t j = 0;
        for (; j + 2 <= dims; j += 2, pair += (size_t)4 * ROW) {
            vector a = pair[0] * z[j] - pair[ROW],
                   b = pair[(size_t)2 * ROW] * z[j + 1] - pair[(size_t)3 * ROW];
            even += a * a;
            odd += b * b;
        }
        if (j < dims) {
            vector a = pair[0] * z[j] - pair[ROW];
            even += a * a;
        }
        vector spread = at[(size_t)TC_ROW_SPREAD * ROW] + 0.5 * (even + odd);
        out[v] =
            at[(size_t)TC_ROW_OFFSET * ROW] - at[(size_t)TC_ROW_SHAPE * ROW] * vector_log(spread);
    }
}

static double weigh(const tc_lanes *lanes, double coldness)
{
    size_t count = lanes->blocks * ROW;
    vector *value = (vector *)lanes->score, top = value[0], total = SPREAD(0);
    const vector negligible = SPREAD(TC_NEGLIGIBLE);
    for (size_t v = 1; v < count; v++)
        top = LARGER(top, value[v]);
    top = SPREAD(LARGEST(top));
    for (size_t v = 0; v < count; v++) {
        vector exponent = coldness * (value[v] - top);
        value[v] = (vector)((bits)vector_exp(LARGER(exponent, negligible)) &
                            (bits)(exponent > negligible));
        total += value[v];
    }
    return TOTAL(total);
}

extern const tc_lane_path PATH;
const tc_lane_path PATH = {NAME, score, weigh};
