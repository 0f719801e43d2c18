/* Clusters laid out side by side, so that one gene is scored against all of them in vector lanes.
 * Joining a cluster of n genes changes the objective by
 *
 *     offset - shape * log(spread + (rest + sum of (root_j z_j - centre_j)^2) / 2)
 *
 * where rest = t - |z|^2, root_j is the kernel's for size n, and centre_j = root_j w_j s_j. */
#ifndef TC_MODEL_LANES_H
#define TC_MODEL_LANES_H

#include "model/kernel.h"

/* A block holds TC_LANES clusters, as rows of that length: the three below, then a row of root_j
 * and one of centre_j for each coordinate. */
enum {
    TC_LANES = 8
};
enum {
    TC_ROW_OFFSET,
    TC_ROW_SHAPE,
    TC_ROW_SPREAD,
    TC_ROW_COORDINATES
};

/* A score that is never drawn, and that arithmetic leaves finite. */
#define TC_IMPOSSIBLE (-1e290)

/* A weight this far below the largest, in logarithm, is lost in their sum and counts as 0. */
#define TC_NEGLIGIBLE (-40.0)

typedef struct tc_lanes tc_lanes;

/* One implementation, for one instruction set. */
typedef struct {
    const char *name;
    /* Sets `score` for every lane of the blocks in use. */
    void (*score)(const tc_lanes *lanes, const double *z, double rest);
    /* Turns the scores into weights exp(coldness * (score - top)), and returns their sum. */
    double (*weigh)(const tc_lanes *lanes, double coldness);
} tc_lane_path;

struct tc_lanes {
    const tc_lane_path *path;
    size_t dims;
    size_t blocks; /* in use */
    double *block;
    double *score;
};

/* The paths that this processor can run, slowest first; NULL past the last. */
const tc_lane_path *tc_lane_path_available(size_t index);

/* The fastest path, or the one that the environment variable TIGHTCOURSE_KERNEL names. */
const tc_lane_path *tc_lane_path_choose(void);

tc_status tc_lanes_create(tc_pool *pool, size_t dims, size_t capacity, tc_lanes *lanes);

/* Describes a cluster, which may be empty, in a lane. */
void tc_lanes_set(tc_lanes *lanes, const tc_kernel *kernel, size_t lane, size_t size,
                  const double *sum, double spread, double score);

/* Declares lanes 0 to count - 1 to be in use, and shuts the rest of their last block. */
void tc_lanes_limit(tc_lanes *lanes, size_t count);

static inline size_t tc_lanes_block_size(const tc_lanes *lanes)
{
    return (TC_ROW_COORDINATES + 2 * lanes->dims) * TC_LANES;
}

#endif
