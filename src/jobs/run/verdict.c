#include "jobs/run/verdict.h"

#include "base/c_locale.h"
#include "base/parallel.h"
#include "inference/tight/disagreement.h"
#include "jobs/run/length.h"
#include "jobs/run/short_rule.h"
#include "results/store/trace_file.h"

/* The chains agree below this R-hat and this difference between their probabilities, and are in
 * different modes above `stuck_limit`. The first and the last also decide where the stopping rule
 * ends a run. */
static const double rhat_limit = 1.05, stuck_limit = 1.5, disagreement_limit = 0.15;

/* From this agreement on, another seed gives much the same clusters. Short chains get a warning
 * below it. It changes only the words. */
static const double good_agreement = 0.8;

enum {
    MOST_CHAINS = 1000, /* that the option takes */
    FEWEST_DRAWS = 20,  /* with fewer draws a chain, the figures themselves are noise */
    ADVISED_GROWTH =
        4 /* this many times the sweeps, or the chains, have half the Monte Carlo error */
};

static size_t superchains(const tc_run *run)
{
    return run->record.settings.mcmc.max_chains ? TC_SUPERCHAINS : 0;
}

static tc_status measure(void *job, size_t index)
{
    tc_run *run = job;
    tc_run_record *record = &run->record;
    const tc_sample *sample = &record->archive.sample;
    if (index == TC_DIAGNOSED)
        return tc_disagreement_measure(run->pool.context, sample->chain, sample->chains,
                                       &record->facts.rp_spread);
    return tc_diagnose_trace(run->pool.context, sample->chain, sample->chains, superchains(run),
                             (tc_trace_column)index, &record->diagnosis[index]);
}

static bool has_enough_draws(const tc_run_facts *facts)
{
    return facts->draws >= FEWEST_DRAWS * facts->chains;
}

static tc_status compare_halves(tc_run *run, double hopeless)
{
    tc_run_record *record = &run->record;
    const tc_settings *settings = &record->settings;
    const tc_sample *sample = &record->archive.sample;
    if (run->halves.genes > 0)
        return TC_OK;

    TC_TRY(tc_run_need_fitted_model(run));
    /* A search for each half's candidates would take too long, so the halves share the run's. */
    bool share =
        settings->selection.group_by == TC_GROUP_BY_PARTITION && !settings->mcmc.max_chains;
    TC_TRY(tc_halves_find(&run->pool, &run->fitted, sample, &settings->selection,
                          share ? record->archive.searches.candidate : NULL, hopeless,
                          &run->halves));
    return tc_halves_agreement(run->pool.context, &run->halves, &record->facts.agreement);
}

tc_status tc_verdict_compare_halves(tc_run *run)
{
    return compare_halves(run, -INFINITY);
}

static bool seeds_agree(const tc_run_facts *facts)
{
    return facts->chains > 1 && !(facts->agreement < good_agreement);
}

tc_status tc_verdict_measure(tc_run *run, size_t threads, double hopeless)
{
    tc_run_record *record = &run->record;
    const tc_sample *sample = &record->archive.sample;
    tc_run_facts *facts = &record->facts;
    facts->chains = sample->chains;
    facts->draws = sample->chains * sample->chain->count;
    facts->sweeps = record->settings.mcmc.sweeps;
    facts->thin = record->settings.mcmc.thin;
    facts->log_rho = sample->parameters.log_rho;

    TC_TRY(tc_parallel_run(threads, TC_DIAGNOSED + 1, measure, run));
    const tc_diagnosis *objective = &record->diagnosis[TC_TRACE_OBJECTIVE],
                       *clusters = &record->diagnosis[TC_TRACE_CLUSTERS];
    facts->rhat = fmax(objective->rhat, clusters->rhat);
    facts->nested_rhat = fmax(objective->nested_rhat, clusters->nested_rhat);
    facts->ess = fmin(objective->ess_bulk, clusters->ess_bulk);

    /* A figure that is NaN, as for a constant trace or a single chain, passes. */
    facts->converged = has_enough_draws(facts) && !(facts->rhat >= rhat_limit) &&
                       !(facts->rp_spread > disagreement_limit);

    /* Short chains are not meant to agree one by one, so they are judged by what they give
     * together. */
    facts->short_chains = tc_short_rule_applies(&record->settings.mcmc);
    if (facts->short_chains) {
        TC_TRY(compare_halves(run, hopeless));
        facts->converged = seeds_agree(facts);
    }
    facts->stopped = tc_length_judge(record);
    return TC_OK;
}

/* A sentence on how to take the chains further, after a blank. It is empty if there is no need. */
static tc_status word_advice(tc_run *run, const char **advice)
{
    const tc_run_facts *facts = &run->record.facts;
    *advice = facts->stopped == TC_STOP_UNFINISHED
                  ? " The jobs ended at the first check: to go on, repeat their command with "
                    "--resume and without --only-chains."
                  : "";
    if (facts->stopped == TC_STOP_UNFINISHED || facts->converged)
        return TC_OK;
    return tc_text_format(
        &run->pool, advice, " To go on, repeat the command with --resume --%s %zu.",
        facts->stopped == TC_STOP_FIXED ? "sweeps" : "max-sweeps", ADVISED_GROWTH * facts->sweeps);
}

static tc_status word_figures(tc_run *run, const char **figures)
{
    const tc_run_facts *facts = &run->record.facts;
    *figures = isinf(facts->rhat) ? "traces frozen at different values" : "constant traces";
    if (isfinite(facts->rhat))
        TC_TRY(tc_text_format(&run->pool, figures, "R-hat %.3f", facts->rhat));
    if (facts->chains == 1)
        return TC_OK;
    return tc_text_format(&run->pool, figures, "%s; their probabilities differ by %.2f", *figures,
                          facts->rp_spread);
}

