/* The public steps of a run: create or open, sample, summarize, save. */
#include "tightcourse/run.h"

#include <string.h>

#include "base/c_locale.h"
#include "inference/partition/file.h"
#include "jobs/run/cautions.h"
#include "jobs/run/describe.h"
#include "jobs/run/enrich.h"
#include "jobs/run/job.h"
#include "jobs/run/keep.h"
#include "jobs/run/null_runs.h"
#include "jobs/run/outlook.h"
#include "jobs/run/prepare.h"
#include "jobs/run/repeats.h"
#include "jobs/run/resume.h"
#include "jobs/run/run.h"
#include "jobs/run/summary_job.h"
#include "jobs/run/verdict.h"
#include "options/options.h"
#include "results/report/report.h"
#include "results/store/gene_set_files.h"
#include "results/store/run_folder.h"

/* Sampling's share of the progress bar, without null runs. */
static const double sampling_share = 0.7;

static tc_status hand_over(tc_run **run, tc_run **result)
{
    *result = *run;
    *run = NULL;
    return TC_OK;
}

static tc_status begin_anew(tc_run *run)
{
    tc_run_record *record = &run->record;
    const tc_data *data = record->archive.data;
    tc_settings given = tc_options_parse(record->archive.options);
    if (given.output)
        TC_TRY(tc_run_folder_check(run->pool.context, &given, data));
    for (size_t i = 0; i < data->warnings.count; i++)
        TC_TRY(tc_strings_add(&run->pool, &record->archive.warnings, data->warnings.item[i]));
    TC_TRY(tc_repeats_suggest(run));
    TC_TRY(tc_prepare_run(run, &record->archive.warnings));
    return given.run.keep ? tc_keep_read(run, given.run.keep) : TC_OK;
}

/* Long chains all start at once. Short ones start in turn, so a resumed run still needs the file.
 */
static tc_status find_start(tc_run *run, const tc_data *data)
{
    tc_run_record *record = &run->record;
    const tc_mcmc_settings *mcmc = &record->settings.mcmc;
    bool begun = record->archive.sample.snapshot != NULL;
    run->start = tc_start_named(mcmc->init);
    if (run->start.kind != TC_START_GIVEN || (begun && !mcmc->max_chains))
        return TC_OK;

    size_t *labels;
    TC_TRY(tc_partition_file_match(&run->pool, mcmc->init, data, &record->profiles,
                                   begun ? &(tc_strings){0} : &record->archive.warnings, &labels));
    run->start.labels = labels;
    return TC_OK;
}

tc_status tc_run_create(tc_context *context, const tc_data *data, const tc_options *options,
                        tc_run **result)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, result);
    *result = NULL;
    TC_NEED(context, data);
    if (tc_options_get(options, "sweeps") && tc_options_get(options, "max-sweeps"))
        return TC_REFUSE(context, "--max-sweeps does not go with chains of a fixed length, such as "
                                  "those of --sweeps");
    if (tc_options_get(options, "max-chains") &&
        (tc_options_get(options, "chains") || tc_options_get(options, "max-sweeps")))
        return TC_REFUSE(context, "--max-chains adds short chains as they are needed, and does not "
                                  "go with --chains or --max-sweeps");

    TC_RUN(run);
    TC_TRY(tc_run_new(context, options, &run));
    tc_run_record *record = &run->record;
    record->archive.data = data;
    TC_TRY(tc_resume(run, &run->resumed));
    if (!run->resumed)
        TC_TRY(begin_anew(run));
    TC_TRY(tc_reference_check(run, options));
    TC_TRY(tc_selection_check_support(run, NULL));
    if (run->resumed)
        TC_TRY(tc_stored_sets_read(&run->pool, record->settings.output, record));
    if (tc_sets_are_asked_for(options))
        TC_TRY(tc_run_enrich(run, NULL, options));
    TC_TRY(tc_job_choose_chains(run));
    TC_TRY(tc_job_check_lock(run));
    TC_TRY(find_start(run, data));
    return hand_over(&run, result);
}

