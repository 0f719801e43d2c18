/* Warm-up: it fits the parameters that are free to all chains together, and then freezes them. */
#ifndef TC_MCMC_WARMUP_H
#define TC_MCMC_WARMUP_H

#include "mcmc/chain.h"
#include "mcmc/start.h"

typedef struct {
    const tc_model *model;
    const tc_profiles *profiles;
} tc_problem;

/* Gives every parameter a value: the model's own where it is fixed, and otherwise a fit to a
 * K-means partition. For lambda that is the final value, and no seed changes it. */
tc_status tc_warmup_guess(tc_context *context, const tc_problem *problem, uint64_t seed,
                          tc_parameters *parameters);

/* Chains under one kernel, which `kernel_pool` owns. */
typedef struct {
    tc_pool pool, kernel_pool;
    tc_kernel *kernel;
    tc_chain **chain;
    tc_pool *chain_pool; /* one each, as they start on different threads */
    size_t count;
} tc_ensemble;

/* Starts the chains and runs the warm-up's sweeps, each a step of progress. It updates
 * `parameters`, and log rho with them if `fit_rho` is set. Free the ensemble with tc_ensemble_free,
 * even after a failure. */
tc_status tc_warmup_run(tc_context *context, const tc_problem *problem, const tc_settings *settings,
                        const tc_start *start, bool fit_rho, tc_parameters *parameters,
                        tc_ensemble *ensemble);
void tc_ensemble_free(tc_ensemble *ensemble);

#endif
