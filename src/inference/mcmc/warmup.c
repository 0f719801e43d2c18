#include "inference/mcmc/warmup.h"

#include "inference/mcmc/pilot.h"
#include "inference/mcmc/sampler.h"
#include "inference/model/adaptive_fit.h"
#include "inference/model/fit.h"
#include "inference/model/kernel_build.h"
#include "inference/model/reml.h"
#include "inference/partition/prior.h"

/* This is stochastic EM, with the partitions and the gaps as the latent data. A fit follows each
 * of the first FITS windows of the warm-up, and the mean of the last AVERAGED of them is kept,
 * which takes out most of their noise. The other windows let the chains settle under it. Both can
 * change a result. */
enum {
    FITS = 22,
    AVERAGED = 12
};

/* A new cluster must grow from a gene or two, which is rare, but a needless one soon dissolves.
 * Chains that start with too few clusters therefore gain them for thousands of sweeps, and those
 * with too many settle quickly. So under adaptive the first fits raise rho, until this many genes
 * are alone for each dimension and each root of the number of genes. Each dimension makes a new
 * cluster rarer; with few, there is no need, and the surplus would only linger in the fit of rho.
 * All three can change a result. */
enum {
    EXPLORING_FITS = 6
};
static const double alone_a_dimension = 0.05, most_dimensions = 32;

/* For joo2010's lambda, which they can change: the paper's number of K-means groups, fewer where
 * groups would be small, and the multiple of the typical variance above which a gene is left out.
 */
enum {
    LAMBDA_GROUPS = 40,
    LEAST_GENES_A_GROUP = 5
};
static const double outlying_variance = 50;

static tc_status collect(tc_pool *pool, const tc_profiles *profiles, const tc_chain *chain,
                         tc_moments *moments)
{
    const tc_state *state = &chain->state;
    size_t *labels;
    TC_TRY(tc_profiles_without_repeats(pool, profiles, state->slot, &labels));
    return tc_moments_collect(pool, state->kernel, state->z, state->t, labels, moments);
}

/* A single profile cannot tell a cluster's curve from a gene's or from noise: the guess stands. */
static bool can_fit_variances(const tc_problem *problem)
{
    return tc_model_has_free_variances(problem->model) &&
           tc_profiles_distinct(problem->profiles) > 1;
}

static tc_status guess_lambda(tc_context *context, const tc_problem *problem, double *lambda)
{
    TC_SCRATCH(scratch, context);
    tc_start start = {.groups =
                          TC_MAX(1, TC_MIN(LAMBDA_GROUPS, tc_profiles_distinct(problem->profiles) /
                                                              LEAST_GENES_A_GROUP))};
    tc_random random = tc_random_open(0, TC_STREAM_FIT, 1);
    size_t *labels, *distinct;
    TC_TRY(tc_start_draw(&scratch, &start, problem->profiles, &random, &labels));
    TC_TRY(tc_profiles_without_repeats(&scratch, problem->profiles, labels, &distinct));

    /* The fit has one noise variance for all, which a single gene of huge variance could decide. */
    double typical_variance;
    TC_TRY(tc_typical_variance(context, problem->profiles, &typical_variance));
    for (size_t gene = 0; gene < problem->profiles->count; gene++)
        if (tc_fit_variance(problem->profiles, gene) > outlying_variance * typical_variance)
            distinct[gene] = TC_NONE;
    return tc_reml_fit(context, problem->model, problem->profiles, distinct, lambda);
}

static tc_status guess_variances(tc_context *context, const tc_problem *problem, uint64_t seed,
                                 tc_parameters *parameters)
{
    TC_SCRATCH(scratch, context);
    tc_random random = tc_random_open(seed, TC_STREAM_FIT, 0);
    tc_kernel kernel;
    tc_chain *chain;
    tc_moments moments;
    size_t *labels;
    double typical_variance;
    TC_TRY(tc_typical_variance(context, problem->profiles, &typical_variance));
    tc_fit_guess(problem->model, typical_variance, parameters);
    if (!can_fit_variances(problem))
        return TC_OK;

    TC_TRY(tc_start_draw(&scratch, &(tc_start){0}, problem->profiles, &random, &labels));
    TC_TRY(tc_kernel_build(&scratch, problem->model, parameters, problem->profiles, &kernel));
    TC_TRY(tc_chain_create(&scratch, &kernel, labels, random, &chain));
    TC_TRY(collect(&scratch, problem->profiles, chain, &moments));
    return tc_fit_mixed(context, problem->model, typical_variance, &moments, 1, parameters);
}

static tc_status guess_adaptive(tc_pool *pool, const tc_problem *problem,
                                const tc_mcmc_settings *settings, tc_parameters *parameters)
{
    double typical_variance;
    TC_TRY(tc_typical_variance(pool->context, problem->profiles, &typical_variance));
    tc_fit_guess(problem->model, typical_variance, parameters);
    if (tc_profiles_distinct(problem->profiles) < 2)
        return TC_OK;
    return tc_pilot_run(pool, problem, settings, parameters);
}

