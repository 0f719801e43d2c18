/* Greedy ascent of the exact objective, by single moves, merges and splits. */
#ifndef TC_MCMC_POLISH_H
#define TC_MCMC_POLISH_H

#include "inference/mcmc/chain.h"

/* A smaller gain in the objective may be rounding error, and does not count. */
#define TC_LEAST_GAIN 1e-8

/* Leaves the chain at a local maximum, in normal form. A `brief` polish makes the first few
 * rounds, which have nearly all of the gain, and may end short of the maximum. */
tc_status tc_polish(tc_context *context, tc_chain *chain, bool brief);

#endif
