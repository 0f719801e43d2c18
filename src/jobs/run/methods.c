#include "jobs/run/methods.h"

#include <string.h>

typedef struct {
    tc_pool *pool;
    const tc_run_record *record;
    const char *text;
} draft;

/* Appends to the text of the draft `d`. */
#define SAY(format, ...)                                                                           \
    TC_TRY(tc_text_format(d->pool, &d->text, "%s" format, d->text, __VA_ARGS__))

static tc_status describe_data(draft *d)
{
    static const char *const scaling[] = {
        [TC_SCALE_NONE] = "used without scaling",
        [TC_SCALE_CENTER] = "centred on its mean",
        [TC_SCALE_Z] = "scaled to mean 0 and standard deviation 1",
        [TC_SCALE_PARETO] = ("centred, and divided by the square root of its standard deviation "
                             "(Pareto scaling; van den Berg et al. 2006)")};
    static const char prepared[] = "Prepared: ";
    const tc_run_record *record = d->record;
    const tc_strings *notes = &record->archive.data->notes;

    SAY("Genes were clustered with tightcourse %s, by Bayesian model-based tight clustering (Joo, "
        "Casella and Hobert 2010). The table had %s",
        tc_version(), record->archive.data->description);
    for (size_t i = 0; i < notes->count; i++)
        if (strncmp(notes->item[i], prepared, strlen(prepared)) == 0)
            SAY(". It was prepared as follows: %s", notes->item[i] + strlen(prepared));
    if (record->facts.analysed < record->archive.data->genes)
        SAY(". Of its genes, %zu were analysed", record->facts.analysed);
    if (record->profiles.design->levels_by_condition)
        SAY(". %s", "Each gene's mean in each condition was subtracted");
    SAY(". Each gene's profile was %s.", scaling[record->settings.model.scale]);
    return TC_OK;
}

static tc_status describe_adaptive(draft *d)
{
    const tc_model *model = &d->record->model;
    const tc_grouping *grouping = model->design->grouping;
    if (d->record->archive.sample.parameters.value[TC_CLUSTER_SAMPLE] > 0)
        SAY(", and %s", "a random effect of its own in each sample (Ng et al. 2006)");
    SAY(". Each gene had its own level%s%s, and a random deviation from its cluster, after Booth, "
        "Casella and Hobert (2008).",
        grouping[TC_SUBJECT].levels ? " in each subject" : "",
        !grouping[TC_BATCH].levels    ? ""
        : grouping[TC_SUBJECT].levels ? " and batch"
                                      : " in each batch");
    if (tc_model_learns_covariance(model))
        SAY(" The covariance of these deviations was %s",
            "estimated during warm-up, and shrunk towards that of noise plus a smooth curve.");
    return TC_OK;
}

static tc_status describe_curve(draft *d)
{
    const tc_definition *model = &d->record->model.definition;
    const double *value = d->record->archive.sample.parameters.value;
    const char *time =
        d->record->settings.model.time_scale == TC_TIME_RANK ? "the rank of time" : "time";

    if (model->basis == TC_BASIS_UNORDERED)
        SAY(" Each cluster had %s", "a mean of its own in each group of replicates");
    else if (model->basis == TC_BASIS_PERIODIC)
        SAY(" Each cluster had a periodic curve, with period %.4g", value[TC_PERIOD]);
    else
        SAY(" Each cluster had a %s of degree at most %zu in %s as its curve",
            d->record->model.basis.spline_rank > 0 ? "penalized spline" : "polynomial",
            model->degree, time);

    if (tc_model_resolves_samples(&d->record->model))
        TC_TRY(describe_adaptive(d));
    else if (tc_model_has_gene_effects(&d->record->model))
        SAY(", and each gene %s", "its own level and a random deviation from the cluster, after "
                                  "Booth, Casella and Hobert (2008).");
    else
        SAY(", with the smoothing parameter lambda = %.3g.", value[TC_LAMBDA]);
    return TC_OK;
}

