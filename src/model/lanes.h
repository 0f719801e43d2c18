/* Clusters laid out side by side, so that one gene is scored against all of them in vector lanes.
 * Joining a cluster of n genes changes the objective by
 *
 *     offset - shape * log(base + precision * rest + sum of (root_j z_j - centre_j)^2)
 *
 * where rest = t - |z|^2, and all but the gene's terms are divided by the cluster's spread.
 *
 * The lanes work in single precision. They only propose moves, and the Hastings ratio, in double
 * precision, makes up for whatever they get wrong. */
#ifndef TC_MODEL_LANES_H
#define TC_MODEL_LANES_H

#include <string.h>

#include "model/kernel.h"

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

/* A score in ticks, of which TC_OCTAVE double a weight. Being whole numbers, they give the same
 * ratios of weights to the last bit, whichever is taken as the top. */
typedef int32_t tc_tick;
enum {
    TC_OCTAVE = 1 << 10,
    TC_MOST_TICKS = 1 << 29,
    TC_SHUT = -2 * TC_MOST_TICKS /* the score of a lane that must not be drawn */
};
#define TC_TICKS_A_NAT (TC_OCTAVE * 1.4426950408889634)

/* A gene, or the ball of some radius that holds several, in the kernel's `unit`. */
typedef struct {
    float *z;
    float rest, radius;
} tc_point;

/* The weights of one draw. Lane i belongs to column i % TC_LANES. */
typedef struct {
    tc_tick top; /* whole octaves, at or above every score; a weight there is 1 */
    double total;
    double column[TC_LANES];
} tc_odds;

typedef struct tc_lanes tc_lanes;

/* One implementation, for one instruction set. */
typedef struct {
    const char *name;
    void (*score)(const tc_lanes *lanes, const tc_point *point);
    /* Sets each lane's score to the most that a point of the ball could have. */
    void (*bound)(const tc_lanes *lanes, const tc_point *point);
    /* Scores a point, shuts two lanes, and sums the weights. `least_top` is a score that will be
     * weighed beside them. */
    void (*weigh)(const tc_lanes *lanes, const tc_point *point, const int32_t shut[2],
                  tc_tick least_top, tc_odds *odds);
} tc_lane_path;

struct tc_lanes {
    const tc_lane_path *path;
    size_t dims;
    size_t count; /* lanes in use */
    float *block;
    tc_tick *score;
};

/* The paths that this processor can run, slowest first; NULL past the last. */
const tc_lane_path *tc_lane_path_available(size_t index);

/* The fastest path, or the one that the environment variable TIGHTCOURSE_KERNEL names. */
const tc_lane_path *tc_lane_path_choose(void);

tc_status tc_lanes_create(tc_pool *pool, size_t dims, size_t capacity, tc_lanes *lanes);

/* Describes a cluster, which may be empty, whose sum is s + factor * other. */
void tc_lanes_set(tc_lanes *lanes, size_t lane, const tc_kernel *kernel, double coldness,
                  size_t size, tc_outcome outcome, const double *s, double factor,
                  const double *other);

static inline size_t tc_lanes_rows(const tc_lanes *lanes)
{
    return TC_ROW_COORDINATES + 2 * lanes->dims;
}

static inline float *tc_lanes_start(const tc_lanes *lanes, size_t lane)
{
    return lanes->block + lane / TC_LANES * tc_lanes_rows(lanes) * TC_LANES + lane % TC_LANES;
}

static inline void tc_lanes_copy(tc_lanes *lanes, size_t lane, const tc_lanes *from, size_t source)
{
    float *to = tc_lanes_start(lanes, lane);
    const float *at = tc_lanes_start(from, source);
    for (size_t i = 0, end = tc_lanes_rows(lanes) * TC_LANES; i < end; i += TC_LANES)
        to[i] = at[i];
}

/* `point->z` must have room for the kernel's stride. */
static inline void tc_point_set(tc_point *point, const tc_kernel *kernel, const double *z, double t)
{
    float *to = point->z;
    double unit = kernel->unit, rest = t - tc_dot(z, z, kernel->stride);
    for (size_t j = 0; j < kernel->stride; j += 4)
        for (size_t k = 0; k < 4; k++)
            to[j + k] = (float)(z[j + k] * unit);
    point->rest = (float)(TC_MAX(rest, 0) * unit * unit);
}

static inline tc_tick tc_ticks_of(double ticks)
{
    return (tc_tick)(ticks > -TC_MOST_TICKS ? TC_MIN(ticks, TC_MOST_TICKS) : -TC_MOST_TICKS);
}

static inline tc_tick tc_ticks_round_up(tc_tick ticks)
{
    return (ticks + TC_OCTAVE - 1) & -TC_OCTAVE;
}

/* The exponential of ticks, which is linear within each octave: they are simply the high bits of a
 * float. A weight under 2^-126 of the top is lost in any sum, and counts as 0. */
enum {
    TC_TICKS_BIAS = 127 * TC_OCTAVE,
    TC_TICKS_SHIFT = 13
};

static inline double tc_ticks_weight(tc_tick ticks, tc_tick top)
{
    int32_t biased = ticks - top + TC_TICKS_BIAS;
    uint32_t bits = biased < TC_OCTAVE ? 0 : (uint32_t)biased << TC_TICKS_SHIFT;
    float weight;
    memcpy(&weight, &bits, sizeof weight);
    return weight;
}

/* The lane at which the running sum of the weights passes `target`. The total must be positive. */
size_t tc_lanes_find(const tc_lanes *lanes, const tc_odds *odds, double target);

#endif
