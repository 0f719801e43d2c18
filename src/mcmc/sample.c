#include "mcmc/sample.h"

#include "base/parallel.h"

#define ENSEMBLE(name) tc_ensemble name __attribute__((cleanup(tc_ensemble_free))) = {0}

typedef struct {
    tc_context *context;
    const tc_settings *settings;
    const tc_ensemble *ensemble;
    tc_draws *draws;
} sampling;

static tc_status run_chain(void *job, size_t index)
{
    const sampling *s = job;
    tc_chain *chain = s->ensemble->chain[index];
    chain->tally = (tc_tally){0};
    for (size_t sweep = 1; sweep <= s->settings->sweeps; sweep++) {
        tc_chain_sweep(chain, s->settings->sampler);
        if (sweep % s->settings->thin == 0)
            TC_TRY(tc_draws_record(s->context, &s->draws[index], chain));
        TC_TRY(tc_progress_step(s->context, 1));
    }
    return TC_OK;
}

tc_status tc_sample_scan(tc_context *context, const tc_problem *problem,
                         const tc_settings *settings, const tc_settings *walks, double share,
                         tc_sample *sample)
{
    double begin = 0;
    TC_TRY(tc_warmup_guess(context, problem, settings->seed, &sample->parameters));
    if (tc_model_has_free_variances(problem->model)) {
        ENSEMBLE(ensemble);
        begin = share / 20;
        tc_progress_begin(context, "fitting", 0, begin, settings->chains * settings->warmup);
        TC_TRY(tc_warmup_run(context, problem, settings, &(tc_start){0}, true, &sample->parameters,
                             &ensemble));
    }
    tc_progress_begin(context, "scanning rho", begin, share,
                      TC_SCAN_ROWS * walks->chains * walks->sweeps);
    TC_TRY(tc_scan_run(context, problem, walks, &sample->parameters, sample->scan));
    sample->scanned = true;
    for (size_t row = 0; row < TC_SCAN_ROWS; row++)
        if (sample->scan[row].chosen)
            sample->parameters.log_rho = sample->scan[row].log_rho;
    return TC_OK;
}

tc_status tc_sample_run(tc_pool *pool, const tc_problem *problem, const tc_settings *settings,
                        const tc_start *start, double share, tc_sample *sample)
{
    tc_context *context = pool->context;
    size_t chains = settings->chains;
    *sample = (tc_sample){.chains = chains};
    TC_NEW(pool, sample->chain, chains);
    for (size_t i = 0; i < chains; i++)
        TC_TRY(tc_draws_reserve(pool, problem->profiles->count, settings->sweeps / settings->thin,
                                &sample->chain[i]));

    /* Shares of the time, in Gibbs sweeps, of which a walk sweep takes about a fifth. */
    double walk = 0.2, cost = (double)chains * (settings->sampler == TC_SAMPLER_WALK ? walk : 1);
    double scanning = settings->rho.rule == TC_RHO_SCAN
                          ? walk * TC_SCAN_ROWS * TC_SCAN_CHAINS * TC_SCAN_SWEEPS
                          : 0;
    double warming = cost * (double)settings->warmup;
    double unit = share / (scanning + warming + cost * (double)settings->sweeps);

    if (settings->rho.rule == TC_RHO_SCAN) {
        tc_settings walks = *settings;
        walks.chains = TC_SCAN_CHAINS;
        walks.sweeps = TC_SCAN_SWEEPS;
        TC_TRY(tc_sample_scan(context, problem, settings, &walks, unit * scanning, sample));
    } else {
        TC_TRY(tc_warmup_guess(context, problem, settings->seed, &sample->parameters));
    }
    ENSEMBLE(ensemble);
    tc_progress_begin(context, "warming up", unit * scanning, unit * (scanning + warming),
                      chains * settings->warmup);
    TC_TRY(tc_warmup_run(context, problem, settings, start, settings->rho.rule == TC_RHO_AUTO,
                         &sample->parameters, &ensemble));
    tc_progress_begin(context, "sampling", unit * (scanning + warming), share,
                      chains * settings->sweeps);
    sampling s = {context, settings, &ensemble, sample->chain};
    return tc_parallel_run(settings->threads, chains, run_chain, &s);
}
