/* The job of the convergence experiments: check, fit, run each, and save. */
#include "tightcourse/converge.h"

#include <string.h>
#include <sys/stat.h>

#include "base/c_locale.h"
#include "jobs/experiments/optimum.h"
#include "jobs/experiments/scan.h"
#include "jobs/experiments/smoothing.h"
#include "jobs/experiments/starts.h"
#include "jobs/experiments/study.h"
#include "jobs/experiments/time_scale.h"
#include "jobs/experiments/uniform.h"
#include "options/options.h"
#include "results/store/fields.h"

static const char summary_file[] = "converge.tsv";

/* Defaults for the five chains, which --sweeps and --thin replace. They change results. */
enum {
    LEAST_SWEEPS = 100,  /* for an R-hat that means something after a short warm-up */
    MOST_RECORDS = 20000 /* of each chain, which keeps histories.tsv to a few megabytes */
};

/* The fit's share of the progress bar, without and with a scan of rho. */
static const double fit_share = 0.05, scanning_fit_share = 0.35;

static const struct {
    const char *name;
    bool needs_fit;
    tc_status (*run)(tc_study *study);
} experiments[TC_STUDIES] = {[TC_STUDY_STARTS] = {"starts", true, tc_study_starts},
                             [TC_STUDY_SCAN] = {"scan", true, tc_study_scan},
                             [TC_STUDY_OPTIMUM] = {"optimum", true, tc_study_optimum},
                             [TC_STUDY_UNIFORM] = {"uniform", false, tc_study_uniform},
                             [TC_STUDY_SMOOTHING] = {"smoothing", false, tc_study_smoothing},
                             [TC_STUDY_TIME_SCALE] = {"time-scale", true, tc_study_time_scale}};

static tc_status split_list(tc_pool *pool, const char *list, tc_strings *items)
{
    do {
        const char *item;
        size_t length = strcspn(list, ",");
        TC_TRY(tc_text_format(pool, &item, "%.*s", (int)length, list));
        TC_TRY(tc_strings_add(pool, items, item));
        list += length;
    } while (*list++);
    return TC_OK;
}

static tc_status choose_experiments(tc_study *study, bool chosen[TC_STUDIES])
{
    tc_strings names = {0};
    TC_TRY(split_list(study->pool, study->settings.converge.experiments, &names));
    for (size_t i = 0; i < names.count; i++) {
        size_t e = 0;
        while (e < TC_STUDIES && strcmp(experiments[e].name, names.item[i]) != 0)
            e++;
        if (e == TC_STUDIES)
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
    tc_strings sizes = {0};
    TC_TRY(split_list(study->pool, given ? given : "20,50,100,200", &sizes));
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

static tc_status check_model(const tc_study *study, const bool chosen[TC_STUDIES])
{
    const tc_model *model = study->run->problem.model;
    if (chosen[TC_STUDY_SMOOTHING] &&
        (tc_model_has_gene_effects(model) || model->basis.spline_rank == 0))
        return TC_REFUSE(
            study->pool->context, "--experiments smoothing fits the paper's lambda, and needs %s",
            tc_model_has_gene_effects(model) ? "--model joo2010" : "enough times for a spline");
    if (chosen[TC_STUDY_TIME_SCALE] && (model->definition.basis == TC_BASIS_UNORDERED ||
                                        model->definition.basis == TC_BASIS_PERIODIC))
        return TC_REFUSE(study->pool->context,
                         "--experiments time-scale: the model %s has no choice of time scale",
                         model->definition.name);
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

/* The tables of all experiments, the summary first. */
static tc_status list_tables(tc_pool *pool, tc_strings *names)
{
    TC_TRY(tc_strings_add(pool, names, summary_file));
    for (tc_experiment e = 0; e < TC_STUDIES; e++) {
        const char *name;
        TC_TRY(tc_study_table_name(pool, e, &name));
        TC_TRY(tc_strings_add(pool, names, name));
    }
    return tc_strings_add(pool, names, TC_HISTORIES_FILE);
}

static tc_status check_folder(tc_study *study, const tc_data *data, const tc_strings *tables)
{
    struct stat input, there;
    bool from_file = stat(data->source, &input) == 0;
    TC_TRY(tc_folder_check(study->folder));
    for (size_t i = 0; i < tables->count; i++) {
        const char *path;
        TC_TRY(tc_folder_path(study->folder, tables->item[i], &path));
        if (stat(path, &there) != 0)
            continue;
        bool is_input = from_file && input.st_dev == there.st_dev && input.st_ino == there.st_ino;
        if (is_input || !study->settings.force)
            return TC_REFUSE(study->pool->context, "%s: %s; choose another folder%s", path,
                             is_input ? "is the input" : "is there already",
                             is_input ? "" : ", or replace it with --force");
    }
    return TC_OK;
}

/* Removes an earlier study's files, which could be mistaken for this one's. */
static tc_status remove_earlier(tc_folder *folder, const tc_strings *tables)
{
    bool earlier;
    TC_TRY(tc_folder_has(folder, summary_file, &earlier));
    for (tc_experiment e = 0; earlier && e < TC_STUDIES; e++)
        TC_TRY(tc_figure_remove(folder, tc_study_stem(e)));
    for (size_t i = 0; earlier && i < tables->count; i++)
        TC_TRY(tc_folder_remove(folder, tables->item[i], &(bool){false}));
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

static tc_status run_all(tc_study *study, tc_run *run, const bool chosen[TC_STUDIES])
{
    bool needs_fit = false;
    double parts = 0;
    for (tc_experiment e = 0; e < TC_STUDIES; e++) {
        needs_fit = needs_fit || (chosen[e] && experiments[e].needs_fit);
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
    for (tc_experiment e = 0; e < TC_STUDIES; e++) {
        if (chosen[e]) {
            study->from = study->to;
            study->to = fmin(1, study->to + each);
            TC_TRY(experiments[e].run(study));
        }
    }
    return TC_OK;
}

static tc_status write_summary(FILE *file, const void *content)
{
    const tc_study *study = content;
    fputs("name\tvalue\n", file);
    for (size_t i = 0; i < study->findings; i++) {
        fputs(study->finding[i].name, file);
        tc_field_number(file, study->finding[i].value, 12);
        fputc('\n', file);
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
    bool chosen[TC_STUDIES] = {false};
    tc_strings tables = {0};

    if (!folder.path)
        return TC_REFUSE(context, "the experiments need a folder for their results: give -o DIR");
    TC_TRY(choose_experiments(&study, chosen));
    TC_TRY(list_tables(&scratch, &tables));
    TC_TRY(check_folder(&study, data, &tables));
    TC_TRY(tc_lock_claim(&lock, context, folder.path, TC_PART_EXPERIMENTS, 1));

    TC_TRY(create_run(context, data, options, &run));
    study.run = run;
    TC_TRY(check_model(&study, chosen));
    TC_TRY(choose_sizes(&study));
    TC_TRY(choose_profile(&study));
    TC_TRY(choose_lengths(&study));

    TC_TRY(run_all(&study, run, chosen));

    TC_TRY(tc_folder_write(&folder, summary_file, write_summary, &study));
    TC_TRY(remove_earlier(&folder, &tables));
    TC_TRY(tc_folder_commit(&folder));
    for (size_t i = 0; callback && i < study.findings; i++)
        TC_CALL_HOST(callback(user, study.finding[i].name, study.finding[i].value));
    return TC_OK;
}
