/* Drawing the missing values. */
#ifndef TC_MCMC_IMPUTE_H
#define TC_MCMC_IMPUTE_H

#include "inference/mcmc/chain.h"

/* Draws the gaps given the partition, and rebuilds the state. A `noise_factor` of 1 is the
 * posterior, and 0 takes the means. */
void tc_impute(tc_chain *chain, double noise_factor);

/* Completes the genes from their present imputations, and rebuilds the state. */
void tc_impute_apply(tc_chain *chain);

#endif
