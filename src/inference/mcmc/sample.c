#include "inference/mcmc/sample.h"

#include "base/parallel.h"
#include "inference/mcmc/sampler.h"

/* Between rounds all chains stand still, and can be saved. A round doubles its sweeps until it
 * takes this long. None of these numbers changes a result. */
static const double round_seconds = 1;
enum {
    FIRST_ROUND = 32,
    SHORT_CHAINS_A_ROUND = 16 /* or one for each thread */
};

typedef struct {
    const tc_plan *plan;
    tc_ensemble *ensemble;
    tc_sample *sample;
    size_t end;          /* the chains' sweeps when this round is over */
    size_t first, count; /* of the short chains in this round */
} sampling;

static bool is_wanted(const tc_plan *plan, size_t chain)
{
    return !plan->wanted || plan->wanted[chain];
}

static tc_status run_chain(void *job, size_t index)
{
    const sampling *s = job;
    if (!is_wanted(s->plan, index))
        return TC_OK;
    return tc_chain_advance(s->ensemble->pool.context, s->ensemble->chain[index], s->plan->settings,
                            s->end, &s->sample->chain[index]);
}

/* Offers the sample for saving, after a piece of work that ended with `status`. */
static tc_status offer(const tc_plan *plan, tc_status status, tc_pause reason)
{
    if (plan->pause && (status == TC_OK || status == TC_CANCELLED))
        TC_TRY(plan->pause(plan->user, status == TC_OK ? reason : TC_PAUSE_CANCELLED));
    return status;
}

/* The same, once there are chains. */
static tc_status pause_after(const sampling *s, tc_status status, tc_pause reason)
{
    if (status != TC_OK && status != TC_CANCELLED)
        return status;
    for (size_t i = 0; i < s->ensemble->count; i++)
        tc_chain_snapshot(s->ensemble->chain[i], &s->sample->snapshot[i]);
    return offer(s->plan, status, reason);
}

static tc_status warm_up(const sampling *s, double from, double to)
{
    const tc_mcmc_settings *settings = s->plan->settings;
    tc_sample *sample = s->sample;
    size_t left = 0;
    for (size_t i = 0; i < sample->chains; i++)
        left += settings->warmup - TC_MIN(settings->warmup, s->ensemble->chain[i]->sweeps);
    tc_progress_begin(s->ensemble->pool.context, "warming up", from, to, left);
    while (sample->warmup.windows < TC_WARMUP_WINDOWS) {
        tc_status status = tc_warmup_advance(s->ensemble, settings->rho.rule == TC_RHO_AUTO,
                                             &sample->parameters, &sample->warmup);
        TC_TRY(pause_after(s, status,
                           sample->warmup.windows < TC_WARMUP_WINDOWS ? TC_PAUSE_ROUND
                                                                      : TC_PAUSE_WARMED));
    }
    return TC_OK;
}

static tc_status draw(sampling *s, double from, double to)
{
    const tc_mcmc_settings *settings = s->plan->settings;
    size_t last = settings->warmup + settings->sweeps, left = 0;
    s->end = last;
    for (size_t i = 0; i < s->ensemble->count; i++) {
        size_t done = is_wanted(s->plan, i) ? s->ensemble->chain[i]->sweeps : last;
        s->end = TC_MIN(s->end, done);
        left += last - done;
    }
    tc_progress_begin(s->ensemble->pool.context, "sampling", from, to, left);

    for (size_t length = FIRST_ROUND; s->end < last;) {
        double began = tc_clock();
        s->end = TC_MIN(last, s->end + length);
        TC_TRY(pause_after(s, tc_parallel_run(settings->threads, s->ensemble->count, run_chain, s),
                           TC_PAUSE_ROUND));
        length *= tc_clock() - began < round_seconds ? 2 : 1;
    }
    return TC_OK;
}

/* A short chain lives only while it runs, and its snapshot stands for it in between. The later
 * superchains take longer, so a round starts from its last chain, and the threads end together. */
