/* The job of the convergence experiments: check, fit, run each, and save. */
#include "tightcourse/converge.h"

#include <string.h>

#include "base/c_locale.h"
#include "jobs/experiments/study.h"
#include "options/options.h"

/* Defaults for the five chains, which --sweeps and --thin replace. They change results. */
enum {
    LEAST_SWEEPS = 100,  /* for an R-hat that means something after a short warm-up */
    MOST_RECORDS = 20000 /* of each chain, which keeps histories.tsv to a few megabytes */
};

/* The fit's share of the progress bar, without and with a scan of rho. */
static const double fit_share = 0.05, scanning_fit_share = 0.35;

/* A new one goes last, since its place decides its random numbers. */
static const tc_experiment *const experiments[] = {
    &tc_starts_experiment,  &tc_scan_experiment,      &tc_optimum_experiment,
    &tc_uniform_experiment, &tc_smoothing_experiment, &tc_time_scale_experiment};

enum {
    EXPERIMENTS = TC_COUNT(experiments)
};

static tc_status choose_experiments(tc_study *study, bool chosen[EXPERIMENTS])
{
    tc_strings names;
    TC_TRY(tc_strings_split(study->pool, study->settings.converge.experiments, ',', &names));
    for (size_t i = 0; i < names.count; i++) {
        size_t e = 0;
        while (e < EXPERIMENTS && strcmp(experiments[e]->name, names.item[i]) != 0)
            e++;
        if (e == EXPERIMENTS)
            return TC_REFUSE(study->pool->context,
                             "--experiments: \"%s\" is none of starts, scan, optimum, uniform, "
                             "smoothing and time-scale",
                             names.item[i]);
        chosen[e] = true;
    }
    return TC_OK;
}

static tc_status choose_sizes(tc_study *study)
{
    const char *given = study->settings.converge.subset_sizes;
    size_t genes = study->run->problem.profiles->count;
    tc_strings sizes;
    TC_TRY(tc_strings_split(study->pool, given ? given : "20,50,100,200", ',', &sizes));
    TC_NEW(study->pool, study->subset_size, sizes.count);
    for (size_t i = 0; i < sizes.count; i++) {
        uint64_t size = 0;
        size_t last = study->subset_sizes ? study->subset_size[study->subset_sizes - 1] : 0;
        if (!tc_text_to_count(sizes.item[i], &size) || (given && (size <= last || size > genes)))
            return TC_REFUSE(study->pool->context,
                             "--subset-sizes: \"%s\" does not fit: give rising whole numbers from "
                             "1 to %zu, the number of analysed genes",
                             sizes.item[i], genes);
        if (last < genes)
            study->subset_size[study->subset_sizes++] = TC_MIN(size, genes);
    }
    return TC_OK;
}

static tc_status choose_profile(tc_study *study)
{
    const char *id = study->settings.converge.profile;
    const tc_profiles *profiles = study->run->problem.profiles;
    study->profile = TC_NONE;
    for (size_t gene = 0; id && gene < profiles->count && study->profile == TC_NONE; gene++)
        if (strcmp(tc_run_data(study->run)->id[profiles->row[gene]], id) == 0)
            study->profile = gene;
    if (id && study->profile == TC_NONE)
        return TC_REFUSE(study->pool->context, "--profile: \"%s\" is not an analysed gene", id);
    return TC_OK;
}

static tc_status choose_lengths(tc_study *study)
{
    tc_settings *settings = &study->settings;
    settings->mcmc.warmup = study->run->record.settings.mcmc.warmup;
    if (settings->mcmc.sweeps == 0)
        settings->mcmc.sweeps = TC_MAX(2 * settings->mcmc.warmup, LEAST_SWEEPS);
    if (settings->mcmc.thin == 0)
        settings->mcmc.thin =
            TC_MIN(settings->mcmc.sweeps,
                   1 + (settings->mcmc.warmup + settings->mcmc.sweeps) / MOST_RECORDS);
    if (settings->mcmc.thin > settings->mcmc.sweeps)
        return TC_REFUSE(study->pool->context, "--thin %zu would keep none of the %zu sweeps",
                         settings->mcmc.thin, settings->mcmc.sweeps);
    return TC_OK;
}

/* The files of all experiments' tables, the summary first. */
static tc_status name_tables(tc_pool *pool, const char *name[EXPERIMENTS + 2])
{
    name[0] = "converge.tsv";
    name[1] = TC_HISTORIES_STEM ".tsv";
    for (size_t e = 0; e < EXPERIMENTS; e++)
        TC_TRY(tc_text_format(pool, &name[e + 2], "%s.tsv", experiments[e]->stem));
    return TC_OK;
}

typedef struct {
    tc_progress_callback callback;
    void *user;
    double share;
} relay;

static bool relay_progress(void *user, const char *phase, double done)
{
    const relay *r = user;
    return r->callback(r->user, phase, done * r->share);
}