tc_status tc_run_open(tc_context *context, const char *folder, tc_run **result)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, result);
    *result = NULL;
    TC_NEED(context, folder);

    TC_RUN(run);
    TC_TRY(tc_run_new(context, NULL, &run));
    tc_run_record *record = &run->record;
    const tc_archive *archive = &record->archive;
    TC_TRY(tc_run_folder_read_setup(&run->pool, folder, &record->archive, &run->own_data));
    TC_TRY(tc_options_set(archive->options, "output", folder));
    TC_TRY(tc_prepare_run(run, NULL));
    TC_TRY(tc_setup_check(run, folder));
    TC_TRY(tc_run_folder_read_chains(&run->pool, folder, record));
    TC_TRY(tc_stored_sets_read(&run->pool, folder, record));
    TC_TRY(tc_verdict_pass(run, 1));
    run->sampled = run->chains_saved = true;
    return hand_over(&run, result);
}

tc_status tc_run_sample(tc_run *run)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(run);
    if (run->sampled)
        return TC_REFUSE(run->pool.context, "the run has been sampled already");
    run->sample_share = sampling_share / (1 + tc_null_runs_cost(&run->record));
    TC_TRY(tc_job_sample(run));
    if (!run->wanted)
        TC_TRY(tc_verdict_state(run));
    run->sampled = !run->wanted;
    return TC_OK;
}

/* Gives the results by input row. */
static void publish(tc_run_record *record)
{
    const tc_summary *summary = &record->summary;
    record->facts.clustered = 0;
    for (size_t gene = 0; gene < record->profiles.count; gene++) {
        record->gene[record->profiles.row[gene]] = summary->gene[gene];
        record->facts.clustered += summary->gene[gene].cluster != 0;
    }
    record->facts.clusters = summary->clusters;
    record->facts.modules = summary->modules.count;
    record->facts.families = summary->families;
    record->facts.log_objective = summary->log_objective;
    record->summarized = true;
}

/* What the searches and the null runs found is kept for as long as the selection is the same. */
static tc_status change_selection(tc_run *run, const tc_options *changes)
{
    tc_archive *archive = &run->record.archive;
    const char *keep = tc_options_get(changes, "keep");
    bool changed = keep != NULL;
    if (keep)
        TC_TRY(tc_keep_read(run, keep));
    for (size_t i = 0; tc_option_at(i); i++) {
        const tc_option *option = tc_option_at(i);
        const char *name = option->info.name;
        if (option->info.topics & TC_TOPIC_SELECTION && tc_options_get(changes, name) &&
            tc_text_find_choice("families|family-by|family-correlation|rank-by|reference|repeats",
                                name) == TC_NONE)
            changed = changed || !tc_options_agree(option, changes, archive->options);
    }
    /* The number of repeats moves the support, and so what --min-support keeps. */
    changed = changed || (run->record.settings.selection.min_support > 0 &&
                          tc_options_get(changes, "repeats"));
    if (changed) {
        run->halves = (tc_halves){0};
        archive->searches.candidate = NULL;
        archive->q_values = 0;
        TC_TRY(tc_options_set(archive->options, "null-runs", "0"));
    }
    /* The way to form families follows the latest request, unless that names one itself. */
    if (tc_options_get(changes, "family-correlation"))
        TC_TRY(tc_options_set(archive->options, "family-by", "correlation"));
    else if (tc_options_parse(changes).selection.families > 0)
        TC_TRY(tc_options_set(archive->options, "family-by", "pattern"));
    TC_TRY(tc_options_merge(archive->options, changes, TC_TOPIC_SELECTION | TC_TOPIC_GENERAL));
    run->record.settings = tc_options_parse(archive->options);
    return TC_OK;
}

