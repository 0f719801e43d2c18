#include "model/lanes.h"

#include <stdlib.h>
#include <string.h>

static double *lane_start(const tc_lanes *lanes, size_t lane)
{
    return lanes->block + lane / TC_LANES * tc_lanes_block_size(lanes) + lane % TC_LANES;
}

#define ROW(start, row) ((start)[(size_t)(row)*TC_LANES])

static void score_scalar(const tc_lanes *lanes, const double *z, double rest)
{
    for (size_t lane = 0; lane < lanes->blocks * TC_LANES; lane++) {
        const double *at = lane_start(lanes, lane);
        double distance = rest;
        for (size_t j = 0; j < lanes->dims; j++) {
            size_t row = TC_ROW_COORDINATES + 2 * j;
            double difference = ROW(at, row) * z[j] - ROW(at, row + 1);
            distance += difference * difference;
        }
        lanes->score[lane] = ROW(at, TC_ROW_OFFSET) -
                             ROW(at, TC_ROW_SHAPE) * log(ROW(at, TC_ROW_SPREAD) + distance / 2);
    }
}

static double weigh_scalar(const tc_lanes *lanes, double coldness)
{
    size_t count = lanes->blocks * TC_LANES;
    double *score = lanes->score, top = TC_IMPOSSIBLE, total = 0;
    for (size_t lane = 0; lane < count; lane++)
        top = TC_MAX(top, score[lane]);
    for (size_t lane = 0; lane < count; lane++) {
        double exponent = coldness * (score[lane] - top);
        total += score[lane] = exponent > TC_NEGLIGIBLE ? exp(exponent) : 0;
    }
    return total;
}

static const tc_lane_path scalar_path = {"scalar", score_scalar, weigh_scalar};

#ifdef TC_X86_PATHS
extern const tc_lane_path tc_lane_path_avx2, tc_lane_path_avx512;
#endif

const tc_lane_path *tc_lane_path_available(size_t index)
{
    const tc_lane_path *path[4] = {&scalar_path};
#ifdef TC_X86_PATHS
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        path[1] = &tc_lane_path_avx2;
        if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
            path[2] = &tc_lane_path_avx512;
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
    TC_NEW(pool, lanes->block, blocks * tc_lanes_block_size(lanes));
    TC_NEW(pool, lanes->score, blocks * TC_LANES);
    return TC_OK;
}

void tc_lanes_set(tc_lanes *lanes, const tc_kernel *kernel, size_t lane, size_t size,
                  const double *sum, double spread, double score)
{
    const double *weight = kernel->weight + size * kernel->stride;
    const double *root = kernel->root + size * kernel->stride;
    double *at = lane_start(lanes, lane);
    ROW(at, TC_ROW_OFFSET) = kernel->constant[size + 1] - score;
    ROW(at, TC_ROW_SHAPE) = tc_kernel_shape(kernel, size + 1);
    ROW(at, TC_ROW_SPREAD) = spread;
    for (size_t j = 0; j < lanes->dims; j++) {
        ROW(at, TC_ROW_COORDINATES + 2 * j) = root[j];
        ROW(at, TC_ROW_COORDINATES + 2 * j + 1) = root[j] * weight[j] * sum[j];
    }
}

void tc_lanes_limit(tc_lanes *lanes, size_t count)
{
    lanes->blocks = (count + TC_LANES - 1) / TC_LANES;
    for (size_t lane = count; lane < lanes->blocks * TC_LANES; lane++) {
        double *at = lane_start(lanes, lane);
        ROW(at, TC_ROW_OFFSET) = TC_IMPOSSIBLE;
        ROW(at, TC_ROW_SHAPE) = 0;
        ROW(at, TC_ROW_SPREAD) = 1;
    }
}
