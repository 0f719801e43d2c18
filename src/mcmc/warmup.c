#include "mcmc/warmup.h"

#include "base/parallel.h"
#include "model/fit.h"
#include "model/reml.h"
#include "partition/prior.h"

/* This is stochastic EM, with the partitions and the gaps as the latent data. A fit follows each
 * of the first FITS stretches of the warm-up, and the mean of the last AVERAGED of them is kept,
 * which takes out most of their noise. The other stretches let the chains settle under it. */
enum {
    FITS = 22,
    AVERAGED = 12
};

/* Identical rows count once in a fit: together they would seem to have no noise at all. */
static tc_status without_repeats(tc_pool *pool, const tc_profiles *profiles, const size_t *labels,
                                 size_t **distinct)
{
    TC_NEW(pool, *distinct, profiles->count);
    for (size_t gene = 0; gene < profiles->count; gene++)
        (*distinct)[gene] = profiles->repeat[gene] ? TC_NONE : labels[gene];
    return TC_OK;
}

static tc_status collect(tc_pool *pool, const tc_profiles *profiles, const tc_chain *chain,
                         tc_moments *moments)
{
    const tc_state *state = &chain->state;
    size_t *labels;
    TC_TRY(without_repeats(pool, profiles, state->slot, &labels));
    return tc_moments_collect(pool, state->kernel, state->z, state->t, labels, moments);
}

static size_t distinct_genes(const tc_profiles *profiles)
{
    size_t count = 0;
    for (size_t gene = 0; gene < profiles->count; gene++)
        count += !profiles->repeat[gene];
    return count;
}

/* A single profile cannot tell a cluster's curve from a gene's or from noise: the guess stands. */
static bool can_fit_variances(const tc_problem *problem)
{
    return tc_model_has_free_variances(problem->model) && distinct_genes(problem->profiles) > 1;
}

static tc_status guess_lambda(tc_context *context, const tc_problem *problem, double *lambda)
{
    TC_SCRATCH(scratch, context);
    /* The paper's 40 groups, or fewer where they would have under 5 genes each. */
    tc_start start = {.groups = TC_MAX(1, TC_MIN(40, distinct_genes(problem->profiles) / 5))};
    tc_random random = tc_random_open(0, TC_STREAM_FIT, 1);
    size_t *labels, *distinct;
    TC_TRY(tc_start_draw(&scratch, &start, problem->profiles, &random, &labels));
    TC_TRY(without_repeats(&scratch, problem->profiles, labels, &distinct));
    /* The fit has one noise variance for all, which a single loud gene could decide. */
    double unit;
    TC_TRY(tc_fit_unit(context, problem->profiles, &unit));
    for (size_t gene = 0; gene < problem->profiles->count; gene++)
        if (tc_fit_variance(problem->profiles, gene) > 50 * unit)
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
    double unit;
    TC_TRY(tc_fit_unit(context, problem->profiles, &unit));
    tc_fit_guess(unit, parameters);
    if (!can_fit_variances(problem))
        return TC_OK;
    TC_TRY(tc_start_draw(&scratch, &(tc_start){0}, problem->profiles, &random, &labels));
    TC_TRY(tc_kernel_build(&scratch, problem->model, parameters, problem->profiles, &kernel));
    TC_TRY(tc_chain_create(&scratch, &kernel, labels, random, &chain));
    TC_TRY(collect(&scratch, problem->profiles, chain, &moments));
    return tc_fit_mixed(context, problem->model, unit, &moments, 1, parameters);
}

tc_status tc_warmup_guess(tc_context *context, const tc_problem *problem, uint64_t seed,
                          tc_parameters *parameters)
{
    *parameters = problem->model->definition.fixed;
    if (isnan(parameters->log_rho)) {
        size_t genes = distinct_genes(problem->profiles);
        parameters->log_rho = tc_prior_fit(sqrt((double)genes), genes);
    }
    if (tc_model_has_free_variances(problem->model))
        return guess_variances(context, problem, seed, parameters);
    if (!tc_model_is_mixed(problem->model) && isnan(parameters->value[TC_LAMBDA]))
        return guess_lambda(context, problem, &parameters->value[TC_LAMBDA]);
    return TC_OK;
}