static tc_status run_short_chain(void *job, size_t place)
{
    const sampling *s = job;
    size_t index = s->first + s->count - 1 - place;
    TC_SCRATCH(scratch, s->ensemble->pool.context);
    const tc_kernel *kernel = &s->ensemble->kernel;
    tc_snapshot *snapshot = &s->sample->snapshot[index];
    if (!is_wanted(s->plan, index) || snapshot->sweeps >= s->end)
        return TC_OK;

    tc_random random = snapshot->random;
    size_t *labels = snapshot->labels;
    tc_chain *chain;
    if (snapshot->sweeps == 0)
        TC_TRY(s->plan->start->kind == TC_START_KMEANS
                   ? tc_short_chain_start(&scratch, kernel, index, &random, &labels)
                   : tc_start_draw(&scratch, s->plan->start, s->plan->problem->profiles, &random,
                                   &labels));
    TC_TRY(tc_chain_create(&scratch, kernel, labels, random, &chain));
    if (snapshot->sweeps > 0)
        tc_chain_restore(chain, snapshot);

    tc_status status = tc_chain_advance(scratch.context, chain, s->plan->settings, s->end,
                                        &s->sample->chain[index]);
    tc_chain_snapshot(chain, snapshot);
    return status;
}

static tc_status run_short_chains(tc_pool *pool, sampling *s, double from)
{
    const tc_plan *plan = s->plan;
    const tc_mcmc_settings *settings = plan->settings;
    tc_sample *sample = s->sample;
    s->ensemble = plan->kept ? plan->kept : s->ensemble;
    s->end = settings->warmup + settings->sweeps;
    if (!sample->snapshot) {
        double fit = (double)tc_short_chains_fit_sweeps();
        double to = from + (plan->share - from) * fit / (fit + (double)(settings->chains * s->end));
        TC_TRY(tc_short_chains_fit(s->ensemble, from, to, &sample->parameters));
        TC_TRY(tc_sample_reserve(pool, plan->problem->profiles, settings, sample));
        sample->warmup.windows = TC_WARMUP_WINDOWS;
        TC_TRY(offer(plan, TC_OK, TC_PAUSE_WARMED));
        from = to;
    }

    size_t left = 0, round = TC_MAX(SHORT_CHAINS_A_ROUND, settings->threads);
    for (size_t i = sample->chains; i-- > 0;) {
        if (is_wanted(plan, i) && sample->snapshot[i].sweeps < s->end) {
            left += s->end - sample->snapshot[i].sweeps;
            s->first = i;
        }
    }
    if (left == 0)
        return TC_OK;

    tc_progress_begin(pool->context, "sampling", from, plan->share, left);
    if (s->ensemble->kernel.genes == 0)
        TC_TRY(tc_ensemble_prepare(s->ensemble, &sample->parameters));
    for (; s->first < sample->chains; s->first += round) {
        s->count = TC_MIN(round, sample->chains - s->first);
        TC_TRY(offer(plan, tc_parallel_run(settings->threads, s->count, run_short_chain, s),
                     TC_PAUSE_ROUND));
    }
    return TC_OK;
}

tc_status tc_sample_reserve(tc_pool *pool, const tc_profiles *profiles,
                            const tc_mcmc_settings *settings, tc_sample *sample)
{
    size_t kept = sample->snapshot ? sample->chains : 0;
    tc_snapshot *snapshot;
    tc_draws *chain;
    TC_NEW(pool, chain, settings->chains);
    TC_NEW(pool, snapshot, settings->chains);
    for (size_t i = 0; i < kept; i++) {
        chain[i] = sample->chain[i];
        snapshot[i] = sample->snapshot[i];
    }

    for (size_t i = kept; i < settings->chains; i++) {
        TC_TRY(
            tc_draws_reserve(pool, profiles->count, settings->sweeps / settings->thin, &chain[i]));
        TC_TRY(tc_snapshot_create(pool, profiles, &snapshot[i]));
        snapshot[i].random = tc_random_open(settings->seed, TC_STREAM_CHAIN, i);
    }
    sample->chains = settings->chains;
    sample->chain = chain;
    sample->snapshot = snapshot;
    return TC_OK;
}

static tc_status guess(tc_pool *pool, const tc_problem *problem, const tc_mcmc_settings *settings,
                       tc_sample *sample)
{
    if (sample->guessed)
        return TC_OK;
    TC_TRY(tc_warmup_guess(pool, problem, settings, &sample->parameters));
    sample->guessed = true;
    return TC_OK;
}