tc_status tc_warmup_guess(tc_pool *pool, const tc_problem *problem,
                          const tc_mcmc_settings *settings, tc_parameters *parameters)
{
    tc_context *context = pool->context;
    *parameters = problem->model->definition.fixed;
    if (isnan(parameters->log_rho)) {
        size_t genes = tc_profiles_distinct(problem->profiles);
        parameters->log_rho = tc_prior_fit(sqrt((double)genes), genes);
    }

    if (tc_model_is_adaptive(problem->model))
        return guess_adaptive(pool, problem, settings, parameters);
    if (tc_model_has_free_variances(problem->model))
        return guess_variances(context, problem, settings->seed, parameters);
    if (!tc_model_is_mixed(problem->model) && isnan(parameters->value[TC_LAMBDA]))
        return guess_lambda(context, problem, &parameters->value[TC_LAMBDA]);
    return TC_OK;
}

typedef struct {
    const tc_profiles *profiles;
    tc_moments *moments; /* by chain */
} moments_job;

static tc_status collect_moments(void *job, size_t index, tc_pool *pool, const tc_chain *chain)
{
    const moments_job *m = job;
    return collect(pool, m->profiles, chain, &m->moments[index]);
}

/* Each fit gives the chains' mean number of clusters too. */
static tc_status fit_mixed(const tc_ensemble *ensemble, double typical_variance,
                           tc_parameters *parameters, double *clusters)
{
    TC_SCRATCH(scratch, ensemble->pool.context);
    moments_job job = {.profiles = ensemble->problem->profiles};
    TC_NEW(&scratch, job.moments, ensemble->count);
    TC_TRY(tc_ensemble_visit(&scratch, ensemble, collect_moments, &job));
    for (size_t i = 0; i < ensemble->count; i++)
        *clusters += (double)job.moments[i].count / (double)ensemble->count;
    if (!can_fit_variances(ensemble->problem))
        return TC_OK;
    return tc_fit_mixed(scratch.context, ensemble->problem->model, typical_variance, job.moments,
                        ensemble->count, parameters);
}

static tc_status fit_adaptive(const tc_ensemble *ensemble, double typical_variance,
                              tc_parameters *parameters, double *clusters)
{
    TC_SCRATCH(scratch, ensemble->pool.context);
    tc_expectations expected;
    TC_TRY(tc_ensemble_expect(&scratch, ensemble, false, &expected));
    *clusters = (double)expected.clusters / (double)ensemble->count;
    if (!can_fit_variances(ensemble->problem))
        return TC_OK;
    tc_adaptive_step step = {ensemble->problem->model, &ensemble->kernel.rotation, &expected,
                             ensemble->count, typical_variance};
    return tc_adaptive_fit_clusters(scratch.context, &step, parameters);
}

static tc_status fit(const tc_ensemble *ensemble, bool fit_rho, tc_parameters *parameters)
{
    const tc_problem *problem = ensemble->problem;
    double clusters = 0;
    TC_TRY((tc_model_is_adaptive(problem->model) ? fit_adaptive : fit_mixed)(
        ensemble, ensemble->typical_variance, parameters, &clusters));
    if (!fit_rho)
        return TC_OK;
    size_t genes = tc_profiles_distinct(problem->profiles);
    parameters->log_rho = tc_prior_fit(clusters, genes);
    if (tc_model_is_adaptive(problem->model))
        parameters->log_rho -= parameters->value[TC_PENALTY] * (double)genes / 1000;
    return TC_OK;
}

/* The log rho under which the chains would leave about the wanted number of genes alone, since that
 * number is nearly in proportion to rho. */
static double exploring_log_rho(const tc_ensemble *ensemble)
{
    double alone = 1;
    for (size_t i = 0; i < ensemble->count; i++) {
        const tc_state *state = &ensemble->chain[i]->state;
        for (size_t slot = 0; slot < state->count; slot++)
            alone += state->cluster[slot].size == 1 ? 1 / (double)ensemble->count : 0;
    }
    double dims = fmin((double)ensemble->kernel.rotation.dims, most_dimensions);
    double wanted = alone_a_dimension * dims * sqrt((double)ensemble->kernel.genes);
    return ensemble->kernel.log_rho + log(wanted / alone);
}

tc_status tc_warmup_advance(tc_ensemble *ensemble, bool fit_rho, tc_parameters *parameters,
                            tc_warmup *warmup)
{
    size_t total = ensemble->settings->warmup, number = warmup->windows + 1;
    size_t end = total * number / TC_WARMUP_WINDOWS;
    bool fitting = (fit_rho || can_fit_variances(ensemble->problem)) && number <= FITS &&
                   end > total * warmup->windows / TC_WARMUP_WINDOWS;
    TC_TRY(tc_ensemble_warm(ensemble, end));
    if (fitting)
        TC_TRY(fit(ensemble, fit_rho, parameters));
    if (fitting && fit_rho && tc_model_is_adaptive(ensemble->problem->model) &&
        number <= EXPLORING_FITS)
        parameters->log_rho = fmax(parameters->log_rho, exploring_log_rho(ensemble));

    warmup->windows++;
    if (fitting && number > FITS - AVERAGED)
        tc_parameters_average(&warmup->mean, parameters, ++warmup->fits);
    bool freezing = number == FITS && warmup->fits > 0;
    if (freezing)
        *parameters = warmup->mean;
    return fitting || freezing ? tc_ensemble_rebind(ensemble, parameters) : TC_OK;
}
