/* The main job, step by step. */
#include "analysis/run.h"

#include "partition/file.h"
#include "store/run_folder.h"

/* R-hat above this draws a warning. */
static const double rhat_limit = 1.1;

tc_status tc_run_new(tc_context *context, const tc_options *options, tc_run **run)
{
    *run = tc_pool_new_owner(context, sizeof **run);
    if (!*run)
        return TC_ERROR_MEMORY;
    (*run)->summary_pool.context = context;
    TC_TRY(tc_options_create(context, &(*run)->record.archive.options));
    return tc_options_merge((*run)->record.archive.options, options, ~0U);
}

void tc_run_free(tc_run *run)
{
    if (!run)
        return;
    tc_options_free(run->record.archive.options);
    tc_data_free(run->own_data);
    tc_pool_clear(&run->summary_pool);
    tc_pool_free_owner(run);
}

static tc_status hand_over(tc_run **run, tc_run **result)
{
    *result = *run;
    *run = NULL;
    return TC_OK;
}

tc_status tc_run_create(tc_context *context, const tc_data *data, const tc_options *options,
                        tc_run **result)
{
    TC_RUN(run);
    *result = NULL;
    TC_TRY(tc_run_new(context, options, &run));
    tc_run_record *record = &run->record;
    tc_strings *warnings = &record->archive.warnings;
    tc_settings given = tc_options_parse(options);
    tc_definition definition;
    record->archive.data = data;
    if (given.output)
        TC_TRY(tc_run_folder_check(context, &given, data));
    for (size_t i = 0; i < data->warnings.count; i++)
        TC_TRY(tc_strings_add(&run->pool, warnings, data->warnings.item[i]));
    TC_TRY(tc_prepare_definition(run, warnings, &definition));
    TC_TRY(tc_prepare_problem(run, &definition, warnings));
    TC_TRY(tc_prepare_chains(run));
    if (given.keep)
        TC_TRY(tc_keep_read(run, given.keep));
    run->start = tc_start_named(given.init);
    if (run->start.kind == TC_START_GIVEN) {
        size_t *labels;
        TC_TRY(tc_partition_file_match(&run->pool, given.init, data, &record->profiles, warnings,
                                       &labels));
        run->start.labels = labels;
    }
    return hand_over(&run, result);
}

static tc_status diagnose(tc_run *run)
{
    tc_run_record *record = &run->record;
    const tc_sample *sample = &record->archive.sample;
    for (size_t column = 0; column < TC_DIAGNOSED; column++)
        TC_TRY(tc_diagnose_trace(run->pool.context, sample->chain, sample->chains,
                                 (tc_trace_column)column, &record->diagnosis[column]));
    record->facts.chains = sample->chains;
    record->facts.draws = sample->chains * sample->chain->count;
    record->facts.log_rho = sample->parameters.log_rho;
    record->facts.rhat =
        fmax(record->diagnosis[TC_TRACE_OBJECTIVE].rhat, record->diagnosis[TC_TRACE_CLUSTERS].rhat);
    run->sampled = true;
    return TC_OK;
}

tc_status tc_run_open(tc_context *context, const char *folder, tc_run **result)
{
    TC_RUN(run);
    *result = NULL;
    TC_TRY(tc_run_new(context, NULL, &run));
    tc_run_record *record = &run->record;
    tc_definition definition;
    TC_TRY(tc_run_folder_read_setup(&run->pool, folder, &record->archive, &run->own_data));
    TC_TRY(tc_options_set(record->archive.options, "output", folder));
    TC_TRY(tc_prepare_definition(run, NULL, &definition));
    TC_TRY(tc_prepare_problem(run, &definition, NULL));
    TC_TRY(tc_prepare_chains(run));
    TC_TRY(tc_definition_check(context, folder, &definition, &record->archive.sample.parameters));
    TC_TRY(tc_run_folder_read_chains(&run->pool, folder, record));
    TC_TRY(diagnose(run));
    run->chains_saved = true;
    return hand_over(&run, result);
}