tc_status tc_sample_scan(tc_pool *pool, const tc_problem *problem, const tc_mcmc_settings *settings,
                         const tc_mcmc_settings *walks, double share, tc_sample *sample)
{
    tc_context *context = pool->context;
    double begin = 0;
    TC_TRY(guess(pool, problem, settings, sample));

    /* The sample keeps the first fit until the scan is over, so that it can start again. */
    tc_parameters fit = sample->parameters;
    if (tc_model_has_free_variances(problem->model)) {
        TC_ENSEMBLE(ensemble, context, problem, settings);
        begin = share / 20;
        tc_progress_begin(context, "fitting", 0, begin, settings->chains * settings->warmup);
        TC_TRY(tc_ensemble_start(&ensemble, &fit, &(tc_start){0}, NULL));
        for (tc_warmup warmup = {0}; warmup.windows < TC_WARMUP_WINDOWS;)
            TC_TRY(tc_warmup_advance(&ensemble, true, &fit, &warmup));
    }

    tc_progress_begin(context, "scanning rho", begin, share,
                      TC_SCAN_ROWS * walks->chains * walks->sweeps);
    TC_TRY(tc_scan_run(context, problem, walks, &fit, sample->scan));
    sample->parameters = fit;
    sample->scanned = true;
    for (size_t row = 0; row < TC_SCAN_ROWS; row++)
        if (sample->scan[row].chosen)
            sample->parameters.log_rho = sample->scan[row].log_rho;
    return TC_OK;
}

static tc_status find_first_parameters(tc_pool *pool, const tc_plan *plan, double share,
                                       tc_sample *sample)
{
    TC_TRY(guess(pool, plan->problem, plan->settings, sample));
    TC_TRY(offer(plan, TC_OK, TC_PAUSE_ROUND));
    if (plan->settings->rho.rule != TC_RHO_SCAN || sample->scanned)
        return TC_OK;

    tc_mcmc_settings walks = *plan->settings;
    walks.chains = TC_SCAN_CHAINS;
    walks.sweeps = TC_SCAN_SWEEPS;
    tc_status status = tc_sample_scan(pool, plan->problem, plan->settings, &walks, share, sample);
    return offer(plan, status, TC_PAUSE_ROUND);
}

tc_status tc_sample_run(tc_pool *pool, const tc_plan *plan, tc_sample *sample)
{
    const tc_mcmc_settings *settings = plan->settings;
    TC_ENSEMBLE(ensemble, pool->context, plan->problem, settings);
    sampling s = {plan, &ensemble, .sample = sample};
    const tc_snapshot *snapshots = sample->snapshot;

    /* Shares of the time, in Gibbs sweeps, of which a walk sweep takes about a quarter. */
    double walk = 0.25,
           cost = (double)settings->chains * (settings->sampler == TC_SAMPLER_WALK ? walk : 1);
    double scanning = settings->rho.rule == TC_RHO_SCAN && !snapshots
                          ? walk * TC_SCAN_ROWS * TC_SCAN_CHAINS * TC_SCAN_SWEEPS
                          : 0;
    double done = snapshots ? (double)snapshots->sweeps : 0;
    double warming = cost * fmax((double)settings->warmup - done, 0);
    double all = scanning + cost * ((double)(settings->warmup + settings->sweeps) - done);
    double share_a_sweep = (plan->share - plan->from) / fmax(all, 1);

    if (!snapshots)
        TC_TRY(find_first_parameters(pool, plan, share_a_sweep * scanning, sample));
    double scanned = plan->from + share_a_sweep * scanning;
    if (settings->max_chains)
        return run_short_chains(pool, &s, fmin(scanned, plan->share));

    TC_TRY(tc_ensemble_start(&ensemble, &sample->parameters, plan->start, snapshots));
    if (!snapshots)
        TC_TRY(tc_sample_reserve(pool, plan->problem->profiles, settings, sample));

    double warmed = fmin(scanned + share_a_sweep * warming, plan->share);
    TC_TRY(warm_up(&s, scanned, warmed));
    return draw(&s, warmed, plan->share);
}
