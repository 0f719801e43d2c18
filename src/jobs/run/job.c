#include "jobs/run/job.h"

#include <stdlib.h>
#include <string.h>

#include "jobs/run/length.h"
#include "jobs/run/short_rule.h"
#include "jobs/run/verdict.h"
#include "results/report/report.h"
#include "results/store/checkpoint.h"
#include "results/store/folder.h"
#include "results/store/run_folder.h"

/* A checkpoint holds every draw, so large ones are spaced out to take 2% of the time. The one
 * before a long summary is skipped if the last is this recent, in seconds. Neither changes a
 * result.
 */
static const double work_a_checkpoint = 50, recent_seconds = 2;

tc_status tc_job_choose_chains(tc_run *run)
{
    const tc_settings *settings = &run->record.settings;
    const char *list = settings->run.only_chains;
    if (!list)
        return TC_OK;
    if (!settings->output)
        return TC_REFUSE(run->pool.context, "--only-chains needs a folder: give -o DIR");
    TC_NEW(&run->pool, run->wanted, settings->mcmc.chains);
    for (bool more = strcmp(list, "none") != 0; more;) {
        size_t digits = strspn(list, "0123456789");
        size_t number = digits > 0 && digits < 9 ? strtoul(list, NULL, 10) : 0;
        more = list[digits] == ',';
        if (number < 1 || number > settings->mcmc.chains || (!more && list[digits] != '\0'))
            return TC_REFUSE(
                run->pool.context,
                "--only-chains: \"%s\" is not none, or numbers from 1 to %zu with commas between",
                settings->run.only_chains, settings->mcmc.chains);
        run->wanted[number - 1] = true;
        list += digits + more;
    }
    return TC_OK;
}

/* Jobs that share a folder run different chains, so a job's first chain tells it apart. */
tc_status tc_job_checkpoint_name(tc_pool *pool, const tc_settings *settings, const char **name)
{
    *name = TC_CHECKPOINT_NAME;
    if (!settings->run.only_chains)
        return TC_OK;
    return tc_text_format(pool, name, "draws/checkpoint-%lu.gz",
                          strtoul(settings->run.only_chains, NULL, 10));
}

typedef tc_status (*part_action)(tc_run *run, size_t first, size_t count);

/* A job of "only-chains" writes its own chains, and shares the folder with the other jobs. A whole
 * run writes everything, and so does a new fit, which removes the chains of the old one. */
static tc_status for_parts_written(tc_run *run, part_action act)
{
    const tc_settings *settings = &run->record.settings;
    bool fit_only = run->wanted && strcmp(settings->run.only_chains, "none") == 0;
    if (!settings->output)
        return TC_OK;
    if (!run->wanted || (fit_only && settings->force))
        return act(run, TC_PART_FIT, TC_ALL_PARTS);
    if (fit_only)
        return act(run, TC_PART_FIT, 1);

    for (size_t chain = 0; chain < settings->mcmc.chains; chain++)
        if (run->wanted[chain])
            TC_TRY(act(run, TC_PART_FIT + 1 + chain, 1));
    return TC_OK;
}

static tc_status claim_parts(tc_run *run, size_t first, size_t count)
{
    return tc_lock_claim(&run->lock, run->pool.context, run->record.settings.output, first, count);
}

static tc_status check_parts(tc_run *run, size_t first, size_t count)
{
    return tc_lock_check(run->pool.context, run->record.settings.output, first, count);
}

tc_status tc_job_lock(tc_run *run)
{
    tc_status status = for_parts_written(run, claim_parts);
    if (status != TC_OK)
        tc_lock_release(&run->lock);
    return status;
}

tc_status tc_job_check_lock(tc_run *run)
{
    return for_parts_written(run, check_parts);
}

typedef struct {
    tc_run *run;
    const char *name;
    double counted;      /* when the sampling time was last added up */
    double saved, spent; /* when the latest checkpoint was done, and how long it took */
} keeper;

static tc_status save(keeper *k, const char *name)
{
    double began = tc_clock();
    TC_TRY(tc_checkpoint_write(k->run->pool.context, &k->run->record, name));
    k->saved = tc_clock();
    k->spent = k->saved - began;
    return TC_OK;
}