/* The warm-up of a run, as the first share of the progress. */
static tc_status fit(tc_study *study, tc_run *run, double share)
{
    tc_context *context = study->pool->context;
    relay r = {context->on_progress, context->progress_user, share};
    tc_context_on_progress(context, r.callback ? relay_progress : NULL, &r);
    tc_status status = tc_run_sample(run);
    tc_context_on_progress(context, r.callback, r.user);
    TC_TRY(status);

    study->parameters = run->record.archive.sample.parameters;
    TC_TRY(tc_study_note(study, "log_rho", study->parameters.log_rho));
    for (tc_parameter p = 0; p < TC_PARAMETERS; p++)
        if (tc_definition_has(&run->problem.model->definition, p))
            TC_TRY(tc_study_note(study, tc_parameter_name(p), study->parameters.value[p]));
    return TC_OK;
}

static tc_status run_all(tc_study *study, tc_run *run, const bool chosen[EXPERIMENTS])
{
    bool needs_fit = false;
    double parts = 0;
    for (size_t e = 0; e < EXPERIMENTS; e++) {
        needs_fit = needs_fit || (chosen[e] && experiments[e]->needs_fit);
        parts += chosen[e];
    }
    TC_TRY(tc_study_note(study, "genes", (double)run->problem.profiles->count));
    TC_TRY(tc_study_note(study, "seed", (double)study->settings.seed));

    study->to = !needs_fit                                          ? 0
                : run->record.settings.mcmc.rho.rule == TC_RHO_SCAN ? scanning_fit_share
                                                                    : fit_share;
    if (needs_fit)
        TC_TRY(fit(study, run, study->to));

    double each = (1 - study->to) / parts;
    for (size_t e = 0; e < EXPERIMENTS; e++) {
        if (chosen[e]) {
            study->number = e;
            study->stem = experiments[e]->stem;
            study->from = study->to;
            study->to = fmin(1, study->to + each);
            TC_TRY(experiments[e]->run(study));
        }
    }
    return TC_OK;
}

static tc_status list_findings(tc_rows *rows, const void *source)
{
    const tc_study *study = source;
    TC_EACH_ROW (rows, i, study->findings) {
        TC_TEXT(rows, "name", study->finding[i].name);
        TC_NUMBER(rows, "value", study->finding[i].value, 12);
    }
    return TC_OK;
}

/* A run with no folder, which ends with its warm-up. */
static tc_status create_run(tc_context *context, const tc_data *data, const tc_options *options,
                            tc_run **run)
{
    tc_options *own;
    TC_TRY(tc_options_create(context, &own));
    tc_status status = tc_options_merge(
        own, options, TC_TOPIC_DATA | TC_TOPIC_MODEL | TC_TOPIC_CHAINS | TC_TOPIC_GENERAL);
    status = status == TC_OK ? tc_options_set(own, "sweeps", "1") : status;
    status = status == TC_OK ? tc_options_set(own, "thin", "1") : status;
    status = status == TC_OK ? tc_run_create(context, data, own, run) : status;
    tc_options_free(own);
    return status;
}

tc_status tc_converge(tc_context *context, const tc_data *data, const tc_options *options,
                      tc_finding_callback callback, void *user)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, data);

    TC_SCRATCH(scratch, context);
    TC_RUN(run);
    TC_LOCK(lock);
    TC_FOLDER(folder, context, tc_options_get(options, "output"));
    tc_study study = {&scratch, &folder, .settings = tc_options_parse(options)};
    bool chosen[EXPERIMENTS] = {false};
    const char *table[EXPERIMENTS + 2];

    if (!folder.path)
        return TC_REFUSE(context, "the experiments need a folder for their results: give -o DIR");
    TC_TRY(choose_experiments(&study, chosen));
    TC_TRY(name_tables(&scratch, table));
    for (size_t i = 0; i < TC_COUNT(table); i++)
        TC_TRY(tc_folder_may_replace(&folder, table[i], data->source, study.settings.force));
    TC_TRY(tc_lock_claim(&lock, context, folder.path, TC_PART_EXPERIMENTS, 1));

    TC_TRY(create_run(context, data, options, &run));
    study.run = run;
    for (size_t e = 0; e < EXPERIMENTS; e++)
        if (chosen[e] && experiments[e]->check)
            TC_TRY(experiments[e]->check(context, run->problem.model));
    TC_TRY(choose_sizes(&study));
    TC_TRY(choose_profile(&study));
    TC_TRY(choose_lengths(&study));

    TC_TRY(run_all(&study, run, chosen));

    TC_TRY(tc_table_put((tc_destination){.folder = &folder}, "converge", list_findings, &study));

    /* An earlier study's files could be mistaken for this one's. */
    bool earlier = tc_folder_holds(&folder, table[0]);
    for (size_t e = 0; earlier && e < EXPERIMENTS; e++)
        TC_TRY(tc_figure_remove(&folder, experiments[e]->stem));
    for (size_t i = 0; earlier && i < TC_COUNT(table); i++)
        TC_TRY(tc_folder_remove_all(&folder, table[i]));
    TC_TRY(tc_folder_commit(&folder));
    for (size_t i = 0; callback && i < study.findings; i++)
        TC_CALL_HOST(callback(user, study.finding[i].name, study.finding[i].value));
    return TC_OK;
}
