/* Saving a chain between two sweeps, and going on from there. */
#ifndef TC_MCMC_SNAPSHOT_H
#define TC_MCMC_SNAPSHOT_H

#include "inference/mcmc/chain.h"

/* Enough to go on with a chain exactly. The clusters' sums and scores are left out, since every
 * sweep ends by computing them anew from the labels and the imputations. */
typedef struct {
    size_t sweeps;
    tc_random random;
    tc_adaptation adaptation;
    tc_move_counts counts;
    size_t *labels;
    size_t gaps; /* the missing values, of which the kernel may impute fewer */
    double *imputation;
} tc_snapshot;

tc_status tc_snapshot_create(tc_pool *pool, const tc_profiles *profiles, tc_snapshot *snapshot);

void tc_chain_snapshot(const tc_chain *chain, tc_snapshot *snapshot);

void tc_chain_restore(tc_chain *chain, const tc_snapshot *snapshot);

#endif