static tc_status describe_chains(draft *d)
{
    static const char *const rules[] = {[TC_RHO_FIXED] = "fixed in advance",
                                        [TC_RHO_AUTO] = "estimated during warm-up",
                                        [TC_RHO_SCAN] =
                                            "chosen to minimise the number of stable genes"};
    const tc_settings *settings = &d->record->settings;
    const tc_run_facts *facts = &d->record->facts;
    SAY(" Partitions had the prior of Crowley (1997), with log rho = %.3g, %s.", facts->log_rho,
        rules[settings->mcmc.rho.rule]);
    SAY(" They were sampled by %s, in %zu chain%s of %zu sweeps after %zu of warm-up (seed %zu), "
        "which gave %zu draws.",
        settings->mcmc.sampler == TC_SAMPLER_WALK ? "the biased random walk"
        : settings->mcmc.sampler == TC_SAMPLER_BLOCKED
            ? "blocked and collapsed Gibbs sampling with split-merge moves"
            : "collapsed Gibbs sampling with split-merge moves",
        facts->chains, tc_plural(facts->chains), settings->mcmc.sweeps, settings->mcmc.warmup,
        settings->seed, facts->draws);
    if (settings->mcmc.max_chains)
        SAY(" Each chain had a random start of its own, and was too short to leave the mode that "
            "it "
            "found, so the draws weigh the modes by how often a start finds each, and %s.",
            "not by their posterior mass");
    if (!isnan(facts->rhat))
        SAY(" The larger rank-normalised split R-hat (Vehtari et al. 2021) of the log objective "
            "and the number of clusters was %.2f.",
            facts->rhat);
    if (!isnan(facts->nested_rhat))
        SAY(" Their larger nested R-hat (Margossian et al. 2024) was %.2f.", facts->nested_rhat);
    return TC_OK;
}

static tc_status describe_families(draft *d)
{
    const tc_summary *summary = &d->record->summary;
    const tc_family_result *last = &summary->family[summary->families - 1];
    size_t count = summary->families - last->flat;
    if (count > 0)
        SAY(" These were gathered into %zu famil%s, by %s.", count, count == 1 ? "y" : "ies",
            summary->family_facts.by_ward
                ? "Ward's linkage and K-means on the mean standardised profiles of the modules, "
                  "with limits on a family's size"
                : "average linkage on the correlation of their mean profiles");
    if (count > 0 && d->record->settings.selection.family_by == TC_FAMILY_BY_PATTERN)
        SAY(" %s", "A gene in no module joined the family that it correlated with best.");
    if (last->flat)
        SAY(" The %zu genes that shared no clear change formed a flat family.", last->size);
    return TC_OK;
}

static tc_status describe_selection(draft *d)
{
    const tc_settings *settings = &d->record->settings;
    const tc_run_facts *facts = &d->record->facts;
    bool by_relevance = settings->selection.group_by == TC_GROUP_BY_RELEVANCE;

    SAY(" The relevance probability of two genes is the share of draws with both in one cluster. "
        "Genes with a relevance probability of at least %g to some other gene%s were selected, and "
        "%s.",
        settings->selection.eta,
        d->record->archive.keep.count && !by_relevance ? ", and genes named in advance," : "",
        by_relevance ? "joined by average linkage on those probabilities"
                     : "their best partition was sought by simulated annealing");

    if (settings->selection.trim)
        SAY(" Clusters were trimmed until each member's mean relevance probability to the others "
            "was at least %g.",
            settings->selection.eta);
    SAY(" Clusters were kept if they had at least %zu genes",
        TC_MAX(2, settings->selection.min_size));
    if (settings->selection.min_r2 > 0)
        SAY(" and their curve explained at least %g%% of their variation",
            100 * settings->selection.min_r2);

    SAY(". This gave %zu tight cluster%s, with %zu genes.", facts->clusters,
        tc_plural(facts->clusters), facts->clustered);
    SAY(" They are numbered by falling %s.",
        settings->selection.rank_by == TC_RANK_BY_SUPPORT && facts->repeats > 0 ? "support"
        : settings->selection.rank_by == TC_RANK_BY_EVIDENCE
            ? "evidence, the log Bayes factor of one cluster against each gene alone"
            : "strength, the log Bayes factor of one cluster against each gene alone, times r2 and "
              "divided by a count of the genes in and around the cluster");

    SAY(" %s gave %zu wider module%s.",
        by_relevance ? "The same linkage of all genes" : "The best partition of all genes",
        facts->modules, tc_plural(facts->modules));
    TC_TRY(describe_families(d));

    if (facts->clusters > 0 && !isnan(d->record->summary.cluster->q_value))
        SAY(" The q-values come from the same analysis of %zu simulated table%s with the data's "
            "covariance and no clusters%s.",
            settings->run.null_runs, tc_plural(settings->run.null_runs),
            settings->mcmc.sampler == TC_SAMPLER_BLOCKED ? ", with shorter chains" : "");
    return TC_OK;
}

