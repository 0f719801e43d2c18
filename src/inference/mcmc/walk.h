/* The biased random walk. */
#ifndef TC_MCMC_WALK_H
#define TC_MCMC_WALK_H

#include "inference/mcmc/chain.h"

/* Steps of Algorithm 1, the biased random walk. O(dims) each. */
void tc_walk(tc_chain *chain, size_t steps);

#endif