static tc_status summarize(tc_run *run, const tc_options *changes)
{
    TC_SCRATCH(scratch, run->pool.context);
    tc_run_record *record = &run->record;
    const tc_settings *settings = &record->settings;
    if (!run->sampled)
        return TC_REFUSE(run->pool.context, "the run has no draws to summarize yet");

    double began = tc_clock();
    bool *keep, had_q_values = record->archive.q_values > 0;
    TC_TRY(tc_reference_check(run, changes));
    TC_TRY(tc_selection_check_support(run, changes));
    if (tc_sets_are_asked_for(changes))
        TC_TRY(tc_run_enrich(run, NULL, changes));
    TC_TRY(change_selection(run, changes));
    record->summarized = false;
    record->facts.stability = record->facts.outlook = "";
    record->summary_warnings = (tc_strings){0};
    tc_pool_clear(&run->summary_pool);
    TC_TRY(tc_keep_match(&scratch, run, &keep));

    double from = run->sample_share;
    run->sample_share = 0;
    TC_TRY(tc_summary_job_run(run, keep, from));
    if (settings->run.null_runs == 0 && had_q_values && !tc_options_get(changes, "null-runs"))
        TC_TRY(tc_warn(&scratch, &(tc_strings){0},
                       "the q-values were of another selection, and are now NA; add --null-runs "
                       "to find them anew"));

    TC_TRY(tc_summary_caution(run));
    TC_TRY(tc_summary_describe(run));
    record->summary_seconds = tc_clock() - began;
    publish(record);
    TC_TRY(tc_verdict_add_stability(run));
    TC_TRY(tc_outlook_state(run));
    return tc_summary_enrich(run);
}

tc_status tc_run_summarize(tc_run *run, const tc_options *changes)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(run);

    /* A checkpoint must have the options that the run was begun with. */
    if (changes)
        TC_TRY(tc_job_catch_up(run));
    tc_status status = summarize(run, changes);
    if (status == TC_CANCELLED)
        TC_TRY(tc_job_catch_up(run));
    return status;
}

static tc_status save(tc_run *run, const char *command)
{
    tc_context *context = run->pool.context;
    tc_run_record *record = &run->record;
    if (run->wanted && record->archive.sample.snapshot)
        return tc_job_save_chains(run);
    if (!run->sampled || !record->settings.output)
        return TC_REFUSE(context, "only a sampled run with the option \"output\" can be saved");
    if (run->chains_saved && !record->summarized)
        return TC_OK;
    /* Another run may have finished in the folder meanwhile. */
    if (!run->chains_saved && !run->resumed)
        TC_TRY(tc_run_folder_check(context, &record->settings, record->archive.data));
    record->command = command;
    TC_TRY(tc_run_folder_write(context, record, !run->chains_saved));
    run->chains_saved = true;
    return tc_report_clear(context, record->settings.output);
}

tc_status tc_run_save(tc_run *run, const char *command)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(run);
    TC_TRY(tc_job_lock(run));
    tc_status status = save(run, command);
    tc_lock_release(&run->lock);
    return status;
}

tc_status tc_run_save_as(tc_run *run, const char *folder, bool replace, const char *command)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(run);
    tc_context *context = run->pool.context;
    tc_run_record *record = &run->record;
    TC_NEED(context, folder);
    if (!run->sampled)
        return TC_REFUSE(context, "only a sampled run can be saved");
    if (!*folder)
        return TC_REFUSE(context, "the folder's name is empty");
    TC_TRY(tc_run_folder_check(context, &(tc_settings){.output = folder, .force = replace},
                               record->archive.data));

    tc_options *options = record->archive.options;
    TC_TRY(tc_options_set(options, "output", folder));
    TC_TRY(tc_options_set(options, "force", replace ? "yes" : "no"));
    TC_TRY(tc_options_set(options, "resume", "no"));
    record->settings = tc_options_parse(options);
    tc_lock_release(&run->lock);
    run->chains_saved = run->resumed = false;
    return tc_run_save(run, command);
}
