#include "inference/model/lanes.h"

#include <stdlib.h>

#define ROW(start, row) ((start)[(size_t)(row)*TC_LANES])

static tc_log_weight score_lane(const tc_lanes *lanes, size_t lane, const tc_point *point,
                                bool ball)
{
    const float *at = tc_lanes_start(lanes, lane);
    float distance = 0;
    for (size_t j = 0; j < lanes->dims; j++) {
        size_t row = TC_ROW_COORDINATES + 2 * j;
        float difference = ROW(at, row) * point->z[j] - ROW(at, row + 1);
        distance += difference * difference;
    }
    if (ball) {
        float separation = sqrtf(distance) - ROW(at, TC_ROW_LEAST_ROOT) * point->radius;
        distance = separation > 0 ? separation * separation : 0;
    }
    float posterior_scale =
        ROW(at, TC_ROW_BASE) + (ROW(at, TC_ROW_PRECISION) * point->rest + distance);
    return tc_log_weight_of(ROW(at, TC_ROW_OFFSET) -
                            ROW(at, TC_ROW_SHAPE) * log2f(posterior_scale));
}

static void score_scalar(const tc_lanes *lanes, const tc_point *point)
{
    for (size_t lane = 0; lane < lanes->count; lane++)
        lanes->score[lane] = score_lane(lanes, lane, point, false);
}

static void score_region_scalar(const tc_lanes *lanes, const tc_point *point)
{
    for (size_t lane = 0; lane < lanes->count; lane++)
        lanes->score[lane] = score_lane(lanes, lane, point, true);
}

static void weigh_scalar(const tc_lanes *lanes, const tc_point *point, const int32_t excluded[2],
                         tc_log_weight least_top, tc_weights *weights)
{
    tc_log_weight top = least_top;
    for (size_t lane = 0; lane < lanes->count; lane++) {
        bool open = (int32_t)lane != excluded[0] && (int32_t)lane != excluded[1];
        lanes->score[lane] = open ? score_lane(lanes, lane, point, false) : TC_EXCLUDED;
        top = TC_MAX(top, lanes->score[lane]);
    }

    *weights = (tc_weights){.top = tc_log_weight_ceiling(top)};
    for (size_t lane = 0; lane < lanes->count; lane++)
        weights->column[lane % TC_LANES] += tc_relative_weight(lanes->score[lane], weights->top);
    for (size_t column = 0; column < TC_LANES; column++)
        weights->total += weights->column[column];
}

static const tc_lane_path scalar_path = {"scalar",     score_scalar,           score_region_scalar,
                                         weigh_scalar, &tc_tile_path_portable, tc_divide_portable};

const tc_lane_path *tc_lane_path_available(size_t index)
{
    const tc_lane_path *path[4] = {&scalar_path, &tc_lane_path_portable};
#ifdef TC_X86_PATHS
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        path[2] = &tc_lane_path_avx2;
        if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
            path[3] = &tc_lane_path_avx512;
    }
#endif
    return index < TC_COUNT(path) ? path[index] : NULL;
}

const tc_lane_path *tc_lane_path_choose(void)
{
    const char *wanted = getenv("TIGHTCOURSE_KERNEL");
    const tc_lane_path *path = &scalar_path;
    for (size_t i = 1; tc_lane_path_available(i) && !(wanted && strcmp(wanted, path->name) == 0);
         i++)
        path = tc_lane_path_available(i);
    return path;
}

tc_status tc_lanes_create(tc_pool *pool, size_t dims, size_t capacity, tc_lanes *lanes)
{
    size_t blocks = capacity / TC_LANES + 1;
    *lanes = (tc_lanes){.path = tc_lane_path_choose(), .dims = dims};
    TC_NEW(pool, lanes->block, blocks * tc_lanes_rows(lanes) * TC_LANES);
    TC_NEW(pool, lanes->score, blocks * TC_LANES);
    return TC_OK;
}

void tc_lanes_set(tc_lanes *lanes, size_t lane, const tc_kernel *kernel, double inverse_temperature,
                  size_t size, tc_marginal marginal, const double *s, double factor,
                  const double *other)
{
    const double *weight = kernel->weight + size * kernel->stride;
    const double *root = kernel->root + size * kernel->stride;
    float *at = tc_lanes_start(lanes, lane);

    /* Under joo2010's prior an empty cluster has a scale of 0, so the terms are divided by that of
     * a typical gene instead. */
    double posterior_scale =
        size ? marginal.posterior_scale : 1 / (kernel->float_scale * kernel->float_scale);
    double log_scale =
        size ? (kernel->constant[size] - marginal.score) / tc_kernel_shape(kernel, size)
             : log(posterior_scale);
    double shape = tc_kernel_shape(kernel, size + 1), for_sum = sqrt(0.5 / posterior_scale),
           for_gene = for_sum / kernel->float_scale, least = 1;

    ROW(at, TC_ROW_OFFSET) =
        (float)(inverse_temperature * TC_LOG_E *
                (kernel->constant[size + 1] - marginal.score - shape * log_scale));
    ROW(at, TC_ROW_SHAPE) = (float)(inverse_temperature * TC_LOG_TWO * shape);
    ROW(at, TC_ROW_BASE) = size ? 1 : (float)(marginal.posterior_scale / posterior_scale);
    ROW(at, TC_ROW_PRECISION) = (float)(for_gene * for_gene);

    for (size_t j = 0; j < lanes->dims; j++) {
        ROW(at, TC_ROW_COORDINATES + 2 * j) = (float)(for_gene * root[j]);
        ROW(at, TC_ROW_COORDINATES + 2 * j + 1) =
            (float)(for_sum * root[j] * weight[j] * (s[j] + factor * other[j]));
        least = TC_MIN(least, root[j]);
    }
    ROW(at, TC_ROW_LEAST_ROOT) = (float)(for_gene * least);
}

/* Rounding may carry the target past the end, which then falls to the last weight that is not 0. */
size_t tc_lanes_find(const tc_lanes *lanes, const tc_weights *weights, double target)
{
    size_t column = 0, chosen = 0;
    double before = 0, passed = 0;
    for (size_t k = 0; k < TC_LANES; k++) {
        bool reached = (passed <= target) & (weights->column[k] > 0);
        column = reached ? k : column;
        before = reached ? passed : before;
        passed += weights->column[k];
    }

    for (size_t lane = column; lane < lanes->count; lane += TC_LANES) {
        double weight = tc_relative_weight(lanes->score[lane], weights->top);
        chosen = ((before <= target) & (weight > 0)) ? lane : chosen;
        before += weight;
    }
    return chosen;
}
