/* Starting a chain, and the sweeps that put its moves together. */
#ifndef TC_MCMC_SAMPLER_H
#define TC_MCMC_SAMPLER_H

#include "inference/mcmc/chain.h"
#include "inference/mcmc/settings.h"

/* Starts at a partition with labels below the number of genes. */
tc_status tc_chain_create(tc_pool *pool, const tc_kernel *kernel, const size_t *labels,
                          tc_random random, tc_chain **chain);

/* Uses another path than the fastest. */
void tc_chain_set_path(tc_chain *chain, const tc_lane_path *path);

/* Keeps the partition, under another kernel of the same genes. */
void tc_chain_bind(tc_chain *chain, const tc_kernel *kernel);

/* One sweep of a sampler, then new imputations. It leaves the labels in normal form. Away
 * from an inverse temperature of 1, the blocked sampler is plain Gibbs. */
void tc_chain_sweep(tc_chain *chain, tc_sampler sampler);

/* A sweep of the warm-up, which also tunes how many split-merge proposals later sweeps make. */
void tc_chain_warm(tc_chain *chain, tc_sampler sampler);

#endif
