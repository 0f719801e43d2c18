/* The first part of the adaptive model's warm-up, which learns the genes' covariance W.
 *
 * W is the covariance of genes about their clusters, so it depends on how fine the clusters are.
 * Fitted along with a free number of clusters, the two feed each other: finer clusters leave a
 * smaller W, which asks for finer clusters still. So W is learned on coarse partitions, by
 * stochastic EM in chains of their own, and is frozen before rho is fitted. */
#ifndef TC_MCMC_PILOT_H
#define TC_MCMC_PILOT_H

#include "inference/mcmc/ensemble.h"

/* The steps of progress that it makes. */
size_t tc_pilot_steps(void);

/* Improves the free parameters from their present values. The learned covariance goes into `pool`.
 * Of the settings it uses only the threads. */
tc_status tc_pilot_run(tc_pool *pool, const tc_problem *problem, const tc_mcmc_settings *settings,
                       tc_parameters *parameters);

#endif
