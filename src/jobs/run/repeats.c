#include "jobs/run/repeats.h"

#include <string.h>

#include "base/parallel.h"
#include "inference/mcmc/sampler.h"
#include "inference/model/kernel_build.h"

/* A repeat is one short chain from a fresh start, under the run's fitted parameters. Where it cuts
 * the profiles depends far more on the new noise than on the chain's length, and longer chains
 * foretell real replicates no better. These numbers change the support. */
enum {
    WARMUP = 20
};
static const char default_repeats[] = "10";

tc_status tc_repeats_suggest(tc_run *run)
{
    return tc_options_suggest(run->record.archive.options, "repeats", default_repeats);
}

tc_status tc_selection_check_support(const tc_run *run, const tc_options *changes)
{
    TC_RUN(changed);
    TC_TRY(tc_run_new(run->pool.context, run->record.archive.options, &changed));
    TC_TRY(tc_options_merge(changed->record.archive.options, changes, TC_TOPIC_SELECTION));
    tc_settings settings = tc_options_parse(changed->record.archive.options);
    if (settings.run.repeats > 0 || !tc_selection_needs_support(&settings.selection))
        return TC_OK;
    return TC_REFUSE(run->pool.context,
                     "%s needs support, and the run has no repeats: give --repeats %s",
                     settings.selection.min_support > 0 ? "--min-support" : "--rank-by support",
                     default_repeats);
}

tc_status tc_repeats_reserve(tc_run *run)
{
    tc_run_record *record = &run->record;
    tc_repeat *repeat;
    size_t count = record->settings.run.repeats, kept = record->repeats;
    if (count <= kept)
        return TC_OK;

    TC_NEW(&run->pool, repeat, count);
    for (size_t i = 0; i < kept; i++) {
        repeat[i].draws = record->repeat[i].draws;
        repeat[i].sampled = record->repeat[i].sampled;
    }
    for (size_t i = kept; i < count; i++)
        TC_TRY(tc_draws_reserve(&run->pool, record->profiles.count, TC_REPEAT_DRAWS,
                                &repeat[i].draws));
    record->repeat = repeat;
    record->repeats = count;
    return TC_OK;
}

typedef struct {
    tc_context *context;
    const tc_run_record *record;
    const tc_fitted_model *fitted;
    tc_repeat_model model;
    tc_parameters parameters;
    tc_rotation rotation; /* under those */
    tc_selection_settings selection;
    tc_found_groups *found;
    tc_status (*on_sampled)(void *user);
    void *user;
} repetition;

static tc_status sample(tc_context *context, const tc_kernel *kernel, size_t index,
                        tc_random random, tc_draws *draws)
{
    TC_SCRATCH(scratch, context);
    tc_mcmc_settings settings = {TC_SAMPLER_BLOCKED, .warmup = WARMUP, .thin = 1};
    size_t *labels;
    tc_chain *chain;
    TC_TRY(tc_short_chain_start(&scratch, kernel, index, &random, &labels));
    TC_TRY(tc_chain_create(&scratch, kernel, labels, random, &chain));
    draws->count = 0;
    return tc_chain_advance(context, chain, &settings, WARMUP + TC_REPEAT_DRAWS, draws);
}

static tc_status analyse(void *job, size_t index)
{
    const repetition *r = job;
    const tc_run_record *record = r->record;
    TC_SCRATCH(scratch, r->context);
    tc_repeat *repeat = &record->repeat[index];
    tc_random random = tc_random_open(record->settings.seed, TC_STREAM_RESAMPLE, index);
    tc_profiles profiles;
    tc_kernel kernel;
    TC_TRY(tc_repeat_table_draw(&scratch, &r->model, &random, &profiles));
    TC_TRY(tc_kernel_build_rotated(&scratch, &record->model, &r->rotation, r->parameters.log_rho,
                                   &profiles, 1, &kernel));
    if (!repeat->sampled) {
        TC_TRY(tc_kernel_find_regions(&scratch, &kernel));
        TC_TRY(sample(r->context, &kernel, index, random, &repeat->draws));
        repeat->sampled = true;
        if (!tc_thread_is_helper())
            TC_TRY(r->on_sampled(r->user));
    }

    /* The run's grid of variances is near enough for the curves' r2. */
    tc_fitted_model fitted = {&record->model, &r->parameters, &profiles,
                              &kernel,        .threads = 1,   r->fitted->grid};
    tc_summary summary;
    tc_summary_plan plan = {&fitted, &(tc_sample){.chains = 1, .chain = &repeat->draws},
                            &r->selection, .depth = TC_DEPTH_GROUPS};
    TC_TRY(tc_summary_build(&scratch, &plan, &(tc_searches){.pool = &scratch}, &summary));
    for (size_t level = 0; level < TC_LEVELS; level++)
        memcpy(r->found[index].label[level], summary.found.label[level],
               profiles.count * sizeof(size_t));
    return tc_progress_step(r->context, 1);
}

tc_status tc_repeats_analyse(tc_pool *pool, tc_run *run, double from, double to,
                             tc_status (*on_sampled)(void *user), void *user,
                             tc_repeat_groups *groups)
{
    TC_SCRATCH(scratch, pool->context);
    tc_run_record *record = &run->record;
    size_t count = record->settings.run.repeats, steps = count;
    repetition r = {pool->context,
                    record,
                    &run->fitted,
                    .selection = record->settings.selection,
                    .on_sampled = on_sampled,
                    .user = user};
    *groups = (tc_repeat_groups){0};
    if (count == 0)
        return TC_OK;
    TC_TRY(tc_repeat_model_fit(&scratch, &record->profiles,
                               record->model.definition.basis != TC_BASIS_UNORDERED, &r.model));
    record->noise_source = r.model.source;
    if (r.model.source == TC_NOISE_UNKNOWN)
        return TC_OK;

    r.parameters = record->archive.sample.parameters;
    TC_TRY(tc_repeat_parameters(&scratch, &r.model, &record->model, &r.parameters));
    TC_TRY(tc_model_rotate(&scratch, &record->model, &r.parameters, &r.rotation));

    /* One short chain keeps to one partition, so its groups by relevance are much those that a
     * search would find. */
    r.selection.group_by = TC_GROUP_BY_RELEVANCE;
    r.selection.min_support = 0;
    r.selection.threads = 1;

    TC_NEW(pool, r.found, count);
    for (size_t i = 0; i < count; i++) {
        for (size_t level = 0; level < TC_LEVELS; level++)
            TC_NEW(pool, r.found[i].label[level], record->profiles.count);
        steps += record->repeat[i].sampled ? 0 : WARMUP + TC_REPEAT_DRAWS;
    }
    tc_progress_begin(pool->context, "simulating repeats", from, to, steps);
    TC_TRY(tc_parallel_run(record->settings.threads, count, analyse, &r));
    *groups = (tc_repeat_groups){count, r.found};
    return TC_OK;
}
