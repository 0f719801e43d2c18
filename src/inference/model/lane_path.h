/* What an implementation of the lanes works on and must provide. lanes.h says what they are for. */
#ifndef TC_MODEL_LANE_PATH_H
#define TC_MODEL_LANE_PATH_H

#include <string.h>

#include "inference/model/divisions.h"
#include "inference/model/kernel.h"
#include "inference/model/tiles.h"

/* A block holds TC_LANES clusters, as rows of that length: those below, then a row of root_j and
 * one of centre_j for each coordinate. */
enum {
    TC_LANES = 16
};
enum {
    TC_ROW_OFFSET,
    TC_ROW_SHAPE,
    TC_ROW_BASE,
    TC_ROW_PRECISION,
    TC_ROW_LEAST_ROOT,
    TC_ROW_COORDINATES
};

/* A base-2 logarithm in fixed point. With L = TC_LOG_TWO, the value k L + f, where 0 <= f < L,
 * stands for exactly the weight
 *
 *     2^k * (1 + f / L)
 *
 * which is within about 6% of 2^(k + f / L) and takes no exponential to compute. Subtracting a
 * multiple of L is exact, so the ratios of weights are the same to the last bit whichever power of
 * two they are held against. The acceptance ratios rely on that. */
typedef int32_t tc_log_weight;
enum {
    TC_LOG_TWO = 1 << 10,
    TC_MOST_LOG_WEIGHT = 1 << 29,
    TC_EXCLUDED = -2 * TC_MOST_LOG_WEIGHT /* the score of a lane that must not be drawn */
};

/* A natural logarithm times this is a tc_log_weight. */
#define TC_LOG_E (TC_LOG_TWO * 1.4426950408889634)

/* A gene, or the ball of some radius that holds several, multiplied by the kernel's `float_scale`.
 */
typedef struct {
    float *z;
    float rest, radius;
} tc_point;

/* The weights of one draw. Lane i belongs to column i % TC_LANES. */
typedef struct {
    tc_log_weight top; /* a power of two at or above every weight; the sums are over it */
    double total;
    double column[TC_LANES];
} tc_weights;

typedef struct tc_lanes tc_lanes;

/* One implementation, for one instruction set. */
typedef struct {
    const char *name;
    void (*score)(const tc_lanes *lanes, const tc_point *point);
    /* Scores the ball's centre as if it were nearer to each cluster by the radius, in the direction
     * where that counts least. This is at least the centre's score, but it is no upper bound for
     * the ball or its genes. It only chooses shortlists, which need none (mcmc/gibbs.c). */
    void (*score_region)(const tc_lanes *lanes, const tc_point *point);
    /* Scores a point, excludes two lanes (or -1 for none), and sums the weights. `least_top` is a
     * score that will be weighed beside them. */
    void (*weigh)(const tc_lanes *lanes, const tc_point *point, const int32_t excluded[2],
                  tc_log_weight least_top, tc_weights *weights);
    /* Of the same instruction set. */
    const tc_tile_path *tiles;
    tc_divide *divide;
} tc_lane_path;

/* Only the first is there on every processor. */
extern const tc_lane_path tc_lane_path_portable, tc_lane_path_avx2, tc_lane_path_avx512;

struct tc_lanes {
    const tc_lane_path *path;
    size_t dims;
    size_t count; /* lanes in use */
    float *block;
    tc_log_weight *score;
};

static inline size_t tc_lanes_rows(const tc_lanes *lanes)
{
    return TC_ROW_COORDINATES + 2 * lanes->dims;
}

static inline float *tc_lanes_start(const tc_lanes *lanes, size_t lane)
{
    return lanes->block + lane / TC_LANES * tc_lanes_rows(lanes) * TC_LANES + lane % TC_LANES;
}

/* Rounds towards 0, within the range of the type. NaN gives the least value. */
static inline tc_log_weight tc_log_weight_of(double log_weight)
{
    return (tc_log_weight)(log_weight > -TC_MOST_LOG_WEIGHT ? TC_MIN(log_weight, TC_MOST_LOG_WEIGHT)
                                                            : -TC_MOST_LOG_WEIGHT);
}

/* Rounds the weight up to a power of two. */
static inline tc_log_weight tc_log_weight_ceiling(tc_log_weight log_weight)
{
    return (log_weight + TC_LOG_TWO - 1) & -TC_LOG_TWO;
}

/* The two factors of a weight: log(2^k), and 1 + f / L. */
static inline double tc_log_weight_exponent(tc_log_weight log_weight)
{
    return (log_weight & -TC_LOG_TWO) / TC_LOG_E;
}

static inline double tc_log_weight_mantissa(tc_log_weight log_weight)
{
    return 1 + (double)(log_weight & (TC_LOG_TWO - 1)) / TC_LOG_TWO;
}

/* With a float's bias added to k, k and f are the exponent and the first 10 of its 23 bits of
 * mantissa. */
enum {
    TC_EXPONENT_BIAS = 127 * TC_LOG_TWO,
    TC_MANTISSA_SHIFT = 13
};

/* A weight over `top`, which is a power of two and no smaller. Under 2^-126 it would vanish in any
 * sum, and counts as 0. */
static inline double tc_relative_weight(tc_log_weight log_weight, tc_log_weight top)
{
    int32_t biased = log_weight - top + TC_EXPONENT_BIAS;
    uint32_t bits = biased < TC_LOG_TWO ? 0 : (uint32_t)biased << TC_MANTISSA_SHIFT;
    float weight;
    memcpy(&weight, &bits, sizeof weight);
    return weight;
}

#endif
