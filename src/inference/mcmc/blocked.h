/* Blocked Gibbs passes: all genes move at once. */
#ifndef TC_MCMC_BLOCKED_H
#define TC_MCMC_BLOCKED_H

#include "inference/mcmc/components.h"

/* A move that is made, but not yet in the clusters' sums. */
typedef struct {
    uint32_t gene, from, to;
} tc_shift;

/* Work space. Nothing in it lasts from one call to the next but the copies of the genes, which are
 * in the order of the kernel's regions. */
typedef struct {
    tc_tile_update update;
    const tc_tile_path *path;
    tc_components components;
    float *tiles;
    float *means;       /* by tile: the mean of each of its rows */
    float *alone;       /* by place in the tiles: the log weight in TC_ALONE, in base 2 */
    bool tiles_current; /* except for the imputations; clear it when the kernel changes */
    int32_t *label;     /* by place in the tiles */
    tc_shift *shift;
    size_t shifts;
} tc_blocked;

tc_status tc_blocked_create(tc_pool *pool, const tc_kernel *kernel, tc_blocked *blocked);

/* Makes `passes` passes, each O(genes * dims) except for a small term in the number of clusters.
 * The state must be freshly rebuilt, and is so again afterwards.
 */
void tc_blocked_run(tc_blocked *blocked, tc_state *state, size_t passes, tc_random *random);

#endif
