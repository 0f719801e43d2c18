#include "inference/likelihoods/pilot.h"

#include "inference/model/adaptive_fit.h"
#include "inference/model/fit.h"
#include "inference/partition/prior.h"

/* All of these can change a result. Stochastic EM moves its parameters for some 20 rounds, and the
 * mean of the later fits takes out most of their noise. The first rounds fit the K-means partitions
 * as they are, since the guess is too far off to sample under. */
enum {
    CHAINS = 2,
    STILL_ROUNDS = 3,
    ROUNDS = TC_PILOT_STEPS / CHAINS,
    AVERAGED = 15
};

/* Regions need only be approximate, so they follow W this seldom, from the last still round on.
 * That changes the draws, but not their distribution. */
enum {
    ROUNDS_A_REGROUPING = 12
};

/* The partitions start with this many clusters for each root of the number of genes. */
static const double start_groups = 0.75;

/* What keeps them coarse: log rho is lowered by this much for each gene of the table. A cluster
 * must then raise the likelihood by a fixed amount a gene, so a genome is not cut finer than a list
 * only because it has more genes, and a short list is hardly held back at all. */
static const double penalty_a_gene = 1.0 / 300;

/* W is a point estimate, and like joo2010's lambda it should depend on the table alone. The pilot
 * therefore has a seed of its own, which no run can have, as theirs end at 2^63. */
static const size_t pilot_seed = SIZE_MAX;

tc_status tc_pilot_run(tc_pool *pool, const tc_problem *problem, size_t threads,
                       tc_parameters *parameters)
{
    size_t genes = tc_profiles_distinct(problem->profiles);
    tc_mcmc_settings own = {
        .chains = CHAINS, .sampler = TC_SAMPLER_BLOCKED, .seed = pilot_seed, .threads = threads};
    tc_start start = {.groups = (size_t)ceil(start_groups * sqrt((double)genes))};
    tc_parameters fit = *parameters, mean = {0};
    fit.log_rho = tc_prior_fit((double)start.groups, genes) - penalty_a_gene * (double)genes;

    tc_progress_begin(pool->context, "learning the covariance", 0, 0, TC_PILOT_STEPS);
    TC_ENSEMBLE(ensemble, pool->context, problem, &own);
    tc_adaptive_step step = {problem->model, &ensemble.kernel.rotation, .partitions = own.chains};
    tc_matrix learned;
    size_t dims = problem->model->trend.rows;
    TC_TRY(tc_matrix_new(pool, dims, dims, &learned));
    TC_TRY(tc_ensemble_start(&ensemble, &fit, &start, NULL));
    step.typical_variance = ensemble.typical_variance;

    for (size_t round = 0; round < STILL_ROUNDS + ROUNDS; round++) {
        TC_SCRATCH(this_round, pool->context);
        tc_expectations expected;
        if (round >= STILL_ROUNDS)
            TC_TRY(tc_ensemble_warm(&ensemble, round - STILL_ROUNDS + 1));
        TC_TRY(tc_ensemble_expect(&this_round, &ensemble, true, &expected));
        step.expected = &expected;
        TC_TRY(tc_adaptive_fit_all(&this_round, &step, &fit));
        if (round % ROUNDS_A_REGROUPING == STILL_ROUNDS - 1)
            TC_TRY(tc_ensemble_regroup(&ensemble));
        if (round + 1 < STILL_ROUNDS + ROUNDS)
            TC_TRY(tc_ensemble_rebind(&ensemble, &fit));

        if (round + AVERAGED < STILL_ROUNDS + ROUNDS)
            continue;
        tc_parameters_average(&mean, &fit, round + AVERAGED + 1 - STILL_ROUNDS - ROUNDS);
        if (fit.learned.rows > 0)
            tc_add_scaled(learned.value, 1.0 / (double)AVERAGED, fit.learned.value, dims * dims);
    }
    mean.learned.value = learned.value;
    mean.log_rho = parameters->log_rho;
    *parameters = mean;
    return TC_OK;
}
