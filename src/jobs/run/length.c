#include "jobs/run/length.h"

#include "jobs/run/short_rule.h"

/* All the constants of this file change a result. */

/* The default lengths. A sweep of the walk moves far less than one of Gibbs, and a blocked one far
 * more. A sampler without `sweeps` runs by the stopping rule. */
static const struct {
    size_t warmup, sweeps;
} defaults[] = {[TC_SAMPLER_GIBBS] = {500, 1000},
                [TC_SAMPLER_WALK] = {5000, 10000},
                [TC_SAMPLER_BLOCKED] = {125, 0}};

enum {
    DEFAULT_CHAINS = 4,
    /* The rule's lengths are 1, 1.5, 2, 3, 4, 6, 8, .. times this many sweeps. */
    SHORTEST = 100,
    /* It first checks the chains at this one, unless the cap is lower. Chains often pass sooner,
     * but a relevance probability is a share of the draws, and has at least their binomial error:
     * 0.01 with 1,600 draws. With a quarter of those, clusters near eta come and go with the seed.
     */
    FIRST_CHECK = 400,
    /* Its default cap is the last length within this and `most_gene_sweeps`, or else the shortest.
     */
    MOST_SWEEPS = 1600
};
static const double most_gene_sweeps = 1e7; /* genes times the sweeps of one chain */

/* The rule stops when the verdict is good, and the bulk effective sample sizes of lp__ and
 * n_clusters, over all chains, reach this. Their means then have a Monte Carlo error of a tenth of
 * their posterior deviation. */
static const double least_effective_size = 100;

/* The default thinning keeps the labels of all chains, at two bytes each, within 40 MB, but leaves
 * each chain LEAST_DRAWS. Under the rule it also leaves no more than MOST_DRAWS, so that a long run
 * is as quick to summarize as a short one. */
static const double most_labels = 2e7;
enum {
    LEAST_DRAWS = 100,
    MOST_DRAWS = 400
};

/* The first of the rule's lengths above this many sweeps. */
static size_t length_after(size_t sweeps)
{
    size_t length = SHORTEST;
    while (2 * length <= sweeps)
        length *= 2;
    if (sweeps < length)
        return length;
    return sweeps < length + length / 2 ? length + length / 2 : 2 * length;
}

static size_t next_check(size_t sweeps)
{
    return TC_MAX(FIRST_CHECK, length_after(sweeps));
}

static size_t default_cap(size_t genes)
{
    double most = fmin(MOST_SWEEPS, most_gene_sweeps / (double)genes);
    size_t cap = SHORTEST;
    while ((double)length_after(cap) <= most)
        cap = length_after(cap);
    return cap;
}

static double labels_of(const tc_run_record *record, size_t draws)
{
    return (double)record->profiles.count * (double)(record->settings.mcmc.chains * draws);
}

static size_t fixed_thin(const tc_run_record *record, size_t sweeps)
{
    size_t needed = (size_t)ceil(labels_of(record, sweeps) / most_labels);
    return TC_MAX(1, TC_MIN(needed, sweeps / LEAST_DRAWS));
}

/* Only by doubling can the draws of the new thinning be found among those of the old. */
static size_t grown_thin(const tc_run_record *record, size_t sweeps, size_t thin)
{
    while (sweeps / thin > MOST_DRAWS ||
           (labels_of(record, sweeps / thin) > most_labels && sweeps / thin / 2 >= LEAST_DRAWS))
        thin *= 2;
    return thin;
}

tc_status tc_length_begin_rule(tc_run *run)
{
    tc_run_record *record = &run->record;
    const tc_mcmc_settings *mcmc = &record->settings.mcmc;
    if (mcmc->max_chains)
        return TC_OK;

    /* The caller's cap wins over the length that the model file or the sampler has. */
    if (!mcmc->max_sweeps && (mcmc->sweeps || defaults[mcmc->sampler].sweeps))
        return TC_OK;

    TC_TRY(tc_run_suggest_count(run, "chains", DEFAULT_CHAINS));
    TC_TRY(tc_run_suggest_count(run, "max-sweeps", default_cap(record->profiles.count)));

    /* A chain must have a draw by the first check. */
    size_t first = next_check(TC_MAX(mcmc->thin, 1) - 1);
    TC_TRY(tc_run_set_count(run, "sweeps", TC_MIN(first, mcmc->max_sweeps)));
    record->archive.sample.thinning_grows = mcmc->thin == 0;
    return tc_run_suggest_count(run, "thin", grown_thin(record, mcmc->sweeps, 1));
}