typedef struct {
    const tc_ensemble *ensemble;
    size_t end;     /* the chains' sweeps when it is over */
    bool measuring; /* a fit follows it */
    /* By chain. */
    tc_pool *pool;
    tc_moments *moments;
} stretch;

static tc_status run_stretch(void *job, size_t index)
{
    const stretch *s = job;
    tc_chain *chain = s->ensemble->chain[index];
    while (chain->sweeps < s->end) {
        tc_chain_warm(chain, s->ensemble->settings->sampler);
        TC_TRY(tc_progress_step(s->ensemble->pool.context, 1));
    }
    if (!s->measuring)
        return TC_OK;
    return collect(&s->pool[index], s->ensemble->problem->profiles, chain, &s->moments[index]);
}

static tc_status fit(const stretch *s, bool fit_rho, tc_parameters *parameters)
{
    const tc_problem *problem = s->ensemble->problem;
    tc_context *context = s->ensemble->pool.context;
    size_t chains = s->ensemble->count;
    double clusters = 0, unit;
    for (size_t i = 0; i < chains; i++)
        clusters += (double)s->moments[i].count / (double)chains;
    if (fit_rho)
        parameters->log_rho = tc_prior_fit(clusters, distinct_genes(problem->profiles));
    if (!can_fit_variances(problem))
        return TC_OK;
    TC_TRY(tc_fit_unit(context, problem->profiles, &unit));
    return tc_fit_mixed(context, problem->model, unit, s->moments, chains, parameters);
}

/* Moves a running mean, geometric for the variances, towards its count-th value. What is fixed
 * stays the same to the last bit. */
static void average(tc_parameters *mean, const tc_parameters *value, size_t count)
{
    if (count == 1)
        *mean = *value;
    mean->log_rho += (value->log_rho - mean->log_rho) / (double)count;
    for (size_t i = 0; i < TC_MIXED_PARAMETERS; i++)
        if (mean->value[i] > 0)
            mean->value[i] *= pow(value->value[i] / mean->value[i], 1 / (double)count);
}

tc_status tc_warmup_advance(tc_ensemble *ensemble, bool fit_rho, tc_parameters *parameters,
                            tc_warmup *warmup)
{
    TC_SCRATCH(scratch, ensemble->pool.context);
    size_t total = ensemble->settings->warmup, number = warmup->stretches + 1;
    stretch s = {ensemble, .end = total * number / TC_STRETCHES};
    s.measuring = (fit_rho || can_fit_variances(ensemble->problem)) && number <= FITS &&
                  s.end > total * warmup->stretches / TC_STRETCHES;
    TC_NEW(&scratch, s.pool, ensemble->count);
    TC_NEW(&scratch, s.moments, ensemble->count);
    for (size_t i = 0; i < ensemble->count; i++)
        s.pool[i].context = scratch.context;
    tc_status status =
        tc_parallel_run(ensemble->settings->threads, ensemble->count, run_stretch, &s);
    if (status == TC_OK && s.measuring)
        status = fit(&s, fit_rho, parameters);
    for (size_t i = 0; i < ensemble->count; i++)
        tc_pool_clear(&s.pool[i]);
    TC_TRY(status);
    warmup->stretches++;
    if (s.measuring && number > FITS - AVERAGED)
        average(&warmup->mean, parameters, ++warmup->fits);
    bool freezing = number == FITS && warmup->fits > 0;
    if (freezing)
        *parameters = warmup->mean;
    return s.measuring || freezing ? tc_ensemble_rebind(ensemble, parameters) : TC_OK;
}
