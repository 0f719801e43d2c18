#include "jobs/run/summary_job.h"

#include "base/sort.h"
#include "jobs/run/null_runs.h"
#include "jobs/run/repeats.h"
#include "jobs/run/verdict.h"
#include "results/store/repeats_file.h"
#include "results/store/summary_checkpoint.h"

/* For the progress: a summary takes about this share of the time of a whole run. */
static const double summary_share = 0.3;

/* And its repeats this share of that. */
static const double repeats_share = 0.6;

typedef struct {
    tc_run *run;
    tc_null_evidence null;
    double saved;    /* when the job began, or wrote its latest checkpoint */
    bool unsaved;    /* something has been finished since */
    bool unwritable; /* the folder has refused a checkpoint */
} summary_job;

/* A checkpoint only saves time, and the folder of a finished run may well be read-only. So a file
 * that cannot be written or read gives a warning, and the job goes on. */
static tc_status forgive(tc_context *context, tc_status status)
{
    TC_SCRATCH(scratch, context);
    if (status == TC_OK || status == TC_ERROR_MEMORY)
        return status;
    return tc_warn(&scratch, &(tc_strings){0}, "%s; going on without it",
                   tc_context_message(context));
}

static tc_status write_checkpoints(tc_context *context, const summary_job *job)
{
    tc_run_record *record = &job->run->record;
    TC_FOLDER(folder, context, record->settings.output);
    TC_TRY(tc_repeats_file_write(&folder, TC_REPEATS_CHECKPOINT_NAME, record));
    TC_TRY(tc_folder_commit(&folder));
    return record->archive.searches.partition
               ? tc_summary_checkpoint_write(context, record, &job->null)
               : TC_OK;
}

static tc_status read_checkpoints(summary_job *job)
{
    tc_run *run = job->run;
    tc_context *context = run->pool.context;
    if (!run->record.settings.output)
        return TC_OK;
    if (run->record.settings.run.repeats > 0 && (run->resumed || run->chains_saved)) {
        TC_TRY(forgive(context, tc_repeats_file_read(context, TC_REPEATS_NAME, &run->record)));
        TC_TRY(forgive(context,
                       tc_repeats_file_read(context, TC_REPEATS_CHECKPOINT_NAME, &run->record)));
    }
    return forgive(context, tc_summary_checkpoint_read(context, &run->record, &job->null));
}

static tc_status save(summary_job *job)
{
    const tc_run_record *record = &job->run->record;
    if (!record->settings.output || job->unwritable)
        return TC_OK;

    /* Other threads may be reporting a cancellation in the run's context. */
    const tc_context *parent = job->run->pool.context;
    tc_context context = {.writing = ATOMIC_FLAG_INIT};
    tc_context_on_warning(&context, parent->on_warning, parent->warning_user);
    tc_status status = write_checkpoints(&context, job);
    job->saved = tc_clock();
    job->unsaved = false;
    job->unwritable = status != TC_OK;

    status = forgive(&context, status);
    return status == TC_OK ? TC_OK : TC_FAIL(job->run->pool.context, status, "%s", context.message);
}

/* Follows each repeat, each search and each null table, on the caller's thread. */
static tc_status save_if_due(void *user)
{
    summary_job *job = user;
    job->unsaved = true;
    return tc_clock() - job->saved >= job->run->record.settings.run.checkpoint ? save(job) : TC_OK;
}

static tc_status find_repeat_groups(tc_pool *pool, summary_job *job, double from, double to,
                                    tc_repeat_groups *groups)
{
    tc_run_record *record = &job->run->record;
    const tc_selection_settings *selection = &record->settings.selection;
    tc_status status = tc_repeats_analyse(pool, job->run, from, to, save_if_due, job, groups);
    job->unsaved |= status == TC_CANCELLED; /* other threads finish their repeats without a word */
    TC_TRY(status);

    record->facts.repeats = groups->count;
    if (groups->count > 0 || !tc_selection_needs_support(selection))
        return TC_OK;
    return tc_warn(&job->run->summary_pool, &record->summary_warnings,
                   "%s was ignored: the table has too few replicates and times for support",
                   selection->min_support > 0 ? "--min-support" : "--rank-by support");
}