static tc_status describe_support(draft *d)
{
    const tc_run_record *record = d->record;
    if (!isnan(record->facts.agreement))
        SAY(" From two halves of the chains, the tight clusters of two seeds were estimated to "
            "have "
            "an adjusted Rand index of %.2f.",
            record->facts.agreement);
    if (record->facts.repeats == 0)
        return TC_OK;

    SAY(" Relevance probabilities are conditional on this table. To assess repeatability, %zu "
        "table%s simulated by adding new noise, estimated from each gene's residuals, to its %s, "
        "and "
        "clustered afresh under the fitted parameters. A group's support is the mean Jaccard index "
        "of "
        "its best match (after Hennig 2007).",
        record->facts.repeats, record->facts.repeats == 1 ? " was" : "s were",
        record->noise_source == TC_NOISE_ABOUT_CURVES ? "smooth fit" : "mean at each time");
    if (record->settings.selection.min_support > 0)
        SAY(" Tight clusters needed a support of at least %g.",
            record->settings.selection.min_support);
    return TC_OK;
}

tc_status tc_methods_write(tc_pool *pool, const tc_run_record *record, const char **paragraph,
                           tc_strings *references)
{
    const struct {
        bool cited;
        const char *text;
    } works[] = {
        {tc_model_has_gene_effects(&record->model),
         "Booth JG, Casella G, Hobert JP (2008). Clustering using objective functions and "
         "stochastic search. Journal of the Royal Statistical Society B 70, 119-139."},
        {true, "Crowley EM (1997). Product partition models for normal means. Journal of the "
               "American Statistical Association 92, 192-198."},
        {record->facts.repeats > 0,
         "Hennig C (2007). Cluster-wise assessment of cluster stability. Computational Statistics "
         "and Data Analysis 52, 258-271."},
        {true, "Joo Y, Casella G, Hobert J (2010). Bayesian model-based tight clustering for time "
               "course data. Computational Statistics 25, 17-38."},
        {!isnan(record->facts.nested_rhat),
         "Margossian CC, Hoffman MD, Sountsov P, Riou-Durand L, Vehtari A, Gelman A (2024). Nested "
         "R-hat: assessing the convergence of Markov chain Monte Carlo when running many short "
         "chains. Bayesian Analysis."},
        {record->archive.sample.parameters.value[TC_CLUSTER_SAMPLE] > 0,
         "Ng SK, McLachlan GJ, Wang K, Ben-Tovim Jones L, Ng S-W (2006). A mixture model with "
         "random-effects components for clustering correlated gene-expression profiles. "
         "Bioinformatics 22, 1745-1752."},
        {record->settings.model.scale == TC_SCALE_PARETO,
         "van den Berg RA, Hoefsloot HCJ, Westerhuis JA, Smilde AK, van der Werf MJ (2006). "
         "Centering, scaling, and transformations: improving the biological information content of "
         "metabolomics data. BMC Genomics 7, 142."},
        {!isnan(record->facts.rhat),
         "Vehtari A, Gelman A, Simpson D, Carpenter B, Buerkner P-C (2021). Rank-normalization, "
         "folding, and localization: an improved R-hat for assessing convergence of MCMC. Bayesian "
         "Analysis 16, 667-718."}};

    draft d = {pool, record, ""};
    TC_TRY(describe_data(&d));
    TC_TRY(describe_curve(&d));
    TC_TRY(describe_chains(&d));
    TC_TRY(describe_selection(&d));
    TC_TRY(describe_support(&d));
    *paragraph = d.text;

    for (size_t i = 0; i < TC_COUNT(works); i++)
        if (works[i].cited)
            TC_TRY(tc_strings_add(pool, references, works[i].text));
    return TC_OK;
}