static tc_status on_pause(void *user, tc_pause reason)
{
    keeper *k = user;
    tc_run_record *record = &k->run->record;
    double now = tc_clock(), interval = record->settings.run.checkpoint;
    record->archive.sample_seconds += now - k->counted;
    k->counted = now;
    if (!record->settings.output)
        return TC_OK;
    if (reason == TC_PAUSE_WARMED && k->run->wanted) {
        TC_TRY(tc_run_folder_write_fit(k->run->pool.context, record));
        if (record->settings.force)
            TC_TRY(tc_report_clear(k->run->pool.context, record->settings.output));
        return save(k, TC_WARMUP_NAME);
    }

    bool due = interval == 0 || now - k->saved > fmax(interval, work_a_checkpoint * k->spent);
    return due || reason == TC_PAUSE_CANCELLED ? save(k, k->name) : TC_OK;
}

/* Takes the chains to the run's length and then, under the stopping rule, from check to check. */
static tc_status sample_to_the_end(keeper *k)
{
    tc_run *run = k->run;
    tc_run_record *record = &run->record;
    TC_ENSEMBLE(ensemble, run->pool.context, &run->problem, &record->settings.mcmc);
    tc_plan plan = {&run->problem,    &record->settings.mcmc, &run->start,
                    run->wanted,      .pause = on_pause,      .user = k,
                    .kept = &ensemble};
    for (;;) {
        double share = run->wanted ? 1 : tc_length_share(record);
        plan.from = plan.share;
        plan.share = run->sample_share - (1 - share) * (run->sample_share - plan.from);
        plan.share = fmax(plan.share, plan.from); /* which rounding could break */
        TC_TRY(tc_sample_run(&run->pool, &plan, &record->archive.sample));

        /* A job cannot see the other jobs' chains, so it ends at the first check. */
        if (run->wanted) {
            record->facts.stopped = TC_STOP_UNFINISHED;
            return TC_OK;
        }
        TC_TRY(tc_verdict_measure(run, record->settings.threads,
                                  tc_short_rule_hopeless(plan.settings)));
        if (record->facts.stopped != TC_STOP_UNFINISHED)
            return TC_OK;
        TC_TRY(tc_length_go_on(run));
    }
}

static bool has_unsaved_chains(const tc_run *run)
{
    return run->record.settings.output && !run->wanted && !run->chains_saved;
}

tc_status tc_job_sample(tc_run *run)
{
    keeper k = {run, .counted = tc_clock()};
    k.saved = k.counted;
    TC_TRY(tc_job_lock(run));
    TC_TRY(tc_job_checkpoint_name(&run->pool, &run->record.settings, &k.name));

    /* From here on, to resume means this run, and not one that the folder held before. */
    if (has_unsaved_chains(run))
        TC_TRY(save(&k, k.name));
    TC_TRY(sample_to_the_end(&k));

    /* The summary is still to come. A short one takes little longer than a checkpoint would, and
     * writes one only if it is cancelled. */
    const tc_settings *settings = &run->record.settings;
    bool is_short =
        settings->selection.group_by == TC_GROUP_BY_RELEVANCE && settings->run.null_runs == 0;
    double patience = is_short ? fmax(settings->run.checkpoint, recent_seconds) : recent_seconds;
    run->checkpoint_behind = has_unsaved_chains(run);
    return tc_clock() - k.saved > patience ? tc_job_catch_up(run) : TC_OK;
}

tc_status tc_job_catch_up(tc_run *run)
{
    if (run->checkpoint_behind && has_unsaved_chains(run))
        TC_TRY(tc_checkpoint_write(run->pool.context, &run->record, TC_CHECKPOINT_NAME));
    run->checkpoint_behind = false;
    return TC_OK;
}

tc_status tc_job_save_chains(tc_run *run)
{
    tc_run_record *record = &run->record;
    const tc_settings *settings = &record->settings;
    TC_FOLDER(folder, run->pool.context, settings->output);
    const char *name;
    for (size_t i = 0; i < settings->mcmc.chains; i++)
        if (run->wanted[i] && record->archive.sample.snapshot[i].sweeps <
                                  settings->mcmc.warmup + settings->mcmc.sweeps)
            return TC_REFUSE(run->pool.context, "chain %zu is not finished", i + 1);
    TC_TRY(tc_run_folder_write_chains(run->pool.context, record, run->wanted));
    TC_TRY(tc_job_checkpoint_name(&folder.pool, settings, &name));
    return tc_folder_remove_all(&folder, name);
}
