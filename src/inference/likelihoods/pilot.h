/* The first part of the adaptive model's warm-up, which learns the genes' covariance W.
 *
 * W is the covariance of genes about their clusters, so it depends on how fine the clusters are.
 * Fitted along with a free number of clusters, the two feed each other: finer clusters leave a
 * smaller W, which asks for finer clusters still. So W is learned on coarse partitions, by
 * stochastic EM in chains of their own, and is frozen before rho is fitted. */
#ifndef TC_LIKELIHOODS_PILOT_H
#define TC_LIKELIHOODS_PILOT_H

#include "inference/mcmc/ensemble.h"

enum {
    TC_PILOT_STEPS = 60 /* of progress: one for each sweep */
};

/* Improves the free parameters from their present values. The learned covariance goes into `pool`.
 * It is too short to count in the progress, but it can be cancelled. */
tc_status tc_pilot_run(tc_pool *pool, const tc_problem *problem, size_t threads,
                       tc_parameters *parameters);

#endif