tc_status tc_length_fill_defaults(tc_run *run)
{
    tc_run_record *record = &run->record;
    const tc_mcmc_settings *mcmc = &record->settings.mcmc;
    size_t sweeps = defaults[mcmc->sampler].sweeps;
    TC_TRY(tc_run_suggest_count(run, "chains", DEFAULT_CHAINS));
    TC_TRY(tc_run_suggest_count(run, "warmup", defaults[mcmc->sampler].warmup));
    TC_TRY(tc_run_suggest_count(run, "sweeps", sweeps ? sweeps : FIRST_CHECK));
    TC_TRY(tc_run_suggest_count(run, "thin", fixed_thin(record, mcmc->sweeps)));

    if (mcmc->thin > mcmc->sweeps)
        return TC_REFUSE(run->pool.context, "--thin %zu would keep none of the %zu sweeps",
                         mcmc->thin, mcmc->sweeps);
    return TC_OK;
}

tc_stop tc_length_judge(const tc_run_record *record)
{
    const tc_mcmc_settings *mcmc = &record->settings.mcmc;
    if (tc_short_rule_applies(mcmc))
        return tc_short_rule_judge(record);
    if (!mcmc->max_sweeps)
        return TC_STOP_FIXED;

    /* A constant trace has no effective size, and needs none. */
    bool good = record->facts.converged && !(record->facts.ess < least_effective_size);
    if (mcmc->sweeps >= mcmc->max_sweeps)
        return good ? TC_STOP_CONVERGED : TC_STOP_CAP;

    /* An earlier cap may lie between two checks. A run that began with the present cap would not
     * have stopped there. */
    bool at_check = next_check(mcmc->sweeps - 1) == mcmc->sweeps;
    return good && at_check ? TC_STOP_CONVERGED : TC_STOP_UNFINISHED;
}

/* Makes a larger `sweeps` the run's length, keeping every `thin`th: a multiple of the present one.
 * What was found in the draws so far is dropped. */
static tc_status extend(tc_run *run, size_t sweeps, size_t thin)
{
    tc_run_record *record = &run->record;
    tc_sample *sample = &record->archive.sample;
    size_t chains = sample->snapshot ? sample->chains : 0;
    size_t factor = thin / record->settings.mcmc.thin;
    tc_run_forget_findings(run);

    /* What can fail comes first, so that no draw is dropped in vain. */
    for (size_t i = 0; i < chains; i++)
        TC_TRY(tc_draws_make_room(&run->pool, sweeps / thin, &sample->chain[i]));
    TC_TRY(tc_run_set_count(run, "sweeps", sweeps));
    TC_TRY(tc_run_set_count(run, "thin", thin));

    for (size_t i = 0; factor > 1 && i < chains; i++)
        tc_draws_thin(&sample->chain[i], factor, &sample->snapshot[i].counts);
    return TC_OK;
}

tc_status tc_length_go_on(tc_run *run)
{
    const tc_run_record *record = &run->record;
    const tc_mcmc_settings *mcmc = &record->settings.mcmc;
    if (tc_short_rule_applies(mcmc))
        return tc_short_rule_go_on(run);
    size_t sweeps = TC_MIN(next_check(mcmc->sweeps), mcmc->max_sweeps);
    bool grows = record->archive.sample.thinning_grows;
    return extend(run, sweeps, grows ? grown_thin(record, sweeps, mcmc->thin) : mcmc->thin);
}

tc_status tc_length_change(tc_run *run, const tc_mcmc_settings *given)
{
    tc_run_record *record = &run->record;
    tc_sample *sample = &record->archive.sample;
    const tc_mcmc_settings *mcmc = &record->settings.mcmc;

    TC_TRY(tc_short_rule_change(run, given->max_chains));

    /* The chains' files depend on whether the thinning grows, and their traces name the cap. */
    if (given->thin && sample->thinning_grows)
        run->chains_saved = sample->thinning_grows = false;
    if (given->max_sweeps > mcmc->max_sweeps) {
        run->chains_saved = false;
        TC_TRY(tc_run_set_count(run, "max-sweeps", given->max_sweeps));
    }

    /* A length that is given ends the rule. */
    if (given->sweeps && mcmc->max_sweeps) {
        run->chains_saved = false;
        tc_options_unset(record->archive.options, "max-sweeps");
        record->settings = tc_options_parse(record->archive.options);
    }
    return given->sweeps > mcmc->sweeps ? extend(run, given->sweeps, mcmc->thin) : TC_OK;
}

double tc_length_share(const tc_run_record *record)
{
    const tc_mcmc_settings *mcmc = &record->settings.mcmc;
    const tc_snapshot *snapshot = record->archive.sample.snapshot;
    if (tc_short_rule_applies(mcmc))
        return mcmc->chains < mcmc->max_chains ? 0.5 : 1;
    if (mcmc->max_sweeps <= mcmc->sweeps)
        return 1;

    /* The guess is that the chains will need as many sweeps again, if the cap allows. */
    size_t now = mcmc->warmup + mcmc->sweeps - (snapshot ? snapshot->sweeps : 0);
    size_t later = TC_MIN(mcmc->sweeps, mcmc->max_sweeps - mcmc->sweeps);
    return (double)now / (double)(now + later);
}
