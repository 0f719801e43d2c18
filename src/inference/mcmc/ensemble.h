/* Several chains under one kernel. */
#ifndef TC_MCMC_ENSEMBLE_H
#define TC_MCMC_ENSEMBLE_H

#include "inference/mcmc/chain.h"
#include "inference/mcmc/settings.h"
#include "inference/mcmc/snapshot.h"
#include "inference/mcmc/start.h"
#include "inference/model/coordinates.h"
#include "inference/model/expectations.h"

typedef struct tc_problem {
    const tc_model *model;
    const tc_profiles *profiles;
} tc_problem;

/* A single profile cannot tell a cluster's curve from a gene's or from noise: the guess stands. */
static inline bool tc_problem_can_fit_variances(const tc_problem *problem)
{
    return tc_model_has_free_variances(problem->model) &&
           tc_profiles_distinct(problem->profiles) > 1;
}

typedef struct tc_ensemble {
    tc_pool pool, rotation_pool, region_pool, chain_pool;
    const tc_problem *problem;
    const tc_mcmc_settings *settings;
    double typical_variance; /* tc_typical_variance */
    tc_coordinates coordinates;
    tc_kernel kernel;
    tc_chain **chain;
    size_t count;
} tc_ensemble;

/* Declares an ensemble that is freed on every way out of the scope. */
#define TC_ENSEMBLE(name, its_context, its_problem, its_settings)                                  \
    tc_ensemble name                                                                               \
        __attribute__((cleanup(tc_ensemble_free))) = {.pool.context = (its_context),               \
                                                      .rotation_pool.context = (its_context),      \
                                                      .region_pool.context = (its_context),        \
                                                      .chain_pool.context = (its_context),         \
                                                      .problem = (its_problem),                    \
                                                      .settings = (its_settings)}

void tc_ensemble_free(tc_ensemble *ensemble);

/* Frees the chains alone. */
void tc_ensemble_drop_chains(tc_ensemble *ensemble);

/* Builds the kernel alone, for chains that the ensemble does not hold. */
tc_status tc_ensemble_prepare(tc_ensemble *ensemble, const tc_parameters *parameters);

/* Does that, and creates the settings' chains: at their snapshots or, if those are NULL, at the
 * start. */
tc_status tc_ensemble_start(tc_ensemble *ensemble, const tc_parameters *parameters,
                            const tc_start *start, const tc_snapshot *snapshots);

/* Keeps the partitions, under other parameters. Regions that are tiles keep their genes too,
 * since the distances between genes change with W alone. */
tc_status tc_ensemble_rebind(tc_ensemble *ensemble, const tc_parameters *parameters);

/* Cuts the genes into regions anew, by the present kernel. For use before a rebind, once W has
 * moved. */
tc_status tc_ensemble_regroup(tc_ensemble *ensemble);

/* Runs sweeps of the warm-up, each a step of progress, until every chain has made `sweeps`. */
tc_status tc_ensemble_warm(tc_ensemble *ensemble, size_t sweeps);

/* The E step on the present partitions of all chains together. */
tc_status tc_ensemble_expect(tc_pool *pool, const tc_ensemble *ensemble, bool deviations,
                             tc_expectations *expected);

#endif