static tc_status build(summary_job *job, const bool *keep, double from, double to)
{
    tc_run *run = job->run;
    TC_SCRATCH(scratch, run->pool.context);
    tc_run_record *record = &run->record;
    tc_searches *searches = &record->archive.searches;
    const tc_sample *sample = &record->archive.sample;
    tc_summary_plan plan = {
        &run->fitted,
        sample,
        &record->settings.selection,
        TC_DEPTH_ALL,
        keep,
        .from = record->settings.run.repeats ? from + repeats_share * (to - from) : from,
        .to = to};
    TC_TRY(tc_run_need_fitted_model(run));
    TC_TRY(find_repeat_groups(&scratch, job, from, plan.from, &plan.repeats));

    searches->on_found = save_if_due;
    searches->user = job;
    tc_status status = tc_summary_build(&run->summary_pool, &plan, searches, &record->summary);
    searches->on_found = NULL;
    searches->user = NULL;
    TC_TRY(status);

    TC_TRY(tc_verdict_compare_halves(run));
    return tc_halves_judge(scratch.context, &run->halves,
                           record->summary.found.label[TC_LEVEL_CLUSTER], record->summary.cluster);
}

/* The archive has the q-values in order of falling evidence, however the clusters are numbered. */
static tc_status find_q_values(summary_job *job, double from)
{
    tc_run *run = job->run;
    TC_SCRATCH(scratch, run->pool.context);
    tc_archive *archive = &run->record.archive;
    tc_summary *summary = &run->record.summary;
    double *evidence;
    size_t *order;
    TC_NEW(&scratch, evidence, summary->clusters);
    for (size_t k = 0; k < summary->clusters; k++)
        evidence[k] = summary->cluster[k].log_evidence;
    TC_TRY(tc_sort_indices(&scratch, summary->clusters, tc_by_falling_number, evidence, &order));

    if (archive->q_values != summary->clusters) {
        tc_null_evidence *null = &job->null;
        archive->q_values = 0;
        tc_status status = tc_null_runs(run, from, null, save_if_due, job);
        job->unsaved = true; /* other threads finish their tables without a word */
        TC_TRY(status);

        for (size_t rank = 0; rank < summary->clusters; rank++)
            evidence[rank] = summary->cluster[order[rank]].log_evidence;
        TC_NEW(&run->pool, archive->q_value, summary->clusters);
        tc_null_q_values(null->evidence, null->tables * null->room, null->tables, evidence,
                         summary->clusters, archive->q_value);
        archive->q_values = summary->clusters;
    }

    for (size_t rank = 0; rank < summary->clusters; rank++)
        summary->cluster[order[rank]].q_value = archive->q_value[rank];
    return TC_OK;
}

tc_status tc_summary_job_run(tc_run *run, const bool *keep, double from)
{
    TC_SCRATCH(scratch, run->pool.context);
    tc_run_record *record = &run->record;
    size_t tables = record->settings.run.null_runs;
    summary_job job = {run, .saved = tc_clock()};
    TC_TRY(tc_null_evidence_create(&scratch, tables, record->profiles.count, &job.null));
    TC_TRY(tc_repeats_reserve(run));
    TC_TRY(read_checkpoints(&job));

    double to = from + (1 - from) * summary_share / (summary_share + tc_null_runs_cost(record));
    tc_status status = build(&job, keep, from, to);
    tc_run_drop_fitted_model(run);
    if (status == TC_OK && tables > 0)
        status = find_q_values(&job, to);
    if (status == TC_CANCELLED && job.unsaved)
        TC_TRY(save(&job));
    return status;
}
