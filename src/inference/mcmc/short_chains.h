/* Many short chains, for large tables.
 *
 * On a genome a chain soon settles on one way to cut the cloud of profiles, and leaves it very
 * slowly. Fresh starts see more such ways in the same time than long chains do. Their draws weigh
 * each way by how often a start finds it, and not by its posterior mass. Every move is still that
 * of the exact sampler.
 *
 * The parameters are fitted first, by chains that are then dropped. So each short chain depends on
 * the seed and its own number alone, and more can be added at any time. */
#ifndef TC_MCMC_SHORT_CHAINS_H
#define TC_MCMC_SHORT_CHAINS_H

#include "inference/mcmc/draws.h"
#include "inference/mcmc/ensemble.h"

/* Chain i belongs to the superchain i mod this. A superchain's chains start with the same number of
 * clusters, so nested R-hat shows how far the draws remember that number. */
enum {
    TC_SUPERCHAINS = 4
};

/* Improves the parameters from their first fit, and leaves them as they were if it is cancelled.
 * It is a phase of progress, from `from` to `to`. The ensemble is new, and ends with their kernel.
 */
tc_status tc_short_chains_fit(tc_ensemble *ensemble, double from, double to,
                              tc_parameters *parameters);

/* The sweeps that this fit makes, over all its chains. */
size_t tc_short_chains_fit_sweeps(void);

/* The partition from which chain `index` starts. */
tc_status tc_short_chain_start(tc_pool *pool, const tc_kernel *kernel, size_t index,
                               tc_random *random, size_t **labels);

/* Takes a chain on until it has made `end` sweeps, each a step of progress. Those after the
 * settings' warm-up give draws. */
tc_status tc_chain_advance(tc_context *context, tc_chain *chain, const tc_mcmc_settings *settings,
                           size_t end, tc_draws *draws);

#endif