static tc_status word_short_chains(tc_run *run)
{
    tc_pool *pool = &run->pool;
    tc_run_facts *facts = &run->record.facts;
    const char *figures = "", *advice = "",
               *finding = "Neither half of the chains finds a tight cluster.";
    if (facts->chains == 1)
        finding = "One chain cannot show what another seed would give.";
    else if (!isnan(facts->agreement))
        TC_TRY(tc_text_format(pool, &finding,
                              "Another seed would give %s (agreement %.2f, where 1 is identical).",
                              facts->converged ? "much the same tight clusters"
                                               : "noticeably different tight clusters",
                              facts->agreement));
    if (!facts->converged)
        TC_TRY(tc_text_format(
            pool, &advice, " For more chains, repeat the command with --resume --max-chains %zu.",
            TC_MIN(MOST_CHAINS,
                   ADVISED_GROWTH * TC_MAX(facts->chains, run->record.settings.mcmc.max_chains))));
    if (!isnan(facts->nested_rhat))
        TC_TRY(tc_text_format(
            pool, &figures,
            " The clusters are what short chains from many starts share; these need not "
            "agree one by one (R-hat %.2f, nested R-hat %.2f).",
            facts->rhat, facts->nested_rhat));
    return tc_text_format(pool, &facts->verdict, "%s%s%s", finding, advice, figures);
}

static tc_status put_in_words(tc_run *run)
{
    tc_run_facts *facts = &run->record.facts;
    const char *figures, *advice;
    TC_TRY(word_figures(run, &figures));
    TC_TRY(word_advice(run, &advice));

    tc_pool *pool = &run->pool;
    const char **verdict = &facts->verdict;
    if (!has_enough_draws(facts))
        return tc_text_format(pool, verdict, "There are too few draws to judge the chains.%s",
                              advice);
    if (facts->converged && facts->chains == 1)
        return tc_text_format(
            pool, verdict,
            "The chain is steady (%s), but only several --chains can show a missed mode.%s",
            figures, advice);
    if (facts->converged)
        return tc_text_format(pool, verdict, "The chains agree (%s).%s", figures, advice);
    if (facts->rhat > stuck_limit && facts->chains > 1)
        return tc_text_format(pool, verdict,
                              "The chains sit in different modes (%s). The tight clusters are what "
                              "they agree on.%s",
                              figures, advice);
    return tc_text_format(
        pool, verdict,
        "%s (%s), so the probabilities are approximate and another seed may draw other "
        "borders.%s",
        facts->chains > 1 ? "The chains disagree" : "The chain is still drifting", figures, advice);
}

tc_status tc_verdict_state(tc_run *run)
{
    tc_run_record *record = &run->record;
    record->chain_warnings = (tc_strings){0};
    TC_TRY(record->facts.short_chains ? word_short_chains(run) : put_in_words(run));
    return record->facts.converged
               ? TC_OK
               : tc_strings_add(&run->pool, &record->chain_warnings, record->facts.verdict);
}

tc_status tc_verdict_pass(tc_run *run, size_t threads)
{
    TC_TRY(tc_verdict_measure(run, threads, -INFINITY));
    return tc_verdict_state(run);
}

tc_status tc_verdict_add_stability(tc_run *run)
{
    const tc_summary *summary = &run->record.summary;
    tc_run_facts *facts = &run->record.facts;
    if (facts->short_chains) { /* whose verdict follows the selection */
        facts->converged = seeds_agree(facts);
        TC_TRY(tc_verdict_state(run));
    }
    if (isnan(facts->agreement) || summary->clusters == 0)
        return TC_OK;

    size_t same = 0;
    for (size_t k = 0; k < summary->clusters; k++)
        same += summary->cluster[k].agreement >= good_agreement;
    return tc_text_format(
        &run->summary_pool, &facts->stability,
        "Two halves of the chains share %g%% or more of the genes in %zu of the %zu cluster%s. Two "
        "seeds should agree to %.2f, where 1 is identical. That is about this table, and not about "
        "another experiment.",
        100 * good_agreement, same, summary->clusters, tc_plural(summary->clusters),
        facts->agreement);
}

tc_status tc_run_diagnose(const tc_run *run, tc_diagnosis_callback callback, void *user)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(run);
    TC_NEED(run->pool.context, callback);

    const tc_sample *sample = &run->record.archive.sample;
    if (!run->sampled)
        return TC_REFUSE(run->pool.context, "the run has no draws yet");
    for (tc_trace_column column = 0; column < TC_TRACE_COLUMNS; column++) {
        const char *name = tc_trace_column_name(column, run->record.settings.mcmc.sampler);
        tc_diagnosis diagnosis;
        if (!name)
            break;
        TC_TRY(tc_diagnose_trace(run->pool.context, sample->chain, sample->chains, superchains(run),
                                 column, &diagnosis));
        TC_CALL_HOST(callback(user, name, &diagnosis));
    }
    return TC_OK;
}

tc_status tc_run_save_tracer(const tc_run *run)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(run);
    TC_FOLDER(folder, run->pool.context, run->record.settings.output);
    if (!run->sampled || !folder.path)
        return TC_REFUSE(run->pool.context,
                         "only a sampled run with the option \"output\" has traces to save");
    for (size_t chain = 0; chain < run->record.facts.chains; chain++) {
        const char *name;
        TC_TRY(tc_text_format(&folder.pool, &name, "trace/chain-%zu.log", chain + 1));
        TC_TRY(tc_trace_write(&folder, name, &run->record, chain, TC_TRACE_TRACER));
    }
    return tc_folder_commit(&folder);
}
