#include "mcmc/warmup.h"

#include "base/parallel.h"
#include "model/fit.h"
#include "model/reml.h"
#include "partition/prior.h"

/* This is stochastic EM, with the partitions and the gaps as the latent data. A fit follows each
 * of the first FITS stretches of the warm-up, and the mean of the last AVERAGED of them is kept,
 * which takes out most of their noise. The other stretches let the chains settle under it. */
enum {
    STRETCHES = 25,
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
    tc_context *context;
    const tc_problem *problem;
    const tc_settings *settings;
    const tc_start *start;
    tc_ensemble *ensemble;
    bool fit_rho, fit_variances;
    double unit;
    size_t sweeps;  /* of this stretch */
    bool measuring; /* a fit follows it */
    /* By chain. */
    tc_pool *pool;
    tc_moments *moments;
} warmup;

static tc_status start_chain(void *job, size_t index)
{
    warmup *w = job;
    TC_SCRATCH(scratch, w->context);
    tc_random random = tc_random_open(w->settings->seed, TC_STREAM_CHAIN, index);
    size_t *labels;
    TC_TRY(tc_start_draw(&scratch, w->start, w->problem->profiles, &random, &labels));
    return tc_chain_create(&w->ensemble->chain_pool[index], w->ensemble->kernel, labels, random,
                           &w->ensemble->chain[index]);
}

static tc_status run_stretch(void *job, size_t index)
{
    warmup *w = job;
    tc_chain *chain = w->ensemble->chain[index];
    if (chain->state.kernel == NULL)
        tc_chain_bind(chain, w->ensemble->kernel);
    for (size_t sweep = 0; sweep < w->sweeps; sweep++) {
        tc_chain_sweep(chain, w->settings->sampler);
        TC_TRY(tc_progress_step(w->context, 1));
    }
    if (!w->measuring)
        return TC_OK;
    return collect(&w->pool[index], w->problem->profiles, chain, &w->moments[index]);
}

/* Each chain notices the new kernel at its next stretch, on its own thread. */
static tc_status replace_kernel(warmup *w, const tc_parameters *parameters)
{
    tc_ensemble *ensemble = w->ensemble;
    tc_pool_clear(&ensemble->kernel_pool);
    for (size_t i = 0; i < ensemble->count && ensemble->chain[i]; i++)
        ensemble->chain[i]->state.kernel = NULL;
    return tc_kernel_build(&ensemble->kernel_pool, w->problem->model, parameters,
                           w->problem->profiles, ensemble->kernel);
}

static tc_status fit(warmup *w, tc_parameters *parameters)
{
    size_t chains = w->ensemble->count;
    double clusters = 0;
    for (size_t i = 0; i < chains; i++)
        clusters += (double)w->moments[i].count / (double)chains;
    if (w->fit_rho)
        parameters->log_rho = tc_prior_fit(clusters, distinct_genes(w->problem->profiles));
    if (!w->fit_variances)
        return TC_OK;
    return tc_fit_mixed(w->context, w->problem->model, w->unit, w->moments, chains, parameters);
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

static tc_status run_stretches(warmup *w, tc_parameters *parameters)
{
    size_t total = w->settings->warmup, chains = w->ensemble->count;
    tc_parameters mean = *parameters;
    for (size_t stretch = 1, fits = 0; stretch <= STRETCHES; stretch++) {
        w->sweeps = total * stretch / STRETCHES - total * (stretch - 1) / STRETCHES;
        w->measuring = (w->fit_rho || w->fit_variances) && stretch <= FITS && w->sweeps > 0;
        tc_status status = tc_parallel_run(w->settings->threads, chains, run_stretch, w);
        if (status == TC_OK && w->measuring)
            status = fit(w, parameters);
        for (size_t i = 0; i < chains; i++)
            tc_pool_clear(&w->pool[i]);
        TC_TRY(status);
        if (w->measuring && stretch > FITS - AVERAGED)
            average(&mean, parameters, ++fits);
        bool freezing = stretch == FITS && fits > 0;
        if (freezing)
            *parameters = mean;
        if (w->measuring || freezing)
            TC_TRY(replace_kernel(w, parameters));
    }
    return TC_OK;
}

tc_status tc_warmup_run(tc_context *context, const tc_problem *problem, const tc_settings *settings,
                        const tc_start *start, bool fit_rho, tc_parameters *parameters,
                        tc_ensemble *ensemble)
{
    TC_SCRATCH(scratch, context);
    size_t chains = settings->chains;
    warmup w = {context,
                problem,
                settings,
                start,
                ensemble,
                fit_rho,
                .fit_variances = can_fit_variances(problem)};
    *ensemble = (tc_ensemble){.pool = {context}, .kernel_pool = {context}};
    TC_NEW(&ensemble->pool, ensemble->kernel, 1);
    TC_NEW(&ensemble->pool, ensemble->chain, chains);
    TC_NEW(&ensemble->pool, ensemble->chain_pool, chains);
    TC_NEW(&scratch, w.pool, chains);
    TC_NEW(&scratch, w.moments, chains);
    ensemble->count = chains;
    for (size_t i = 0; i < chains; i++)
        w.pool[i] = ensemble->chain_pool[i] = (tc_pool){.context = context};
    TC_TRY(tc_fit_unit(context, problem->profiles, &w.unit));
    TC_TRY(replace_kernel(&w, parameters));
    TC_TRY(tc_parallel_run(settings->threads, chains, start_chain, &w));
    return run_stretches(&w, parameters);
}

void tc_ensemble_free(tc_ensemble *ensemble)
{
    for (size_t i = 0; i < ensemble->count; i++)
        tc_pool_clear(&ensemble->chain_pool[i]);
    tc_pool_clear(&ensemble->kernel_pool);
    tc_pool_clear(&ensemble->pool);
    ensemble->count = 0;
}
