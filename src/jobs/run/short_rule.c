#include "jobs/run/short_rule.h"

/* All the constants of this file change a result. */
enum {
    /* Below this many genes, long chains move between the modes, and take a second or two. */
    LEAST_GENES = 2000,
    WARMUP = 50,
    SWEEPS = 30,
    /* Chains come in these steps, which give each half of them as many of each superchain. */
    STEP = 2 * TC_SUPERCHAINS,
    /* The default cap. It falls for a table of more genes than the second number, in proportion. */
    MOST_CHAINS = 24,
    GENES_FOR_MOST_CHAINS = 10000
};

/* The rule stops once two seeds should agree this well. */
static const double wanted_agreement = 0.88;

/* A second split of the chains seldom makes up for a first one that falls this far short. */
static const double hopeless_shortfall = 0.025;

static size_t default_cap(size_t genes)
{
    size_t steps = (size_t)MOST_CHAINS * GENES_FOR_MOST_CHAINS / genes / STEP;
    return TC_MIN(MOST_CHAINS, STEP * TC_MAX(steps, 1));
}

/* Whoever sets the number, the length or the start of the chains gets chains of the usual kind. */
static bool are_the_default(const tc_run_record *record)
{
    static const char *const own_choices[] = {"chains", "warmup", "sweeps",     "max-sweeps",
                                              "thin",   "init",   "only-chains"};
    bool suit = record->model.definition.likelihood->is_for_genomes &&
                record->settings.mcmc.sampler == TC_SAMPLER_BLOCKED &&
                record->profiles.count >= LEAST_GENES;
    for (size_t i = 0; i < TC_COUNT(own_choices); i++)
        suit = suit && !tc_options_get(record->archive.options, own_choices[i]);
    return suit;
}

tc_status tc_short_rule_begin(tc_run *run)
{
    tc_run_record *record = &run->record;
    const tc_mcmc_settings *mcmc = &record->settings.mcmc;
    if (!mcmc->max_chains && !are_the_default(record))
        return TC_OK;

    TC_TRY(tc_run_suggest_count(run, "max-chains", default_cap(record->profiles.count)));
    TC_TRY(tc_run_suggest_count(run, "warmup", WARMUP));
    TC_TRY(tc_run_suggest_count(run, "sweeps", SWEEPS));
    TC_TRY(tc_run_suggest_count(run, "thin", 1));

    /* Separate jobs cannot see each other's chains, so they make them all. */
    bool in_jobs = record->settings.run.only_chains != NULL;
    return tc_run_set_count(run, "chains",
                            in_jobs ? mcmc->max_chains : TC_MIN(STEP, mcmc->max_chains));
}

double tc_short_rule_hopeless(const tc_mcmc_settings *mcmc)
{
    bool may_go_on = tc_short_rule_applies(mcmc) && mcmc->chains < mcmc->max_chains;
    return may_go_on ? wanted_agreement - hopeless_shortfall : -INFINITY;
}

tc_stop tc_short_rule_judge(const tc_run_record *record)
{
    const tc_mcmc_settings *mcmc = &record->settings.mcmc;
    /* The agreement is NaN for one chain, which shows nothing. It is also NaN where no half finds a
     * cluster, and there more chains would find none. */
    if (mcmc->chains > 1 && !(record->facts.agreement < wanted_agreement))
        return TC_STOP_CONVERGED;
    return mcmc->chains >= mcmc->max_chains ? TC_STOP_CAP : TC_STOP_UNFINISHED;
}

/* The checks are at 1, 2, 3, 4, 6, 8, 12, .. steps. */
tc_status tc_short_rule_go_on(tc_run *run)
{
    tc_run_record *record = &run->record;
    tc_mcmc_settings next = record->settings.mcmc;
    size_t step = STEP;
    while (4 * step <= next.chains)
        step *= 2;
    next.chains = TC_MIN((next.chains / step + 1) * step, next.max_chains);

    tc_run_forget_findings(run);
    TC_TRY(tc_sample_reserve(&run->pool, &record->profiles, &next, &record->archive.sample));
    return tc_run_set_count(run, "chains", next.chains);
}

tc_status tc_short_rule_change(tc_run *run, size_t max_chains)
{
    if (max_chains <= run->record.settings.mcmc.max_chains)
        return TC_OK;
    run->chains_saved = false;
    return tc_run_set_count(run, "max-chains", max_chains);
}
