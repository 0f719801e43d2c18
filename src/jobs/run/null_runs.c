#include "jobs/run/null_runs.h"

#include "base/parallel.h"
#include "jobs/run/prepare.h"

/* Under the blocked sampler, a null table gets these fractions of the run's chains, warm-up and
 * sweeps. They change the q-values, in the safe direction: fewer and shorter chains see fewer of
 * the partitions that part two genes, so their tight clusters are larger, and have more evidence.
 * The pilot stays whole, as a covariance that is fitted less well could err either way. */
enum {
    CHAIN_DIVISOR = 2,
    CHAINS_FOR_SHORT_ONES = 2, /* these stand for many short chains, and make their own fit */
    WARMUP_DIVISOR = 4,
    SWEEP_DIVISOR = 4,
    LEAST_SWEEPS = TC_WARMUP_WINDOWS /* of either kind, unless the run itself has fewer */
};

/* About what that leaves of a run's time. It changes only the progress. */
static const double shortened_cost = 0.15;

typedef struct {
    const tc_run *run;
    tc_null null;
    tc_null_evidence *found;
    tc_status (*on_done)(void *user);
    void *user;
} calibration;

static bool is_shortened(const tc_mcmc_settings *mcmc)
{
    return mcmc->sampler == TC_SAMPLER_BLOCKED;
}

static size_t fraction(size_t sweeps, size_t divisor)
{
    return TC_MAX(sweeps / divisor, TC_MIN(sweeps, LEAST_SWEEPS));
}

static void shorten(tc_mcmc_settings *mcmc)
{
    if (mcmc->max_chains) {
        mcmc->max_chains = 0;
        mcmc->chains = CHAINS_FOR_SHORT_ONES;
        mcmc->sweeps += mcmc->warmup;
        return;
    }
    mcmc->chains = TC_MAX(1, mcmc->chains / CHAIN_DIVISOR);
    mcmc->warmup = fraction(mcmc->warmup, WARMUP_DIVISOR);
    mcmc->sweeps = fraction(mcmc->sweeps, SWEEP_DIVISOR);
    mcmc->thin = TC_MAX(1, mcmc->thin / SWEEP_DIVISOR);
}

double tc_null_runs_cost(const tc_run_record *record)
{
    const tc_settings *settings = &record->settings;
    return (double)settings->run.null_runs * (is_shortened(&settings->mcmc) ? shortened_cost : 1);
}

static tc_status draw_table(tc_context *context, const calibration *c, tc_random *random,
                            tc_data **data)
{
    TC_SCRATCH(scratch, context);
    const tc_profiles *profiles = c->null.profiles;
    const tc_design *design = profiles->design;
    const char **id, **condition;
    double *time, *value;
    TC_NEW(&scratch, id, profiles->count);
    TC_NEW(&scratch, condition, design->columns);
    TC_NEW(&scratch, time, design->columns);
    TC_NEW(&scratch, value, profiles->count * design->columns);
    for (size_t gene = 0; gene < profiles->count; gene++)
        id[gene] = "";
    for (size_t k = 0; k < design->columns; k++) {
        time[k] = design->time[design->cell_of[k]];
        condition[k] = design->condition_name[tc_design_condition_of(design, design->cell_of[k])];
    }
    TC_TRY(tc_null_draw(context, &c->null, random, value));

    tc_raw_table table = {"a null table",
                          profiles->count,
                          design->columns,
                          id,
                          time,
                          condition,
                          value,
                          .anonymous_replicates = design->anonymous_replicates};
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++)
        TC_TRY(tc_design_group_names(&scratch, design, kind, &table.group[kind]));
    return tc_data_assemble(context, &table, data);
}

static tc_status analyse_table(tc_context *context, const calibration *c, size_t index)
{
    TC_RUN(run);
    const tc_archive *real = &c->run->record.archive;
    tc_random random = tc_random_open(c->run->record.settings.seed, TC_STREAM_NULL, index);
    tc_definition definition;

    /* The table is a run of its own, with the options and the model of the real one. */
    TC_TRY(tc_run_new(context, real->options, &run));
    TC_TRY(draw_table(context, c, &random, &run->own_data));
    tc_run_record *record = &run->record;
    record->archive.data = run->own_data;
    record->archive.model_text = real->model_text;
    /* A null table is drawn on the pareto scale already. Unlike the others, that scale would change
     * it if it were applied again. */
    if (c->run->record.settings.model.scale == TC_SCALE_PARETO)
        TC_TRY(tc_options_set(record->archive.options, "scale", "center"));

    TC_TRY(tc_prepare_definition(run, NULL, &definition));
    TC_TRY(tc_prepare_problem(run, &definition, NULL));

    record->settings.threads = 1;
    tc_settings settings = record->settings;
    settings.seed = tc_random_bits(&random);
    tc_settings_share(&settings);
    if (is_shortened(&settings.mcmc))
        shorten(&settings.mcmc);

    tc_plan plan = {&run->problem, &settings.mcmc, &(tc_start){0}, .share = 1};
    TC_TRY(tc_sample_run(&run->pool, &plan, &record->archive.sample));

    tc_sample *sample = &record->archive.sample;
    tc_summary_plan summary = {&run->fitted, sample, &settings.selection,
                               .depth = TC_DEPTH_CLUSTERS};
    TC_TRY(tc_run_need_fitted_model(run));
    TC_TRY(tc_summary_build(&run->pool, &summary, &record->archive.searches, &record->summary));

    double *evidence;
    TC_NEW(&run->pool, evidence, record->summary.clusters);
    for (size_t k = 0; k < record->summary.clusters; k++)
        evidence[k] = record->summary.cluster[k].log_evidence;
    tc_null_evidence_set(c->found, index, evidence, record->summary.clusters);
    return TC_OK;
}

/* A null run's phases are not the caller's, but it must still notice a cancellation. */
static bool relay(void *parent, const char *phase, double done)
{
    (void)phase;
    (void)done;
    return tc_progress_step(parent, 0) == TC_OK;
}

static tc_status run_once(void *job, size_t index)
{
    const calibration *c = job;
    tc_context *parent = c->run->pool.context, context = {.writing = ATOMIC_FLAG_INIT};
    if (atomic_load(&c->found->done[index]))
        return tc_progress_step(parent, 1);

    tc_context_on_progress(&context, relay, parent);
    tc_status status = analyse_table(&context, c, index);
    if (status != TC_OK)
        return TC_FAIL(parent, status, "%s", context.message);

    if (!tc_thread_is_helper())
        TC_TRY(c->on_done(c->user));
    return tc_progress_step(parent, 1);
}

tc_status tc_null_runs(const tc_run *run, double from, tc_null_evidence *null,
                       tc_status (*on_done)(void *user), void *user)
{
    TC_SCRATCH(scratch, run->pool.context);
    const tc_run_record *record = &run->record;
    calibration c = {run, .found = null, .on_done = on_done, .user = user};
    bool by_sample = tc_model_resolves_samples(&record->model) &&
                     record->model.samples.resolution == TC_RESOLVE_SAMPLES;
    TC_TRY(tc_null_prepare(&scratch, &record->profiles, by_sample, &c.null));

    tc_progress_begin(scratch.context, "null runs", from, 1, null->tables);
    return tc_parallel_run(record->settings.threads, null->tables, run_once, &c);
}