tc_status tc_run_sample(tc_run *run)
{
    tc_run_record *record = &run->record;
    const tc_settings *settings = &record->settings;
    if (run->sampled)
        return TC_REFUSE(run->pool.context, "the run has been sampled already");
    double began = tc_clock();
    run->sample_share = 0.8 / (double)(1 + settings->null_runs);
    TC_TRY(tc_sample_run(&run->pool, &run->problem, settings, &run->start, run->sample_share,
                         &record->archive.sample));
    record->archive.sample_seconds = tc_clock() - began;
    TC_TRY(diagnose(run));
    if (record->facts.rhat > rhat_limit)
        TC_TRY(tc_warn(&run->pool, &record->archive.warnings,
                       "the chains disagree (R-hat %.2f), so probabilities are rough: try more "
                       "--sweeps or --chains",
                       record->facts.rhat));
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
    record->facts.families = summary->families;
    record->facts.log_objective = summary->log_objective;
    record->summarized = true;
}

tc_status tc_run_summarize(tc_run *run, const tc_options *changes)
{
    TC_SCRATCH(scratch, run->pool.context);
    tc_run_record *record = &run->record;
    const tc_settings *settings = &record->settings;
    if (!run->sampled)
        return TC_REFUSE(run->pool.context, "the run has no draws to summarize yet");
    double began = tc_clock();
    bool *keep;
    if (tc_options_get(changes, "keep"))
        TC_TRY(tc_keep_read(run, tc_options_get(changes, "keep")));
    TC_TRY(
        tc_options_merge(record->archive.options, changes, TC_TOPIC_SELECTION | TC_TOPIC_GENERAL));
    record->settings = tc_options_parse(record->archive.options);
    record->summarized = false;
    record->summary_warnings = (tc_strings){0};
    tc_pool_clear(&run->summary_pool);
    TC_TRY(tc_keep_match(&scratch, run, &keep));
    double from = run->sample_share, to = from + (1 - from) / (double)(1 + 5 * settings->null_runs);
    run->sample_share = 0;
    TC_TRY(tc_summary_build(&run->summary_pool, &run->problem, &record->archive.sample, settings,
                            keep, from, to, &record->summary));
    if (settings->null_runs > 0 && record->summary.clusters > 0)
        TC_TRY(tc_null_runs(run, to));
    if (settings->families > record->summary.families)
        TC_TRY(tc_warn(&run->summary_pool, &record->summary_warnings,
                       "--families %zu: the best partition gives only %zu", settings->families,
                       record->summary.families));
    record->summary_seconds = tc_clock() - began;
    publish(record);
    return TC_OK;
}

tc_status tc_run_save(tc_run *run, const char *command)
{
    tc_context *context = run->pool.context;
    tc_run_record *record = &run->record;
    if (!run->sampled || !record->settings.output)
        return TC_REFUSE(context, "only a sampled run with the option \"output\" can be saved");
    if (run->chains_saved && !record->summarized)
        return TC_OK;
    /* Another run may have finished in the folder meanwhile. */
    if (!run->chains_saved)
        TC_TRY(tc_run_folder_check(context, &record->settings, record->archive.data));
    record->command = command;
    TC_TRY(tc_run_folder_write(context, record, !run->chains_saved));
    run->chains_saved = true;
    return TC_OK;
}

const tc_data *tc_run_data(const tc_run *run)
{
    return run->record.archive.data;
}

const tc_run_facts *tc_run_describe(const tc_run *run)
{
    return &run->record.facts;
}

const tc_gene_result *tc_run_gene(const tc_run *run, size_t gene)
{
    return run->record.summarized && gene < tc_run_data(run)->genes ? &run->record.gene[gene]
                                                                    : NULL;
}

const tc_cluster_result *tc_run_cluster(const tc_run *run, size_t number)
{
    const tc_summary *summary = &run->record.summary;
    return run->record.summarized && number > 0 && number <= summary->clusters
               ? &summary->cluster[number - 1]
               : NULL;
}
