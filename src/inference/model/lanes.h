/* Clusters laid out side by side, so that one gene is scored against all of them in vector lanes.
 * Joining a cluster of n genes changes the objective by
 *
 *     offset - shape * log(base + precision * rest + sum of (root_j z_j - centre_j)^2)
 *
 * where rest = t - |z|^2, and all but the gene's terms are divided by the cluster's posterior
 * scale.
 *
 * The lanes work in single precision. They only propose moves, and the Hastings ratio, in double
 * precision, makes up for whatever they get wrong. */
#ifndef TC_MODEL_LANES_H
#define TC_MODEL_LANES_H

#include "inference/model/lane_path.h"

/* The paths that this processor can run, slowest first; NULL past the last. */
const tc_lane_path *tc_lane_path_available(size_t index);

/* The fastest path, or the one that the environment variable TIGHTCOURSE_KERNEL names. */
const tc_lane_path *tc_lane_path_choose(void);

tc_status tc_lanes_create(tc_pool *pool, size_t dims, size_t capacity, tc_lanes *lanes);

/* Describes a cluster, which may be empty, whose sum is s + factor * other. */
void tc_lanes_set(tc_lanes *lanes, size_t lane, const tc_kernel *kernel, double inverse_temperature,
                  size_t size, tc_marginal marginal, const double *s, double factor,
                  const double *other);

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
    double float_scale = kernel->float_scale, rest = t - tc_dot(z, z, kernel->stride);
    for (size_t j = 0; j < kernel->stride; j += 4)
        for (size_t k = 0; k < 4; k++)
            to[j + k] = (float)(z[j + k] * float_scale);
    point->rest = (float)(TC_MAX(rest, 0) * float_scale * float_scale);
}

/* The lane at which the running sum of the weights passes `target`. The total must be positive. */
size_t tc_lanes_find(const tc_lanes *lanes, const tc_weights *weights, double target);

#endif
